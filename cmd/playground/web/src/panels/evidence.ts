import { choice, element, prose } from "../dom";
import type { Evidence } from "../types";
import { type Scene, stepper } from "./panel";

type View = "model" | "strategy" | "positions";
type Extent = "slide" | "full";

const views: [View, string][] = [
  ["model", "On the model"],
  ["strategy", "As a strategy"],
  ["positions", "As positions"],
];

const extents: [Extent, string][] = [
  ["slide", "In brief"],
  ["full", "In full"],
];

let view: View = "model";
let extent: Extent = "slide";

export async function evidencePanel(scene: Scene): Promise<void> {
  const ask = (): Promise<Evidence> => scene.ask("evidence", { view, full: extent === "full" });
  const first = await ask();
  const text = explanation(scene.summary.verdicts[scene.property]?.explanation ?? "");
  const steps = first.steps.length ? [traceStepper(scene, first)] : [];
  const redraw = (): void => scene.run(async () => render(await ask()));
  const render = ({ dot }: Evidence): void => {
    const viewChoice = choice("View", views, view, (chosen) => {
      view = chosen;
      redraw();
    });
    const extentChoice = choice("Extent", extents, extent, (chosen) => {
      extent = chosen;
      redraw();
    });
    const choices = view === "positions" ? [viewChoice] : [viewChoice, extentChoice];
    scene.fill(element("div", "toolbar", ...choices, ...steps), text);
    void scene.drawing.show(dot, steps.length ? scene.drawing.lights : undefined);
  };
  render(first);
}

/** Sets each line by itself, so that one which wraps stays indented under its reason. */
function explanation(text: string): HTMLElement {
  const lines = text
    .trimEnd()
    .split("\n")
    .map((line) => {
      const words = line.trimStart();
      const row = element("span", "reason", ...prose(`${words}\n`));
      row.style.marginLeft = `${line.length - words.length}ch`;
      return row;
    });
  return element("pre", "explanation", ...lines);
}

function traceStepper(scene: Scene, { steps, start }: Evidence): HTMLElement {
  const firstOfLoop = steps.findIndex((step) => step.loop);
  const go = (index: number): string => {
    const step = steps[index - 1];
    scene.drawing.light({ states: [step?.state ?? start], transitions: step ? [step.transition] : [], follow: true });
    if (!step) return `Start: ${steps[0]?.from}`;
    return `Step ${index}${step.loop ? " (loop)" : ""}: ${step.from} → ${step.to}${step.action && `, by ${step.action}`}`;
  };
  return stepper(steps.length + 1, go, firstOfLoop < 0 ? -1 : firstOfLoop + 1);
}
