import { find, lines, make } from "./dom.js";
import { download } from "./files.js";
import { withCaptions } from "./forms.js";
import { byTarget, entered, keyOf, targets } from "./run.js";
import { state } from "./state.js";

/** @typedef {import("./types.js").Verdict} Verdict */

const MOST_ROWS = 1000;

/** @param {string[]} texts */
function worded(texts) {
  return texts.map((text) =>
    withCaptions(text, find("#reading"))
      .replace('with "repeats"', "below")
      .replace('"ignore-controls"', "“Ignore the controls”")

      .replace('"plate" changes', "“Plates that the pools were mixed on” changes"),
  );
}

/** @param {import("./types.js").Answer} answer @param {import("./types.js").Plates} view */
export function showVerdict(answer, view) {
  const verdicts = byTarget(answer);
  const several = verdicts.length > 1;
  find("#verdict").hidden = false;
  find("#verdict").dataset.status = answer.status;
  find("#verdict-headline").textContent = answer.headline;
  find("#verdict-body").replaceChildren(
    ...lines("p", [`Run ${answer.run}`], "hint"),
    ...lines("p", worded([...answer.warnings, ...answer.overrides]), "warning"),
    ...verdicts.flatMap(([target, verdict]) => findings(several ? `${target}: ` : "", verdict)),
  );
  find("#verdict-reading").replaceChildren(
    ...lines("li", worded([...new Set(verdicts.flatMap(([, { reading }]) => reading))])),
  );
  const sources = new Map(view.samples.map((sample, index) => [sample, view.sources[index]]));
  showRows(
    "pool",
    find("#repeats"),
    verdicts,
    (verdict) =>
      verdict.status === "inconsistent" || verdict.repeatPools.length > 0
        ? [...verdict.repeatPools, ...verdict.suspectPools]
        : [],
    () => "",
  );
  showRows(
    "sample",
    find("#retests"),
    verdicts,
    (verdict) => verdict.retest,
    (sample, verdict) =>
      [chanceOf(sample, verdict), sources.get(sample)].filter(Boolean).join(" · "),
  );
  if (!find("#retests-drop p").hidden) find("#retests").hidden = false;
  find("#retests h3").textContent =
    answer.status === "identified" ? "Retests" : "Retest these one by one";
  find("#save-retests").hidden = !answer.retestSheet;
  find("#save-retests").onclick = () => download("retests.csv", answer.retestSheet ?? "");
}

/** @param {string} prefix @param {Verdict} verdict */
function findings(prefix, { status, defectives, explanation, estimatedCts = {} }) {
  const heading =
    defectives.length === 0
      ? "No sample named"
      : status === "identified"
        ? "Positive"
        : "Positive so far";
  const withCt = defectives.map((sample) =>
    Object.hasOwn(estimatedCts, sample)
      ? `${sample} (Ct about ${estimatedCts[sample]?.toFixed(1)})`
      : sample,
  );
  return [
    ...(prefix || defectives.length > 0 ? [make("h3", {}, [prefix + heading])] : []),
    make("ul", { class: "positives" }, lines("li", withCt)),
    ...lines("p", worded(explanation)),
  ];
}

/** @param {string} sample @param {Verdict} verdict */
function chanceOf(sample, verdict) {
  const chance = verdict.retest.includes(sample)
    ? verdict.probabilities?.find(({ item }) => item === sample)?.probability
    : undefined;
  return chance === undefined
    ? ""
    : `${Math.min(99.9, 100 * chance).toFixed(chance < 0.01 ? 2 : 1)}% likely`;
}

/**
 * Lists what is asked for. What was entered stays in view, even if it is no longer asked for.
 * @param {"sample" | "pool"} kind
 * @param {HTMLElement} form
 * @param {[string, Verdict][]} verdicts
 * @param {(verdict: Verdict) => string[]} asked
 * @param {(label: string, verdict: Verdict) => string} details
 */
function showRows(kind, form, verdicts, asked, details) {
  const known = entered(kind);
  const rows = verdicts.flatMap(([target, verdict]) =>
    [
      ...new Set([
        ...asked(verdict),
        ...known.filter((one) => one.target === target).map(({ label }) => label),
      ]),
    ]
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
      .map((label) => ({ target, label, verdict })),
  );
  form.hidden = rows.length === 0;
  find(".calls", form).replaceChildren(
    ...(rows.length > MOST_ROWS
      ? lines("p", [
          "There are too many to enter here. Download the list, fill it in and drop it below.",
        ])
      : rows.map(({ target, label, verdict }) => {
          const name = kind === "pool" ? `Pool ${label.replace(/^pool[ _-]?/i, "")}` : label;
          return callRow(
            keyOf(kind, target, label),
            targets().length > 1 ? `${name} for ${target}` : name,
            details(label, verdict),
          );
        })),
  );
}

/** @param {string} name @param {string} title @param {string} details */
function callRow(name, title, details) {
  const choices = ["positive", "negative", "none"].map((value) => {
    const radio = make("input", { type: "radio", name, value });
    radio.checked = (state.results.calls[name] ?? "none") === value;
    return make("label", { class: "inline" }, [radio, value === "none" ? "no result" : value]);
  });
  return make("fieldset", {}, [
    make("legend", {}, [title, " ", make("small", {}, [details])]),
    ...choices,
  ]);
}
