// The question of an exercise, and the button that marks the answer.
import { button, byId, element, outcome, prose } from "./dom";
import type { Entry, Mark } from "./types";

/** Sets a task's paragraphs, lists with "- ", and blocks that are indented by four blanks. */
function blocks(task: string): HTMLElement[] {
  return task.split(/\n\s*\n/).map((block) => {
    if (block.split("\n").every((line) => line.startsWith("    ")))
      return element("pre", "", block.replace(/^ {4}/gm, ""));
    const [before = "", ...items] = block.split(/^- /m);
    const list = element("ul", "", ...items.map((item) => element("li", "", ...prose(item))));
    return element("div", "", ...(before ? [element("p", "", ...prose(before))] : []), list);
  });
}

export function showQuestion(entry: Entry | undefined, isSolved: boolean): void {
  byId("question").hidden = byId("marking").hidden = !entry?.exercise;
  byId("question-title").textContent = entry?.work.title ?? "";
  byId("solved").hidden = !isSolved;
  byId("task").replaceChildren(...blocks(entry?.exercise?.text ?? ""));
}

/** Shows words beside the button. With none, it clears the last mark. */
export function sayOfAnswer(words = ""): void {
  byId("mark").replaceChildren(...prose(words));
}

/** Shows a mark. Its grounds, if it has any, are in a panel to which showGrounds leads. */
export function showMark(mark: Mark, showGrounds?: () => void): void {
  const words = element("p", "", outcome(mark.right, mark.right ? "Accepted:" : "Not yet:"), " ");
  words.append(...prose(`${mark.message}. ${mark.remarks}`));
  if (showGrounds) words.append(" ", button("Show me", showGrounds, "link phone"));
  else words.append(...prose(` ${mark.detail}`));
  byId("mark").replaceChildren(words);
  byId("marking").scrollIntoView({ block: "nearest" });
}
