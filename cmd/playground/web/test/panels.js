// The other tabs.
import assert from "node:assert/strict";
import { choose, lit, pageTest, press, results, sees, settled, table, type } from "./harness.js";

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

/** Takes a step by hand, and waits for its row. */
async function take(page, words) {
  const rows = await page.locator(".trail tbody tr").count();
  await page.locator(".move", { hasText: words }).first().click();
  await page.locator(".trail tbody tr").nth(rows).waitFor();
}

async function stepThrough(page, id) {
  await choose(page, id);
  await press(page, "Step through");
  await page.locator(".move").first().waitFor();
}

pageTest("a drawn model is stepped through by hand, and back", async (page) => {
  await stepThrough(page, "vending.ks+vending.mu");
  await take(page, "coin");
  await take(page, "press(tea)");
  assert.deepEqual(await table(page), [
    "step action state",
    "0 idle {ready}",
    "1 coin paid {busy}",
    "2 press(tea) brewing {busy}",
  ]);
  assert.deepEqual(await lit(page), ["brewing"]);
  await press(page, "Undo");
  await sees(page, ".move", "refund");
  assert.deepEqual(await lit(page), ["paid"]);
  await type(page, "model", "init s; s -> t; t {ready, served}");
  await sees(page, ".move", "→ t");
  await take(page, "→ t");
  await sees(page, "#panel", "it is a deadlock");
});

pageTest("an infinite process and a symbolic model are stepped through too", async (page) => {
  await stepThrough(page, "ccs/counter.ccs");
  for (const action of ["up", "up", "down"]) await take(page, new RegExp(`^${action}`));
  assert.equal((await table(page)).at(-1), "3 down down.0 | Counter");

  await stepThrough(page, "smv/accounts.smv");
  const narrow = async (condition, shown) => {
    await page.getByLabel("Only those with").fill(condition);
    await page.keyboard.press("Enter");
    await sees(page, "#panel", shown);
  };
  await narrow("payr = 1", "payr");
  await narrow("payer = 0ud32_900, payee = 0ud32_1", "Choose an initial state");
  await take(page, "payer=0ud32_900");
  await narrow("amount = 0ud32_777", "Choose the next step");
  await take(page, "777");
  assert.equal((await table(page)).at(-1), "1 amount=0ud32_777 0ud32_123 0ud32_778 FALSE");
});

pageTest("with no model, formulas are decided and compared", async (page) => {
  await type(page, "model", " ");
  await type(page, "spec", "unfolds: AF p <=> mu Y. p || []Y\nltl: G F p\nctl: AG AF p\nnone: p && !p");
  assert.deepEqual(await results(page), ["not valid", "not valid", "not valid", "unsatisfiable"]);
  await sees(page, "#panel", "Every such structure has a deadlock");
  await sees(page, "#drawing text", "s0");
  await page.getByLabel("No deadlocks").check();
  await sees(page, ".answer", "✓ Valid");
  assert.equal((await results(page))[0], "valid");

  await page.locator("#verdicts button", { hasText: "ltl" }).click();
  await sees(page, ".claim", "Why G F p fails");
  await page.getByLabel("Question", { exact: true }).selectOption("ctl");
  await sees(page, ".answer", "✓ Equivalent");
  await page.getByLabel("Question", { exact: true }).selectOption("none");
  await sees(page, ".answer", "The first is weaker");
  await page.locator("#drawing svg").waitFor();
  await page.locator(".reason").first().click();
  assert.deepEqual(await lit(page), ["s0"]);
});

pageTest("two processes are compared, and a reason lights its own side", async (page) => {
  await choose(page, "ccs/vending.ccs");
  await sees(page, ".answer", "✓ Fair and Fickle have the same traces");
  await page.getByLabel("Relation").selectOption("strong");
  await sees(page, ".formula", "<coin>[coffee]false");
  await sees(page, "#drawing text", "the formula holds");
  await page.locator(".claim", { hasText: "in Fickle" }).locator(".reason").first().click();
  assert.deepEqual((await lit(page)).sort(), ["Fickle", "tea.Fickle"]);
  await page.getByLabel("Right", { exact: true }).fill("Fair + Fare");
  await page.keyboard.press("Enter");
  await sees(page, "#panel", "Fare");
  await page.getByLabel("Right, from a list").selectOption("Fair");
  await sees(page, ".answer", "✓ Fair and Fair are strongly bisimilar");
});

pageTest("a project of CAAL's has its saved properties answered, as its processes are edited", async (page) => {
  await choose(page, "ccs/vending.caal");
  await page.locator("#verdicts button", { hasText: "strongly bisimilar" }).click();
  await sees(page, ".answer", "✗ Fair and Fickle are not strongly bisimilar");
  await type(page, "model", "Fair = coin.tea.Fair; Fickle = coin.tea.Fair;");
  assert.deepEqual(await results(page), ["holds", "holds", "holds", "holds"]);
  await page.locator("#verdicts button", { hasText: "satisfies" }).click();
  await sees(page, ".reasons", "Fickle");
});
