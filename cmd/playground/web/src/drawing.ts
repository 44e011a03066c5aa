import { Cancelled, layout } from "./background";
import { byId, element, isOneColumn } from "./dom";
import { fitLabels, sanitise } from "./svg";

/** Below this scale labels cannot be read. */
const legible = 0.5;

/**
 * The checker lays evidence out for text of 11 pixels in a font that is wider than the page's.
 * So it is told of this much more room than there is.
 */
const leeway = 1.4;

/** The part of the stage's height that its bar and its panel leave. */
const frameShare = 0.55;

/** The height of the frame on a phone, where it grows with its drawing. styles/phone.css has the same. */
const tallestFrame = 520;

/** Reports whether a drawing would be larger beside the panel than above it. */
function fitsBetterBeside(width: number, height: number): boolean {
  const stage = byId("stage");
  const scale = (across: number, down: number): number =>
    Math.min((across * stage.clientWidth) / width, (down * stage.clientHeight) / height);
  return scale(frameShare, 0.9) > scale(1, frameShare);
}

/** What is lit on a drawing, by the model's numbers. */
export interface Lights {
  states: number[];
  transitions?: number[];
  /** The one state is where a trace or a play stands, and is kept in view. */
  follow?: boolean;
  /** The half of a drawing of two models that they belong to. */
  side?: string;
}

/** The one drawing on the page, with pan and zoom. */
export class Drawing {
  dot = "";
  svg = "";
  private readonly frame = byId("drawing");
  private picture?: SVGSVGElement;
  private view = { x: 0, y: 0, zoom: 1 };
  lights: Lights = { states: [] };
  private pointed?: Lights;
  private readonly pointers = new Map<number, PointerEvent>();

  constructor() {
    this.frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      const box = this.frame.getBoundingClientRect();
      const [x, y] = [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
      this.zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, x, y);
    });
    this.frame.addEventListener("pointerdown", (event) => {
      this.frame.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, event);
    });
    this.frame.addEventListener("pointermove", (event) => this.drag(event));
    this.frame.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId));
    const keys: Record<string, () => void> = {
      "+": () => this.zoom(1.3),
      "=": () => this.zoom(1.3),
      "-": () => this.zoom(1 / 1.3),
      "0": () => this.fit(),
      ArrowLeft: () => this.pan(40, 0),
      ArrowRight: () => this.pan(-40, 0),
      ArrowUp: () => this.pan(0, 40),
      ArrowDown: () => this.pan(0, -40),
    };
    this.frame.addEventListener("keydown", (event) => {
      const action = event.ctrlKey || event.metaKey ? undefined : keys[event.key];
      if (action) event.preventDefault();
      action?.();
    });
    byId("zoom-in").onclick = () => this.zoom(1.3);
    byId("zoom-out").onclick = () => this.zoom(1 / 1.3);
    byId("zoom-fit").onclick = () => this.fit();
  }

  /** One pointer pans, and two pinch. */
  private drag(event: PointerEvent): void {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const other = [...this.pointers.values()].find((p) => p.pointerId !== event.pointerId);
    const apart = (p: PointerEvent, q: PointerEvent): number =>
      Math.hypot(p.clientX - q.clientX, p.clientY - q.clientY) || 1;
    if (other) this.zoom(apart(event, other) / apart(last, other));
    else this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
    this.pointers.set(event.pointerId, event);
  }

  private pan(dx: number, dy: number): void {
    const { x, y, zoom } = this.view;
    this.view = { x: x + dx, y: y + dy, zoom };
    if (this.picture) this.picture.style.transform = `translate(${x + dx}px, ${y + dy}px) scale(${zoom})`;
  }

  /** Zooms about a point, measured from the middle of the frame. */
  private zoom(factor: number, x = 0, y = 0): void {
    const zoom = Math.min(Math.max(this.view.zoom * factor, 0.3), 40);
    const grown = zoom / this.view.zoom;
    this.view.zoom = zoom;
    this.pan((x - this.view.x) * (1 - grown), (y - this.view.y) * (1 - grown));
  }

  private fit(): void {
    this.view = { x: 0, y: 0, zoom: 1 };
    this.pan(0, 0);
  }

  /** Shows words in place of a drawing, and leaves the room to the panel. */
  say(text: string): void {
    this.dot = this.svg = "";
    this.picture = undefined;
    byId("stage").classList.add("undrawn");
    this.frame.replaceChildren(...(text ? [element("p", "empty", text)] : []));
  }

  /** Returns the pixels for which the next drawing should be laid out. */
  room(): { width: number; height: number } {
    const stage = byId("stage");
    const height = isOneColumn() ? tallestFrame : frameShare * stage.clientHeight;
    return { width: Math.round(leeway * stage.clientWidth), height: Math.round(leeway * height) };
  }

  /** Shows a drawing. Unless it is to open whole, one that is too large to read opens on the lit state. */
  async show(dot: string, lights: Lights = { states: [] }, opensWhole = false): Promise<void> {
    this.light(lights);
    if (dot === this.dot) return;
    this.dot = dot;
    try {
      await layout.makeWay();
      const svg = dot === this.dot ? await layout.ask(dot) : "";
      if (dot === this.dot && svg) this.place(svg, opensWhole);
    } catch (error) {
      const reason = error instanceof Cancelled ? "it was cancelled" : (error as Error).message;
      if (dot === this.dot) this.say(`There is no drawing: ${reason}.`);
    }
  }

  private place(svg: string, opensWhole: boolean): void {
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    sanitise(root);
    this.svg = svg;
    this.picture = document.importNode(root, true) as Element as SVGSVGElement;
    // A tiny drawing is not blown up to fill the frame.
    const { width, height } = this.picture.viewBox.baseVal;
    Object.assign(this.picture.style, { maxWidth: `${1.8 * width}px`, maxHeight: `${1.8 * height}px` });
    byId("stage").classList.remove("undrawn");
    byId("stage").classList.toggle("upright", fitsBetterBeside(width, height));
    byId("stage").style.setProperty(
      "--natural-height",
      `${Math.min(height * (this.frame.clientWidth / width), 1.3 * height)}px`,
    );
    this.frame.replaceChildren(this.picture);
    fitLabels(this.picture);
    this.fit();
    const scale = Math.min(this.frame.clientWidth / width, this.frame.clientHeight / height);
    if (!opensWhole && this.lights.follow && scale < legible) this.zoom(0.9 / scale);
    this.light(this.lights);
  }

  light(lights: Lights): void {
    this.lights = lights;
    this.paint();
    const node =
      lights.follow && !this.pointed ? this.frame.querySelector(".node.lit")?.getBoundingClientRect() : undefined;
    const frame = this.frame.getBoundingClientRect();
    if (
      node &&
      (node.top < frame.top || node.bottom > frame.bottom || node.left < frame.left || node.right > frame.right)
    ) {
      this.pan(
        (frame.left + frame.right - node.left - node.right) / 2,
        frame.top + frame.height / 3 - (node.top + node.bottom) / 2,
      );
    }
  }

  private paint(): void {
    const { states, transitions = [], side } = this.pointed ?? this.lights;
    const names = [...states.flatMap((s) => [`s${s}`, `at-s${s}`]), ...transitions.map((t) => `t${t}`)];
    const lit = new Set(side ? names.map((name) => `${side}-${name}`) : names);
    for (const part of this.frame.querySelectorAll(".node, .edge")) {
      part.classList.toggle(
        "lit",
        [...part.classList].some((name) => lit.has(name)),
      );
    }
  }

  /** Lights other states for as long as the user points at a formula. */
  point(lights?: Lights): void {
    this.pointed = lights;
    this.paint();
  }
}
