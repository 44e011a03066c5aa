// The page's frame: which work is open, and what goes in and out.
import { engine, layout } from "./background";
import { ask, Refused } from "./checker";
import { Desk } from "./desk";
import { byId, dismissPopups, notify, report } from "./dom";
import { download, withFiles } from "./files";
import { connectHelp } from "./help/help";
import { Menu } from "./menu";
import { sayOfAnswer, showMark, showQuestion } from "./question";
import { Results } from "./results";
import { fromJSON, isLink, readLink, type Shared, share } from "./share";
import * as store from "./store";
import type { Entry } from "./types";
import { showProblems } from "./verdicts";
import {
  emptyWork,
  firstView,
  isSame,
  longestTitle,
  modelFile,
  sourcesOf,
  specFileName,
  type View,
  type Work,
} from "./work";

/** How long typing must pause before a check starts, in milliseconds. */
const typingPause = 30;

/** How long marking waits for a check that is running, before it ends that. */
const patienceOfMarking = 3000;

const blank: Work = {
  ...emptyWork,
  title: "Untitled",
  model: "init s0\ns0 {p} -> s1 : a\ns1 {} -> s0 : b\n",
  spec: "AG EF p\n",
};

const menu = new Menu();
const desk = new Desk(edited);
const results = new Results(desk, () => store.remember(current, results.view));

/** The id of stored work, or of a menu entry that has not been edited. */
let current = "";
let opened = blank;
let timer = 0;

const exercise = (): Entry | undefined => (opened.exercise ? menu.find(opened.exercise) : undefined);

function edited(): void {
  // An example becomes the user's own work at its first edit. So does work that
  // another tab has changed, which must not be overwritten.
  const stored = store.load(current);
  const isNew = !stored || !isSame(stored, opened);
  const isExample = !stored && current !== "" && !opened.exercise;
  opened = { ...desk.work, title: isNew ? freeTitle(`${opened.title}${isExample ? ", edited" : ""}`) : opened.title };
  if (isNew) current = store.newId();
  store.save(current, opened);
  if (isNew) showFrame();
  sayOfAnswer();
  results.outdate();
  clearTimeout(timer);
  timer = setTimeout(() => void results.check(opened), typingPause);
}

function freeTitle(title: string): string {
  const taken = new Set(store.all().map(([, other]) => other.title));
  const roomForNumber = 8;
  let free = title.slice(0, longestTitle);
  for (let n = 2; taken.has(free); n++) free = `${title.slice(0, longestTitle - roomForNumber)} (${n})`;
  return free;
}

/** Shows what depends on which work is open, and remembers that. */
function showFrame(): void {
  const entry = exercise();
  const isSolved = entry !== undefined && menu.isSolved(entry);
  menu.show(current);
  showQuestion(entry, isSolved);
  byId("next-exercise").hidden = !(entry && menu.after(entry));
  byId("delete").hidden = store.load(current) === undefined;
  store.remember(current, results.view);
}

function open(id: string, view?: View): void {
  const entry = menu.find(id);
  const wanted = entry?.exercise ? menu.answerTo(entry) : id;
  const stored = store.load(wanted);
  current = entry || stored ? wanted : "";
  opened = stored ?? (entry ? { ...emptyWork, ...entry.work, exercise: entry.exercise ? entry.id : "" } : blank);
  const task = exercise()?.exercise;
  desk.load(opened, task);
  results.reset(view ?? { ...firstView, ...entry?.pair, tab: entry?.pair ? "compare" : "" }, task?.isGame ?? false);
  showFrame();
  sayOfAnswer();
  clearTimeout(timer);
  void results.check(opened);
}

/** Opens work from outside beside what is stored, never over it. */
function adopt({ work, view }: Shared): void {
  const same = store.all().find(([, other]) => isSame({ ...other, title: work.title }, work));
  const id = same?.[0] ?? store.newId();
  if (!same) store.save(id, { ...work, title: freeTitle(work.title || "Shared") });
  open(id, view);
}

async function followLink(): Promise<void> {
  if (!isLink(location.hash)) return;
  adopt(await readLink(location.hash));
  history.replaceState(null, "", location.pathname + location.search);
}

async function openFiles(files: File[]): Promise<void> {
  const [first] = files;
  if (!first) return;
  if (files.length === 1 && /\.mucheck.*\.json$/i.test(first.name)) {
    try {
      return adopt(fromJSON(await first.text()));
    } catch {
      throw new Error(`${first.name} is damaged or cut short.`);
    }
  }
  adopt({ work: await withFiles(opened, store.load(current) !== undefined, files), view: firstView });
}

function save(what: string): void {
  const { dot, svg } = results.drawing;
  const files: Record<string, [string, string]> = {
    model: [byId("model-name").textContent, modelFile(opened)],
    spec: [desk.language === "game" ? "answer.sol" : specFileName(opened), opened.spec],
    svg: ["drawing.svg", svg],
    dot: ["drawing.dot", dot],
  };
  const [name, content] = files[what] ?? ["", ""];
  if (content) download(name, content);
  else notify("There is nothing of that kind to download yet.");
}

async function markAnswer(): Promise<void> {
  const [entry, answer] = [exercise(), opened];
  if (!entry?.exercise) return;
  sayOfAnswer("Checking…");
  try {
    await engine.makeWay(patienceOfMarking);
    const picture = { view: "model", ...results.drawing.room() };
    const mark = await ask("mark", { ...sourcesOf(answer), files: entry.exercise.files, picture });
    if (mark.right) store.markSolved(entry.id);
    if (answer !== opened) return;
    const hasGrounds = mark.dot !== "" || (!mark.right && mark.detail !== "");
    showFrame();
    showMark(mark, hasGrounds ? () => results.reveal() : undefined);
    if (hasGrounds) results.showGrounds(mark);
  } catch (error) {
    if (answer !== opened) return;
    sayOfAnswer(`The answer was not marked: ${(error as Error).message || "cancelled"}.`);
    if (error instanceof Refused) showProblems(error.problems, desk);
  }
}

function connectFiles(): void {
  const picker = byId<HTMLInputElement>("file");
  const downloads = byId<HTMLDetailsElement>("downloads");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    report(openFiles([...(picker.files ?? [])]));
    picker.value = "";
  };
  for (const item of downloads.querySelectorAll("button")) {
    item.onclick = () => {
      downloads.open = false;
      save(item.value);
    };
  }
  byId("share").onclick = () => report(share({ work: opened, view: results.view }));
  window.onhashchange = () => report(followLink());
  window.onbeforeunload = (event) => {
    if (store.hasUnstored()) event.preventDefault();
  };
}

function connectWork(): void {
  menu.list.onchange = () => open(menu.list.value);
  byId("delete").onclick = () => {
    if (!confirm(`Delete “${opened.title}” from this browser?`)) return;
    store.remove(current);
    open(exercise()?.id ?? menu.first);
  };
  byId("submit").onclick = () => void markAnswer();
  byId("next-exercise").onclick = () => {
    const entry = exercise();
    open((entry && menu.after(entry))?.id ?? current);
    scrollTo(0, 0);
  };
  byId("retry").onclick = () => void results.check(opened);
  byId("reload-menu").onclick = () => report(menu.load().then(showFrame));
  byId("cancel").onclick = () => {
    engine.cancel();
    layout.cancel();
  };
  engine.onchange = layout.onchange = () => byId("cancel").classList.toggle("running", engine.busy || layout.busy);
  byId("enlarge").onclick = () => {
    byId("enlarge").ariaPressed = String(document.body.classList.toggle("enlarged"));
    results.render();
  };
}

async function start(): Promise<void> {
  connectFiles();
  connectWork();
  dismissPopups();
  connectHelp(desk, (work) => adopt({ work, view: firstView }));
  await menu.load();
  const { id, view } = store.remembered();
  if (store.load(id) || menu.find(id)) open(id, view);
  else open(menu.first);
  await followLink();
}

report(start());
