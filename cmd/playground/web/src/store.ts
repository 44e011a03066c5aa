// Each piece of work has its own key in localStorage, so opening one never
// touches another. Version 1 of the format is the fields of Work.
import { notify } from "./dom";
import type { Sources } from "./types";

export interface Work extends Sources {
  title: string;
  exercise: string; // the id of its menu entry, or empty
}

const notations = ["mu", "ltl", "mcrl2"];

const prefix = "mucheck:1:work:";
const lastKey = "mucheck:1:last";

/** Returns the work that untrusted JSON describes, or throws. */
export function parseWork(json: string): Work {
  const { title, model, spec, sorts, narrow, notation, exercise } = JSON.parse(json);
  if (typeof model !== "string" || typeof spec !== "string") throw new Error("it holds no work");
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  return {
    title: text(title).slice(0, 80),
    model,
    spec,
    sorts: text(sorts),
    narrow: narrow === true,
    notation: notations.includes(notation) ? notation : "",
    exercise: text(exercise),
  };
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined; // storage is off or full, or a value is damaged
  }
}

/** Work that the browser would not store is kept for as long as the page is open. */
const unstored = new Map<string, Work>();

export function newId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function load(id: string): Work | undefined {
  return unstored.get(id) ?? attempt(() => parseWork(localStorage.getItem(prefix + id) ?? ""));
}

export function save(id: string, work: Work): void {
  try {
    localStorage.setItem(prefix + id, JSON.stringify(work));
    unstored.delete(id);
  } catch {
    if (!unstored.has(id)) notify("This browser will not store the work, so a reload would lose it. Download it.");
    unstored.set(id, work);
  }
}

export function hasUnstored(): boolean {
  return unstored.size > 0;
}

export function remove(id: string): void {
  unstored.delete(id);
  attempt(() => localStorage.removeItem(prefix + id));
}

/** Returns all stored work, the newest first. */
export function all(): [string, Work][] {
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(prefix));
  const ids = new Set([...keys.map((key) => key.slice(prefix.length)), ...unstored.keys()]);
  return [...ids]
    .sort()
    .reverse()
    .flatMap((id): [string, Work][] => {
      const work = load(id);
      return work ? [[id, work]] : [];
    });
}

/** Remembers what is open: for this tab, and for the next new one. */
export function remember(choice: string): void {
  attempt(() => sessionStorage.setItem(lastKey, choice));
  attempt(() => localStorage.setItem(lastKey, choice));
}

export function remembered(): string {
  return attempt(() => sessionStorage.getItem(lastKey) ?? localStorage.getItem(lastKey)) ?? "";
}
