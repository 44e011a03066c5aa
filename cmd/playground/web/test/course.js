// The exercises.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  choose,
  example,
  menu,
  mucheck,
  pageTest,
  press,
  root,
  scratch,
  sees,
  settled,
  type,
  verdicts,
} from "./harness.js";

async function answer(page, editor, text) {
  await type(page, editor, text);
  await settled(page);
  await press(page, "Check my answer");
  await page.locator("#mark p").waitFor();
  return page.textContent("#mark");
}

pageTest("each exercise marks its wrong answer and its solution as the command line does", async (page) => {
  const exercises = menu().filter((entry) => entry.exercise);
  assert.ok(exercises.length >= 25);
  for (const { id, exercise } of exercises) {
    await choose(page, id);
    assert.doesNotMatch(await page.locator("#results").innerText(), /Error|mucheck | --[a-z]+ /, id);
    for (const [kind, word] of Object.entries({ wrong: "Not yet", solution: "Accepted" })) {
      const file = Object.keys(exercise.files).find((name) => name.startsWith(kind) && name !== "solution.rules");
      const [row] = JSON.parse(
        spawnSync(mucheck, ["mark", example(id), example(join(id, file)), "--json"]).stdout,
      ).answers;
      const mark = await answer(page, exercise.answerIsModel ? "model" : "spec", exercise.files[file]);
      assert.ok(mark.includes(`${word}: ${row.detail.replaceAll("`", "")}`), `${id}: ${mark}`);
    }
  }
});

pageTest("a wrong answer gets its direction and its structure, and a faulty one its place", async (page) => {
  await choose(page, "course/06-ctl-by-fixpoints");
  assert.match(await answer(page, "spec", "A[trying U done]"), /has to be in the µ-calculus/);
  assert.match(await answer(page, "spec", "mu X. done || (trying && []X)"), /right but for deadlocks/);
  await sees(page, ".grounds", "Why yours holds there");
  await sees(page, ".grounds", "a -> stuck");
  await choose(page, "course/27-solving-by-apt");
  await type(page, "spec", "0 0 1; 1 x");
  await settled(page);
  await press(page, "Check my answer");
  await sees(page, "#spec .cm-lintRange-error", "x");
});

pageTest(
  "a solved exercise stays marked, and keeps its answer",
  async (page) => {
    const option = page.locator('#menu option[value="course/05-always"]');
    await choose(page, "course/05-always");
    await answer(page, "spec", "mu X. safe && []X");
    assert.equal(await option.textContent(), "5. Always");
    await answer(page, "spec", "nu Z. []Z && safe");
    await press(page, "Next exercise ›");
    await sees(page, "#question-title", "6.");
    assert.ok(await page.locator("#solved").isHidden());
    await page.reload();
    await settled(page);
    assert.equal(await option.textContent(), "✓ 5. Always");
    await choose(page, "course/05-always");
    assert.ok(await page.locator("#solved").isVisible());
    await sees(page, "#spec .cm-line", "nu Z. []Z && safe");
  },
  { alone: true },
);

pageTest("work on an exercise of the release finds it under its new number", async (page) => {
  const work = { title: "9. Fairness", model: "", spec: "", sorts: "", narrow: false, exercise: "course/09-fairness" };
  work.model = readFileSync(example("course/13-fairness/model.ks"), "utf8");
  await page.evaluate((json) => {
    localStorage.setItem("mucheck:1:work:old", json);
    sessionStorage.setItem("mucheck:1:last", "old");
  }, JSON.stringify(work));
  await page.reload();
  await sees(page, "#question-title", "13. Fairness");
  assert.match(await answer(page, "spec", "fair scheduled\nG (request -> F grant)"), /Accepted/);
});

pageTest(
  "a teacher's own folder becomes the menu",
  async (page) => {
    const [folder, built] = [join(scratch, "lessons"), join(scratch, "own")];
    mkdirSync(join(folder, "1-lamp"), { recursive: true });
    const files = {
      "task.md": "# <b>Lamp</b>\r\n\r\nSay that `on` comes.",
      "model.ks": "init s; s {} -> t; t {on} -> t",
      "solution.mu": "AF on",
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, "1-lamp", name), text);
    execFileSync("go", ["run", "./cmd/playground", "--examples", folder, "--out", built], { cwd: root, stdio: "pipe" });
    await page.route("**/examples.json", (route) => route.fulfill({ path: join(built, "examples.json") }));
    await page.reload();
    await sees(page, "#question-title", "1. <b>Lamp</b>");
    assert.deepEqual(await page.locator("#menu option").allTextContents(), ["A blank page", "1. <b>Lamp</b>"]);
    assert.match(await answer(page, "spec", "F on"), /Accepted/);
    assert.deepEqual(await verdicts(page), [true]);
  },
  { alone: true },
);
