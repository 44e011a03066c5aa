// Two processes, or two states of the model, side by side.
import { Refused } from "../checker";
import { checkbox, element, field, outcome, prose, select, sentence } from "../dom";
import { explainClaims, warnings } from "../parts/claims";
import { picker } from "../parts/picker";
import type { Comparison } from "../types";
import type { Comparing } from "../work";
import type { Scene } from "./panel";

const relations: [string, string][] = [
  ["strong", "strong bisimilarity"],
  ["branching", "branching bisimilarity"],
  ["weak", "weak bisimilarity"],
  ["simulation", "simulation"],
  ["weak-simulation", "weak simulation"],
  ["trace", "traces"],
  ["weak-trace", "weak traces"],
];

const hasPreorder = (relation: string): boolean => /simulation|trace/.test(relation);
const hasSilentSteps = (relation: string): boolean => /weak|branching/.test(relation);

/** Returns what is to be compared. Until the user has chosen, that is the first two names of the model. */
function pairOf({ view, summary, work }: Scene): Comparing {
  const { relation, silent } = view;
  const isChosen = view.left !== "" || view.right !== "";
  const left = isChosen ? view.left : work.from || (summary.starts[0] ?? "");
  const right = isChosen ? view.right : (summary.starts.find((name) => name !== left) ?? left);
  return { left, right, relation, silent, preorder: view.preorder && hasPreorder(relation) };
}

export async function comparePanel(scene: Scene): Promise<void> {
  const pair = pairOf(scene);
  const subject = { subject: "equiv", ...pair };
  try {
    const comparison = await scene.ask("equiv", subject);
    const sides = await explainClaims(scene, comparison.claims, subject, (which) => (which ? "right" : "left"));
    scene.fill(toolbar(scene, pair), element("div", "turn", ...answer(comparison), element("div", "claims", ...sides)));
    await scene.drawing.show(comparison.dot);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    scene.drawing.say("");
    scene.fill(toolbar(scene, pair), element("p", "fails", ...prose(sentence(error.message))));
  }
}

function answer({ related, summary, formula, lines, warnings: doubts }: Comparison): HTMLElement[] {
  const verdict = element("p", "answer", outcome(related, `${summary}.`));
  if (formula) verdict.append(" This formula tells them apart: ", element("code", "formula", formula));
  const [introduction, ...rows] = lines;
  const relation = introduction ? [element("p", "", ...prose(introduction)), element("pre", "", rows.join("\n"))] : [];
  return [verdict, ...warnings(doubts), ...relation];
}

function toolbar(scene: Scene, pair: Comparing): HTMLElement {
  const change = (parts: Partial<Comparing>): void => scene.look({ ...pair, ...parts });
  const { starts, language } = scene.summary;
  const bar = element(
    "div",
    "toolbar",
    picker("Left", pair.left, starts, (left) => change({ left })),
    " and ",
    picker("Right", pair.right, starts, (right) => change({ right })),
    " by ",
    select("Relation", relations, pair.relation, (relation) => change({ relation })),
  );
  if (hasPreorder(pair.relation)) {
    bar.append(checkbox("Only left within right", pair.preorder, (preorder) => change({ preorder })));
  }
  if (hasSilentSteps(pair.relation) && language !== "ccs") {
    const silent = field("Silent action", pair.silent, (action) => change({ silent: action }));
    bar.append(element("label", "", "Silent action ", Object.assign(silent, { placeholder: "tau", size: 6 })));
  }
  return bar;
}
