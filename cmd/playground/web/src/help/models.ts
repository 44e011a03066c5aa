import type { Card } from "./card";

const ks: Card = {
  id: "ks",
  label: ".ks",
  title: "Kripke structures",
  introduction: "A `.ks` model lists its states, the propositions that hold in them, and its transitions.",
  example: {
    model: `init idle

idle {ready} -> paid : coin
paid {}      -> done : tea
paid         -> idle : refund
done {}      -> idle
`,
    spec: `can_refund: [coin]<refund>true
comes_back: AG AF ready
`,
  },
  sections: [
    {
      heading: "Statements",
      rows: [
        ["init s, t", "These are the initial states. A property has to hold in all of them."],
        ["s {p, q}", "The propositions `p` and `q` hold in the state `s`, and no others do."],
        ["s -> t, u", "There are transitions from `s` to `t` and to `u`."],
        ["s -> t : send(1)", "This transition has an action, which may have arguments."],
        ["s --a--> t", "This is another way to write `s -> t : a`."],
        ["props p", "It declares a proposition that holds in no state."],
        ['"coin in"', "Quotes allow any name."],
        ["# a comment", "It runs to the end of the line. A `;` parts statements on one line."],
      ],
    },
  ],
};

const aut: Card = {
  id: "aut",
  label: ".aut",
  title: "Aldebaran files",
  introduction: "mCRL2 and CADP write their state spaces in this format. States are numbers, and have no propositions.",
  example: {
    model: `des (0, 3, 2)
(0, "send(d1)", 1)
(1, "tau", 1)
(1, "ack", 0)
`,
    spec: "[true*.send(_)] <tau*.ack>true\n",
  },
  sections: [
    {
      heading: "Lines",
      rows: [
        ["des (0, 3, 2)", "The header gives the initial state, the number of transitions and the number of states."],
        ['(0, "a", 1)', "Each further line is a transition: its source, its label and its target."],
      ],
    },
  ],
};

const smv: Card = {
  id: "smv",
  label: "SMV",
  title: "Models in SMV",
  introduction:
    "This is the language of NuSMV. A state gives each variable a value, and all variables change at once. While the specification is empty, the model's own properties are checked.",
  example: {
    model: `MODULE main
VAR
  request : boolean;
  state   : {ready, busy};
ASSIGN
  init(state) := ready;
  next(state) := case
      state = ready & request : busy;
      TRUE                    : {ready, busy};
    esac;

CTLSPEC AG (request -> EF state = busy)
LTLSPEC G F state = ready
`,
  },
  sections: [
    {
      heading: "Variables",
      rows: [
        ["VAR b : boolean;", "Its values are `TRUE` and `FALSE`."],
        ["VAR n : 0..3;", "It ranges over these integers."],
        ["VAR pc : {idle, busy};", "It has one of these constants."],
        ["VAR a : array 0..2 of boolean;", "Its elements are `a[0]` to `a[2]`."],
        ["IVAR key : boolean;", "An input is chosen for each step, and is no part of the state."],
        ["DEFINE full := n = 3;", "It names an expression."],
      ],
    },
    {
      heading: "Steps",
      rows: [
        ["ASSIGN init(n) := 0;", "It gives the first value. Without it, any value can be the first."],
        [
          "ASSIGN next(n) := {n, 0};",
          "It gives the value after a step, and a set is a free choice. Without it, any value can come next.",
        ],
        ["case b : 1; TRUE : 0; esac", "It takes the first branch whose condition holds."],
        [
          "TRANS next(n) >= n",
          "It allows only such steps. `INIT` does that for initial states, and `INVAR` for all states.",
        ],
        ["! & | -> = != < + mod", "These are the commonest operators. `!n = 1` is `(!n) = 1`, so use brackets."],
      ],
    },
    {
      heading: "Modules",
      rows: [
        ["MODULE user(turn)", "It starts a module with a parameter. Checking starts at `main`."],
        ["VAR u : user(t);", "This instance moves together with its parent, and has variables such as `u.pc`."],
        ["VAR u : process user(t);", "Such instances take turns."],
        ["FAIRNESS running", "Only the paths count on which this is true infinitely often."],
      ],
    },
    {
      heading: "Properties",
      rows: [
        ["CTLSPEC AG EF n = 0", "It states a property in CTL. Until is `A [ p U q ]`."],
        ["LTLSPEC G (b -> F full)", "It states one in LTL."],
        ["INVARSPEC NAME safe := n < 3", "It has to hold in every reachable state. Any property can have a name."],
        ["-- a comment", "It runs to the end of the line."],
      ],
    },
  ],
};

const ccs: Card = {
  id: "ccs",
  label: "CCS",
  title: "Processes in CCS",
  introduction:
    "This is Milner's calculus, as CAAL writes it. The name of a process starts with a capital, and an action with a small letter. “Start in” picks the process to check, and the tab Compare takes two.",
  example: {
    model: `Machine = coin.'tea.Machine;
Student = 'coin.tea.study.Student;

Campus = (Machine | Student) \\ {coin, tea};
`,
    spec: "<<study>>true\n[true*]<true>true\n",
  },
  sections: [
    {
      heading: "Processes, loosest first",
      rows: [
        ["P + Q", "It goes on as the one that takes a step first."],
        ["P | Q", "Both run side by side. They can take `a` and `'a` together, as one `tau` step."],
        ["a.P", "It takes the input `a`, and goes on as `P`."],
        ["'a.P", "It takes the output `'a`."],
        ["tau.P", "It takes a silent step."],
        ["P \\ {a, b}", "These actions can happen only as handshakes within `P`."],
        ["P[new/old]", "It is `P` with an action renamed."],
        ["0", "It does nothing."],
      ],
    },
    {
      heading: "Statements",
      rows: [
        ["Clock = tick.Clock;", "It defines a process. A call of itself has to come after an action."],
        ["set Inner = {a, b};", "It names a set, for use as in `P \\ Inner`."],
        ["* a comment", "It runs to the end of the line."],
      ],
    },
  ],
};

const game: Card = {
  id: "game",
  label: "Games",
  title: "Parity games and their solutions",
  introduction:
    "Some exercises give a game in the format of PGSolver. The owner of a node picks the next one. Player 0 wins a play if the highest priority that comes infinitely often is even, and player 1 if it is odd.",
  sections: [
    {
      heading: "A game",
      rows: [
        ["parity 4;", "The header gives the highest id of a node."],
        ['3 2 1 0,4 "d";', "Node 3 has priority 2, belongs to player 1, leads to nodes 0 and 4, and is called `d`."],
      ],
    },
    {
      heading: "A solution",
      rows: [
        ["paritysol 4;", "The header gives the same id."],
        ["3 1 4;", "Player 1 wins node 3, which is theirs, by moving to node 4."],
        ["3 0;", "Player 0 wins node 3, whatever its owner does. So there is no move."],
      ],
    },
  ],
};

export const modelCards = [ks, aut, smv, ccs, game];
