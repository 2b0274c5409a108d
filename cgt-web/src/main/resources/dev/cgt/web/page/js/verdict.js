import { find, lines, make } from "./dom.js";
import { download } from "./files.js";
import { withCaptions } from "./forms.js";
import { state } from "./state.js";

const MOST_RETEST_ROWS = 1000;

/**
 * @param {import("./types.js").Verdict} first what round one says
 * @param {import("./types.js").Verdict} verdict the same, or what follows with the retests
 */
export function showVerdict(first, verdict) {
  const positives =
    verdict.defectives.length === 0
      ? []
      : [
          make("h3", {}, [verdict.status === "identified" ? "Positive" : "Certainly positive"]),
          make("ul", { class: "positives" }, lines("li", verdict.defectives)),
        ];
  find("#verdict").hidden = false;
  find("#verdict-headline").textContent = verdict.headline;
  find("#verdict-body").replaceChildren(
    ...lines("p", verdict.warnings, "warning"),
    ...positives,
    ...lines("p", verdict.explanation),
  );
  find("#verdict-reading").replaceChildren(
    ...lines(
      "li",
      verdict.reading.map((note) => withCaptions(note, find("#reading"))),
    ),
  );
  find("#retests").hidden = first.retest.length === 0;
  find("#retests h3").textContent =
    verdict.status === "identified" ? "Retests" : "Retest these one by one";
  const tooMany = first.retest.length > MOST_RETEST_ROWS;
  find("#retest-rows").replaceChildren(
    ...(tooMany
      ? lines("p", [
          "There are too many to enter here. Download the list, fill it in and drop it below.",
        ])
      : first.retest.map(retestRow)),
  );
  find("#retest-rows").hidden = state.results.retestFiles.length > 0 && verdict.retest.length === 0;
  find("#save-retests").onclick = () => download("retests.csv", first.retestSheet ?? "");
}

/** The radios are named with a prefix, so that no label can shadow a property. @param {string} sample */
function retestRow(sample) {
  const name = `sample:${sample}`;
  const choices = ["positive", "negative"].map((value) => {
    const radio = make("input", { type: "radio", name, value });
    radio.checked = state.results.retestCalls[name] === value;
    return make("label", { class: "inline" }, [radio, value]);
  });
  return make("fieldset", {}, [make("legend", {}, [sample]), ...choices]);
}

/** Returns the samples whose retest was entered as this call. @param {string} call */
export function retestsCalled(call) {
  return Object.entries(state.results.retestCalls)
    .filter(([, value]) => value === call)
    .map(([name]) => name.slice("sample:".length));
}
