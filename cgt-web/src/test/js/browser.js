// Opens the page in headless Chromium. With SCREENSHOTS=DIR it also saves each step.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "./server.js";

export let server;
let browser;

before(async () => {
  server = await serve();
  browser = await chromium.launch({
    executablePath:
      process.env.CHROMIUM ??
      execSync("command -v chromium || command -v chromium-browser").toString().trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
});

after(async () => {
  await browser?.close();
  server?.stop();
});

export async function open(t, width) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => message.text().includes("Content Security") && faults.push(message.text()),
  );
  page.on("dialog", (dialog) =>
    dialog.type() === "alert" ? faults.push("alert") : dialog.accept(),
  );
  page.on("request", (request) => request.url().includes(server.url) || faults.push(request.url()));
  t.after(() => assert.deepEqual(faults, []));
  await page.goto(server.url);
  return page;
}

export async function look(page, name) {
  assert.ok(
    await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${name} scrolls sideways`,
  );
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true });
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return {
    name: download.suggestedFilename(),
    mimeType: "text/plain",
    buffer: readFileSync(await download.path()),
  };
}

export const shown = (page, text) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();
export const positives = (page) => page.locator(".positives li").allTextContents();

export const csv = (name, rows) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(rows.join("\n")),
});

export async function openOneByOne(t, samples, width = 1180) {
  const page = await open(t, width);
  await page.getByLabel("Number of samples").fill(String(samples));
  await shown(page, `${samples} samples, at most 2`);
  // For a few samples it is the best anyway.
  if (samples > 5) await page.locator("#scheme").selectOption("individual");
  await page.getByRole("button", { name: "Use this design" }).click();
  await shown(page, "(individual)");
  await page.getByRole("link", { name: "3 Decode" }).click();
  return page;
}

export function plateRows(count, ctOf, columns = 12) {
  return [
    "Well,Cq",
    ...Array.from(
      { length: count },
      (_, index) =>
        `${"ABCDEFGHIJKLMNOP"[Math.floor(index / columns)]}${(index % columns) + 1},${ctOf(index)}`,
    ),
  ];
}
