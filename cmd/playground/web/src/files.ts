// Work on its way into and out of the page: links, downloads and local files.
import { ask } from "./background";
import { element } from "./dom";
import { parseWork, type Work } from "./store";
import type { LocalFile } from "./types";

/** A link's fragment is this, and then the work as JSON, deflated, in base64url. */
const linkPrefix = "#v1=";

/** The most bytes in a link's work or a local file. The checker takes no larger text. */
const maxBytes = 16_000_000;

function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}

export async function makeLink(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const text = base64(new Uint8Array(await new Response(packed).arrayBuffer()));
  return location.href.split("#")[0] + linkPrefix + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function isLink(fragment: string): boolean {
  return /^#v\d+=/.test(fragment);
}

export async function readLink(fragment: string): Promise<Work> {
  if (!fragment.startsWith(linkPrefix)) throw new Error("This link was made by a newer playground.");
  let total = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      total += chunk.length;
      if (total > maxBytes) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    const binary = atob(fragment.slice(linkPrefix.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (c) => c.charCodeAt(0))]).stream();
    return parseWork(
      await new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).text(),
    );
  } catch {
    throw new Error(total > maxBytes ? "This link holds more than 16 MB." : "This link is damaged or cut short.");
  }
}

/** The checker decodes the file, so it reads as it would on the command line. */
export async function readFile(file: File): Promise<LocalFile> {
  if (file.size > maxBytes) throw new Error(`${file.name} is over 16 MB; check it on the command line.`);
  return ask("decode", { name: file.name, data: base64(new Uint8Array(await file.arrayBuffer())) });
}

export function download(name: string, content: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
