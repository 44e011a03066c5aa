// A piece of work, and the way in which it is being looked at. Both are stored and shared as
// JSON. docs/playground.md has their format, to which keys may be added but never changed.

export interface Work {
  title: string;
  model: string;
  spec: string;
  sorts: string;
  narrow: boolean;
  /** As for --notation, or empty for the default. */
  notation: string;
  /** The id of its menu entry, or empty. */
  exercise: string;
  /** The names of the files that the texts came from, if any. */
  modelName: string;
  specName: string;
  /** The process or the state to start in, or empty for the initial ones. */
  from: string;
  /** An mCRL2 model, for its declarations. */
  data: string;
  dataName: string;
  /** The JSON of a project of CAAL's, of which the model is the CCS. */
  project: string;
  /** A question with no model leaves out the structures that have deadlocks. */
  total: boolean;
}

/** Two processes or states, and how to compare them. */
export interface Comparing {
  left: string;
  right: string;
  relation: string;
  preorder: boolean;
  silent: string;
}

export interface View extends Comparing {
  tab: string;
  /** The name of the chosen property, and of one that it is compared with. */
  property: string;
  other: string;
  /** How evidence is drawn: as for --view, and --full. */
  picture: string;
  full: boolean;
}

export const emptyWork: Work = {
  title: "",
  model: "",
  spec: "",
  sorts: "",
  narrow: false,
  notation: "",
  exercise: "",
  modelName: "",
  specName: "",
  from: "",
  data: "",
  dataName: "",
  project: "",
  total: false,
};

export const firstView: View = {
  tab: "",
  property: "",
  other: "",
  picture: "model",
  full: false,
  left: "",
  right: "",
  relation: "strong",
  preorder: false,
  silent: "",
};

/** Returns some defaults, with each value that an untrusted object has of the same type. */
function over<T extends object>(defaults: T, untrusted: unknown): T {
  const given = Object(untrusted);
  const entries = Object.entries(defaults).map(([key, value]) => [
    key,
    typeof given[key] === typeof value ? given[key] : value,
  ]);
  return Object.fromEntries(entries);
}

export const longestTitle = 80;

const notations = ["mu", "ltl", "mcrl2"];

/** Returns the work that parsed JSON describes, or throws. */
export function asWork(untrusted: unknown): Work {
  const { model, spec } = Object(untrusted);
  if (typeof model !== "string" || typeof spec !== "string") throw new Error("it holds no work");
  const work = over(emptyWork, untrusted);
  if (work.project) JSON.parse(work.project);
  return {
    ...work,
    title: work.title.slice(0, longestTitle),
    notation: notations.includes(work.notation) ? work.notation : "",
  };
}

export function asView(untrusted: unknown): View {
  return over(firstView, untrusted);
}

export function isSame(one: Work, other: Work): boolean {
  return (Object.keys(emptyWork) as (keyof Work)[]).every((key) => one[key] === other[key]);
}

export function isBlank(text: string): boolean {
  return text.trim() === "";
}

/** Returns the model as its file would hold it. */
export function modelFile({ model, project }: Work): string {
  return project ? JSON.stringify({ ...JSON.parse(project), ccs: model }, null, 2) : model;
}

/** Returns what the checker needs of some work. */
export function sourcesOf(work: Work): object {
  const { modelName, from, spec, data, sorts, narrow, notation, total } = work;
  const model = isBlank(work.model) ? "" : modelFile(work);
  return { model, modelName, from, spec, data, sorts, narrow, notation, total };
}

/** Returns a file's name if it has one of some extensions, and otherwise gives it the first. */
function withExtension(name: string, extensions: string[]): string {
  const fits = extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
  return fits ? name : `${name.replace(/\.[^.]*$/, "")}.${extensions[0]}`;
}

/** Returns the name under which the command line would read the model as the page does. */
export function modelFileName({ modelName, project }: Work, language: string): string {
  const extensions = project ? ["caal"] : language === "ccs" ? ["ccs", "cwb"] : [language];
  return withExtension(modelName || "model", extensions);
}

const specExtensions: Record<string, string[]> = { ltl: ["ltl", "ctl"], mcrl2: ["mcf"] };

/** The same for the specification, whose name picks its notation. */
export function specFileName({ specName, notation }: Work): string {
  return withExtension(specName || "spec", specExtensions[notation] ?? ["mu"]);
}
