import { button, choice, element, prose } from "../dom";
import type { Play, Side, Turn } from "../types";
import { drawModel, type Scene } from "./panel";

/** Shows the play after the user's moves. With no side given, the user takes the one that loses. */
export async function gamePanel(scene: Scene, side: Side | "" = "", moves: number[] = []): Promise<void> {
  const play = await scene.ask("play", { side, moves });
  const replay = (nextSide: Side, nextMoves: number[]): void => scene.run(() => gamePanel(scene, nextSide, nextMoves));
  const { turn } = play;
  const lastStep = play.history.findLast((t) => (t.moves[0]?.transition ?? -1) >= 0)?.moves[0];
  await drawModel(scene, { states: [turn.state], transitions: lastStep ? [lastStep.transition] : [], follow: true });

  const advice = element("output", "caption");
  const undo = button("Undo", () => replay(play.user, moves.slice(0, -1)));
  const hint = button("Hint", () => {
    advice.textContent = play.winning
      ? `Move ${play.hint + 1} keeps you winning.`
      : "Every move loses against best play.";
  });
  undo.disabled = moves.length === 0;
  hint.disabled = turn.outcome !== undefined;
  const sides = choice(
    "Your side",
    [
      ["prover", "Play as prover"],
      ["refuter", "Play as refuter"],
    ],
    play.user,
    (chosen) => replay(chosen, []),
  );
  const options = turn.moves.map((move, i) =>
    button(element("span", "", `${i + 1}. `, ...prose(move.text)), () => replay(play.user, [...moves, i]), "move"),
  );
  const now = element("div", "turn", position(turn), prompt(play), element("div", "moves", ...options));
  const history = element("ol", "lines", ...play.history.flatMap(told));
  scene.fill(element("div", "toolbar", sides, undo, hint, advice), element("div", "play", now, history));
  history.scrollTop = history.scrollHeight;
}

function position({ situation, state_name, claim }: Turn): HTMLElement {
  if (situation) return element("p", "", ...prose(situation));
  return element("p", "", "In ", element("b", "", state_name), " the prover claims ", element("code", "", claim));
}

function prompt({ turn: { outcome, situation }, user }: Play): HTMLElement {
  if (outcome) {
    const result = element("b", "", outcome.winner === user ? "You win. " : "The computer wins. ");
    return element("p", "outcome", result, ...prose(outcome.reason));
  }
  if (situation) return element("p", "", `Your move, ${user}:`);
  return element("p", "", user === "prover" ? "Choose how to defend it:" : "Choose what to doubt:");
}

/** Returns the line of the history for a turn, if it has one. A plain move needs no more than a few words. */
function told(turn: Turn): HTMLElement[] {
  if (turn.situation) return turn.told ? [element("li", "", ...prose(turn.told))] : [];
  return turn.mover ? [element("li", "", `${turn.state_name}: the ${turn.mover} picks ${turn.moves[0]?.text}`)] : [];
}
