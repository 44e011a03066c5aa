// The page at the size of a phone.
import assert from "node:assert/strict";
import { choose, pageTest, press, sees } from "./harness.js";

const phone = { viewport: { width: 375, height: 740 }, colorScheme: "dark", hasTouch: true };

async function isInSight(page, selector) {
  const { y, height } = await page.locator(selector).first().boundingBox();
  return y >= -1 && y + height <= phone.viewport.height + 1;
}

pageTest(
  "on a phone the question comes first, and a tap shows the mark and then its grounds",
  async (page) => {
    await choose(page, "course/19-an-arbiter");
    assert.ok(await isInSight(page, "#question"));
    await page.locator("#submit").tap();
    await sees(page, "#mark", "Not yet");
    assert.ok(await isInSight(page, "#mark"));
    await page.getByRole("button", { name: "Show me" }).tap();
    await sees(page, "#drawing text", "exclusive fails");
    assert.ok(await isInSight(page, "#drawing"));
  },
  phone,
);

pageTest(
  "on a phone a tap on a verdict shows its evidence",
  async (page) => {
    assert.ok(!(await isInSight(page, "#drawing")));
    await page.locator("#verdicts button", { hasText: "tea_is_served" }).tap();
    await sees(page, "#drawing text", "3: jam");
    assert.ok(await isInSight(page, "#drawing"));
  },
  phone,
);

pageTest(
  "a phone needs no sideways scrolling",
  async (page) => {
    await choose(page, "ccs/protocol.ccs+protocol.mu");
    const widths = {};
    for (const [button, shown] of [
      ["Step through", ".move"],
      ["Evidence", ".reason"],
      ["Approximants", ".lines"],
      ["Game", ".play"],
      ["Validity", ".claim"],
      ["Compare", ".picker"],
      ["Syntax of the model", "#card table"],
    ]) {
      await press(page, button);
      await page.locator(`:is(#panel, #help) ${shown}`).first().waitFor();
      widths[button] = await page.evaluate(() => document.documentElement.scrollWidth);
    }
    assert.deepEqual(
      Object.entries(widths).filter(([, width]) => width > phone.viewport.width),
      [],
    );
  },
  phone,
);
