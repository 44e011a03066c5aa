// What the browser keeps. Each piece of work has its own key in localStorage, so opening
// one never touches another.
import { notify } from "./dom";
import { asView, asWork, type View, type Work } from "./work";

const prefix = "mucheck:1:work:";
const solvedPrefix = "mucheck:1:solved:";
const lastKey = "mucheck:1:last";
const viewKey = "mucheck:1:view";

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
  return unstored.get(id) ?? attempt(() => asWork(JSON.parse(localStorage.getItem(prefix + id) ?? "")));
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

/** Returns what follows a prefix in the keys that have it. */
function idsUnder(start: string): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
}

/** Returns all stored work, the newest first. */
export function all(): [string, Work][] {
  const ids = new Set([...idsUnder(prefix), ...unstored.keys()]);
  return [...ids]
    .sort()
    .reverse()
    .flatMap((id): [string, Work][] => {
      const work = load(id);
      return work ? [[id, work]] : [];
    });
}

/** Remembers what is open and how it is shown: for this tab, and for the next new one. */
export function remember(id: string, view: View): void {
  for (const storage of [() => sessionStorage, () => localStorage]) {
    attempt(() => storage().setItem(lastKey, id));
    attempt(() => storage().setItem(viewKey, JSON.stringify(view)));
  }
}

export function remembered(): { id: string; view: View } {
  const recall = (key: string): string => attempt(() => sessionStorage.getItem(key) ?? localStorage.getItem(key)) ?? "";
  return { id: recall(lastKey), view: asView(attempt(() => JSON.parse(recall(viewKey)))) };
}

const solvedHere = new Set<string>();

export function markSolved(exercise: string): void {
  solvedHere.add(exercise);
  attempt(() => localStorage.setItem(solvedPrefix + exercise, "true"));
}

/** Returns the ids of the exercises that have been solved. */
export function solved(): string[] {
  return [...idsUnder(solvedPrefix), ...solvedHere];
}
