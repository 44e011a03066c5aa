// Lights the states of the subformula that the user points at.
import { ask } from "./checker";
import { byId, element, set } from "./dom";
import type { Drawing } from "./drawing";
import type { Editor } from "./editor";
import { statesNamed } from "./panels/panel";
import type { Subformula } from "./types";

interface Known {
  names: string[];
  subformulas: Subformula[];
}

const nothing: Known = { names: [], subformulas: [] };

async function workOut(request: object): Promise<Known> {
  const { dot, names } = await ask("model", request);
  return dot ? { names, subformulas: await ask("subformulas", request) } : nothing;
}

export class Pointing {
  private request?: object;
  private known?: Promise<Known>;
  private offset: number | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly drawing: Drawing,
  ) {
    editor.onpoint = (offset) => void this.point(offset);
  }

  /** Starts on the verdicts that a request is about. With none, the drawing does not show their model. */
  reset(request?: object): void {
    const isSame = request && JSON.stringify(request) === JSON.stringify(this.request);
    if (isSame) return;
    [this.request, this.known] = [request, undefined];
    void this.point(null);
  }

  /** Finds the smallest closed subformula at an offset. */
  private async point(offset: number | null): Promise<void> {
    if (offset === this.offset) return;
    this.offset = offset;
    if (offset !== null && this.request) this.known ??= workOut(this.request).catch(() => nothing);
    const { names, subformulas } = (await this.known) ?? nothing;
    if (offset !== this.offset) return;
    const [found] = subformulas
      .map((f) => ({ f, from: this.editor.offset(f.from), to: this.editor.offset(f.to) }))
      .filter(({ from, to }) => offset !== null && from <= offset && offset < to)
      .sort((a, b) => a.to - a.from - (b.to - b.from));
    this.editor.highlight(found?.from, found?.to);
    this.drawing.point(found && statesNamed(names, found.f.satisfying));
    byId("pointed").replaceChildren(
      ...(found ? [element("code", "", found.f.formula), ` holds in ${set(found.f.satisfying)}`] : []),
    );
  }
}
