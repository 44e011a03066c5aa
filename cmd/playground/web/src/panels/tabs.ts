// The panels, and when each has something to show.
import { isBlank } from "../work";
import { approximantsPanel } from "./approximants";
import { comparePanel } from "./compare";
import { evidencePanel } from "./evidence";
import { gamePanel } from "./game";
import { markPanel } from "./mark";
import { modelPanel } from "./model";
import type { Panel, Situation } from "./panel";
import { validityPanel } from "./validity";
import { walkPanel } from "./walk";

export interface Tab {
  /** Links and stored views name a tab by this, so it never changes. */
  id: string;
  label: string;
  panel: Panel;
  isUsable(situation: Situation): boolean;
  /** Its drawing shows the states of the model, so that pointing can light them. */
  showsModel?: boolean;
  isAboutProperty?: boolean;
}

function hasVerdict({ summary, property }: Situation): boolean {
  const verdict = summary.verdicts[property];
  return (verdict?.result === "holds" || verdict?.result === "fails") && !verdict.pair;
}

const ofVerdict = { isUsable: hasVerdict, showsModel: true, isAboutProperty: true };

const all: Tab[] = [
  { id: "model", label: "Model", panel: modelPanel, isUsable: ({ work }) => !isBlank(work.model), showsModel: true },
  {
    id: "walk",
    label: "Step through",
    panel: walkPanel,
    isUsable: (situation) => situation.summary.size !== "" || hasVerdict(situation),
    showsModel: true,
  },
  { id: "evidence", label: "Evidence", panel: evidencePanel, ...ofVerdict },
  { id: "approximants", label: "Approximants", panel: approximantsPanel, ...ofVerdict },
  { id: "game", label: "Game", panel: gamePanel, ...ofVerdict },
  {
    id: "validity",
    label: "Validity",
    panel: validityPanel,
    isUsable: ({ work }) => !isBlank(work.spec),
    isAboutProperty: true,
  },
  {
    id: "compare",
    label: "Compare",
    panel: comparePanel,
    isUsable: ({ summary }) => summary.starts.length > 0 || summary.size !== "",
  },
  { id: "mark", label: "Mark", panel: markPanel, isUsable: ({ mark }) => mark !== undefined },
];

/** Returns the tabs that are offered, whether or not they can be used just now. */
export function tabsFor({ isGame, mark }: Situation): Tab[] {
  return all.filter(({ id }) => (id === "mark" ? mark !== undefined : id === "model" || !isGame));
}
