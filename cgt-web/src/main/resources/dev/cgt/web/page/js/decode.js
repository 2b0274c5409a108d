import { post, Problem, Turns } from "./api.js";
import { onDesign, openDesign } from "./design.js";
import { find } from "./dom.js";
import { dropZone, showFiles, upload } from "./files.js";
import { fieldsOf, remember, showFailure } from "./forms.js";
import { drawPlates } from "./plates.js";
import { noResults, save, state } from "./state.js";
import { retestsCalled, showVerdict } from "./verdict.js";

/** @typedef {import("./types.js").Verdict} Verdict */

const turns = new Turns();
const reading = remember(
  "reading",
  () => state.results.files.length > 0 && enter({ files: state.results.files, submitted: true }),
);
let repaint = () => {};

/** @param {unknown} [failure] */
function fail(failure) {
  showFailure(find("#decode-error"), reading, failure);
}

/** Starts over from new results of round one. @param {Partial<import("./types.js").Results>} results */
function enter(results) {
  state.results = { ...noResults(), ...results };
  return refresh();
}

/** Shows the answer to what is entered now. An earlier answer goes at once. */
async function refresh() {
  const isLatest = turns.next();
  const { files, positive, failed, submitted, retestFiles, finished } = state.results;
  save();
  repaint();
  fail();
  showFiles("#results-drop", files);
  showFiles("#retests-drop", retestFiles);
  find("#verdict").hidden = true;
  find("#decode-marks").hidden = files.length > 0;
  if (!submitted) return;
  const request = {
    design: state.design,
    ...fieldsOf(reading),
    ...(files.length > 0 ? { results: files } : { positive, failed }),
  };
  const retests = retestFiles[0]
    ? { retests: retestFiles[0] }
    : {
        "retests-positive": retestsCalled("positive"),
        "retests-negative": retestsCalled("negative"),
      };
  try {
    /** @type {Verdict} */
    const first = await post("decode", request);
    /** @type {Verdict} */
    const verdict = !finished
      ? first
      : await post("decode", { ...request, ...retests }).catch((failure) => {
          if (isLatest()) fail(failure);
          return first;
        });
    if (!isLatest()) return;
    Object.assign(state.results, { positive: first.positivePools, failed: first.failedPools });
    repaint();
    showVerdict(first, verdict);
  } catch (failure) {
    if (isLatest()) fail(failure);
  }
}

/** Turns a well from negative to positive to failed. @param {import("./types.js").Well} well */
function press({ pool }) {
  const { files, positive, failed, retestCalls } = state.results;
  const hasMore = files.length > 0 || Object.keys(retestCalls).length > 0;
  if (
    hasMore &&
    !confirm("Change the wells by hand? The results file and any retests will be set aside.")
  )
    return;
  const others = (/** @type {string[]} */ pools) => pools.filter((other) => other !== pool);
  if (positive.includes(pool)) enter({ positive: others(positive), failed: [...failed, pool] });
  else if (failed.includes(pool)) enter({ positive, failed: others(failed) });
  else enter({ positive: [...positive, pool], failed });
}

/** @param {import("./types.js").Plates} view */
function show(view) {
  const paint = drawPlates(find("#decode-plates"), view, press);
  repaint = () => {
    const positive = new Set(state.results.positive);
    const failed = new Set(state.results.failed);
    paint(({ pool }) => {
      if (positive.has(pool)) return { kind: "positive", symbol: "+", words: "positive" };
      return failed.has(pool)
        ? { kind: "failed", symbol: "?", words: "failed" }
        : { kind: "", symbol: "−", words: "negative" };
    });
  };
  refresh();
}

/** @param {Partial<import("./types.js").Results>} changes */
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

export function startDecode() {
  onDesign(show);
  dropZone("#design-drop", reopen, fail);
  dropZone(
    "#results-drop",
    async (files) => {
      // If the new file cannot be read, the answer to the old one must not stay in view.
      await enter({});
      await submit({ files: await Promise.all(files.map(upload)), submitted: files.length > 0 });
    },
    fail,
  );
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
  find("#decode-marks").addEventListener("click", () => submit({ submitted: true }));
  find("#retest-rows").addEventListener("input", () => {
    state.results.retestCalls = fieldsOf(find("#retest-rows"));
    save();
    if (state.results.finished) submit({ retestFiles: [] });
  });
  find("#retests").addEventListener("submit", (event) => {
    event.preventDefault();
    submit({ finished: true });
  });
  if (state.design) openDesign(state.design).catch(fail);
}
