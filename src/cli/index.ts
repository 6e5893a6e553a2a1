// What bin/lotwise.js, the sample workbook's script and the benchmark take from the command's bundle.

export { newBook, newSheet } from "../files/book";
export { FileWorkbook } from "../files/fileWorkbook";
export { SIDELOADED } from "../files/xlsx/addinParts";
export { writeXlsx } from "../files/xlsx/write";
export { callFunction } from "../functions/call";
export { formatReference } from "../input/cells/address";
export { COMMANDS, runCommand } from "./commands";
export { checkOpens, openFile } from "./disk";
