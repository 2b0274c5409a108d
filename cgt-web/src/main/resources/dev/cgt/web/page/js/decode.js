import { post, Problem, Turns } from "./api.js";
import { onDesign, openDesign } from "./design.js";
import { find, findAll } from "./dom.js";
import { dropZone, showFiles, upload } from "./files.js";
import { fieldsOf, remember, showFailure, withPercents } from "./forms.js";
import { drawPlates } from "./plates.js";
import { downloadReport, fetchReport, setPrintedReport } from "./report.js";
import { showResultFiles } from "./results-files.js";
import { noResults, save, state } from "./state.js";
import { called, showVerdict } from "./verdict.js";

/** @typedef {import("./types.js").Verdict} Verdict */
/** @typedef {Partial<import("./types.js").Results>} Changes */

/** Up to this size the report comes with every answer, so that the browser's own Print works too. */
const MOST_SAMPLES_TO_PREPARE = 5000;
const ASSAY_FIELDS = ["sensitivity", "specificity", "prevalence", "min-detection"];

const turns = new Turns();
const reading = remember("reading", refresh);
const allNegative = /** @type {HTMLInputElement} */ (find("#all-negative"));

/** @type {import("./types.js").Plates | undefined} */
let view;
/** @type {(verdict?: Verdict) => void} */
let repaint = () => {};
/** The request behind the answer that is shown. */
let answered = {};

/** @param {unknown} [failure] */
function fail(failure) {
  showFailure(find("#decode-error"), reading, failure);
}

/** Starts over from new results of round one. @param {Changes} results */
function enter(results) {
  state.results = { ...noResults(), ...results };
  return refresh();
}

function roundOne() {
  const { files, filePlates, positive, failed, repeats } = state.results;
  const fields = withPercents(fieldsOf(reading));
  const rows = Object.entries(repeats).map(
    ([name, call]) => `"${name.slice("pool:".length).replaceAll('"', '""')}",${call}`,
  );
  return {
    design: state.design,
    ...(files.length > 0
      ? {
          ...fields,
          results: files,
          plate: state.plateChosen ? state.plate : null,
          "file-plates": filePlates.join(",") || null,
        }
      : {
          ...Object.fromEntries(ASSAY_FIELDS.map((name) => [name, fields[name]])),
          positive,
          failed,
        }),
    repeats:
      rows.length > 0 ? { name: "repeats", text: ["pool,result", ...rows].join("\n") } : null,
  };
}

function roundTwo() {
  const { retestFiles, retestCalls } = state.results;
  return retestFiles[0]
    ? { retests: retestFiles[0] }
    : {
        "retests-positive": called(retestCalls, "positive"),
        "retests-negative": called(retestCalls, "negative"),
      };
}

/** Shows what is entered now, and no answer. */
function showEntries() {
  const { files, positive, failed, retestFiles } = state.results;
  const marked = positive.length + failed.length > 0;
  save();
  repaint();
  fail();
  setPrintedReport();
  showResultFiles(view?.plates ?? 1, (changes) =>
    changes.files?.length === 0 ? enter({}) : submit(changes),
  );
  showFiles("#retests-drop", retestFiles);
  find("#verdict").hidden = true;
  find("#by-hand").hidden = files.length > 0;
  allNegative.checked = state.results.allNegative;
  allNegative.disabled = marked;
  find("#decode-marks").toggleAttribute("disabled", !marked && !allNegative.checked);
}

/** Shows the answer to what is entered now. An earlier answer goes at once. */
async function refresh() {
  const isLatest = turns.next();
  showEntries();
  if (!state.results.submitted || !view) return;
  const report = view.samples.length <= MOST_SAMPLES_TO_PREPARE ? "html" : null;
  let request = roundOne();
  try {
    /** @type {Verdict} */
    const first = await post("decode", { ...request, report });
    let verdict = first;
    if (state.results.finished) {
      try {
        verdict = await post("decode", { ...request, ...roundTwo(), report });
        request = { ...request, ...roundTwo() };
      } catch (failure) {
        if (isLatest()) fail(failure);
      }
    }
    if (!isLatest()) return;
    if (first.plate && String(first.plate) !== state.plate && state.design) {
      state.plate = String(first.plate);
      await openDesign(state.design);
      return;
    }
    answered = request;
    repaint(verdict);
    showVerdict(first, verdict, view);
    setPrintedReport(verdict.report?.text);
  } catch (failure) {
    if (isLatest()) fail(failure);
  }
}

/** Turns a well from negative to positive to failed. @param {import("./types.js").Well} well */
function press({ pool }) {
  const { files, retestCalls } = state.results;
  const hasMore = files.length > 0 || Object.keys(retestCalls).length > 0;
  if (
    hasMore &&
    !confirm("Change the wells by hand? The results file and any retests will be set aside.")
  )
    return;
  const marked = (/** @type {string} */ kind) =>
    findAll(`#decode-plates .well.${kind}`).map((well) => well.dataset.pool ?? "");
  const positive = marked("positive");
  const failed = marked("failed");
  const others = (/** @type {string[]} */ pools) => pools.filter((other) => other !== pool);
  if (positive.includes(pool)) enter({ positive: others(positive), failed: [...failed, pool] });
  else if (failed.includes(pool)) enter({ positive, failed: others(failed) });
  else enter({ positive: [...positive, pool], failed });
}

/** @param {import("./types.js").Plates} opened */
function show(opened) {
  view = opened;
  const paint = drawPlates(find("#decode-plates"), opened, press);
  repaint = (verdict) => {
    const positive = new Set(verdict?.positivePools ?? state.results.positive);
    const failed = new Set(verdict?.failedPools ?? state.results.failed);
    const suspect = new Set(verdict?.suspectPools);
    const values = new Map(verdict?.values.map((value) => [value.pool, value]));
    const entered = verdict || state.results.allNegative || positive.size + failed.size > 0;
    paint(({ pool }) => {
      if (!entered) return { kind: "", symbol: "", words: "no result yet" };
      const [kind = "", symbol] = positive.has(pool)
        ? ["positive", "+"]
        : failed.has(pool)
          ? ["failed", "?"]
          : ["negative", "−"];
      const { value = "", nearCutoff = false } = values.get(pool) ?? {};
      return {
        kind: suspect.has(pool) ? `${kind} suspect` : kind,
        symbol: `${symbol}${nearCutoff ? "~" : ""}`,
        words: [kind, value, nearCutoff && "near the cutoff", suspect.has(pool) && "suspect"]
          .filter(Boolean)
          .join(", "),
      };
    });
  };
  refresh();
}

/** @param {Changes} changes */
async function submit(changes) {
  Object.assign(state.results, changes);
  await refresh();
  find("#verdict-headline").focus();
}

/** @param {File[]} files */
async function reopen([file]) {
  const design = await new Response(file).json().catch(() => {
    throw new Problem(`${file?.name} is not a design file.`);
  });
  await openDesign(design);
}

/** A file joins those that are there, and replaces only one of its own name. @param {File[]} dropped */
async function addResults(dropped) {
  const kept = state.results.files.filter(
    ({ name }) => !dropped.some((file) => file.name === name),
  );
  // If the new file cannot be read, the answer without it must not stay in view.
  await enter({ files: kept });
  await submit({ files: [...kept, ...(await Promise.all(dropped.map(upload)))], submitted: true });
}

function startRoundTwo() {
  dropZone(
    "#retests-drop",
    async (files) =>
      submit({
        retestFiles: await Promise.all(files.map(upload)),
        retestCalls: {},
        finished: files.length > 0,
      }),
    fail,
  );
  find("#retest-rows").addEventListener("input", () => {
    Object.assign(state.results.retestCalls, fieldsOf(find("#retest-rows")));
    save();
    if (state.results.finished) submit({ retestFiles: [] });
  });
  find("#retests").addEventListener("submit", (event) => {
    event.preventDefault();
    submit({ finished: true });
  });
  find("#repeats").addEventListener("submit", (event) => {
    event.preventDefault();
    submit({ repeats: fieldsOf(find("#repeat-rows")) });
  });
}

export function startDecode() {
  onDesign(show);
  dropZone("#design-drop", reopen, fail);
  dropZone("#results-drop", addResults, fail);
  allNegative.addEventListener("change", () => enter({ allNegative: allNegative.checked }));
  find("#decode-marks").addEventListener("click", () => submit({ submitted: true }));
  startRoundTwo();
  for (const button of findAll("[data-report]"))
    button.addEventListener("click", () =>
      downloadReport(answered, button.dataset.report ?? "").catch(fail),
    );
  find("#print-report").addEventListener("click", () =>
    fetchReport(answered, "html").then(({ text }) => {
      setPrintedReport(text);
      window.print();
    }, fail),
  );
  setPrintedReport();
  if (state.design) openDesign(state.design).catch(fail);
}
