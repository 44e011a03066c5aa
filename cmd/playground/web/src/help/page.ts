import type { Card } from "./card";

export const pageCard: Card = {
  id: "page",
  label: "This page",
  title: "How to use this page",
  introduction:
    "Write a model in the upper editor and formulas in the lower one, or pick an example or an exercise from the menu. Verdicts follow your typing, and a click on one shows why it holds or fails. Everything runs in your browser, which also keeps your work.",
  sections: [
    {
      heading: "The tabs",
      isProse: true,
      rows: [
        ["Model", "It draws the states. Point at a part of a formula to light those in which it holds."],
        ["Step through", "You take the steps yourself, one at a time, in a model of any size."],
        [
          "Evidence",
          "It gives a path as a table, and the reasons for the verdict. A click on a reason lights its states and unfolds the reasons for it.",
        ],
        ["Approximants", "It works each fixpoint out set by set, and for LTL shows the Büchi automaton."],
        ["Game", "You argue against the verdict, and the computer defends it."],
        [
          "Validity",
          "It decides whether a formula holds in every model, or means the same as another. It needs no model.",
        ],
        [
          "Compare",
          "It decides whether two processes or states behave alike, and else finds a formula that tells them apart.",
        ],
      ],
    },
    {
      heading: "Around them",
      isProse: true,
      rows: [
        ["Syntax", "It opens the card for the language in that editor."],
        ["Start in", "It takes a state, a process of CCS, or a condition on the variables of an SMV model."],
        ["Options", "They set the notation of the formulas, for those that were written for another tool."],
        [
          "Open…",
          "It reads models, specifications, projects of CAAL, and an `.mcrl2` file for its sorts. You can pick several at once.",
        ],
        ["Share", "It makes a link or a file that opens your work as you see it."],
        ["The drawing", "Drag it, and scroll or pinch to zoom. Enlarge gives it the whole page."],
      ],
    },
  ],
};
