// The messages of internal/session, and the entries of examples.json.

export interface Sources {
  model: string;
  spec: string;
  sorts: string;
  narrow: boolean;
  /** As for --notation, or empty for the default. */
  notation: string;
}

export interface Problem {
  message: string;
  hint?: string;
  file: string;
  line: number;
  column: number;
  width: number;
  warning: boolean;
}

export interface Verdict {
  name: string;
  formula: string;
  holds: boolean;
  explanation: string;
}

export interface Summary {
  problems: Problem[];
  verdicts: Verdict[];
  size: string;
  dot: string;
  names: string[];
}

export interface Evidence {
  dot: string;
  start: number;
  steps: { from: string; action: string; to: string; transition: number; state: number; loop: boolean }[];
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
  text: string;
  isModel: boolean;
  notation: string;
}

/** The reply to each kind of request. */
export interface Replies {
  check: Summary;
  evidence: Evidence;
  explain: Working;
  subformulas: Subformula[];
  play: Play;
  compare: Mark;
  verify: Mark;
  decode: LocalFile;
}

export interface Entry {
  id: string;
  title: string;
  model: string;
  spec: string;
  task?: string;
  reference?: string;
  rules?: string;
  game?: boolean;
}
