// A path as a table: a row for each step, and in a model with variables a column for each of those.
import { type Child, count, element } from "../dom";
import type { Lights } from "../drawing";
import type { Stop, Trail } from "../types";

/** With more variables than this, those that never change are listed below the table. */
const fewVariables = 6;

export function lightsOf(stop: Stop): Lights {
  return { states: [stop.state], transitions: [stop.transition], follow: true };
}

/** Returns a state in a few words. With variables, those are what differs from the state before. */
export function describe(stop: Stop, before?: Stop): string {
  if (stop.values.length === 0) return stop.props?.length ? `${stop.name} {${stop.props.join(", ")}}` : stop.name;
  const changed = stop.values.filter(([, value], i) => value !== before?.values[i]?.[1]);
  return changed.map(([name, value]) => `${name}=${value}`).join(", ") || "no change";
}

interface Column {
  heading: string;
  cell(stop: Stop, before?: Stop): HTMLElement;
}

function variableColumn(name: string, index: number): Column {
  const cell: Column["cell"] = (stop, before) => {
    const value = stop.values[index]?.[1] ?? "";
    const kind = !before ? "" : value === before.values[index]?.[1] ? "same" : "changed";
    return element("td", kind, value);
  };
  return { heading: name, cell };
}

/** Returns the columns after the step's number, and the values that are left out of them. */
function columnsOf(stops: Stop[]): { columns: Column[]; constant: string[] } {
  const columns: Column[] = [];
  const constant: string[] = [];
  const first = stops[0]?.values ?? [];
  if (stops.some((stop) => stop.action)) {
    columns.push({ heading: first.length ? "by" : "action", cell: (stop) => element("td", "action", stop.action) });
  }
  if (first.length === 0) columns.push({ heading: "state", cell: (stop) => element("td", "term", describe(stop)) });
  for (const [i, [name, value]] of first.entries()) {
    const isConstant = stops.length > 1 && stops.every((stop) => stop.values[i]?.[1] === value);
    if (isConstant && first.length > fewVariables) constant.push(`${name}=${value}`);
    else columns.push(variableColumn(name, i));
  }
  return { columns, constant };
}

export class TrailTable {
  readonly element: HTMLElement;
  private readonly rows: HTMLElement[];

  constructor({ stops, loop, deadlock, omitted }: Trail, choose: (index: number) => void) {
    const { columns, constant } = columnsOf(stops);
    const remark = (...words: Child[]): HTMLElement =>
      element("tr", "remark", Object.assign(element("td", "", ...words), { colSpan: columns.length + 1 }));
    this.rows = stops.map((stop, i) => {
      const cells = columns.map((column) => column.cell(stop, stops[i - 1]));
      const row = element("tr", loop > 0 && i >= loop ? "loop" : "", element("th", "", String(i)), ...cells);
      row.onclick = () => choose(i);
      return row;
    });
    const body = element("tbody", "", ...this.rows);
    if (loop > 0) this.rows[loop]?.before(remark("then this loop, forever:"));
    if (omitted > 0) body.append(remark(`… ${count(omitted, "more step")}`));
    else if (deadlock) body.append(remark("then a deadlock, which counts as staying there forever"));
    const headings = ["step", ...columns.map((column) => column.heading)].map((text) => element("th", "", text));
    this.element = element(
      "div",
      "trail",
      element("table", "", element("thead", "", element("tr", "", ...headings)), body),
    );
    if (constant.length) this.element.append(element("p", "tip", `Throughout: ${constant.join(", ")}`));
  }

  /** Marks a row, and scrolls the table alone so that it can be seen. */
  mark(index: number): void {
    for (const [i, row] of this.rows.entries()) row.classList.toggle("current", i === index);
    const row = this.rows[index];
    if (!row) return;
    const { scrollTop, clientHeight } = this.element;
    const [lowest, highest] = [row.offsetTop + row.offsetHeight - clientHeight, row.offsetTop - 2 * row.offsetHeight];
    this.element.scrollTop = Math.min(Math.max(scrollTop, lowest), highest);
  }
}

/** Returns a table in which a click marks a row, and lights its step. */
export function lightingTable(trail: Trail, light: (lights: Lights) => void): TrailTable {
  const table = new TrailTable(trail, (index) => {
    const stop = trail.stops[index];
    table.mark(index);
    if (stop) light(lightsOf(stop));
  });
  return table;
}
