import { button, type Child, element, isOneColumn } from "../dom";
import type { Drawing, Lights } from "../drawing";
import type { Mark, Replies, Summary } from "../types";
import type { View, Work } from "../work";

/** What the page knows just now. */
export interface Situation {
  work: Work;
  view: View;
  summary: Summary;
  /** The index of the chosen verdict. */
  property: number;
  isGame: boolean;
  mark?: Mark;
}

/** What a panel is shown. Once the page has moved on, its ask throws Cancelled. */
export interface Scene extends Situation {
  drawing: Drawing;
  ask<K extends keyof Replies>(op: K, request?: object): Promise<Replies[K]>;
  fill(...children: Child[]): void;
  /** Runs an action that asks, and shows what goes wrong. */
  run(action: () => Promise<void>): void;
  /** Changes the view, which shows the panel afresh. */
  look(change: Partial<View>): void;
  /** Remembers a change that the panel has shown by itself. */
  note(change: Partial<View>): void;
  setTotal(total: boolean): void;
}

export type Panel = (scene: Scene) => Promise<void>;

/** Draws the model, and returns the names of its states if it is small enough for that. */
export async function drawModel(scene: Scene, lights?: Lights): Promise<string[]> {
  const { dot, names } = await scene.ask("model");
  if (dot) void scene.drawing.show(dot, lights);
  else scene.drawing.say("This model is too large to draw.");
  return names;
}

/** Turns the drawing of a parity game to run from left to right, unless the frame is a phone's. */
export function turnedToFit(game: string): string {
  return isOneColumn() ? game : game.replace("{", "{rankdir=LR;");
}

export function statesNamed(all: string[], names: string[]): Lights {
  return { states: names.map((name) => all.indexOf(name)) };
}

export interface Stepper {
  element: HTMLElement;
  moveTo(index: number): void;
}

/** Returns buttons that step through so many places. Go shows one, and returns words for it. */
export function stepper(places: number, go: (index: number) => string, loopTo = 0): Stepper {
  let at = 0;
  const caption = element("output", "caption");
  const moveTo = (to: number): void => {
    at = to >= places && loopTo > 0 ? loopTo : Math.min(Math.max(to, 0), places - 1);
    caption.textContent = go(at);
  };
  moveTo(0);
  const [back, next] = [button("‹ Back", () => moveTo(at - 1)), button("Next ›", () => moveTo(at + 1))];
  return { element: element("div", "stepper", back, next, caption), moveTo };
}
