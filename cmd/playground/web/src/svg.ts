// Makes Graphviz's SVG fit to stand in the page.

// Graphviz's output is trusted no further than this.
const allowedElements = new Set(["svg", "g", "path", "polygon", "polyline", "ellipse", "text"]);
const allowedAttribute =
  /^(class|d|points|transform|viewBox|[cr]?[xy]|fill|stroke(-width|-dasharray)?|font-\w+|text-anchor|xml:space)$/;

export function sanitise(node: Element): void {
  if (node.id) node.classList.add(node.id);
  for (const { name } of [...node.attributes]) if (!allowedAttribute.test(name)) node.removeAttribute(name);
  for (const child of [...node.children]) {
    if (allowedElements.has(child.localName)) sanitise(child);
    else child.remove();
  }
}

/**
 * Graphviz sets each line of a label by Helvetica's widths, and gives only its left
 * end. Where the browser has another font, the line is fitted to the room it was given.
 */
export function fitLabels(picture: SVGSVGElement): void {
  const lines = [...picture.querySelectorAll<SVGTextElement>(':not(.edge) > text[text-anchor="start"]')];
  const rooms = lines.map((line) => ({ line, room: line.closest(".rows") ? roomInCell(line) : centredRoom(line) }));
  for (const { line, room } of rooms) {
    if (room <= 0) continue;
    line.setAttribute("textLength", String(room));
    line.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
}

const leftOf = (text: Element): number => Number(text.getAttribute("x"));

/**
 * Returns the width that keeps a line in the middle of its shape. A line with bold
 * values comes in several pieces, and each reaches to the next.
 */
function centredRoom(piece: SVGTextElement): number {
  const shape = piece.parentElement;
  const box = shape?.querySelector<SVGGraphicsElement>(":scope > :is(path, polygon, ellipse)")?.getBBox();
  if (!shape || !box) return 0;
  const starts = [...shape.querySelectorAll(`:scope > text[y="${piece.getAttribute("y")}"]`)].map(leftOf);
  const endOfLine = 2 * box.x + box.width - Math.min(...starts);
  return Math.min(endOfLine, ...starts.filter((x) => x > leftOf(piece))) - leftOf(piece);
}

/** Returns the width that a line in a table is squeezed to, or 0 if it fits its cell. */
function roomInCell(line: SVGTextElement): number {
  const padding = 3;
  let cell = line.previousElementSibling;
  while (cell && !(cell instanceof SVGPolygonElement)) cell = cell.previousElementSibling;
  if (!cell) return 0;
  const { x, width } = cell.getBBox();
  const room = x + width - padding - leftOf(line);
  return line.getComputedTextLength() > room ? room : 0;
}
