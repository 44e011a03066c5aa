import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { colours, type Language, syntaxes } from "./languages";
import type { Place, Problem } from "./types";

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
  private readonly variable = new Compartment();
  private dress: { language?: Language; prompt: string } = { prompt: "" };

  /** Called with the offset under the pointer or the moved cursor, or null when there is none. */
  onpoint = (_offset: number | null): void => {};

  constructor(parent: HTMLElement, label: string, onchange: () => void) {
    this.extensions = [
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      colours,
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
    this.view.setState(EditorState.create({ doc, extensions: [this.extensions, this.variable.of(this.dressing())] }));
  }

  /** Sets the language to highlight, and what is shown while there is no text. */
  setLanguage(language: Language, prompt: string): void {
    if (language === this.dress.language && prompt === this.dress.prompt) return;
    this.dress = { language, prompt };
    this.view.dispatch({ effects: this.variable.reconfigure(this.dressing()) });
  }

  private dressing(): Extension {
    const { language, prompt } = this.dress;
    return language ? [syntaxes[language], placeholder(prompt)] : [];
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
