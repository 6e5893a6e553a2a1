// The page's own elements, with its two ways to address the user: a notice and a question.
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}.`);
  return found as T;
}

export function showNotice(text: string): void {
  element("notice").textContent = text;
}

/** Runs what the user asked for, and says why if it fails. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    showNotice("");
    return await action();
  } catch (error) {
    showNotice((error as Error).message);
    return undefined;
  }
}

interface Question {
  readonly title: string;
  readonly paragraphs: readonly (string | Node)[];
  /** The label of the button that says yes. */
  readonly action: string;
  /** The label of a second way to go on. */
  readonly alternative?: string;
}

export type Answer = "action" | "alternative";

export function listOf(items: readonly string[]): Node {
  const list = document.createElement("ul");
  list.append(...items.map((textContent) => Object.assign(document.createElement("li"), { textContent })));
  return list;
}

/** Resolves to the button that was pressed, or to undefined if the user declined. */
export function ask({ title, paragraphs, action, alternative = "" }: Question): Promise<Answer | undefined> {
  const dialog = element<HTMLDialogElement>("question");
  const paragraph = (textContent: string) => Object.assign(document.createElement("p"), { textContent });
  element("question-title").textContent = title;
  element("question-body").replaceChildren(
    ...paragraphs.map((each) => (typeof each === "string" ? paragraph(each) : each)),
  );
  element("question-yes").textContent = action;
  Object.assign(element("question-other"), { textContent: alternative, hidden: !alternative });
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve((dialog.returnValue as Answer) || undefined)));
}
