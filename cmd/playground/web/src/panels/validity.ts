// The questions that have no model in them: whether a property is valid, and whether two are equivalent.
import { checkbox, choice, element, outcome, prose, select } from "../dom";
import { explainClaims, warnings } from "../parts/claims";
import type { Decision } from "../types";
import type { Scene } from "./panel";

export async function validityPanel(scene: Scene, shown = 0): Promise<void> {
  const chosen = scene.summary.verdicts[scene.property]?.name ?? scene.view.property;
  const subject = { subject: "decide", formula: chosen, other: scene.view.other };
  const decision = await scene.ask("decide", subject);
  const answer = element("p", "answer", outcome(decision.yes, `${decision.headline}.`), " ", ...prose(decision.remark));
  const body = element("div", "turn", answer, ...warnings(decision.warnings));

  const example = decision.examples[shown];
  if (example) {
    const titles = decision.examples.map(({ title }, i): [string, string] => [String(i), title]);
    const which = choice("Structure", titles, String(shown), (i) => scene.run(() => validityPanel(scene, Number(i))));
    const asText = element(
      "details",
      "",
      element("summary", "link", "As a .ks file"),
      element("pre", "", example.structure),
    );
    body.append(
      element("div", "toolbar", which, element("span", "caption", ...prose(example.caption))),
      element("div", "claims", ...(await explainClaims(scene, example.claims, subject))),
      asText,
    );
    void scene.drawing.show(example.dot);
  } else {
    scene.drawing.say("");
  }
  scene.fill(toolbar(scene, decision), body);
}

function toolbar(scene: Scene, { names, formula, other }: Decision): HTMLElement {
  const named = names.map((name): [string, string] => [name, name]);
  const questions = names
    .filter((name) => name !== formula)
    .map((name): [string, string] => [name, `equivalent to ${name}?`]);
  const question = select("Question", [["", "valid?"], ...questions], other, (name) => scene.look({ other: name }));
  const tip = questions.length ? [] : [element("span", "tip", "Write a second formula to compare the two.")];
  return element(
    "div",
    "toolbar",
    "Is property ",
    select("Property", named, formula, (property) => scene.look({ property })),
    question,
    checkbox("No deadlocks", scene.work.total, (total) => {
      scene.note({ property: formula }); // or else another would be shown, once this one is valid
      scene.setTotal(total);
    }),
    ...tip,
  );
}
