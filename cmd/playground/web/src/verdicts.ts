// The list of verdicts, and that of problems.
import type { Desk } from "./desk";
import { button, byId, element, outcome, prose, refill, sentence } from "./dom";
import type { Problem, Verdict } from "./types";

/** More verdicts than this would make the page slow to update. */
const maxVerdicts = 500;

/** Lists verdicts, of which the one at an index may be shown as chosen. */
export function showVerdicts(verdicts: Verdict[], chosen: number, choose: (verdict: Verdict) => void): void {
  const items = verdicts.slice(0, maxVerdicts).map((verdict, i) => {
    const { result, name, formula } = verdict;
    const isGood = result === "holds" || result === "valid";
    const row = button(result === "no answer" ? element("b", "tip", result) : outcome(isGood, result), () =>
      choose(verdict),
    );
    row.append(element("span", "name", name), element("code", "", formula.slice(0, 300)));
    row.ariaPressed = String(i === chosen);
    return element("li", "", row);
  });
  if (verdicts.length > maxVerdicts) items.push(element("li", "", `… and ${verdicts.length - maxVerdicts} more`));
  refill(byId("verdicts"), ...items);
}

/** Lists problems, and underlines each in its editor. */
export function showProblems(problems: Problem[], { model, specification }: Desk): void {
  const editors = new Map([
    ["model", model],
    ["specification", specification],
  ]);
  for (const [file, editor] of editors) editor.underline(problems.filter((p) => p.file === file));
  const items = problems.map((p) => {
    const editor = editors.get(p.file);
    const where =
      p.file === "start" ? " under “Start in”" : `${p.file && ` in the ${p.file}`}${p.line ? `, line ${p.line}` : ""}`;
    const place = `${p.warning ? "Warning" : "Error"}${where}`;
    const head = editor ? button(place, () => editor.jumpTo([p.line, p.column]), "link") : element("b", "place", place);
    const hint = p.hint ? [element("span", "hint", ...prose(` Hint: ${sentence(p.hint)}`))] : [];
    return element("li", p.warning ? "warning" : "error", head, ": ", ...prose(`${p.message}.`), ...hint);
  });
  byId("problems").replaceChildren(...items);
}
