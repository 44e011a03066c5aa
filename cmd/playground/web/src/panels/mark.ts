// The grounds for the mark of an exercise.
import { element, prose } from "../dom";
import type { Scene } from "./panel";

export async function markPanel({ mark, drawing, fill }: Scene): Promise<void> {
  if (!mark) return;
  fill(element("pre", "turn grounds", ...prose(mark.detail)));
  if (mark.dot) await drawing.show(mark.dot, undefined, true);
  else drawing.say("");
}
