// The drawer of help, which stays open beside the editors.
import type { Desk } from "../desk";
import { button, byId, element, isOneColumn, prose, refill } from "../dom";
import { emptyWork, type Work } from "../work";
import type { Card } from "./card";
import { formulaCards } from "./formulas";
import { modelCards } from "./models";
import { pageCard } from "./page";

const cards: Card[] = [pageCard, ...modelCards, ...formulaCards];

function content({ title, introduction, example, sections }: Card, tryOut: (work: Work) => void): HTMLElement[] {
  const parts: HTMLElement[] = [element("h2", "", title), element("p", "", ...prose(introduction))];
  if (example) {
    const work = { ...emptyWork, title, ...example };
    const texts = [work.model, work.spec].filter(Boolean).map((text) => element("pre", "sample", text));
    parts.push(
      element("div", "samples", ...texts),
      button("Try this example", () => tryOut(work)),
    );
  }
  for (const { heading, rows, isProse } of sections) {
    const lines = rows.map(([term, meaning]) =>
      element(
        "tr",
        "",
        element("th", "", isProse ? term : element("code", "", term)),
        element("td", "", ...prose(meaning)),
      ),
    );
    parts.push(element("h3", "", heading), element("table", "", ...lines));
  }
  return parts;
}

/** Makes the buttons for help work. An example that is to be tried goes to open. */
export function connectHelp(desk: Desk, open: (work: Work) => void): void {
  const drawer = byId("help");
  let opener: HTMLElement | undefined;
  const close = (): void => {
    drawer.hidden = true;
    opener?.focus();
  };
  const tryOut = (work: Work): void => {
    open(work);
    if (isOneColumn()) close();
  };
  const show = (id: string): void => {
    const card = cards.find((other) => other.id === id) ?? pageCard;
    const buttons = cards.map((other) =>
      Object.assign(
        button(other.label, () => show(other.id)),
        { ariaPressed: String(other === card) },
      ),
    );
    drawer.hidden = false;
    refill(byId("cards"), ...buttons);
    byId("card").replaceChildren(...content(card, tryOut));
    byId("card").scrollTop = 0;
  };
  const offer = (buttonId: string, card: () => string): void => {
    byId(buttonId).onclick = () => {
      opener = byId(buttonId);
      show(card());
      byId("close-help").focus();
    };
  };
  offer("help-page", () => pageCard.id);
  offer("help-model", () => desk.language);
  offer("help-spec", () => (desk.language === "game" ? "game" : desk.work.notation || "mu"));
  byId("close-help").onclick = close;
  addEventListener("keydown", (event) => event.key === "Escape" && !drawer.hidden && close());
}
