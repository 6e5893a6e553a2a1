import loadHighs from "highs";

/** One HiGHS for all, since each new one compiles its WebAssembly again. */
export const highsLoaded = loadHighs();
