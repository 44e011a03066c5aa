// A field for the name of a process or a state, with a list of some to pick from.
import { element, field } from "../dom";

/** Makes a list offer some names, and put the one that is picked into a field. */
export function fillPicker(list: HTMLSelectElement, target: HTMLInputElement, names: string[]): void {
  list.replaceChildren(new Option("(the initial state)", ""), ...names.map((name) => new Option(name, name)));
  list.selectedIndex = -1;
  list.onchange = () => {
    target.value = list.value;
    list.selectedIndex = -1;
    for (const event of ["input", "change"]) target.dispatchEvent(new Event(event));
  };
}

export function picker(label: string, text: string, names: string[], enter: (text: string) => void): HTMLElement {
  const [target, list] = [field(label, text, enter), element("select", "")];
  target.placeholder = "the initial state";
  list.setAttribute("aria-label", `${label}, from a list`);
  fillPicker(list, target, names);
  return element("span", "picker", target, list);
}
