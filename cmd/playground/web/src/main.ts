// The page's frame: the menu of work, the editors, and what goes in and out.
import { engine, layout } from "./background";
import { byId, element, notify } from "./dom";
import { Editor, modelLanguage, specLanguage } from "./editor";
import { download, isLink, makeLink, readFile, readLink } from "./files";
import { Results } from "./results";
import * as store from "./store";
import type { Entry } from "./types";

/** How long typing must pause before a check starts, in milliseconds. */
const typingPause = 120;

/** A downloaded specification gets a name that picks its notation. */
const specNames: Record<string, string> = { ltl: "spec.ltl", mcrl2: "spec.mcf" };

const firstExample = "vending.ks+vending.mu";
const blank: store.Work = {
  title: "Untitled",
  model: "init s0\ns0 {p} -> s1 : a\ns1 {} -> s0 : b\n",
  spec: "AG EF p\n",
  sorts: "",
  narrow: false,
  notation: "",
  exercise: "",
};

const menu = byId<HTMLSelectElement>("menu");
const sorts = byId<HTMLInputElement>("sorts");
const narrow = byId<HTMLInputElement>("narrow");
const notation = byId<HTMLSelectElement>("notation");
const model = new Editor(byId("model"), "Model", modelLanguage, edited);
const specification = new Editor(byId("spec"), "Specification", specLanguage, edited);
const results = new Results({ model, specification });

let entries: Entry[] = [];
let opened = blank;
/** The id of stored work, or of a menu entry that has not been edited. */
let current = "";
let timer = 0;

function work(): store.Work {
  const options = { sorts: sorts.value, narrow: narrow.checked, notation: notation.value };
  return { ...opened, model: model.text, spec: specification.text, ...options };
}

function edited(): void {
  // An example becomes the user's own work at its first edit. So does work that
  // another tab has changed, which must not be overwritten.
  if (JSON.stringify(store.load(current)) !== JSON.stringify(opened)) {
    opened = { ...opened, title: freeTitle(opened.title) };
    current = store.newId();
    store.save(current, opened);
    showMenu();
  }
  opened = work();
  store.save(current, opened);
  results.outdate();
  clearTimeout(timer);
  timer = setTimeout(() => void results.check(opened), typingPause);
}

function freeTitle(title: string): string {
  const taken = new Set(store.all().map(([, other]) => other.title));
  let free = title;
  for (let n = 2; taken.has(free); n++) free = `${title} (${n})`;
  return free;
}

function showMenu(): void {
  const group = (label: string, options: [string, { title: string }][]): HTMLElement[] => {
    const made = element("optgroup", "", ...options.map(([id, { title }]) => new Option(title, id)));
    made.label = label;
    return options.length ? [made] : [];
  };
  const listed = (exercises: boolean): [string, Entry][] =>
    entries.filter((e) => Boolean(e.task) === exercises).map((e) => [e.id, e]);
  menu.replaceChildren(
    new Option("A blank page", ""),
    ...group("Your work", store.all()),
    ...group("Examples", listed(false)),
    ...group("Exercises", listed(true)),
  );
  menu.value = current;
  byId("delete").hidden = store.load(current) === undefined;
  store.remember(current);
}

function open(id: string): void {
  const entry = entries.find((e) => e.id === id);
  const stored = store.load(id);
  current = entry || stored ? id : "";
  opened =
    stored ??
    (entry
      ? { ...blank, title: entry.title, model: entry.model, spec: entry.spec, exercise: entry.task ? id : "" }
      : blank);
  model.load(opened.model);
  specification.load(opened.spec);
  sorts.value = opened.sorts;
  narrow.checked = opened.narrow;
  notation.value = opened.notation;
  showMenu();
  clearTimeout(timer);
  results.reset(entries.find((e) => e.id === opened.exercise));
  void results.check(opened);
}

/** Opens work from outside beside what is stored, never over it. */
function adopt(incoming: store.Work): void {
  const same = store
    .all()
    .find(([, other]) => JSON.stringify({ ...other, title: "" }) === JSON.stringify({ ...incoming, title: "" }));
  const id = same?.[0] ?? store.newId();
  if (!same) store.save(id, { ...incoming, title: freeTitle(incoming.title || "Shared") });
  open(id);
}

async function followLink(): Promise<void> {
  if (!isLink(location.hash)) return;
  adopt(await readLink(location.hash));
  history.replaceState(null, "", location.pathname + location.search);
}

async function openFiles(files: File[]): Promise<void> {
  const next = { ...work(), title: files.map((file) => file.name).join(" with ") };
  const read = await Promise.all(files.map(readFile));
  const [models, specs] = [read.filter((file) => file.isModel), read.filter((file) => !file.isModel)];
  if (models.length > 1) throw new Error("Open one model at a time.");
  if (models[0]) Object.assign(next, { model: models[0].text, exercise: "" });
  // The editor holds one text. In mCRL2's notation that is one formula.
  const fitTogether = specs.every((file) => file.notation === specs[0]?.notation && file.notation !== "mcrl2");
  if (specs.length > 1 && !fitTogether) throw new Error("Open these specifications one at a time.");
  if (specs[0]) Object.assign(next, { spec: specs.map((file) => file.text).join("\n"), notation: specs[0].notation });
  if (files.length) adopt(next);
}

async function share(): Promise<void> {
  const field = byId<HTMLInputElement>("link");
  field.value = await makeLink(work());
  byId<HTMLDialogElement>("sharing").showModal();
  field.select();
}

function save(what: string): void {
  const { dot, svg } = results.drawing;
  const files: Record<string, [string, string]> = {
    model: [/^\s*des\s*\(/.test(model.text) ? "model.aut" : "model.ks", model.text],
    spec: [specNames[notation.value] ?? "spec.mu", specification.text],
    svg: ["drawing.svg", svg],
    dot: ["drawing.dot", dot],
  };
  const [name, content] = files[what] ?? ["", ""];
  if (content) download(name, content);
  else notify("There is nothing of that kind to download yet.");
}

function report(action: Promise<unknown>): void {
  action.catch((error: Error) => notify(error.message || "Cancelled."));
}

function showBusy(): void {
  byId("cancel").classList.toggle("running", engine.busy || layout.busy);
}

function connect(): void {
  const picker = byId<HTMLInputElement>("file");
  const downloads = byId<HTMLDetailsElement>("downloads");
  menu.onchange = () => open(menu.value);
  sorts.oninput = narrow.oninput = notation.oninput = edited;
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    report(openFiles([...(picker.files ?? [])]));
    picker.value = "";
  };
  byId("share").onclick = () => report(share());
  byId("copy").onclick = () =>
    report(Promise.resolve().then(() => navigator.clipboard.writeText(byId<HTMLInputElement>("link").value)));
  for (const item of downloads.querySelectorAll("button")) {
    item.onclick = () => {
      downloads.open = false;
      save(item.value);
    };
  }
  byId("delete").onclick = () => {
    if (!confirm(`Delete “${opened.title}” from this browser?`)) return;
    store.remove(current);
    open(firstExample);
  };
  byId("cancel").onclick = () => {
    engine.cancel();
    layout.cancel();
  };
  engine.onchange = layout.onchange = showBusy;
  window.onhashchange = () => report(followLink());
  window.onbeforeunload = (event) => {
    if (store.hasUnstored()) event.preventDefault();
  };
}

async function start(): Promise<void> {
  connect();
  try {
    entries = await (await fetch("examples.json")).json();
  } catch {
    notify("The examples could not be loaded. The playground must be served over HTTP.");
  }
  open(store.remembered() || firstExample);
  await followLink();
}

report(start());
