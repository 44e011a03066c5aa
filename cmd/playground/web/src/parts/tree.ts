// The reasons for a verdict as a tree. A click on one lights its states, and unfolds those below it.
import { button, element, prose } from "../dom";
import type { Lights } from "../drawing";
import type { Scene } from "../panels/panel";
import type { Paragraph } from "../types";

export interface TreeOptions {
  /** Says which verdict is meant, in a request for reasons. */
  request: object;
  light(lights: Lights): void;
  /** Asks for the reasons that were left out, if there is a way. */
  deepen?: () => void;
}

export function tree(scene: Scene, paragraphs: Paragraph[], options: TreeOptions): HTMLElement {
  const root = element("div", "reasons");

  const level = (items: Paragraph[], path: number[]): HTMLElement =>
    element("ul", "", ...items.map((paragraph, i) => node(paragraph, [...path, i])));

  const node = (paragraph: Paragraph, path: number[]): HTMLElement => {
    const below = element("div", "");
    const unfold = async (): Promise<void> => {
      const reply = await scene.ask("reasons", { ...options.request, path });
      below.replaceChildren(level(reply.paragraphs, path));
      below.querySelector(".reason")?.scrollIntoView({ block: "nearest" });
    };
    const head = button(
      element("span", "", ...prose(paragraph.text)),
      () => {
        // The first click on an open reason only lights it again.
        const wasChosen = head.classList.contains("chosen");
        root.querySelector(".chosen")?.classList.remove("chosen");
        head.classList.add("chosen");
        options.light({ states: paragraph.states, transitions: paragraph.transitions });
        if (!paragraph.unfolds) return;
        below.hidden = head.ariaExpanded === "true" && wasChosen;
        head.ariaExpanded = String(!below.hidden);
        if (!below.hasChildNodes()) scene.run(unfold);
      },
      "reason",
    );
    if (paragraph.unfolds) head.ariaExpanded = "false";
    const lines = paragraph.lines.map((line) => element("div", "row", ...prose(line.trim())));
    return element("li", "", head, ...lines, below, ...(paragraph.cut ? [leftOut(options)] : []));
  };

  root.append(level(paragraphs, []));
  return root;
}

function leftOut({ deepen }: TreeOptions): HTMLElement {
  const note = element("div", "row tip", "Some reasons for this are left out, as there are too many. ");
  if (deepen) note.append(button("Look for more", deepen, "link"));
  return note;
}
