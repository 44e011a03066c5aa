import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { mucheck, pageTest, press, root, sees, settled, site, type, verdicts } from "./harness.js";

const example = (path) => join(root, "examples", path);
const menu = () => JSON.parse(readFileSync(join(site, "examples.json"), "utf8"));
const lit = (page) => page.locator("#drawing .node.lit text:first-of-type").allTextContents();

test("the site is under 5 MB compressed", (t) => {
  const sizes = readdirSync(site).map((name) => join(site, name));
  const total = sizes.reduce((sum, f) => sum + Math.min(statSync(f).size, gzipSync(readFileSync(f)).length), 0);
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

pageTest("an SMV model with too many states to list is checked, by its own properties", async (page) => {
  await type(page, "spec", " ");
  await type(page, "model", readFileSync(example("smv/accounts.smv"), "utf8"));
  assert.deepEqual(await verdicts(page), [true, false]);
  await sees(page, "#status", "× 10^19 states");
  await page.locator("#verdicts button", { hasText: "nothing_is_lost" }).click();
  await sees(page, ".explanation", "payee=");
  await sees(page, "#drawing text", "lost=TRUE");
  await press(page, "Next ›");
  await sees(page, ".caption", "Step 1");
  assert.equal((await lit(page)).length, 1);
  await press(page, "Game");
  await sees(page, "#results", "too many for this view");
});

pageTest("a counterexample opens in each view, and can be stepped through", async (page) => {
  await page.locator("#verdicts button", { hasText: "tea_is_served" }).click();
  await sees(page, ".explanation", "unfolded forever");
  await sees(page, "#drawing text", "3: jam");
  const states = [];
  for (let i = 0; i < 6; i++) {
    states.push(...(await lit(page)));
    await press(page, "Next ›");
  }
  assert.deepEqual(states, ["idle", "paid", "brewing", "jammed", "brewing", "jammed"]);
  await press(page, "As a strategy");
  await sees(page, "#drawing text", "refuter picks");
  assert.deepEqual(await lit(page), ["brewing"]);
  await press(page, "As positions");
  await sees(page, "#drawing text", "put off forever");
  const [frame, node] = await Promise.all(
    ["#drawing", ".node.lit"].map((part) => page.locator(part).first().boundingBox()),
  );
  assert.ok(
    node.height > 35 && node.y >= frame.y && node.y + node.height <= frame.y + frame.height,
    "legible, and in view",
  );
  const width = async () => (await page.locator("#drawing svg").boundingBox()).width;
  const before = await width();
  await page.locator("#drawing").press("+");
  assert.ok((await width()) > before);
});

pageTest("pointing at a subformula and stepping through approximants light states", async (page) => {
  await type(page, "spec", "mu X. served || <>X");
  await settled(page);
  await page.locator("#drawing svg").waitFor();
  const box = await page.locator("#spec .cm-line").boundingBox();
  await page.mouse.move(box.x + 75, box.y + box.height / 2);
  await sees(page, "#pointed", "holds in {served}");
  assert.deepEqual(await lit(page), ["served"]);
  await page.getByRole("button", { name: "Model", exact: true }).dispatchEvent("click"); // redraws under the pointer
  assert.deepEqual(await lit(page), ["served"]);
  await press(page, "Approximants");
  await press(page, "Next ›");
  await press(page, "Next ›");
  assert.deepEqual((await lit(page)).sort(), ["brewing", "paid", "served"]);
});

pageTest("a game is played to its end by keyboard", async (page) => {
  await press(page, "Game");
  await page.locator(".move").last().focus();
  for (let turns = 0; (await page.locator(".outcome").count()) === 0; turns++) {
    assert.ok(turns < 20);
    const played = await page.locator(".play li").count();
    await page.locator(".move").last().press("Enter");
    await page.locator(".play li").nth(played).waitFor();
  }
  assert.match(await page.locator(".outcome").textContent(), /The computer wins.*mu Y/);
  await press(page, "Undo");
  await page.locator(".move").first().waitFor();
});

pageTest("an LTL property is worked by a lasso, and played by promises", async (page) => {
  await type(page, "spec", "G F served");
  await settled(page);
  await press(page, "Approximants");
  await sees(page, ".lines", "The Büchi automaton of F G !served, the negation of G F served");
  await page.locator("#drawing svg").waitFor();
  await press(page, "Next ›");
  assert.deepEqual(await lit(page), ["paid"]);
  await press(page, "Game");
  await sees(page, ".turn", "the refuter promises that !served holds here");
  await page.locator(".move").first().click();
  await sees(page, ".outcome", "so the refuter's promise is kept");
});

pageTest("each exercise rejects the wrong answer and accepts the right one", async (page) => {
  const exercises = menu().filter((entry) => entry.task);
  assert.ok(exercises.length >= 10);
  for (const { id, game } of exercises) {
    await page.selectOption("#menu", id);
    for (const [answer, mark] of Object.entries({ wrong: "Not yet", solution: "Accepted" })) {
      await type(page, "spec", readFileSync(example(`${id}/${answer}.${game ? "sol" : "mu"}`), "utf8"));
      await settled(page);
      await press(page, "Check my answer");
      await sees(page, ".mark", mark);
      await page.locator("#drawing svg").waitFor();
    }
  }
});

pageTest("an exercise's rules refuse a copy of its question, and a wrong answer gets its direction", async (page) => {
  await page.selectOption("#menu", "course/06-ctl-by-fixpoints");
  for (const [answer, mark] of [
    ["A[trying U done]", "has to be in the µ-calculus"],
    ["mu X. done || (trying && []X)", "right but for deadlocks"],
  ]) {
    await type(page, "spec", answer);
    await settled(page);
    await press(page, "Check my answer");
    await sees(page, ".mark", mark);
  }
});

pageTest("work survives a reload, an example and a link, and a link restores it", async (page) => {
  await type(page, "spec", "mine: EF served");
  await page.reload();
  await sees(page, "#verdicts", "mine");
  await press(page, "Share");
  await page.locator("#link").waitFor();
  const link = await page.inputValue("#link");
  await press(page, "Close");
  await type(page, "spec", "later: AF served");
  const mine = await page.inputValue("#menu");
  await page.selectOption("#menu", "peterson.ks+peterson.mu");
  await sees(page, "#verdicts", "mutual_exclusion");
  await page.goto(link.slice(0, -9));
  await sees(page, "#notice", "damaged");
  await page.goto("about:blank");
  await page.goto(link);
  await sees(page, "#verdicts", "mine");
  await page.selectOption("#menu", mine);
  await sees(page, "#verdicts", "later");
});

pageTest("the links and the stored work of each release open", async (page) => {
  const releases = join(root, "cmd/mucheck/testdata/released");
  const folders = readdirSync(releases, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.ok(folders.length > 0);
  const address = page.url();
  for (const { name } of folders) {
    const released = JSON.parse(readFileSync(join(releases, name, "playground.json"), "utf8"));
    const opensWhole = async () => {
      await sees(page, "#spec .cm-line", released.spec.split("\n")[0]);
      for (const editor of ["model", "spec"]) {
        const lines = await page.locator(`#${editor} .cm-line`).allTextContents();
        assert.equal(lines.join("\n"), released[editor]);
      }
      assert.deepEqual(await verdicts(page), released.verdicts);
    };
    await page.goto(address + released.fragment);
    await opensWhole();
    await page.evaluate((storage) => {
      sessionStorage.clear();
      localStorage.clear();
      for (const [key, value] of Object.entries(storage)) localStorage.setItem(key, value);
    }, released.storage);
    await page.reload();
    await opensWhole();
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

pageTest("an opened file is read in the notation of its name, which can be changed", async (page) => {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.setInputFiles("#file", [file("m.ks", "init s; s {p} -> t; t {p} -> u; u {} -> u"), file("f.ltl", "[]p")]);
  await sees(page, "#verdicts", "fails1");
  await page.reload();
  await sees(page, "#verdicts", "fails1");
  await page.getByText("Options", { exact: true }).click();
  await page.selectOption("#notation", "");
  await sees(page, "#problems", "is read as one step");
  assert.deepEqual(await verdicts(page), [true]);
  await page.setInputFiles("#file", file("f.mcf", "!mu X. true || true"));
  await sees(page, "#verdicts", "!mu X");
  assert.deepEqual(await verdicts(page), [true]);
});

pageTest("names stay text", async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  await type(page, "model", `init "${name}"; "${name}" {"${name}"} -> "${name}" : "${name}"`);
  await type(page, "spec", `"${name}": AF !"${name}"`);
  await settled(page);
  for (const tab of ["Model", "Evidence", "Approximants", "Game"]) {
    await press(page, tab);
    await sees(page, "#drawing text", name);
    if (tab !== "Model") await sees(page, "#panel", name);
    assert.equal(await page.locator("#results img").count(), 0);
  }
  await page.getByText("Download", { exact: true }).click();
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Drawing as SVG")]);
  assert.match(readFileSync(await saved.path(), "utf8"), /&lt;img src=x/);
});

pageTest("the verdicts equal the command line's on every example", async (page, t) => {
  const examples = menu().filter((entry) => !entry.task);
  assert.ok(examples.length >= 8);
  let slowest = 0;
  for (const { id } of examples) {
    await page.selectOption("#menu", id);
    const { properties } = JSON.parse(spawnSync(mucheck, ["--json", ...id.split("+").map(example)]).stdout);
    assert.deepEqual(
      await verdicts(page),
      properties.map((p) => p.holds),
      id,
    );
    await page.locator("#drawing svg").waitFor();
    await page.locator("#spec .cm-content").focus();
    await page.evaluate(() => {
      window.elapsed = new Promise((resolve) => {
        let pressed = 0;
        addEventListener(
          "keydown",
          () => {
            pressed = performance.now();
          },
          { once: true, capture: true },
        );
        const results = document.getElementById("results");
        new MutationObserver(() => results.ariaBusy === "false" && resolve(performance.now() - pressed)).observe(
          results,
          { attributes: true },
        );
      });
    });
    await page.keyboard.press("Space");
    slowest = Math.max(slowest, await page.evaluate(() => window.elapsed));
  }
  t.diagnostic(`slowest keystroke to verdict, with the 120 ms typing pause: ${Math.round(slowest)} ms`);
});

pageTest(
  "a phone needs no sideways scrolling",
  async (page) => {
    await press(page, "Evidence");
    await sees(page, ".explanation", "forever");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  },
  { viewport: { width: 375, height: 740 }, colorScheme: "dark" },
);
