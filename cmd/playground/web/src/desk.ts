// The left half of the page: the two editors, and the settings that go with them.
import { byId } from "./dom";
import { Editor } from "./editor";
import { fillPicker } from "./parts/picker";
import type { Exercise, ModelLanguage, Summary } from "./types";
import { emptyWork, modelFileName, specFileName, type Work } from "./work";

const noModel = "With no model, each formula is decided for all structures.";
const remarks = { model: "the mark ignores changes here", spec: "" };
const ownProperties = "While this is empty, the model's own properties are checked.";

/** The editors share their room by the texts that they open with, and keep it while those are edited. */
function shareOfRoom(text: string): number {
  const [least, most] = [7, 16];
  return Math.min(Math.max(text.split("\n").length + 2, least), most);
}

/** Returns the language to assume until the checker has seen the text. */
function languageNamedBy(file: string): ModelLanguage {
  const languages: Record<string, ModelLanguage> = { aut: "aut", smv: "smv", ccs: "ccs", cwb: "ccs", caal: "ccs" };
  return languages[file.toLowerCase().split(".").at(-1) ?? ""] ?? "ks";
}

export class Desk {
  readonly model = new Editor(byId("model"), "Model", () => this.edited());
  readonly specification = new Editor(byId("spec"), "Specification", () => this.edited());
  private readonly from = byId<HTMLInputElement>("from");
  private readonly notation = byId<HTMLSelectElement>("notation");
  private readonly sorts = byId<HTMLInputElement>("sorts");
  private readonly narrow = byId<HTMLInputElement>("narrow");
  private loaded = emptyWork; // has the parts that no control holds
  private exercise?: Exercise;
  private modelLanguage: ModelLanguage = "ks";

  constructor(private readonly onedit: () => void) {
    this.from.oninput = this.notation.oninput = this.sorts.oninput = this.narrow.oninput = () => this.edited();
    byId("drop-data").onclick = () => this.change({ data: "", dataName: "" });
  }

  get work(): Work {
    const texts = { model: this.model.text, spec: this.specification.text };
    const settings = { notation: this.notation.value, sorts: this.sorts.value, narrow: this.narrow.checked };
    return { ...this.loaded, ...texts, ...settings, from: this.from.value };
  }

  /** Returns the language of the model, as far as the checker has told. */
  get language(): ModelLanguage | "game" {
    return this.exercise?.isGame ? "game" : this.modelLanguage;
  }

  load(work: Work, exercise?: Exercise): void {
    [this.loaded, this.exercise, this.modelLanguage] = [work, exercise, languageNamedBy(work.modelName)];
    this.model.load(work.model);
    this.specification.load(work.spec);
    this.from.value = work.from;
    this.notation.value = work.notation;
    this.sorts.value = work.sorts;
    this.narrow.checked = work.narrow;
    byId("model-card").style.flexGrow = String(shareOfRoom(work.model));
    byId("spec-card").style.flexGrow = String(shareOfRoom(work.spec));
    this.label();
  }

  /** Edits a part that no control of the desk holds. */
  change(parts: Partial<Pick<Work, "total" | "data" | "dataName">>): void {
    this.loaded = { ...this.loaded, ...parts };
    this.edited();
  }

  /** Takes in what the checker has found out about the model. */
  learn({ language, starts }: Summary): void {
    this.modelLanguage = language;
    fillPicker(byId<HTMLSelectElement>("starts"), this.from, starts);
    this.label();
  }

  private edited(): void {
    this.label();
    this.onedit();
  }

  private label(): void {
    const [work, isGame] = [{ ...this.loaded, notation: this.notation.value }, this.language === "game"];
    const answer = this.exercise && (this.exercise.answerIsModel ? "model" : "spec");
    byId("model-title").textContent = answer === "model" ? "Your model" : isGame ? "Game" : "Model";
    byId("spec-title").textContent = answer === "spec" ? "Your answer" : "Specification";
    byId("model-name").textContent = isGame ? work.modelName : modelFileName(work, this.language);
    byId("spec-name").textContent = answer ? remarks[answer] : specFileName(work);
    byId("data").hidden = work.data === "";
    byId("data-name").textContent = work.dataName;
    for (const part of ["start", "options"]) byId(part).hidden = isGame;

    const hasProperties = this.language === "smv" || work.project !== "";
    const prompt = hasProperties ? ownProperties : "Write a formula here, such as [true*]<true>true";
    const specLanguage = isGame ? "game" : work.notation === "mcrl2" ? "mcrl2" : "mu";
    this.model.setLanguage(this.language, noModel);
    this.specification.setLanguage(specLanguage, answer === "spec" ? "Write your answer here." : prompt);
  }
}
