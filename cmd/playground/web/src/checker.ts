// Loads the checker, and puts requests to it.

import brotli from "brotli-binary";
import loadBrotli, { decompress } from "brotli-dec-wasm/web";
import { engine } from "./background";
import type { Problem, Replies } from "./types";

/** The checker found fault with a request. */
export class Refused extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map((p) => (p.hint ? `${p.message}; ${p.hint}` : p.message)).join(". "));
  }
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** After a failure the browser's cache is passed over, since it may hold what was damaged. */
let cache: RequestCache = "default";

async function download(): Promise<WebAssembly.Module> {
  const response = await fetch("checker.bin", { cache });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const packed = new Uint8Array(await response.arrayBuffer());
  await loadBrotli({ module_or_path: brotli });
  return WebAssembly.compile(decompress(packed) as BufferSource);
}

/** Compiles the checker once for all workers. After a failure, the next request tries again. */
function load(): Promise<WebAssembly.Module> {
  compiled ??= download().catch((cause: Error) => {
    [compiled, cache] = [undefined, "reload"];
    throw new Error(`The checker could not be loaded (${cause.message})`);
  });
  return compiled;
}

export async function ask<K extends keyof Replies>(op: K, request: object): Promise<Replies[K]> {
  const reply = JSON.parse(await engine.ask({ module: await load(), request: JSON.stringify({ ...request, op }) }));
  if (reply.errors) throw new Refused(reply.errors);
  return reply.value;
}
