// Drives the HTML report of our papers in Chromium, and holds what it shows to results.json.
// REPORTS names the folder that `reproduce --html --out` wrote, and CHROMIUM the browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = process.env.REPORTS;
const results = JSON.parse(readFileSync(resolve(folder, "results.json")));
const claims = [...results.claims, ...results.pages.flatMap((page) => page.claims)];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-background-networking"] });
after(() => browser.close());

async function open(context, hash = "", width = 1200) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(resolve(folder, "index.html")) + hash);
  return page;
}

const shown = (page) =>
  page.$$eval(".entry[data-by]", (entries) => entries.filter((entry) => entry.checkVisibility()).map((entry) => entry.id).sort());
const ids = (wanted) => claims.filter(wanted).map((claim) => claim.id.toLowerCase()).sort();

test("each filter shows the claims that results.json has for it", async (context) => {
  const page = await open(context);
  const consequence = (claim) => results.errata.find((erratum) => erratum.id === claim.erratum)?.consequence;
  for (const [filters, wanted] of [
    [{ paper: "tanaka" }, (claim) => claim.paper === "tanaka"],
    [{ verdict: "corrected" }, (claim) => claim.verdict === "corrected"],
    [{ consequence: "reuse" }, (claim) => consequence(claim) === "reuse"],
    [{ by: "us", paper: "poseidon" }, (claim) => claim.by === "us" && claim.paper === "poseidon"],
  ]) {
    for (const [filter, value] of Object.entries(filters)) await page.selectOption(`#${filter}`, value);
    assert.ok(ids(wanted).length > 0);
    assert.deepEqual(await shown(page), ids(wanted));
    await page.click("#clear");
  }
  assert.deepEqual(await shown(page), ids(() => true));
});

test("a search for an equation finds its claims, and says when nothing matches", async (context) => {
  const page = await open(context);
  await page.fill("#search", "hino eq. 4.4");
  const found = await shown(page);
  assert.ok(found.includes("kiyomiya/hino-variance") && !found.includes("tanaka/drag-from-profile"));
  await page.fill("#search", "xyzzy");
  assert.ok(await page.isVisible("#nothing"));
});

test("a link opens its claim, clear of the filters", async (context) => {
  const page = await open(context, "#tanaka/kato-crossing");
  const entry = page.locator('[id="tanaka/kato-crossing"]');
  const [box, bar] = [await entry.boundingBox(), await page.locator("#filters").boundingBox()];
  assert.ok(await entry.evaluate((element) => element.open));
  assert.ok(box.y >= bar.y + bar.height && box.y < 300, `it stands at ${box.y}`);
});

test("every link on the page arrives", async (context) => {
  const page = await open(context);
  const lost = await page.$$eval('a[href^="#"]', (links) =>
    links.map((link) => link.hash.slice(1)).filter((id) => !document.getElementById(id)));
  assert.deepEqual(lost, []);
});

test("a fraction is typeset with its numerator above its denominator", async (context) => {
  const page = await open(context, "#tanaka/relation-kato");
  const parts = page.locator('[id="tanaka/relation-kato"] mfrac').first().locator("> *");
  const [above, below] = [await parts.nth(0).boundingBox(), await parts.nth(1).boundingBox()];
  assert.ok(above.height > 0 && above.y + above.height <= below.y + 1);
  assert.equal(await page.locator("merror, code.latex").count(), 0);
});

test("on a narrow screen only tables and formulas scroll sideways", async (context) => {
  const page = await open(context, "", 360);
  await page.$$eval("details", (folds) => folds.forEach((fold) => (fold.open = true)));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});
