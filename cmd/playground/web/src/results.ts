// Checks the work, and shows what comes of it: the verdicts, the drawing and the panel of a tab.
import { Cancelled, engine } from "./background";
import { ask, Refused } from "./checker";
import type { Desk } from "./desk";
import { button, byId, element, isOneColumn, prose, refill, sentence } from "./dom";
import { Drawing } from "./drawing";
import type { Scene, Situation } from "./panels/panel";
import { type Tab, tabsFor } from "./panels/tabs";
import { Pointing } from "./pointing";
import type { Mark, Summary, Verdict } from "./types";
import { showProblems, showVerdicts } from "./verdicts";
import { emptyWork, firstView, sourcesOf, type View, type Work } from "./work";

const nothing: Summary = { problems: [], verdicts: [], language: "ks", size: "", starts: [] };

export class Results {
  readonly drawing = new Drawing();
  view = firstView;
  private readonly pointing: Pointing;
  private work = emptyWork;
  private isGame = false;
  private summary = nothing;
  private mark?: Mark;
  private isCurrent = false; // the verdicts are those of the text
  private checkingTime = 0; // which ending the worker would cost again
  private run = 0;
  private scene = 0;

  constructor(
    private readonly desk: Desk,
    private readonly onlook: () => void,
  ) {
    this.pointing = new Pointing(desk.specification, this.drawing);
  }

  /** Starts on other work. */
  reset(view: View, isGame: boolean): void {
    [this.view, this.isGame] = [view, isGame];
    for (const part of ["verdicts", "problems", "panel"]) byId(part).replaceChildren();
    byId("status").textContent = "";
    this.drawing.say("");
  }

  /** Marks what is shown as belonging to older text. */
  outdate(): void {
    this.run++;
    this.scene++;
    [this.isCurrent, this.mark] = [false, undefined];
    this.pointing.reset();
    byId("results").ariaBusy = "true";
    byId("retry").hidden = true;
  }

  async check(work: Work): Promise<void> {
    this.outdate();
    const run = this.run;
    let summary: Summary | undefined;
    let failure = "";
    try {
      await engine.makeWay();
      const started = performance.now();
      if (run === this.run) summary = this.isGame ? nothing : await ask("check", sourcesOf(work));
      this.checkingTime = performance.now() - started;
    } catch (error) {
      failure = error instanceof Cancelled ? "Cancelled." : `${(error as Error).message}.`;
    }
    if (run !== this.run) return;
    [this.work, this.summary, this.isCurrent] = [work, summary ?? nothing, true];
    if (summary) this.desk.learn(summary);
    showProblems(this.summary.problems, this.desk);
    byId("status").textContent = failure || this.summary.size;
    byId("retry").hidden = failure === "";
    byId("results").ariaBusy = "false";
    this.render(failure === "");
  }

  /** Changes the view. */
  look(change: Partial<View>): void {
    this.note(change);
    this.render();
  }

  private note(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.onlook();
  }

  /** Offers the grounds for a mark, and shows them. */
  showGrounds(mark: Mark): void {
    this.mark = mark;
    this.look({ tab: "mark" });
  }

  /** Brings the panel into sight, where it does not stand beside the editors. */
  reveal(): void {
    if (isOneColumn()) byId("stage").scrollIntoView();
  }

  private get situation(): Situation {
    const { work, view, summary, isGame, mark } = this;
    const named = summary.verdicts.findIndex((v) => v.name === view.property);
    const failing = summary.verdicts.findIndex((v) => v.result !== "holds" && v.result !== "valid");
    return { work, view, summary, isGame, mark, property: named >= 0 ? named : Math.max(failing, 0) };
  }

  private choose({ name, pair }: Verdict, shown?: Tab): void {
    const hasModel = this.summary.size !== "" || this.work.project !== "";
    const tab = shown?.isAboutProperty ? shown.id : hasModel ? "evidence" : "validity";
    this.look(pair ? { ...pair, property: name, tab: "compare" } : { property: name, tab });
    this.reveal();
  }

  /** Shows the view. A panel that may not ask stays empty, so that what has failed is not tried again unasked. */
  render(mayAsk = true): void {
    if (!this.isCurrent) return;
    const { situation } = this;
    const tabs = tabsFor(situation);
    const usable = tabs.filter((tab) => tab.isUsable(situation));
    const shown = usable.find((tab) => tab.id === this.view.tab) ?? usable[0];
    const isChosen =
      shown?.isAboutProperty || (shown?.id === "compare" && this.view.property !== "" && this.work.project !== "");
    showVerdicts(this.summary.verdicts, isChosen ? situation.property : -1, (verdict) => this.choose(verdict, shown));
    const buttons = tabs.map((tab) => {
      const made = button(tab.label, () => this.look({ tab: tab.id }));
      return Object.assign(made, { disabled: !usable.includes(tab), ariaPressed: String(tab === shown) });
    });
    refill(byId("tabs"), ...buttons);
    byId("stage").dataset.tab = shown?.id ?? "";

    const scene = this.newScene(situation);
    const canPoint = shown?.showsModel && this.summary.verdicts.length > 0;
    this.pointing.reset(canPoint ? { ...sourcesOf(this.work), property: situation.property } : undefined);
    if (shown && mayAsk) {
      scene.run(() => shown.panel(scene));
    } else {
      scene.fill();
      this.drawing.say(mayAsk ? "Write a model or a formula, or pick an example from the menu." : "");
    }
  }

  private newScene(situation: Situation): Scene {
    const number = ++this.scene;
    const wayIsFree = engine.makeWay(this.checkingTime);
    const fill: Scene["fill"] = (...children) => {
      if (number === this.scene) refill(byId("panel"), ...children);
    };
    const fail = (error: Error): void => {
      if (number !== this.scene) return;
      const again = button("Try again", () => this.render(), "link");
      fill(
        element(
          "p",
          "tip",
          ...prose(error instanceof Cancelled ? "Cancelled. " : `${sentence(error.message)} `),
          ...(error instanceof Refused ? [] : [again]),
        ),
      );
      if (byId("stage").dataset.tab === "validity") this.drawing.say("");
    };
    return {
      ...situation,
      drawing: this.drawing,
      fill,
      ask: async (op, request) => {
        const whole = { ...sourcesOf(situation.work), property: situation.property, ...request };
        await wayIsFree;
        const reply = number === this.scene ? await ask(op, whole) : undefined;
        if (reply === undefined || number !== this.scene) throw new Cancelled();
        return reply;
      },
      run: (action) => void action().catch(fail),
      look: (change) => this.look(change),
      note: (change) => this.note(change),
      setTotal: (total) => this.desk.change({ total }),
    };
  }
}
