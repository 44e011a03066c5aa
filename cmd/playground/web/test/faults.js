// Hosts, sizes and networks that are less than ideal.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { choose, pageTest, plainHost, press, results, scratch, sees, settled, type, verdicts } from "./harness.js";

pageTest(
  "Copy works on a host that is served by plain http",
  async (page) => {
    assert.equal(await page.evaluate(() => navigator.clipboard), undefined);
    await press(page, "Share");
    await page.locator("#link").waitFor();
    const link = await page.inputValue("#link");
    await press(page, "Copy");
    await sees(page, "#notice", "copied");
    await page.locator("#from").press("ControlOrMeta+v");
    assert.equal(await page.inputValue("#from"), link);
  },
  { host: plainHost },
);

pageTest("work that is too large for a link is shared as a file", async (page) => {
  const noise = randomBytes(1_700_000)
    .toString("base64")
    .replace(/.{1,100}/g, "# $&\n");
  const model = `init s; s {p} -> s\n${noise}`;
  await type(page, "spec", "first: AG p; second: EF !p");
  await page.setInputFiles("#file", { name: "large.ks", mimeType: "text/plain", buffer: Buffer.from(model) });
  await sees(page, "#model-name", "large.ks");
  await settled(page);
  await press(page, "Game");
  await press(page, "Share");
  await sees(page, "#advice", "too large for a link");
  assert.ok(await page.locator("#link").isHidden());
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Save as a file")]);
  const saved = join(scratch, file.suggestedFilename());
  await file.saveAs(saved);
  assert.equal(JSON.parse(readFileSync(saved, "utf8")).model, model);

  await page.evaluate(() => localStorage.clear());
  await choose(page, "vending.ks+vending.mu");
  await page.setInputFiles("#file", saved);
  await sees(page, "#verdicts", "second");
  assert.deepEqual(await verdicts(page), [true, false]);
  await sees(page, '#tabs [aria-pressed="true"]', "Game");
});

pageTest(
  "a failed download of the checker is tried again, by a button or by an edit",
  async (page) => {
    const failures = [
      (route) => route.abort(),
      (route) => route.fulfill({ status: 503 }),
      (route) => route.fulfill({ body: "cut short" }),
    ];
    const retries = [() => press(page, "Try again"), () => press(page, "Try again"), () => type(page, "spec", "ready")];
    for (const [i, fail] of failures.entries()) {
      await page.route("**/checker.bin", fail, { times: 1 });
      await page.reload();
      await sees(page, "#status", "The checker could not be loaded");
      await retries[i]();
      await sees(page, "#verdicts", "holds");
      await page.locator("#drawing svg").waitFor();
    }
  },
  { expected: /Failed to load resource/ },
);

pageTest(
  "a failed download of the layout or of the menu is tried again too",
  async (page) => {
    await page.route("**/layout.worker.js", (route) => route.abort(), { times: 1 });
    await page.reload();
    await sees(page, "#drawing", "There is no drawing");
    await press(page, "Evidence");
    await page.locator("#drawing svg").waitFor();
    await page.route("**/examples.json", (route) => route.abort(), { times: 1 });
    await page.reload();
    await press(page, "Load the examples");
    await sees(page, "#menu option", "peterson.ks");
  },
  { expected: /Failed to load resource/ },
);

pageTest("nesting has the limits that the manual gives", async (page) => {
  const nested = (open, inner, depth = 2000) => open.repeat(depth) + inner + ")".repeat(depth);
  const loop = "init s; s {p} -> s : a";
  for (const [model, spec] of [
    [loop, nested("(", "p", 500)],
    [loop, nested("(", "p")],
    [loop, nested("(p && <a>", "p", 1999)],
    [loop, `${"<a>".repeat(5000)}p`],
    [`P = ${nested("(a.", "0")};`, "<a>true"],
    [`MODULE main VAR p : boolean; SPEC p -> ${nested("(p & ", "p")}`, " "],
  ]) {
    await type(page, "spec", " ");
    await type(page, "model", model);
    await type(page, "spec", spec);
    assert.deepEqual(await verdicts(page), [true], spec.slice(0, 20));
    await press(page, "Evidence");
    await sees(page, "#drawing text", "Holds");
    await press(page, "Model");
  }
  await type(page, "model", " ");
  await type(page, "spec", nested("(p && ", "!p"));
  assert.deepEqual(await results(page), ["unsatisfiable"]);
  await type(page, "spec", nested("(", "p", 2001));
  await sees(page, "#problems", "the limit is 2000 brackets");
});

pageTest("a long run shows no older result, and keeps no file from being opened", async (page) => {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.setInputFiles("#file", [
    file("slow.ccs", "P = a.(P | b.0) + c.(P | d.0);"),
    file("all.mu", "[true*]<a>true"),
  ]);
  await sees(page, "#model-name", "slow.ccs");
  await page.locator("#cancel").waitFor();
  assert.equal(await page.locator("#verdicts li, #drawing svg").count(), 0);
  await page.setInputFiles("#file", file("quick.ks", "init s; s -> s : a"));
  await sees(page, "#model-name", "quick.ks");
  assert.deepEqual(await verdicts(page), [true]);
});

pageTest("a popup is on the screen, and closes on Escape or a click elsewhere", async (page) => {
  for (const close of [() => page.keyboard.press("Escape"), () => page.click("h1")]) {
    await page.getByText("Options", { exact: true }).click();
    assert.ok((await page.locator("#options .popup").boundingBox()).x >= 0);
    await close();
    assert.ok(await page.locator("#options .popup").isHidden());
  }
});
