// The menu of examples, exercises and the user's own work.
import { byId, element, notify } from "./dom";
import * as store from "./store";
import type { Entry } from "./types";
import type { Work } from "./work";

/** An exercise keeps its name when its folder gets another number. */
const withoutNumber = (id: string): string => id.replace(/(^|\/)\d+-(?=[^/]*$)/, "$1");

export class Menu {
  readonly list = byId<HTMLSelectElement>("menu");
  private entries: Entry[] = [];

  async load(): Promise<void> {
    try {
      this.entries = await (await fetch("examples.json")).json();
    } catch {
      notify("The examples could not be loaded. The playground must be served over HTTP.");
    }
    byId("reload-menu").hidden = this.entries.length > 0;
  }

  find(id: string): Entry | undefined {
    return this.entries.find((entry) => entry.id === id) ?? this.renumbered(id);
  }

  private renumbered(id: string): Entry | undefined {
    const alike = this.entries.filter((entry) => entry.exercise && withoutNumber(entry.id) === withoutNumber(id));
    return alike.length === 1 ? alike[0] : undefined;
  }

  /** Returns what a first visit opens. */
  get first(): string {
    return (this.find("vending.ks+vending.mu") ?? this.entries[0])?.id ?? "";
  }

  /** Returns the exercise after one, if there is any. */
  after(exercise: Entry): Entry | undefined {
    return this.entries.slice(this.entries.indexOf(exercise) + 1).find((entry) => entry.exercise);
  }

  isSolved(exercise: Entry): boolean {
    return store.solved().some((id) => this.find(id) === exercise);
  }

  /** Returns the id of the newest answer to an exercise, or its own if there is none. */
  answerTo(exercise: Entry, stored: [string, Work][] = store.all()): string {
    return stored.find(([, work]) => work.exercise && this.find(work.exercise) === exercise)?.[0] ?? exercise.id;
  }

  /** Lists everything. The newest answer to an exercise stands in the exercise's place. */
  show(current: string): void {
    const stored = store.all();
    const groups = new Map<string, HTMLOptionElement[]>([["Your work", []]]);
    const add = (group: string, title: string, id: string): void => {
      groups.set(group, [...(groups.get(group) ?? []), new Option(title, id)]);
    };
    const answers = new Set<string>();
    let chosen = current;
    for (const entry of this.entries) {
      const answer = entry.exercise ? this.answerTo(entry, stored) : entry.id;
      answers.add(answer);
      if (answer === current) chosen = entry.id;
      add(entry.group, `${entry.exercise && this.isSolved(entry) ? "✓ " : ""}${entry.work.title}`, entry.id);
    }
    for (const [id, work] of stored) if (!answers.has(id)) add("Your work", work.title, id);
    const filled = [...groups].filter(([, options]) => options.length > 0);
    this.list.replaceChildren(
      new Option("A blank page", ""),
      ...filled.map(([label, options]) => Object.assign(element("optgroup", "", ...options), { label })),
    );
    this.list.value = chosen;
  }
}
