// Work as a link, or as a file where a link would be too long.
import { byId, notify, report } from "./dom";
import { base64, download, maxBytes } from "./files";
import { asView, asWork, type View, type Work } from "./work";

/** Work, with the view that it was shared in. */
export interface Shared {
  work: Work;
  view: View;
}

/** A link's fragment is this, and then the work as JSON, deflated, in base64url. */
const linkPrefix = "#v1=";

/** Chromium opens no longer link. */
const longestLink = 2 * 1024 * 1024;

/** Mail and chat programs may cut a link that is longer than this. */
const safeLink = 8000;

const toJSON = ({ work, view }: Shared): string => JSON.stringify({ ...work, view });

/** Returns the work that untrusted JSON describes, or throws. */
export function fromJSON(json: string): Shared {
  const parsed = JSON.parse(json);
  return { work: asWork(parsed), view: asView(parsed.view) };
}

/** Returns a link, unless the browser or readLink would refuse it. */
async function makeLink(shared: Shared): Promise<string | undefined> {
  const json = new Blob([toJSON(shared)]);
  if (json.size > maxBytes) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const text = base64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const link = location.href.split("#")[0] + linkPrefix + text;
  return link.length <= longestLink ? link : undefined;
}

export function isLink(fragment: string): boolean {
  return /^#v\d+=/.test(fragment);
}

export async function readLink(fragment: string): Promise<Shared> {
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
    return fromJSON(
      await new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).text(),
    );
  } catch {
    throw new Error(total > maxBytes ? "This link holds more than 16 MB." : "This link is damaged or cut short.");
  }
}

/** A page that is served by plain http has no navigator.clipboard, but may still copy what is selected. */
async function copy(field: HTMLInputElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    field.select();
    return document.execCommand("copy");
  }
}

function adviceFor(link: string | undefined): string {
  if (!link) return "This work is too large for a link. Save it as a file, which “Open…” reads.";
  const advice = "This link holds your work, and opens it as you see it now. Nothing is sent to a server.";
  return link.length > safeLink ? `${advice} It is long, so a file may travel better.` : advice;
}

export async function share(shared: Shared): Promise<void> {
  const [dialog, field] = [byId<HTMLDialogElement>("sharing"), byId<HTMLInputElement>("link")];
  const link = await makeLink(shared);
  field.value = link ?? "";
  field.hidden = byId("copy").hidden = !link;
  byId("advice").textContent = adviceFor(link);
  byId("copy").onclick = () =>
    report(
      copy(field).then((isCopied) => {
        if (!isCopied)
          return byId("advice").replaceChildren("The link is selected. Copy it with your browser's own command.");
        dialog.close();
        notify("The link is copied.");
      }),
    );
  byId("save-work").onclick = () => download("work.mucheck.json", toJSON(shared));
  dialog.showModal();
  field.select();
}
