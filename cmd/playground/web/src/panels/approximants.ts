import { choice, count, element, set } from "../dom";
import type { BuchiState, LTLPart, Obstacle, Pair, Step } from "../types";
import { drawModel, type Scene, statesNamed, stepper } from "./panel";

let method: "naive" | "emerson-lei" = "naive";

/** A line of the working. The stepper stops at those that have states to light. */
interface Line {
  depth: number;
  text: string;
  heading?: boolean;
  stop?: { name: string; states: string[] };
}

/** The most states of an automaton, or steps of a lasso, that are listed. */
const maxListed = 200;

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

function sorted(states: string[]): string {
  return set([...states].sort(naturalOrder));
}

export async function approximantsPanel(scene: Scene): Promise<void> {
  const names = await drawModel(scene);
  const { on_paper: paper, ltl } = await scene.ask("explain", { method });
  const lines = [...ltl.flatMap(ltlLines), ...paper.steps.map(stepLine), ...more(paper.omitted_steps, "more step")];
  const items = lines.map((line) => {
    const item = element("li", line.heading ? "heading" : "", line.text);
    item.style.paddingLeft = `${0.5 + 1.5 * Math.min(line.depth, 8)}em`;
    return { item, stop: line.stop };
  });
  const list = element("ol", "lines", ...items.map(({ item }) => item));
  const stops = items.filter(({ stop }) => stop);
  const go = (index: number): string => {
    const current = stops[index];
    if (!current?.stop) return "This formula has no fixpoint.";
    for (const { item } of stops) item.classList.toggle("current", item === current.item);
    list.scrollTop = current.item.offsetTop - list.clientHeight / 2;
    scene.drawing.light(statesNamed(names, current.stop.states));
    const effort = paper.iterations ? `, in ${count(paper.iterations, "iteration")}` : "";
    return `${current.stop.name}: ${index + 1} of ${stops.length}${effort}`;
  };
  const methods = choice(
    "Method",
    [
      ["naive", "Naive"],
      ["emerson-lei", "Emerson–Lei"],
    ],
    method,
    (chosen) => {
      method = chosen;
      scene.run(() => approximantsPanel(scene));
    },
  );
  scene.fill(element("div", "toolbar", methods, stepper(stops.length, go).element), list);
}

function more(omitted: number, noun: string): Line[] {
  return omitted > 0 ? [{ depth: 0, text: `… ${count(omitted, noun)}`, heading: true }] : [];
}

function stepLine(step: Step): Line {
  const { depth, name, set: states = [] } = step;
  const note = step.stable ? "no change: the fixpoint" : [step.note, step.for].filter(Boolean).join(" ");
  if (!name) return { depth, text: `${step.heading}${note && `, ${note}`}`, heading: true };
  return { depth, text: `${name} = ${sorted(states)}${note && `  (${note})`}`, stop: { name, states } };
}

const obstacles: Record<Obstacle, string> = {
  "accepts-nothing": "the automaton accepts no path of any model",
  unreachable: "no accepting state of the product can be reached",
  "no-cycle": "no accepting state of the product that can be reached lies on a cycle",
  "no-fair-cycle": "each cycle through an accepting state of the product misses a fairness constraint",
};

function ltlLines({ formula, negated, sought, negation_normal_form, automaton, product }: LTLPart): Line[] {
  const heading = (text: string): Line => ({ depth: 0, text, heading: true });
  const subject = `${negated ? "the negation" : "the path formula"} of ${formula}`;
  if (!automaton) return [heading(`The Büchi automaton of ${sought} is too large to show.`)];
  const lines = [
    heading(`The Büchi automaton of ${negation_normal_form}, ${subject}`),
    ...automaton.slice(0, maxListed).map((state) => buchiLine(state, automaton)),
    ...more(automaton.length - maxListed, "more state"),
  ];
  if (!product) return [...lines, heading("Its product with the model is too large to show.")];
  if (product.lasso) {
    const { start, stem, loop } = product.lasso;
    lines.push(heading("An accepting lasso in its product with the model"), ...pairLines([start, ...stem]));
    lines.push({ depth: 1, text: "then this loop, forever:" }, ...pairLines(loop));
  }
  if (product.no_lasso) {
    const { from, obstacle } = product.no_lasso;
    lines.push(heading(`No accepting lasso from ${sorted(from)}: ${obstacles[obstacle]}`));
  }
  const states = product.satisfying;
  return [...lines, { depth: 0, text: `${formula} holds in ${sorted(states)}`, stop: { name: "Result", states } }];
}

function buchiLine({ name, accepting, path, at_start, before, awaited, edges }: BuchiState, all: BuchiState[]): Line {
  const past = at_start ? "at the start" : before && `one step after ${before}`;
  const meaning = [path, past, awaited && `awaiting ${awaited}`].filter(Boolean);
  const moves = edges.map(({ guard, to }) => `to ${all[to]?.name} on ${guard}`).join("; ") || "no transition";
  return { depth: 1, text: `${name}${accepting ? " (accepting)" : ""}: ${meaning.join(", ")}; ${moves}` };
}

function pairLines(pairs: Pair[]): Line[] {
  const lines = pairs.slice(0, maxListed).map(({ state, buchi, accepting, meets }): Line => {
    const name = `(${state}, ${buchi})`;
    const text = [name, accepting && "accepting", meets && `meets ${meets.join(" and ")}`].filter(Boolean).join(", ");
    return { depth: 1, text, stop: { name, states: [state] } };
  });
  return [...lines, ...more(pairs.length - maxListed, "more step")];
}
