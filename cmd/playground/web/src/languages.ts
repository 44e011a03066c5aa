// Colours for each language. They are a guide only; the checker decides what a word means.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** The kinds of token, each with its pattern at the start of the rest of a line. The first that fits wins. */
type Rules = [kind: (typeof kinds)[number] | null, pattern: RegExp][];

const kinds = ["comment", "string", "keyword", "atom", "typeName", "operator"] as const;

export const colours = syntaxHighlighting(
  HighlightStyle.define(kinds.map((name) => ({ tag: tags[name], class: `token-${name}` }))),
);

/** A line is coloured only so far. Chromium takes many seconds to replace thousands of coloured pieces. */
const colouredLength = 500;

/** Returns a language whose comments of several lines, if it has any, start and end so. */
function language(rules: Rules, block?: [start: string, end: RegExp]): StreamLanguage<{ inComment: boolean }> {
  return StreamLanguage.define<{ inComment: boolean }>({
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (block && (state.inComment || stream.match(block[0]))) {
        state.inComment = !stream.match(block[1]);
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.pos > colouredLength) stream.skipToEnd();
      if (stream.eol() || stream.eatSpace()) return null;
      for (const [kind, pattern] of rules) if (stream.match(pattern)) return kind;
      return /[(),;]/.test(stream.next() ?? "") ? null : "operator";
    },
  });
}

/** Returns the pattern for any of some words, where no more of a name follows. */
function words(list: string, inName = letter, flags = ""): RegExp {
  return new RegExp(`^(${list.trim().split(/\s+/).join("|")})(?![${inName}])`, `u${flags}`);
}

const letter = "\\p{L}\\p{N}\\p{M}_'";
const name = new RegExp(`^[${letter}]+`, "u");
const quoted = /^"([^"\\]|\\.)*"?/;
const lineComment = /^(#|%|\/\/).*/;
const blockComment: [string, RegExp] = ["/*", /^.*?\*\//];

const explicit = language(
  [
    ["comment", lineComment],
    ["string", quoted],
    ["keyword", words("init initial props actions states? des parity paritysol", letter, "i")],
    ["atom", words("\\d+")],
    [null, name],
  ],
  blockComment,
);

const formulaRules: Rules = [
  ["string", quoted],
  ["keyword", /^[μµν](?=\s*\S+\s*\.)/],
  [
    "keyword",
    words("mu nu let fair forall exists sort struct form val not and or xor max min ltl [AEXFG]{2,} [AEFGURW]"),
  ],
  ["atom", words("true false tt ff nil")],
  [null, name],
];

const inSMVName = "\\w$#";
const smv = language(
  [
    ["comment", /^--.*/],
    [
      "keyword",
      words(
        `MODULE VAR IVAR FROZENVAR DEFINE CONSTANTS ASSIGN INIT INVAR TRANS FAIRNESS JUSTICE COMPASSION ISA NAME IN
         SPEC CTLSPEC LTLSPEC INVARSPEC PSLSPEC COMPUTE process case esac init next self mod union in xor xnor
         [AE]B?[XFG] BU [AEXFGYZOHUVST]`,
        inSMVName,
      ),
    ],
    ["typeName", words("boolean array of word signed unsigned", inSMVName)],
    ["atom", words("TRUE FALSE running \\d\\w*", inSMVName)],
    [null, /^[A-Za-z_]([\w$#]|-(?![->]))*/],
  ],
  ["/--", /^.*?--\//],
);

const inCCSName = `${letter}?!#^\\-`;
const ccs = language(
  [
    ["comment", /^(\*|#|%|\/\/).*/],
    ["keyword", words("agent proc set", inCCSName)],
    ["atom", words("0 nil tau τ", inCCSName)],
    ["typeName", new RegExp(`^\\p{Lu}[${inCCSName}]*`, "u")],
    ["string", new RegExp(`^'[${inCCSName}]+`, "u")],
    [null, new RegExp(`^[${letter}][${inCCSName}]*`, "u")],
  ],
  blockComment,
);

export const syntaxes = {
  ks: explicit,
  aut: explicit,
  game: explicit,
  smv,
  ccs,
  mu: language([["comment", lineComment], ...formulaRules], blockComment),
  mcrl2: language([["comment", /^%.*/], ...formulaRules]),
};

export type Language = keyof typeof syntaxes;
