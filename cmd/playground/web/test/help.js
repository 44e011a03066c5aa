// The cards of help.
import assert from "node:assert/strict";
import { choose, pageTest, press, results, sees, type } from "./harness.js";

pageTest("one click opens the card for the language in an editor", async (page) => {
  for (const [id, editor, title] of [
    ["vending.ks+vending.mu", "model", "Kripke structures"],
    ["vending.ks+vending.mu", "specification", "Formulas"],
    ["channel.aut+channel.mu", "model", "Aldebaran"],
    ["smv/light.smv", "model", "SMV"],
    ["ccs/counter.ccs", "model", "CCS"],
    ["mcrl2/queue.aut+room.mcf", "specification", "mcrl2"],
    ["course/27-solving-by-apt", "specification", "Parity games"],
  ]) {
    await choose(page, id);
    await press(page, `Syntax of the ${editor}`);
    await page.locator("#card h2", { hasText: title }).waitFor();
    await page.keyboard.press("Escape");
    assert.ok(await page.locator("#help").isHidden());
  }
});

pageTest("the example of each card gets verdicts, and each formula on a card can be read", async (page) => {
  await press(page, "Help");
  await sees(page, "#card", "Step through");
  for (const card of [".ks", ".aut", "SMV", "CCS", "Formulas", "SPIN's LTL", "mCRL2"]) {
    await press(page, card);
    await press(page, "Try this example");
    assert.notDeepEqual(await results(page), [], card);
    assert.equal(await page.textContent("#problems"), "", card);
    if (!/Formulas|LTL|mCRL2/.test(card)) continue;
    await type(page, "model", 'init s; s {p, q, "x+1<y"} -> s : a; actions b, c, tau, pay(1), set(true), set(false)');
    for (const formula of await page.locator("#card th").allTextContents()) {
      await type(page, "spec", formula);
      assert.equal((await results(page)).length, 1, `${formula}: ${await page.textContent("#problems")}`);
    }
  }
});
