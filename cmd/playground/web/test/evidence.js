// The evidence for a verdict: its drawing, its table and its tree.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { choose, example, lit, menu, pageTest, press, sees, settled, table, type, verdicts, whyOf } from "./harness.js";

pageTest("an SMV model with too many states to list is checked, by its own properties", async (page) => {
  await type(page, "spec", " ");
  await type(page, "model", readFileSync(example("smv/accounts.smv"), "utf8"));
  assert.deepEqual(await verdicts(page), [true, false]);
  await sees(page, "#status", "× 10^19 states");
  await page.locator("#verdicts button", { hasText: "nothing_is_lost" }).click();
  await sees(page, ".trail th", "payee");
  await sees(page, "#drawing text", "lost=TRUE");
  await press(page, "Next ›");
  await sees(page, ".caption", "Step 1");
  assert.equal((await lit(page)).length, 1);
  await press(page, "Game");
  await sees(page, "#results", "too many for this view");
});

pageTest("a counterexample opens in each view, and can be stepped through", async (page) => {
  await page.locator("#verdicts button", { hasText: "tea_is_served" }).click();
  await sees(page, ".reasons", "where mu Y");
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

pageTest("a reason lights its states, and unfolds on a click", async (page) => {
  await whyOf(page, "tea_is_served");
  assert.equal(await page.locator(".reason").count(), 1);
  await page.locator(".reason").click();
  await sees(page, ".reason", "unfolded forever");
  assert.deepEqual((await lit(page)).sort(), ["brewing", "idle", "paid"]);
  await page.locator(".reason").last().click();
  assert.deepEqual((await lit(page)).sort(), ["brewing", "jammed"]);
  for (const shown of [2, 1]) {
    await page.locator(".reason").first().click();
    assert.equal(await page.locator(".reason:visible").count(), shown);
  }
});

pageTest("a trace is a table of variables, whose rows light their states", async (page) => {
  await choose(page, "smv/light.smv");
  await whyOf(page, "cars > 0");
  assert.deepEqual(await table(page), ["step light cars", "0 red 0", "1 red 1", "then this loop, forever:", "2 red 1"]);
  assert.deepEqual(await page.locator(".trail .changed").allTextContents(), ["1"]);
  await page.locator(".trail tbody tr").nth(1).click();
  await sees(page, ".caption", "Step 1");
  assert.match(await page.locator("#drawing .node.lit").textContent(), /cars=1/);
});

for (const viewport of [
  { width: 1366, height: 768 },
  { width: 375, height: 740 },
]) {
  pageTest(
    `every example's evidence opens whole and legible, ${viewport.width} pixels wide`,
    async (page) => {
      const faults = [];
      for (const { id } of menu().filter(
        ({ exercise, pair, work }) => !exercise && !pair && work.model && !work.project,
      )) {
        await choose(page, id);
        for (const row of await page.locator("#verdicts button").all()) {
          await page.evaluate(() => document.querySelector("#drawing svg")?.classList.add("stale"));
          await row.click();
          await page.locator("#drawing svg:not(.stale)", { hasText: /(holds|fails)( \(not verified\))?:/i }).waitFor();
          const { smallest, isWhole } = await page.evaluate(() => {
            const frame = document.getElementById("drawing").getBoundingClientRect();
            const texts = [...document.querySelectorAll("#drawing text")];
            const isInside = ({ left, right, top, bottom }) =>
              left >= frame.left - 1 &&
              right <= frame.right + 1 &&
              top >= frame.top - 1 &&
              bottom <= Math.min(frame.bottom, innerHeight) + 1;
            return {
              smallest: Math.min(...texts.map((text) => text.getAttribute("font-size") * text.getScreenCTM().a)),
              isWhole: texts.every((text) => isInside(text.getBoundingClientRect())),
            };
          });
          if (smallest < 9 || !isWhole)
            faults.push(`${id}, ${await row.textContent()}: ${smallest} pixels, whole: ${isWhole}`);
        }
      }
      assert.deepEqual(faults, []);
    },
    { viewport },
  );
}

pageTest("names stay text", async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  await type(page, "model", `init "${name}"; "${name}" {"${name}"} -> "${name}" : "${name}"`);
  await type(page, "spec", `"${name}": AF !"${name}"`);
  await settled(page);
  for (const tab of ["Model", "Step through", "Evidence", "Approximants", "Game", "Compare", "Validity"]) {
    await press(page, tab);
    await sees(page, "#drawing text", name);
    if (tab !== "Model") await sees(page, "#panel", name);
    assert.equal(await page.locator("#results img").count(), 0);
  }
  await page.getByText("Download", { exact: true }).click();
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Drawing as SVG")]);
  assert.match(readFileSync(await saved.path(), "utf8"), /&lt;img src=x/);
});
