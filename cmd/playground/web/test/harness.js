// Builds the site and the command line, serves the site under a sub-path, and
// opens it in Chromium ($CHROMIUM, or chromium on PATH).
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, delimiter, extname, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

export const root = join(import.meta.dirname, "../../../..");
export const scratch = mkdtempSync(join(tmpdir(), "playground-test"));
export const site = process.env.SITE ?? join(scratch, "site");
export const mucheck = join(scratch, "mucheck");

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const server = createServer((request, response) => {
  const file = join(site, request.url.endsWith("/") ? "index.html" : basename(request.url));
  if (!request.url.startsWith("/some/path/") || !existsSync(file)) return response.writeHead(404).end();
  response
    .writeHead(200, { "content-type": types[extname(file)] ?? "application/octet-stream" })
    .end(readFileSync(file));
});
let browser;

/** A name for the same server, under which the browser does not trust it as it does 127.0.0.1. */
export const plainHost = "playground.test";

before(async () => {
  if (!process.env.SITE) execFileSync("go", ["run", "./cmd/playground", "--out", site], { cwd: root });
  execFileSync("go", ["build", "-o", mucheck, "./cmd/mucheck"], { cwd: root });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? candidates.find(existsSync),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      `--host-resolver-rules=MAP ${plainHost} 127.0.0.1`,
      "--no-proxy-server",
    ],
  });
});

after(async () => {
  await browser?.close();
  server.close();
  rmSync(scratch, { recursive: true });
});

export const settled = (page) => page.locator('#results[aria-busy="false"]').waitFor();

/** Opens a page, which lists its errors and whatever it asks of another host. */
async function visit({ host = "127.0.0.1", ...options }) {
  const address = `http://${host}:${server.address().port}/some/path/`;
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const faults = [];
  context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  const page = await context.newPage();
  await page.goto(address);
  await settled(page);
  return { page, faults };
}

/** Brings a page back to what a first visit shows. */
async function reset(page) {
  await page.keyboard.press("Escape");
  await page.evaluate(() => {
    for (const storage of [localStorage, sessionStorage]) storage.clear();
    scrollTo(0, 0);
  });
  await choose(page, "vending.ks+vending.mu");
}

/** Loading the checker takes longer than most tests, so one that passes leaves its page to the next. */
let spare;

/**
 * Runs a test on a page that may log no error but those expected. The other options are Playwright's, and
 * `alone`, for a test that has to be the only one on its page.
 */
export function pageTest(name, body, { expected, alone, ...options } = {}) {
  test(name, async (t) => {
    const kind = alone ? name : JSON.stringify(options);
    const last = spare;
    spare = undefined;
    if (last?.kind === kind) await reset(last.page);
    else await last?.page.context().close();
    const { page, faults } = last?.kind === kind ? last : await visit(options);
    t.after(() => spare ?? page.context().close());
    await body(page, t);
    assert.deepEqual(
      faults.splice(0).filter((fault) => !expected?.test(fault)),
      [],
    );
    spare = { kind, page, faults };
  });
}

/** Replaces the text of the editor "model" or "spec". */
export async function type(page, editor, text) {
  await page.locator(`#${editor} .cm-content`).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function choose(page, id) {
  await page.selectOption("#menu", id);
  await settled(page);
}

/** Returns the word of each verdict, such as "holds" or "not valid". */
export async function results(page) {
  await settled(page);
  return (await page.locator("#verdicts b").allTextContents()).map((text) => text.replace(/^[✓✗] /, ""));
}

export const verdicts = async (page) => (await results(page)).map((word) => word === "holds" || word === "valid");

/** Opens the evidence for the verdict that has some words, and waits for its drawing. */
export async function whyOf(page, words) {
  await page.locator("#verdicts button", { hasText: words }).click();
  await page
    .locator("#drawing text", { hasText: /(holds|fails):/i })
    .first()
    .waitFor();
}

export async function linkOf(page) {
  await press(page, "Share");
  await page.locator("#link").waitFor();
  const link = await page.inputValue("#link");
  await press(page, "Close");
  return link;
}

export const example = (path) => join(root, "examples", path);
export const menu = () => JSON.parse(readFileSync(join(site, "examples.json"), "utf8"));
export const lit = (page) => page.locator("#drawing .node.lit text:first-of-type").allTextContents();
export const table = async (page) =>
  (await page.locator(".trail tr").allInnerTexts()).map((row) => row.replace(/\s+/g, " ").trim());
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const sees = (page, selector, hasText) =>
  page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
