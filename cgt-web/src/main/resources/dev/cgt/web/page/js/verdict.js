import { find, lines, make } from "./dom.js";
import { download } from "./files.js";
import { withCaptions } from "./forms.js";
import { state } from "./state.js";

const MOST_RETEST_ROWS = 1000;

/**
 * @param {import("./types.js").Verdict} first what round one says
 * @param {import("./types.js").Verdict} verdict the same, or what follows with the retests
 * @param {import("./types.js").Plates} view
 */
export function showVerdict(first, verdict, view) {
  const positives =
    verdict.defectives.length === 0
      ? []
      : [
          make("h3", {}, [verdict.status === "identified" ? "Positive" : "Certainly positive"]),
          make("ul", { class: "positives" }, lines("li", verdict.defectives)),
        ];
  const worded = (/** @type {string[]} */ texts) =>
    texts.map((text) =>
      withCaptions(text, find("#reading"))
        .replace('with "repeats"', "below")
        .replace('"plate" changes', "“Plates that the pools were mixed on” changes"),
    );
  find("#verdict").hidden = false;
  find("#verdict").dataset.status = verdict.status;
  find("#verdict-headline").textContent = verdict.headline;
  find("#verdict-body").replaceChildren(
    ...lines("p", worded(verdict.warnings), "warning"),
    ...positives,
    ...lines("p", worded(verdict.explanation)),
  );
  find("#verdict-reading").replaceChildren(...lines("li", worded(verdict.reading)));
  showRepeats(verdict);
  showRetests(first, verdict, view);
}

/** @param {import("./types.js").Verdict} verdict */
function showRepeats({ status, suspectPools }) {
  const { repeats } = state.results;
  const suspects = status === "inconsistent" ? suspectPools : [];
  const pools = new Set([
    ...called(repeats, "positive"),
    ...called(repeats, "negative"),
    ...suspects,
  ]);
  find("#repeats").hidden = pools.size === 0;
  find("#repeat-rows").replaceChildren(
    ...[...pools].map((pool) =>
      callRow(`pool:${pool}`, `Pool ${pool.replace(/^pool[ _-]?/i, "")}`, "", repeats),
    ),
  );
}

/** @param {import("./types.js").Verdict} first @param {import("./types.js").Verdict} verdict @param {import("./types.js").Plates} view */
function showRetests(first, verdict, view) {
  const { retestCalls, retestFiles } = state.results;
  // A retest that was entered stays in view, even if another cutoff no longer asks for it.
  const samples = [
    ...new Set([
      ...first.retest,
      ...verdict.retest,
      ...called(retestCalls, "positive"),
      ...called(retestCalls, "negative"),
    ]),
  ];
  const chances = new Map(first.probabilities?.map(({ item, probability }) => [item, probability]));
  const sources = new Map(view.samples.map((sample, index) => [sample, view.sources[index]]));
  const details = (/** @type {string} */ sample) => {
    const chance = chances.get(sample);
    const percent =
      chance !== undefined &&
      `${Math.min(99.9, 100 * chance).toFixed(chance < 0.01 ? 2 : 1)}% likely`;
    return [percent, sources.get(sample)].filter(Boolean).join(" · ");
  };
  find("#retests").hidden = samples.length === 0;
  find("#retests h3").textContent =
    verdict.status === "identified" ? "Retests" : "Retest these one by one";
  find("#retest-rows").replaceChildren(
    ...(samples.length > MOST_RETEST_ROWS
      ? lines("p", [
          "There are too many to enter here. Download the list, fill it in and drop it below.",
        ])
      : samples.map((sample) => callRow(`sample:${sample}`, sample, details(sample), retestCalls))),
  );
  find("#retest-rows").hidden = retestFiles.length > 0 && verdict.retest.length === 0;
  find("#save-retests").onclick = () => download("retests.csv", first.retestSheet ?? "");
}

/**
 * The radios are named with a prefix, so that no label can shadow a property.
 * @param {string} name @param {string} title @param {string} details @param {import("./types.js").Fields} calls
 */
function callRow(name, title, details, calls) {
  const choices = ["positive", "negative"].map((value) => {
    const radio = make("input", { type: "radio", name, value });
    radio.checked = calls[name] === value;
    return make("label", { class: "inline" }, [radio, value]);
  });
  return make("fieldset", {}, [
    make("legend", {}, [title, " ", make("small", {}, [details])]),
    ...choices,
  ]);
}

/** Returns the labels that were entered as this call. @param {import("./types.js").Fields} calls @param {string} call */
export function called(calls, call) {
  return Object.entries(calls)
    .filter(([, value]) => value === call)
    .map(([name]) => name.slice(name.indexOf(":") + 1));
}
