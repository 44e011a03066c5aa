// The grounds for the mark of an exercise.
import { element, prose } from "../dom";
import { type Scene, turnedToFit } from "./panel";

export async function markPanel({ mark, isGame, drawing, fill }: Scene): Promise<void> {
  if (!mark) return;
  const reminder = element("p", "phone", ...prose(`${mark.message}.`));
  fill(mark.detail ? element("div", "turn", reminder, element("pre", "grounds", ...prose(mark.detail))) : reminder);
  if (mark.dot) await drawing.show(isGame ? turnedToFit(mark.dot) : mark.dot, undefined, true);
  else drawing.say("");
}
