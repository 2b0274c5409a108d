// What is entered for a run, and the request that follows from it. Answers are never stored.
import { state } from "./state.js";

const ASSAY_FIELDS = [
  "sensitivity",
  "specificity",
  "prevalence",
  "min-detection",
  "one-copy-ct",
  "ct-sd",
];

/** Returns the targets that are decoded. With none named, the one target is "". */
export function targets() {
  const typed = state.results.files.length > 0 ? (state.forms.reading?.target ?? "") : "";
  const names = new Map(typed.split(",").map((name) => [name.trim().toLowerCase(), name.trim()]));
  names.delete("");
  return names.size > 0 ? [...names.values()] : [""];
}

/** Names one retest or repeat. It holds its target, so that it counts for no other. @param {"sample" | "pool"} kind @param {string} target @param {string} label */
export function keyOf(kind, target, label) {
  return JSON.stringify([kind, target.toLowerCase(), label]);
}

/** Returns the retests or repeats that were entered for the present targets. @param {"sample" | "pool"} kind */
export function entered(kind) {
  return targets().flatMap((target) =>
    Object.entries(state.results.calls).flatMap(([key, call]) => {
      const label = String(JSON.parse(key)[2]);
      return key === keyOf(kind, target, label) ? [{ target, label, call }] : [];
    }),
  );
}

/** A file of retests may name no target, so it counts only for those that it was dropped for. */
export function retestFiles() {
  return state.results.retestFiles.filter((file) => file.targets === targetsKey());
}

export function targetsKey() {
  return targets()
    .map((target) => target.toLowerCase())
    .sort()
    .join();
}

/** @param {import("./types.js").Fields} fields the reading form's */
export function roundOne(fields) {
  const { files, filePlates, positive, failed, notTested, ignoreControls, choices } = state.results;
  /** @type {Record<string, string | string[]>} */
  const chosen = {};
  for (const { field, value } of choices)
    chosen[field] = ["word", "ignore-column"].includes(field)
      ? [...(chosen[field] ?? []), value]
      : value;
  return {
    design: state.design,
    "not-tested": notTested
      .split(",")
      .map((label) => label.trim())
      .filter(Boolean),
    ...(files.length > 0
      ? {
          ...fields,
          ...chosen,
          target: targets().filter(Boolean),
          results: files,
          plate: state.plateChosen ? state.plate : null,
          "file-plates": filePlates.join(",") || null,
          "ignore-controls": ignoreControls || null,
        }
      : {
          ...Object.fromEntries(ASSAY_FIELDS.map((name) => [name, fields[name]])),
          positive,
          failed,
        }),
  };
}

/** Returns the fields for the retests and repeats, once they were submitted. */
export function followUps() {
  if (!state.results.finished) return {};
  const several = targets().length > 1;
  const retests = (/** @type {string} */ wanted) =>
    entered("sample")
      .filter(({ call }) => call === wanted)
      .map(({ target, label }) => (several ? `${target}:${label}` : label));
  const rows = entered("pool").map(({ target, label, call }) =>
    [label, ...(several ? [target] : []), call]
      .map((text) => `"${text.replaceAll('"', '""')}"`)
      .join(),
  );
  return {
    retests: retestFiles().map(({ upload }) => upload),
    "retests-positive": retests("positive"),
    "retests-negative": retests("negative"),
    repeats:
      rows.length > 0
        ? {
            name: "repeats",
            text: [several ? "pool,target,result" : "pool,result", ...rows].join("\n"),
          }
        : null,
  };
}

/** Returns each target's answer. @param {import("./types.js").Answer} answer @returns {[string, import("./types.js").Verdict][]} */
export function byTarget(answer) {
  return answer.targets ? Object.entries(answer.targets) : [[targets()[0] ?? "", answer]];
}
