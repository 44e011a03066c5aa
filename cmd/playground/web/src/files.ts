// Local files, on their way into and out of the page.
import { engine } from "./background";
import { ask, Refused } from "./checker";
import { element } from "./dom";
import type { LocalFile } from "./types";
import type { Work } from "./work";

/** The most bytes in a link's work or a local file. The checker takes no larger text. */
export const maxBytes = 16_000_000;

export function base64(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}

/** The checker decodes the file, so it reads as it would on the command line. */
async function readFile(file: File): Promise<LocalFile> {
  if (file.size > maxBytes) throw new Error(`${file.name} is over 16 MB, which is too large for the page.`);
  try {
    return await ask("decode", { name: file.name, bytes: base64(new Uint8Array(await file.arrayBuffer())) });
  } catch (error) {
    const isUnnamed = error instanceof Refused && !error.message.includes(file.name);
    throw isUnnamed ? new Error(`${file.name}: ${error.message}.`) : error;
  }
}

const statesProperty = /^\s*(CTL|LTL|INVAR)?SPEC\b/m;
const noSpec = { spec: "", specName: "", notation: "", data: "", dataName: "" };

/**
 * Returns some work with files in the place of its parts. A model that comes alone keeps the
 * specification only if the user wrote or opened that, and the model has no properties of its own.
 */
export async function withFiles(work: Work, isOwn: boolean, files: File[]): Promise<Work> {
  await engine.makeWay();
  const read = await Promise.all(files.map(readFile));
  const having = (role: LocalFile["role"]): LocalFile[] => read.filter((file) => file.role === role);
  const [[model, secondModel], [data, secondData], specs] = [having("model"), having("data"), having("specification")];
  if (secondModel || secondData) throw new Error("Open one model at a time.");
  // The editor holds one text. In mCRL2's notation that is one formula.
  const fitTogether = specs.every((file) => file.notation === specs[0]?.notation && file.notation !== "mcrl2");
  if (specs.length > 1 && !fitTogether) throw new Error("Open these specifications one at a time.");

  const next = { ...work };
  if (model) {
    const hasProperties = model.project !== "" || statesProperty.test(model.text);
    if (!isOwn || work.exercise || hasProperties) Object.assign(next, noSpec);
    Object.assign(next, { model: model.text, modelName: model.name, project: model.project, from: "", exercise: "" });
  }
  if (specs[0]) {
    const spec = specs.map((file) => file.text).join("\n");
    Object.assign(next, { spec, specName: specs[0].name, notation: specs[0].notation });
  }
  if (data) Object.assign(next, { data: data.text, dataName: data.name });
  return { ...next, title: [next.modelName, next.specName].filter(Boolean).join(" with ") || work.title };
}

export function download(name: string, content: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
