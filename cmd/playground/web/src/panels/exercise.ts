import { button, element, prose } from "../dom";
import type { Mark } from "../types";
import { drawModel, type Scene } from "./panel";

export async function exercisePanel(scene: Scene): Promise<void> {
  const { task = "", reference, rules, game } = scene.exercise ?? {};
  const result = element("div", "mark");
  result.setAttribute("role", "status");
  const check = async (): Promise<void> => {
    result.replaceChildren("Checking…");
    try {
      show(scene, result, await scene.ask(game ? "verify" : "compare", { reference, rules }));
    } catch (error) {
      result.replaceChildren(...prose(`The answer was not checked. ${(error as Error).message}`));
    }
  };
  const paragraphs = task.split("\n\n").map((paragraph) => element("p", "", ...prose(paragraph)));
  const submit = button("Check my answer", () => void check(), "primary");
  scene.fill(element("div", "play", element("div", "turn", ...paragraphs, submit), result));
  if (game) void scene.drawing.show((await scene.ask("verify", { spec: "" })).dot);
  else drawModel(scene);
}

function show(scene: Scene, result: HTMLElement, mark: Mark): void {
  const headline = element("b", mark.right ? "holds" : "fails", mark.right ? "✓ Accepted: " : "✗ Not yet: ");
  const drawn = mark.dot && !mark.right ? " It is drawn above." : "";
  result.replaceChildren(element("p", "", headline, ...prose(`${mark.message}.${drawn}`)));
  if (mark.remarks) result.append(element("p", "", mark.remarks));
  if (mark.detail) result.append(element(mark.right ? "p" : "pre", "", mark.detail));
  if (mark.dot) void scene.drawing.show(mark.dot);
  else drawModel(scene);
}
