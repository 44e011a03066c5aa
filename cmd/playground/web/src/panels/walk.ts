// Stepping through the model by hand.
import { Refused } from "../checker";
import { button, element, field, prose, sentence } from "../dom";
import { describe, lightingTable, lightsOf } from "../parts/trail";
import type { Choices, Stop } from "../types";
import { drawModel, type Scene } from "./panel";

/** The walk goes on for as long as the model stays the same. */
let walk = { through: "", stops: [] as Stop[], where: "" };

export async function walkPanel(scene: Scene): Promise<void> {
  const { model, from, project } = scene.work;
  const through = JSON.stringify([model, from, project && scene.view.property]);
  if (walk.through !== through) walk = { through, stops: [], where: "" };
  let choices = await choose(scene);
  const onlyStart = walk.stops.length === 0 && !walk.where && choices.stops.length === 1;
  if (onlyStart) {
    walk.stops = choices.stops;
    choices = await choose(scene);
  }
  const here = walk.stops.at(-1);
  await drawModel(scene, here ? lightsOf(here) : { states: choices.stops.map((stop) => stop.state) });

  const goTo = (stops: Stop[], where = ""): void => {
    walk = { through, stops, where };
    scene.run(() => walkPanel(scene));
  };
  const trail = { stops: walk.stops, loop: 0, deadlock: false, omitted: 0 };
  const table = lightingTable(trail, (lights) => scene.drawing.light(lights));
  const moves = choices.stops.map((stop) => {
    const label = here ? `${stop.action} → ${describe(stop, here)}`.trim() : describe(stop);
    return button(label, () => goTo([...walk.stops, stop]), "move");
  });
  const next = element("div", "turn", prompt(choices, here), element("div", "moves", ...moves));
  scene.fill(toolbar(scene, choices, goTo), element("div", "beside", ...(here ? [table.element] : []), next));
  table.mark(walk.stops.length - 1);
}

/** A fault in the condition is shown beside it, where it can be mended. */
async function choose(scene: Scene): Promise<Choices & { fault?: string }> {
  try {
    return await scene.ask("walk", { key: walk.stops.at(-1)?.key ?? "", where: walk.where });
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return { stops: [], more: false, fault: sentence(error.message) };
  }
}

function prompt({ stops, more, fault }: Choices & { fault?: string }, here?: Stop): HTMLElement {
  const noun = here ? "step" : "initial state";
  if (fault) return element("p", "fails", ...prose(fault));
  if (stops.length === 0 && walk.where) return element("p", "", `There is no such ${noun}.`);
  if (stops.length === 0)
    return element("p", "", here ? "No step leaves this state: it is a deadlock." : "The model has no initial state.");
  if (more) return element("p", "", `These are only some of the ${noun}s. To find another, say what it has, above.`);
  return element("p", "", here ? "Choose the next step:" : "Choose an initial state:");
}

function toolbar(scene: Scene, choices: Choices, goTo: (stops: Stop[], where?: string) => void): HTMLElement {
  const undo = button("Undo", () => goTo(walk.stops.slice(0, -1)));
  const restart = button("Start again", () => goTo([]));
  const random = button("Any step", () => {
    const picked = choices.stops[Math.floor(Math.random() * choices.stops.length)];
    if (picked) goTo([...walk.stops, picked]);
  });
  undo.disabled = restart.disabled = walk.stops.length === 0;
  random.disabled = choices.stops.length === 0;
  const where = field("Only those with", walk.where, (text) => goTo(walk.stops, text));
  where.placeholder =
    scene.summary.language === "smv" ? "a condition, such as x = 1" : "a part of an action or a state";
  return element("div", "toolbar", undo, restart, random, element("label", "wide", "Only those with ", where));
}
