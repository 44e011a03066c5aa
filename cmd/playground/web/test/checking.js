// Verdicts and errors, in each language.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { choose, example, menu, mucheck, pageTest, press, sees, settled, site, type, verdicts } from "./harness.js";

test("the site is under 5 MB compressed", (t) => {
  // A host compresses text, and sends the packed checker as it is.
  const sent = (file) => (file.endsWith(".bin") ? statSync(file).size : gzipSync(readFileSync(file)).length);
  const total = readdirSync(site).reduce((sum, name) => sum + sent(join(site, name)), 0);
  t.diagnostic(`${total} bytes`);
  assert.ok(total < 5e6, `${total} bytes`);
});

pageTest("an edit changes the verdict, and an error is underlined in place", async (page) => {
  await type(page, "spec", "AG p");
  await type(page, "model", "init s; s {p} -> s");
  assert.deepEqual(await verdicts(page), [true]);
  await page.keyboard.type("; s -> t; t {} -> t");
  assert.deepEqual(await verdicts(page), [false]);
  await type(page, "spec", "𝜈X. p ∧ □redy");
  assert.deepEqual(await verdicts(page), []);
  assert.equal(await page.locator("#spec .cm-lintRange-error").textContent(), "redy");
});

const tokens = (page, kind) => page.locator(`#model .token-${kind}`).allTextContents();
const underlined = (page) => page.locator("#model .cm-lintRange-error").allTextContents();

pageTest("SMV is highlighted, has its errors in place, and has its own properties checked", async (page) => {
  await type(page, "spec", " ");
  await type(page, "model", "-- a # note\nMODULE main\nVAR x-1 : boolean;\nASSIGN next(x-1) := y;\nSPEC AG x-1");
  await sees(page, "#problems", "Error in the model, line 4");
  assert.deepEqual(await underlined(page), ["y"]);
  assert.deepEqual(await tokens(page, "comment"), ["-- a # note"]);
  assert.deepEqual(await tokens(page, "keyword"), ["MODULE", "VAR", "ASSIGN", "next", "SPEC", "AG"]);
  await type(page, "model", "MODULE main VAR x : boolean; ASSIGN next(x) := x; SPEC AG x");
  assert.deepEqual(await verdicts(page), [false]);
  await page.fill("#from", "x");
  assert.deepEqual(await verdicts(page), [true]);
});

pageTest("CCS is highlighted, has its errors in place, and asks which process is meant", async (page) => {
  await type(page, "spec", "<a>true");
  await type(page, "model", "* a note\nP = a.'b.P;\nQ = tau.R;");
  await sees(page, "#problems", "Error in the model, line 3");
  assert.deepEqual(await underlined(page), ["R"]);
  assert.deepEqual(await tokens(page, "comment"), ["* a note"]);
  assert.deepEqual(await tokens(page, "string"), ["'b"]);
  await type(page, "model", "P = a.P; Q = tau.a.Q;");
  await sees(page, "#problems", "choose one under “Start in”");
  assert.deepEqual(await verdicts(page), []);
  for (const [process, holds] of Object.entries({ P: true, Q: false })) {
    await page.selectOption("#starts", process);
    assert.deepEqual(await verdicts(page), [holds]);
  }
});

pageTest("a hint speaks of the page, and not of a flag", async (page) => {
  for (const [spec, hint] of [
    ["[]ready", "choose the notation ltl under Options"],
    ["forall d: D. <press(d)>true", "under Options"],
  ]) {
    await type(page, "spec", spec);
    await settled(page);
    await sees(page, "#problems", hint);
    assert.doesNotMatch(await page.textContent("#problems"), /--[a-z]/);
  }
});

pageTest("a long run can be cancelled, and a model too large to draw gets its verdict", async (page) => {
  const n = 40_000;
  const lines = Array.from({ length: n }, (_, i) => `(${i},"a",${(i + 1) % n})`);
  const text = `\ufeffdes (0,${n},${n})\r\n${lines.join("\r\n")}`;
  await type(page, "spec", "[true*]<a>true");
  await settled(page);
  await page.setInputFiles("#file", { name: "ring.aut", mimeType: "text/plain", buffer: Buffer.from(text, "utf16le") });
  await sees(page, "#drawing", "too large to draw");
  assert.deepEqual(await verdicts(page), [true]);
  await type(page, "spec", "[true*] mu X. [a]X && <a>true;".repeat(3000));
  await press(page, "Cancel");
  await sees(page, "#status", "Cancelled");
  await type(page, "spec", "[a]false");
  assert.deepEqual(await verdicts(page), [false]);
});

/** Returns what the command line says of an example. */
function onCommandLine({ id, work }) {
  const [first, spec] = id.split("+");
  const beside = (name) => example(join(dirname(first), name));
  const args = [
    ...(work.model ? [] : ["valid"]),
    example(first),
    ...(spec ? [beside(spec)] : work.model && work.spec ? ["-e", work.spec] : []),
    ...(work.from ? ["--from", work.from] : []),
    ...(work.data ? ["--data", beside(work.dataName)] : []),
  ];
  const { properties } = JSON.parse(spawnSync(mucheck, [...args, "--json"]).stdout);
  return properties.map((p) => p.holds ?? p.result === "valid");
}

/** Returns the milliseconds from a key in an editor to the verdicts. */
async function keystrokeToVerdict(page, editor) {
  await page.locator(`#${editor} .cm-content`).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.evaluate(() => {
    window.elapsed = new Promise((resolve) => {
      const busy = document.getElementById("results");
      const watch = ({ timeStamp }) =>
        new MutationObserver(() => busy.ariaBusy === "false" && resolve(performance.now() - timeStamp)).observe(busy, {
          attributes: true,
        });
      addEventListener("keydown", watch, { once: true, capture: true });
    });
  });
  await page.keyboard.press("Space");
  return Math.round(await page.evaluate(() => window.elapsed));
}

pageTest(
  "the verdicts equal the command line's on every example",
  async (page, t) => {
    const examples = menu().filter((entry) => !entry.exercise);
    const files = readdirSync(example(""), { recursive: true }).filter(
      (file) => /\.\w+$/.test(file) && !file.startsWith("course"),
    );
    const listed = examples.flatMap(({ id, work }) =>
      [work.modelName, work.specName, work.dataName].map((name) => join(dirname(id), name ?? "")),
    );
    assert.deepEqual(
      files.filter((file) => !listed.includes(file)),
      [],
    );

    const times = [];
    for (const entry of examples) {
      const { id, pair, work } = entry;
      await choose(page, id);
      if (pair) {
        const flags = Object.entries(pair).flatMap(([name, value]) => [`--${name}`, value]);
        const { related } = JSON.parse(spawnSync(mucheck, ["equiv", example(id), ...flags, "--json"]).stdout);
        await sees(page, ".answer", `${related ? "✓" : "✗"} ${pair.left} and ${pair.right}`);
        continue;
      }
      assert.deepEqual(await verdicts(page), onCommandLine(entry), id);
      assert.doesNotMatch(await page.locator("#results").innerText(), /Error|mucheck | --[a-z]+ /, id);
      for (const editor of work.model ? ["model", "spec"] : ["spec"]) {
        await page.locator("#cancel:not(.running)").waitFor({ state: "attached" });
        times.push([await keystrokeToVerdict(page, editor), `${id} (${editor})`]);
      }
    }
    times.sort(([a], [b]) => b - a);
    t.diagnostic(`keystroke to verdict: ${times[times.length >> 1][0]} ms at the median of ${times.length}`);
    t.diagnostic(
      `the slowest: ${times
        .slice(0, 4)
        .map(([ms, where]) => `${ms} ms in ${where}`)
        .join(", ")}`,
    );
  },
  { alone: true },
);
