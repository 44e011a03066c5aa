// The grounds for the mark of an exercise.
import { element, prose } from "../dom";
import type { Scene } from "./panel";

export async function markPanel({ mark, drawing, fill }: Scene): Promise<void> {
  if (!mark) return;
  const [reminder, grounds] = [
    element("p", "phone", ...prose(`${mark.message}.`)),
    element("pre", "grounds", ...prose(mark.detail)),
  ];
  fill(element("div", "turn", reminder, grounds));
  if (mark.dot) await drawing.show(mark.dot, undefined, true);
  else drawing.say("");
}
