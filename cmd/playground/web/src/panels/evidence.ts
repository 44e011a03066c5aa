import { choice, element } from "../dom";
import type { Lights } from "../drawing";
import { lightsOf, TrailTable } from "../parts/trail";
import { tree } from "../parts/tree";
import type { Trail } from "../types";
import type { View } from "../work";
import { type Scene, stepper } from "./panel";

const pictures: [string, string][] = [
  ["model", "On the model"],
  ["strategy", "As a strategy"],
  ["positions", "As positions"],
];

const extents: [string, string][] = [
  ["brief", "In brief"],
  ["full", "In full"],
];

export async function evidencePanel(scene: Scene, deep = false): Promise<void> {
  const { drawing } = scene;
  let { view } = scene;
  const { paragraphs, trail } = await scene.ask("reasons", { deep });
  drawing.light({ states: [] });
  const path = trail && isWorthATable(trail) ? pathOf(scene, trail) : undefined;
  const reasons = tree(scene, paragraphs, {
    request: { deep },
    light: (lights: Lights) => drawing.light(lights),
    deepen: deep ? undefined : () => scene.run(() => evidencePanel({ ...scene, view }, true)),
  });
  const body = element("div", "beside", ...(path ? [path.table] : []), reasons);

  // Another picture leaves the table and the tree as they are.
  const render = async (): Promise<void> => {
    const { picture, full } = view;
    const redraw = (change: Partial<View>): void => {
      view = { ...view, ...change };
      scene.note(change);
      scene.run(render);
    };
    const choices = [choice("View", pictures, picture, (chosen) => redraw({ picture: chosen }))];
    const hasExtent = picture !== "positions";
    if (hasExtent)
      choices.push(choice("Extent", extents, full ? "full" : "brief", (chosen) => redraw({ full: chosen === "full" })));
    scene.fill(element("div", "toolbar", ...choices, ...(path ? [path.buttons] : [])), body);
    const dot = await scene.ask("picture", { deep, picture: { view: picture, full, ...drawing.room() } });
    await drawing.show(dot, drawing.lights, hasExtent && !full);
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
