// The reasons for each of several verdicts, such as those of a formula on two processes.
import { element, prose } from "../dom";
import type { Lights } from "../drawing";
import type { Scene } from "../panels/panel";
import type { Claim, Problem } from "../types";
import { lightingTable } from "./trail";
import { tree } from "./tree";

/** Returns a section for each claim. Side gives the half of the drawing that it is about, if there are two. */
export function explainClaims(
  scene: Scene,
  claims: Claim[],
  subject: object,
  side: (which: number) => string | undefined = () => undefined,
): Promise<HTMLElement[]> {
  const section = async ({ heading, which }: Claim): Promise<HTMLElement> => {
    const request = { ...subject, which };
    const { paragraphs, trail } = await scene.ask("reasons", request);
    const light = (lights: Lights): void => scene.drawing.light({ ...lights, side: side(which) });
    const made = element("section", "claim", element("h3", "", ...prose(heading)));
    if (trail && trail.stops.length > 1) made.append(lightingTable(trail, light).element);
    made.append(tree(scene, paragraphs, { request, light }));
    return made;
  };
  return Promise.all(claims.map(section));
}

export function warnings(problems: Problem[]): HTMLElement[] {
  return problems.map((p) => element("p", "caution", ...prose(`Warning: ${p.message}${p.hint && `; ${p.hint}`}.`)));
}
