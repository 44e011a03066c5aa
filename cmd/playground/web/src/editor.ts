import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Place, Problem } from "./types";

const word = /^[\p{L}\p{N}\p{M}_']+/u;

/** Colours are a guide only; the checker decides what a word means. */
function language(keyword: RegExp, constant: RegExp): StreamLanguage<{ comment: boolean }> {
  return StreamLanguage.define<{ comment: boolean }>({
    startState: () => ({ comment: false }),
    token(stream, state) {
      if (state.comment || stream.match("/*")) {
        state.comment = !stream.match(/^.*?\*\//);
        if (state.comment) stream.skipToEnd();
        return "comment";
      }
      if (stream.eatSpace()) return null;
      if (stream.match(/^(#|%|\/\/).*/)) return "comment";
      if (stream.match(/^"([^"\\]|\\.)*"?/)) return "string";
      if (stream.match(/^[μµν](?=\s*\S+\s*\.)/)) return "keyword";
      if (stream.match(word)) {
        return keyword.test(stream.current()) ? "keyword" : constant.test(stream.current()) ? "atom" : null;
      }
      return /[(),;]/.test(stream.next() ?? "") ? null : "operator";
    },
  });
}

export const modelLanguage = language(/^(init|initial|props|actions|states?|des|parity)$/i, /^\d+$/);
export const specLanguage = language(
  /^(mu|nu|let|fair|forall|exists|sort|struct|form|val|not|and|or|xor|max|min|ltl|[AEXFG]{2,}|[AEFGURW])$/,
  /^(true|false|tt|ff|nil)$/,
);

const colours = HighlightStyle.define(
  (["comment", "string", "keyword", "atom", "operator"] as const).map((name) => ({
    tag: tags[name],
    class: `token-${name}`,
  })),
);

const setMark = StateEffect.define<DecorationSet>();
const mark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, change) =>
    change.effects.find((effect) => effect.is(setMark))?.value ?? (change.docChanged ? Decoration.none : value),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;

  /** Called with the offset under the pointer or the moved cursor, or null when there is none. */
  onpoint = (_offset: number | null): void => {};

  constructor(parent: HTMLElement, label: string, syntax: Extension, onchange: () => void) {
    this.extensions = [
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      syntax,
      syntaxHighlighting(colours),
      mark,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onchange();
        else if (update.selectionSet) this.onpoint(update.state.selection.main.head);
      }),
      EditorView.domEventHandlers({
        mousemove: (event, view) => this.onpoint(this.under(event, view)),
        mouseleave: () => this.onpoint(null),
        blur: () => this.onpoint(null),
      }),
    ];
    this.view = new EditorView({ parent });
  }

  /** Returns the character under the pointer, where posAtCoords gives the nearest gap. */
  private under(event: MouseEvent, view: EditorView): number | null {
    const gap = view.posAtCoords({ x: event.clientX, y: event.clientY });
    if (gap === null) return null;
    const left = event.clientX < (view.coordsAtPos(gap)?.left ?? 0) && gap > view.state.doc.lineAt(gap).from;
    return left ? gap - 1 : gap;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, so that undo never leads into other work. */
  load(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  offset([number, column]: Place): number {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
    const before = [...line.text.slice(0, 2 * column)].slice(0, Math.max(column - 1, 0));
    return line.from + before.join("").length;
  }

  underline(problems: Problem[]): void {
    const diagnostics = problems
      .filter((p) => p.line > 0)
      .map(
        (p): Diagnostic => ({
          from: this.offset([p.line, p.column]),
          to: this.offset([p.line, p.column + (p.column ? Math.max(p.width, 1) : 1000)]),
          severity: p.warning ? "warning" : "error",
          message: p.hint ? `${p.message}\n${p.hint}` : p.message,
        }),
      );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  highlight(from = 0, to = 0): void {
    const ranges = from < to ? [Decoration.mark({ class: "pointed" }).range(from, to)] : [];
    this.view.dispatch({ effects: setMark.of(Decoration.set(ranges)) });
  }

  jumpTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.offset(place) }, scrollIntoView: true });
    this.view.focus();
  }
}
