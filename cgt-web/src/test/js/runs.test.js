// What must hold of a day's run: its targets, its files, and that nothing stale is shown.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  csv,
  downloaded,
  look,
  open,
  openOneByOne,
  plateRows,
  positives,
  shown,
} from "./browser.js";
import { root } from "./server.js";

const drop = (page, file) => page.setInputFiles("#results-drop input", file);
const printed = (page) =>
  page.locator("#printed-report").evaluate((paper) => paper.shadowRoot.textContent);
const retest = (page, name, call) =>
  page.getByRole("group", { name, exact: /^\d+$/.test(name) }).getByLabel(call);
const finish = (page) => page.getByRole("button", { name: "Finish" }).click();

for (const width of [1180, 375])
  test(`a two-target screen goes from its sample sheet to its report at ${width} px`, async (t) => {
    const page = await open(t, width);
    await shown(page, "Transfers");
    await look(page, `start-${width}`);
    await page.setInputFiles("#samples-drop input", `${root}examples/samples.csv`);
    await page.setInputFiles("#cts-drop input", `${root}examples/past-cts.csv`);
    await page.getByLabel("Most samples in a pool").fill("32");
    await page.locator("#problem").getByLabel("Scatter of a Ct").fill("0.45");
    await page.getByText("Limits", { exact: true }).click();
    await page.getByLabel("Control wells").fill("H11=positive,H12=negative");
    await page.locator("#problem").getByLabel("Ct of one copy").fill("36.8");
    await page.locator("#advice:not(.stale) polyline.dorfman").waitFor();
    await look(page, `dilution-${width}`);
    await page.getByRole("button", { name: "Use this design" }).click();
    await shown(page, "Keep it");
    const [code] = (await page.locator("#step-pool [data-design-summary]").textContent()).match(
      /\w{3}-\w{3}/,
    );
    for (const format of ["run-sheet", "setup"]) {
      await page.locator("[name=format]").selectOption(format);
      assert.ok((await downloaded(page, "Download worklist")).buffer.includes(code));
    }
    await look(page, `set-up-${width}`);

    await page.getByRole("link", { name: "3 Decode" }).click();
    await drop(page, `${root}examples/flu-export.txt`);
    await page.getByLabel("Targets").fill("FluA, FluB");
    await shown(page, "S064 for FluB");
    await look(page, `two-targets-${width}`);
    await page.setInputFiles("#retests-drop input", `${root}examples/flu-retests.csv`);
    await page.locator("#verdict[data-status=identified]").waitFor();
    assert.deepEqual(
      (await positives(page)).map((text) => text.slice(0, 4)),
      ["S017", "S103", "S064"],
    );
    await look(page, `two-targets-done-${width}`);
    assert.match(await printed(page), new RegExp(`${code}[^]*FluA[^]*FluB[^]*retested`));
    assert.match(
      await page.evaluate(() => document.adoptedStyleSheets[0].cssRules[0].cssText),
      /counter\(pages\)/,
    );
    assert.equal(JSON.parse((await downloaded(page, "JSON")).buffer).run, code);
    if (process.env.SCREENSHOTS) await page.pdf({ path: `${process.env.SCREENSHOTS}/report.pdf` });
  });

const twoTargets = csv("flu.csv", [
  "Pool,Target,Result",
  ...["FluA", "FluB"].flatMap((target) =>
    [1, 2, 3, 4, 5].map((pool) => `${pool},${target},${pool === 2 ? "failed" : "negative"}`),
  ),
]);

test("retests belong to their target, and stay through other changes", async (t) => {
  const page = await openOneByOne(t, 5);
  await page.getByLabel("Targets").fill("FluA");
  await drop(page, twoTargets);
  await retest(page, "2", "negative").check();
  await finish(page);
  await shown(page, "No sample is positive");
  await page.getByLabel("Targets").fill("FluB");
  await shown(page, "retest 1 sample");
  assert.ok(await retest(page, "2", "no result").isChecked());
  await retest(page, "2", "positive").check();
  await shown(page, "1 positive sample identified");
  await page.getByLabel("Ignore the controls").check();
  await drop(page, twoTargets);
  await shown(page, "1 positive sample identified");
  assert.equal(await page.locator("#result-files li").count(), 1);
  await page.getByLabel("Targets").fill("FluA, FluB");
  await shown(page, "FluA: No sample named");
  assert.deepEqual(await positives(page), ["2"]);
});

test("a repeat for one of several targets counts for that one", async (t) => {
  const page = await open(t, 1180);
  await page.getByText("Import a design made elsewhere").click();
  await page.setInputFiles(
    "#matrix-drop input",
    csv("lists.csv", ["sample_1,1,2,3", "sample_2,4,5,6", "sample_3,7,8,9"]),
  );
  await page.getByRole("button", { name: "Use the imported design" }).click();
  await page.getByRole("link", { name: "Next: decode" }).click();
  await page.getByLabel("Targets").fill("FluA, FluB");
  const rows = (target, last) =>
    Array.from(
      { length: 9 },
      (_, pool) => `${pool + 1},${target},${pool < last ? "positive" : "negative"}`,
    );
  await drop(page, csv("flu.csv", ["Pool,Target,Result", ...rows("FluA", 2), ...rows("FluB", 0)]));
  await retest(page, "Pool 3 for FluA", "positive").check();
  await page.getByRole("button", { name: "Decode with these repeats" }).click();
  await shown(page, "FluB: No sample named");
  await page.locator("#verdict[data-status=identified]").waitFor();
  assert.deepEqual(await positives(page), ["sample_1"]);
});

test("ignoring the controls holds for one file, and the report says so", async (t) => {
  const page = await openOneByOne(t, 3);
  const plate = (third) =>
    csv("plate.csv", ["Sample,Result", "1,negative", "2,negative", `3,${third}`, "NTC,positive"]);
  await drop(page, plate("negative"));
  await page.locator("#verdict[data-status=inconsistent]").waitFor();
  await page.getByLabel("Ignore the controls").check();
  await shown(page, "No sample is positive");
  assert.match(await printed(page), /that was ignored/);
  await drop(page, plate("positive"));
  await page.locator("#verdict[data-status=inconsistent]").waitFor();
  assert.ok(!(await page.getByLabel("Ignore the controls").isChecked()));
});

test("no earlier answer is shown or printed once an input changes", async (t) => {
  const page = await openOneByOne(t, 30);
  await drop(
    page,
    csv(
      "run.csv",
      plateRows(30, (index) => (index === 4 ? 37 : 0)),
    ),
  );
  for (const change of [
    () => page.getByLabel("Ct cutoff").fill("40"),
    () => page.getByLabel("not tested").fill("9"),
    () => page.getByLabel("mixed on").selectOption("384"),
  ]) {
    await shown(page, "How the results were read");
    await page.route("**/api/**", () => {});
    await change();
    assert.ok(await page.locator("#verdict").isHidden());
    assert.match(await printed(page), /There is no report/);
    await page.unrouteAll();
    await page.reload();
  }
});

test("two plates' files of one name are both kept", async (t) => {
  const page = await openOneByOne(t, 192);
  for (const positive of [0, 2]) {
    await drop(
      page,
      csv(
        "export.csv",
        plateRows(96, (index) => (index === positive ? 30 : 0)),
      ),
    );
    await page
      .locator("#result-files li")
      .nth(positive / 2)
      .waitFor();
  }
  await shown(page, "2 positive samples identified");
  assert.deepEqual(await positives(page), ["1", "99"]);
});

test("an unknown word is offered as a choice, which the report records", async (t) => {
  const page = await openOneByOne(t, 3, 375);
  await drop(page, csv("run.csv", ["Pool,Result", "1,negative", "2,see curve", "3,negative"]));
  await shown(page, "Read “see curve” as failed");
  await look(page, "choices");
  await page.getByRole("button", { name: "Read “see curve” as positive" }).click();
  await shown(page, "1 positive sample identified");
  assert.match(await printed(page), /see curve/);
  await page.getByLabel("not tested").fill("3");
  await shown(page, "retest 1 sample");
});
