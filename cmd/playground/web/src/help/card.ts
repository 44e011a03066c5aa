import type { Work } from "../work";

/** One page of help. Its sentences have code between backquotes. */
export interface Card {
  /** For a language or a notation, its name in the checker. */
  id: string;
  label: string;
  title: string;
  introduction: string;
  example?: Partial<Work>;
  sections: Section[];
}

export interface Section {
  heading: string;
  /** Each has a piece of syntax and what it means. */
  rows: [string, string][];
  /** The rows start with words, and not with syntax. */
  isProse?: boolean;
}
