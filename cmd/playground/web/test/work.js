// Work that is stored, shared, opened and downloaded.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { choose, example, linkOf, pageTest, press, root, sees, type, verdicts, whyOf } from "./harness.js";

pageTest("work survives a reload, an example and a link, and a link restores it", async (page) => {
  await type(page, "spec", "mine: EF served");
  await page.reload();
  await sees(page, "#verdicts", "mine");
  const link = await linkOf(page);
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

pageTest("a reload and a link keep the tab and the property", async (page) => {
  const isOn = async (tab, property) => {
    await sees(page, '#tabs [aria-pressed="true"]', tab);
    await sees(page, '#verdicts [aria-pressed="true"]', property);
  };
  await choose(page, "peterson.ks+peterson.mu");
  await whyOf(page, "can_enter");
  await press(page, "Game");
  await page.reload();
  await isOn("Game", "can_enter");
  const toGame = await linkOf(page);

  await choose(page, "ccs/protocol.ccs");
  await page.getByLabel("Left, from a list").selectOption("Hasty");
  const toComparison = await linkOf(page);
  await page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.clear()));
  await page.goto(toGame);
  await isOn("Game", "can_enter");
  await page.goto(toComparison);
  await sees(page, ".answer", "Hasty and Service are not weakly bisimilar");
  assert.equal(await page.inputValue("#from"), "Protocol");
});

async function downloaded(page, what) {
  await page.getByText("Download", { exact: true }).click();
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, what)]);
  return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
}

pageTest("an opened file is read in the notation of its name, which can be changed", async (page) => {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.setInputFiles("#file", [file("m.ks", "init s; s {p} -> t; t {p} -> u; u {} -> u"), file("f.ltl", "[]p")]);
  await sees(page, "#verdicts", "fails1");
  await page.reload();
  await sees(page, "#verdicts", "fails1");
  assert.deepEqual(await downloaded(page, "The specification"), ["f.ltl", "[]p"]);
  await page.getByText("Options", { exact: true }).click();
  await page.selectOption("#notation", "");
  await sees(page, "#spec-name", "f.mu");
  await sees(page, "#problems", "is read as one step");
  assert.deepEqual(await verdicts(page), [true]);
  await page.setInputFiles("#file", file("f.mcf", "!mu X. true || true"));
  await sees(page, "#verdicts", "!mu X");
  assert.deepEqual(await verdicts(page), [true]);
});

pageTest("opened models keep their names, and bring their properties or their data", async (page) => {
  await page.setInputFiles("#file", example("smv/light.smv"));
  await sees(page, "#model-name", "light.smv");
  assert.deepEqual(await verdicts(page), [true, false]);
  assert.deepEqual(await downloaded(page, "The model"), ["light.smv", readFileSync(example("smv/light.smv"), "utf8")]);

  await page.setInputFiles("#file", example("ccs/vending.caal"));
  await sees(page, "#model .cm-line", "Fickle = coin.tea.Fickle");
  assert.deepEqual(await verdicts(page), [true, false, true, false]);
  const [name, project] = await downloaded(page, "The model");
  assert.deepEqual(
    [name, JSON.parse(project)],
    ["vending.caal", JSON.parse(readFileSync(example("ccs/vending.caal"), "utf8"))],
  );

  await page.setInputFiles(
    "#file",
    ["queue.aut", "room.mcf", "queue.mcrl2"].map((file) => example(`mcrl2/${file}`)),
  );
  await sees(page, "#data", "queue.mcrl2");
  assert.deepEqual(await verdicts(page), [true]);
  await press(page, "Remove it");
  assert.deepEqual(await verdicts(page), []);
  await sees(page, "#problems", ".mcrl2 file");
});
