import { choice, element } from "../dom";
import type { Lights } from "../drawing";
import { lightsOf, TrailTable } from "../parts/trail";
import { tree } from "../parts/tree";
import type { Trail } from "../types";
import { type Scene, stepper } from "./panel";

type View = "model" | "strategy" | "positions";
type Extent = "brief" | "full";

const views: [View, string][] = [
  ["model", "On the model"],
  ["strategy", "As a strategy"],
  ["positions", "As positions"],
];

const extents: [Extent, string][] = [
  ["brief", "In brief"],
  ["full", "In full"],
];

let view: View = "model";
let extent: Extent = "brief";

export async function evidencePanel(scene: Scene, deep = false): Promise<void> {
  const { drawing } = scene;
  const { paragraphs, trail } = await scene.ask("reasons", { deep });
  drawing.light({ states: [] });
  const path = trail && isWorthATable(trail) ? pathOf(scene, trail) : undefined;
  const reasons = tree(scene, paragraphs, {
    request: { deep },
    light: (lights: Lights) => drawing.light(lights),
    deepen: deep ? undefined : () => scene.run(() => evidencePanel(scene, true)),
  });
  const body = element("div", "beside", ...(path ? [path.table] : []), reasons);

  const render = async (): Promise<void> => {
    const viewChoice = choice("View", views, view, (chosen) => {
      view = chosen;
      scene.run(render);
    });
    const extentChoice = choice("Extent", extents, extent, (chosen) => {
      extent = chosen;
      scene.run(render);
    });
    const choices = view === "positions" ? [viewChoice] : [viewChoice, extentChoice];
    scene.fill(element("div", "toolbar", ...choices, ...(path ? [path.buttons] : [])), body);
    const dot = await scene.ask("picture", { deep, picture: { view, full: extent === "full", ...drawing.room() } });
    const isMadeToFit = view !== "positions" && extent === "brief";
    await drawing.show(dot, drawing.lights, isMadeToFit);
  };
  await render();
}

/** A path without a step still shows the values that the reasons speak of. */
function isWorthATable({ stops, deadlock }: Trail): boolean {
  return stops.length > 1 || deadlock || (stops[0]?.values.length ?? 0) > 0;
}

function pathOf(scene: Scene, trail: Trail): { table: HTMLElement; buttons: HTMLElement } {
  const table = new TrailTable(trail, (index) => steps.moveTo(index));
  const go = (index: number): string => {
    const stop = trail.stops[index];
    table.mark(index);
    if (stop) scene.drawing.light(lightsOf(stop));
    return index === 0 ? "Start" : `Step ${index}${trail.loop > 0 && index >= trail.loop ? " (loop)" : ""}`;
  };
  const steps = stepper(trail.stops.length, go, trail.omitted ? 0 : trail.loop);
  steps.element.hidden = trail.stops.length < 2;
  return { table: table.element, buttons: steps.element };
}
