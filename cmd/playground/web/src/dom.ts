// Elements are built from nodes and strings, never from markup, so text stays text.

export type Child = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: Child, action: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, label);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/** Returns buttons of which one is pressed at a time. */
export function choice<T extends string>(
  label: string,
  options: [T, string][],
  chosen: T,
  choose: (value: T) => void,
): HTMLElement {
  const group = element("div", "choice");
  group.setAttribute("role", "group");
  group.setAttribute("aria-label", label);
  for (const [value, text] of options) {
    const option = button(text, () => choose(value));
    option.setAttribute("aria-pressed", String(value === chosen));
    group.append(option);
  }
  return group;
}

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Sets what stands between backquotes as code. */
export function prose(text: string): Child[] {
  return text.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part));
}

/** Replaces a container's content, and keeps the keyboard's focus inside it. */
export function refill(container: HTMLElement, ...children: Child[]): void {
  const nameOf = (control: Element): string | null => control.getAttribute("aria-label") ?? control.textContent;
  const { activeElement } = document;
  const focused = activeElement && container.contains(activeElement) ? nameOf(activeElement) : undefined;
  container.replaceChildren(...children);
  if (focused === undefined) return;
  const controls = [...container.querySelectorAll<HTMLElement>(":is(button, input, select):enabled")];
  const heir = controls.find((control) => nameOf(control) === focused) ?? container.querySelector<HTMLElement>(".move");
  (heir ?? controls[0])?.focus({ preventScroll: true });
}

export function select<T extends string>(
  label: string,
  options: [T, string][],
  chosen: T,
  choose: (value: T) => void,
): HTMLSelectElement {
  const made = element("select", "", ...options.map(([value, text]) => new Option(text, value)));
  made.setAttribute("aria-label", label);
  made.value = chosen;
  made.onchange = () => choose(made.value as T);
  return made;
}

/** Returns a field for code, which reports its text once that has been entered. */
export function field(label: string, text: string, enter: (text: string) => void): HTMLInputElement {
  const made = element("input", "field");
  made.setAttribute("aria-label", label);
  Object.assign(made, { value: text, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  made.onchange = () => enter(made.value);
  return made;
}

export function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): HTMLElement {
  const box = Object.assign(element("input", ""), { type: "checkbox", checked });
  box.setAttribute("aria-label", label);
  box.onchange = () => change(box.checked);
  return element("label", "", box, ` ${label}`);
}

/** Returns a result in words, with a sign and a colour. */
export function outcome(isGood: boolean, words: string): HTMLElement {
  return element("b", isGood ? "holds" : "fails", `${isGood ? "✓" : "✗"} ${words}`);
}

/** Reports whether the cards stand in one column, as on a phone. styles/phone.css has the same query. */
export function isOneColumn(): boolean {
  return matchMedia("(max-width: 860px), (max-height: 520px)").matches;
}

/** Ends some words with a full stop, unless they have an end. */
export function sentence(words: string): string {
  return /[.?]$/.test(words) ? words : `${words}.`;
}

export function set(names: string[]): string {
  return `{${names.slice(0, 60).join(", ")}${names.length > 60 ? `, … ${names.length - 60} more` : ""}}`;
}

export function count(n: number, noun: string): string {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

let noticeTimer = 0;

export function notify(text: string): void {
  const notice = byId("notice");
  notice.replaceChildren(...prose(text));
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => {
    notice.hidden = true;
  }, 7000);
}

/** Makes each popup close on Escape, and on a click elsewhere. */
export function dismissPopups(): void {
  const closeUnless = (isKept: (popup: Element) => boolean): void => {
    for (const popup of document.querySelectorAll<HTMLDetailsElement>("details:has(> .popup)"))
      popup.open &&= isKept(popup);
  };
  addEventListener("pointerdown", ({ target }) => closeUnless((popup) => popup.contains(target as Node)));
  addEventListener("keydown", ({ key }) => closeUnless(() => key !== "Escape"));
}

/** Tells the user if an action fails. */
export function report(action: Promise<unknown>): void {
  action.catch((error: Error) => notify(error.message || "Cancelled."));
}
