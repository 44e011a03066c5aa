import type { Card } from "./card";

const model = `init idle
idle {}    -> idle, wait : step
wait {req} -> wait, done : step
done {ack} -> idle : reset
`;

const mu: Card = {
  id: "mu",
  label: "Formulas",
  title: "Formulas: modal logic, the µ-calculus, CTL and LTL",
  introduction: "Write one property a line, with a name and a colon before it if you like. The logics can be mixed.",
  example: {
    model,
    spec: `modal:    <step>req
fixpoint: mu X. ack || <>X
ctl:      AG (req -> EF ack)
ltl:      G (req -> F ack)
`,
  },
  sections: [
    {
      heading: "In one state",
      rows: [
        ["p && !q", "These are “and” and “not”. The others are `||`, `->`, `<->`, `true` and `false`."],
        ["x + 1 < y", "In an SMV model, a comparison is a proposition."],
      ],
    },
    {
      heading: "Modalities",
      rows: [
        ["<a>p", "Some `a` step leads to a state with `p`."],
        ["[a]p", "Every `a` step does, which is true if there is none."],
        ["<true>p", "Some step does, whatever its action. It is also written `<>p`, and its box `[]p`."],
        ["[!a]p", "Every step other than `a` does."],
        ["<a.b + c>p", "The steps `a` and then `b` do, or the step `c` does."],
        ["[true*.a]p", "Every `a` step does, after any number of steps."],
        ["<<a>>p", "An `a` step does, with silent steps around it. Its box is `[[a]]p`."],
      ],
    },
    {
      heading: "Fixpoints",
      rows: [
        ["mu X. p || <>X", "A least fixpoint may be unfolded only finitely often: `p` can be reached."],
        ["nu X. p && []X", "A greatest fixpoint may be unfolded forever: `p` always holds."],
        [
          "nu X. mu Y. (p && <>X) || <>Y",
          "On some path, `p` holds infinitely often. A body reaches as far right as it can.",
        ],
      ],
    },
    {
      heading: "CTL and LTL",
      rows: [
        ["AG p", "On all paths (`A`), `p` always holds (`G`)."],
        ["EF p", "On some path (`E`), `p` holds at some time (`F`)."],
        ["AX p", "On all paths, `p` holds in the next state (`X`)."],
        ["E[p U q]", "On some path, `q` comes, and `p` holds until then. With `W`, `q` need not come."],
        ["G (p -> F q)", "A formula with no `A` and no `E` is LTL, and has to hold on all paths."],
        ["G (q -> O p)", "It looks at the past: `p` has held once (`O`). There are also `Y`, `H` and `S`."],
      ],
    },
    {
      heading: "Statements",
      rows: [
        ["fair p; AF q", "With `fair p`, only the paths count on which `p` holds infinitely often."],
        ["let ever(f) = EF f; ever(p)", "It defines an abbreviation."],
        ["X; X max= <a>tt and [-]X", "This is an equation as in CAAL, and `min=` gives a least fixpoint."],
        ["p # a comment", "It runs to the end of the line."],
      ],
    },
  ],
};

const ltl: Card = {
  id: "ltl",
  label: "SPIN's LTL",
  title: "The notation ltl",
  introduction:
    "This is how SPIN, Spot and many textbooks write LTL. A file named `.ltl` or `.ctl` is read so, and Options choose it too. All else is as on the card Formulas.",
  example: { model, notation: "ltl", spec: "[](req -> <>ack)\nltl calm { always !(req && ack) }\n" },
  sections: [
    {
      heading: "What differs",
      rows: [
        ["[]p", "It is `G p`: always. In the usual notation it would be one step."],
        ["<>p", "It is `F p`: eventually."],
        ["A[] p", "It is `AG p`, and `E<> p` is `EF p`."],
        ["GFp", "It is `G F p`, unless the model has a proposition of that name."],
        ["[true]p", "This is still one step."],
      ],
    },
  ],
};

const mcrl2: Card = {
  id: "mcrl2",
  label: "mCRL2",
  title: "The notation mcrl2",
  introduction:
    "This is one formula as mCRL2 reads it. A file named `.mcf` is read so, and Options choose it too. To use the sorts and equations of an mCRL2 model, open its `.mcrl2` file as well.",
  example: {
    model: "init s\ns {} -> t : up\nt {} -> s : down\n",
    notation: "mcrl2",
    spec: "% There are never more downs than ups.\nnu X(n: Int = 0).\n  val(n >= 0) &&\n  [up]X(n + 1) && [down]X(n - 1)\n",
  },
  sections: [
    {
      heading: "Formulas with data",
      rows: [
        ["[exists n: Nat. pay(n)]false", "A quantifier in a modality is a pattern for labels."],
        ["forall b: Bool. <set(b)>true", "Outside one, it stands for each value of its sort."],
        ["val(1 + 1 == 2)", "It is a condition on data."],
        ["nu X(b: Bool = true). [a]X(!b)", "A fixpoint can have parameters, each with its first value."],
        [
          "<a> mu Y. <b>Y || <c>true",
          "A binder ends where the operator before it ends, so this is `(<a> mu Y. <b>Y) || <c>true`.",
        ],
        ["true % a comment", "Only `%` starts one, since `#` is the length of a list."],
      ],
    },
  ],
};

export const formulaCards = [mu, ltl, mcrl2];
