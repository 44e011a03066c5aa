import { Refused } from "../checker";
import { element } from "../dom";
import { drawModel, type Scene, turnedToFit } from "./panel";

const tip =
  "Choose a verdict to see why it holds or fails. Point at a subformula, or put the cursor in it, to light its states.";

export async function modelPanel(scene: Scene): Promise<void> {
  const { summary, drawing } = scene;
  scene.fill(...(summary.verdicts.length ? [element("p", "tip", tip)] : []));
  try {
    if (scene.isGame) void drawing.show(turnedToFit(await scene.ask("game")));
    else await drawModel(scene);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    drawing.say("The model is drawn here once it can be read.");
  }
}
