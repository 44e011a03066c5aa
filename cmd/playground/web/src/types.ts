// The messages of internal/session, and the entries of examples.json.

import type { Comparing, Work } from "./work";

export interface Problem {
  message: string;
  hint: string;
  /** "model", "specification", or words for another place. */
  file: string;
  line: number;
  column: number;
  width: number;
  warning: boolean;
}

/** Without a model, a property gets one of the last four. */
export type Result = "holds" | "fails" | "valid" | "not valid" | "unsatisfiable" | "no answer";

export interface Verdict {
  name: string;
  formula: string;
  result: Result;
  /** Set if it is a comparison that a project of CAAL's has saved. */
  pair?: Comparing;
}

export type ModelLanguage = "ks" | "aut" | "smv" | "ccs";

export interface Summary {
  problems: Problem[];
  verdicts: Verdict[];
  language: ModelLanguage;
  size: string;
  starts: string[];
}

export interface DrawnModel {
  dot: string;
  names: string[];
}

/** A state, with the step that leads there. */
export interface Stop {
  key: string;
  action: string;
  values: [string, string][];
  name: string;
  props: string[] | null;
  state: number;
  transition: number;
}

export interface Trail {
  stops: Stop[];
  /** The first stop that repeats forever, or 0 if none does. */
  loop: number;
  deadlock: boolean;
  omitted: number;
}

export interface Choices {
  stops: Stop[];
  more: boolean;
}

export interface Paragraph {
  text: string;
  lines: string[];
  states: number[];
  transitions: number[];
  unfolds: boolean;
  cut: boolean;
}

export interface Level {
  paragraphs: Paragraph[];
  trail?: Trail;
}

/** The heading of the reasons for one of several verdicts. */
export interface Claim {
  heading: string;
  which: number;
}

export interface Example {
  title: string;
  caption: string;
  structure: string;
  dot: string;
  claims: Claim[];
}

export interface Decision {
  names: string[];
  formula: string;
  other: string;
  yes: boolean;
  headline: string;
  remark: string;
  examples: Example[];
  warnings: Problem[];
}

export interface Comparison {
  related: boolean;
  summary: string;
  dot: string;
  lines: string[];
  formula: string;
  claims: Claim[];
  warnings: Problem[];
}

export interface Step {
  depth: number;
  heading?: string;
  name?: string;
  set?: string[];
  stable?: boolean;
  note?: string;
  for?: string;
}

/** A state of the product of a model and a Büchi automaton. */
export interface Pair {
  state: string;
  buchi: string;
  accepting: boolean;
  meets?: string[];
}

export type Obstacle = "accepts-nothing" | "unreachable" | "no-cycle" | "no-fair-cycle";

export interface BuchiState {
  name: string;
  accepting: boolean;
  path: string;
  at_start?: boolean;
  before?: string;
  awaited?: string;
  edges: { guard: string; to: number }[];
}

export interface LTLPart {
  formula: string;
  negated: boolean;
  sought: string;
  negation_normal_form: string;
  automaton: BuchiState[] | null;
  product?: {
    lasso?: { start: Pair; stem: Pair[]; loop: Pair[] };
    no_lasso?: { from: string[]; obstacle: Obstacle };
    satisfying: string[];
  };
}

export interface Working {
  on_paper: { iterations: number; omitted_steps: number; steps: Step[] };
  ltl: LTLPart[];
}

/** A line and a column, from 1. Columns count code points. */
export type Place = [number, number];

export interface Subformula {
  formula: string;
  satisfying: string[];
  from: Place;
  to: Place;
}

export type Side = "prover" | "refuter";

export interface Turn {
  state: number;
  state_name: string;
  claim: string;
  mover?: Side;
  moves: { text: string; state: number; transition: number }[];
  outcome?: { winner: Side; reason: string };
  situation?: string;
  told?: string;
}

export interface Play {
  user: Side;
  turn: Turn;
  history: Turn[];
  hint: number;
  winning: boolean;
}

export interface Mark {
  right: boolean;
  message: string;
  remarks: string;
  detail: string;
  dot: string;
}

export interface LocalFile {
  name: string;
  text: string;
  role: "model" | "specification" | "data";
  notation: string;
  project: string;
}

/** The reply to each kind of request. */
export interface Replies {
  check: Summary;
  model: DrawnModel;
  picture: string;
  reasons: Level;
  walk: Choices;
  explain: Working;
  subformulas: Subformula[];
  play: Play;
  decide: Decision;
  equiv: Comparison;
  mark: Mark;
  game: string;
  decode: LocalFile;
}

export interface Exercise {
  text: string;
  files: Record<string, string>;
  answerIsModel: boolean;
  isGame: boolean;
}

export interface Entry {
  id: string;
  group: string;
  work: Partial<Work> & { title: string };
  pair?: Partial<Comparing>;
  exercise?: Exercise;
}
