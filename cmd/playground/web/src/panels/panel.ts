import { button, element } from "../dom";
import type { Drawing, Lights } from "../drawing";
import type { Entry, Replies, Summary } from "../types";

/** What a panel is shown. Once the page has moved on, its ask throws Cancelled. */
export interface Scene {
  summary: Summary;
  property: number;
  exercise?: Entry;
  drawing: Drawing;
  ask<K extends keyof Replies>(op: K, request?: object): Promise<Replies[K]>;
  fill(...children: (Node | string)[]): void;
  /** Runs an action that asks, and shows what goes wrong. */
  run(action: () => Promise<void>): void;
}

export type Panel = (scene: Scene) => Promise<void>;

export function drawModel({ summary, drawing }: Scene, lights?: Lights): void {
  if (summary.dot) void drawing.show(summary.dot, lights);
  else drawing.say(summary.size ? "This model is too large to draw." : "The model is drawn here once it can be read.");
}

export function statesNamed(summary: Summary, names: string[]): Lights {
  return { states: names.map((name) => summary.names.indexOf(name)) };
}

/** Returns buttons that step through so many places. Go shows one, and returns words for it. */
export function stepper(places: number, go: (index: number) => string, loopTo = -1): HTMLElement {
  let at = 0;
  const caption = element("output", "caption");
  const move = (to: number): void => {
    at = to >= places && loopTo >= 0 ? loopTo : Math.min(Math.max(to, 0), places - 1);
    caption.textContent = go(at);
  };
  move(0);
  return element(
    "div",
    "stepper",
    button("‹ Back", () => move(at - 1)),
    button("Next ›", () => move(at + 1)),
    caption,
  );
}
