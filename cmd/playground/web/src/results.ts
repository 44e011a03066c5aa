// The right half of the page: verdicts, problems, the drawing and its panels.
import { ask, Cancelled, engine, Refused } from "./background";
import { button, byId, choice, element, prose, refill, set } from "./dom";
import { Drawing } from "./drawing";
import type { Editor } from "./editor";
import { approximantsPanel } from "./panels/approximants";
import { evidencePanel } from "./panels/evidence";
import { exercisePanel } from "./panels/exercise";
import { gamePanel } from "./panels/game";
import { drawModel, type Panel, type Scene, statesNamed } from "./panels/panel";
import type { Entry, Problem, Sources, Subformula, Summary } from "./types";

async function modelPanel(scene: Scene): Promise<void> {
  drawModel(scene);
  const tip =
    "Choose a property to see why it holds or fails. Point at a subformula to light the states where it holds.";
  scene.fill(element("p", "tip", tip));
}

const panels = {
  Exercise: exercisePanel,
  Model: modelPanel,
  Evidence: evidencePanel,
  Approximants: approximantsPanel,
  Game: (scene) => gamePanel(scene),
} satisfies Record<string, Panel>;

type Tab = keyof typeof panels;

const nothing: Summary = { problems: [], verdicts: [], size: "", dot: "", names: [] };

/** More verdicts than this would make the page slow to update. */
const maxVerdicts = 500;

export class Results {
  readonly drawing = new Drawing();
  private sources?: Sources; // undefined while the text is newer than the verdicts
  private exercise?: Entry;
  private summary = nothing;
  private chosen = "";
  private tab: Tab = "Model";
  private run = 0;
  private scene = 0;
  private subformulas?: Promise<Subformula[]>;
  private pointing: number | null = null;

  constructor(private readonly editors: { model: Editor; specification: Editor }) {
    editors.specification.onpoint = (offset) => void this.point(offset);
  }

  /** Starts on other work. */
  reset(exercise?: Entry): void {
    this.exercise = exercise;
    this.chosen = "";
    this.tab = exercise ? "Exercise" : "Model";
  }

  /** Marks what is shown as belonging to older text. */
  outdate(): void {
    this.run++;
    this.scene++;
    this.sources = this.subformulas = undefined;
    byId("results").setAttribute("aria-busy", "true");
    void this.point(null);
  }

  async check(sources: Sources): Promise<void> {
    this.outdate();
    const run = this.run;
    let summary = nothing;
    let status = "";
    try {
      await engine.makeWay();
      if (run === this.run && !this.exercise?.game) summary = await ask("check", sources);
    } catch (error) {
      status = error instanceof Cancelled ? "Cancelled. Edit the text to check again." : (error as Error).message;
    }
    if (run !== this.run) return;
    this.sources = sources;
    this.summary = summary;
    const unanswered = this.exercise !== undefined && sources.spec.trim() === "";
    this.showProblems(summary.problems.filter((p) => !unanswered || p.file !== "specification"));
    byId("status").textContent = status || summary.size;
    byId("results").setAttribute("aria-busy", "false");
    this.render();
  }

  private get property(): number {
    const { verdicts } = this.summary;
    const named = verdicts.findIndex((v) => v.name === this.chosen);
    const failing = verdicts.findIndex((v) => !v.holds);
    return named >= 0 ? named : Math.max(failing, 0);
  }

  private showProblems(problems: Problem[]): void {
    for (const [file, editor] of Object.entries(this.editors))
      editor.underline(problems.filter((p) => p.file === file));
    const items = problems.map((p) => {
      const editor = p.file === "model" ? this.editors.model : this.editors.specification;
      const place = `${p.warning ? "Warning" : "Error"}${p.file && ` in the ${p.file}`}${p.line ? `, line ${p.line}` : ""}`;
      const jump = button(place, () => editor.jumpTo([p.line, p.column]), "link");
      const hint = p.hint ? [element("span", "hint", ...prose(` Hint: ${p.hint}`))] : [];
      return element("li", p.warning ? "warning" : "error", jump, ": ", ...prose(`${p.message}.`), ...hint);
    });
    byId("problems").replaceChildren(...items);
  }

  private render(): void {
    const { verdicts } = this.summary;
    const items = verdicts.slice(0, maxVerdicts).map((v, i) => {
      const row = button(element("b", v.holds ? "holds" : "fails", v.holds ? "✓ holds" : "✗ fails"), () => {
        this.chosen = v.name;
        if (this.tab === "Model" || this.tab === "Exercise") this.tab = "Evidence";
        this.render();
      });
      row.append(element("span", "name", v.name), element("code", "", v.formula.slice(0, 300)));
      row.setAttribute("aria-pressed", String(i === this.property && this.tab !== "Model" && this.tab !== "Exercise"));
      return element("li", "", row);
    });
    if (verdicts.length > maxVerdicts) items.push(element("li", "", `… and ${verdicts.length - maxVerdicts} more`));
    refill(byId("verdicts"), ...items);

    const usable = (tab: Tab): boolean =>
      tab === "Exercise"
        ? this.exercise !== undefined
        : !this.exercise?.game && (tab === "Model" || verdicts.length > 0);
    const shown = usable(this.tab) ? this.tab : "Model";
    const tabs = (Object.keys(panels) as Tab[]).filter(usable).map((tab): [Tab, string] => [tab, tab]);
    const select = (tab: Tab): void => {
      this.tab = tab;
      this.render();
    };
    refill(byId("tabs"), choice("Panel", tabs, shown, select));
    const scene = this.newScene();
    scene.run(() => panels[shown](scene));
  }

  private newScene(): Scene {
    const number = ++this.scene;
    const { summary, property, exercise, drawing, sources } = this;
    const fill: Scene["fill"] = (...children) => {
      if (number === this.scene) refill(byId("panel"), ...children);
    };
    return {
      summary,
      property,
      exercise,
      drawing,
      fill,
      ask: async (op, request) => {
        const reply = number === this.scene ? await ask(op, { ...sources, property, ...request }) : undefined;
        if (reply === undefined || number !== this.scene) throw new Cancelled();
        return reply;
      },
      run: (action) =>
        void action().catch((error: Error) => {
          const hint = error instanceof Refused ? (error.problems[0]?.hint ?? "") : "";
          fill(element("p", "tip", ...prose(error instanceof Cancelled ? "Cancelled." : `${error.message}. ${hint}`)));
        }),
    };
  }

  /** Lights the states of the smallest closed subformula at an offset. */
  private async point(offset: number | null): Promise<void> {
    const editor = this.editors.specification;
    if (offset === this.pointing) return;
    this.pointing = offset;
    if (offset !== null && this.sources && this.summary.dot && this.summary.verdicts.length) {
      this.subformulas ??= ask("subformulas", { ...this.sources, property: this.property }).catch(() => []);
    }
    const known = (await this.subformulas) ?? [];
    if (offset !== this.pointing) return;
    const [found] = known
      .map((f) => ({ f, from: editor.offset(f.from), to: editor.offset(f.to) }))
      .filter(({ from, to }) => offset !== null && from <= offset && offset < to)
      .sort((a, b) => a.to - a.from - (b.to - b.from));
    editor.highlight(found?.from, found?.to);
    this.drawing.point(found && statesNamed(this.summary, found.f.satisfying));
    byId("pointed").replaceChildren(
      ...(found ? [element("code", "", found.f.formula), ` holds in ${set(found.f.satisfying)}`] : []),
    );
  }
}
