import { post, Turns } from "./api.js";
import { chart } from "./chart.js";
import { forPage, openDesign } from "./design.js";
import { count, find, lines } from "./dom.js";
import { dropZone, showFiles, upload } from "./files.js";
import { fieldsOf, remember, showFailure } from "./forms.js";
import { save, state } from "./state.js";

const turns = new Turns();
const form = remember("problem", refresh);
const useButton = /** @type {HTMLButtonElement} */ (find("#make-design"));

/** @param {unknown} [failure] */
function fail(failure) {
  showFailure(find("#choose-error"), form, failure);
}

function request() {
  const {
    known,
    plan,
    n = "",
    d = "",
    prevalence = "",
    confidence = "",
    ...others
  } = fieldsOf(form);
  const percent = (/** @type {string} */ text) => `${text.replace("%", "")}%`;
  return {
    ...others,
    ...(state.sheets[0] ? { samples: state.sheets[0] } : { n }),
    ...(known === "d"
      ? { d }
      : { prevalence: percent(prevalence), confidence: percent(confidence) }),
    ...(plan === "one" ? {} : { rounds: 2, objective: plan }),
  };
}

async function refresh() {
  const isLatest = turns.next();
  const { known, plan } = fieldsOf(form);
  find("#known-d").hidden = known !== "d";
  find("#known-prevalence").hidden = known === "d";
  find("[name=n]", form).toggleAttribute("disabled", state.sheets.length > 0);
  showFiles("#samples-drop", state.sheets);
  find("#advice").classList.add("stale");
  useButton.disabled = true;
  await new Promise((typingPause) => setTimeout(typingPause, 200));
  if (!isLatest()) return;
  try {
    /** @type {import("./types.js").Comparison} */
    const comparison = await post("compare", request());
    if (isLatest()) show(comparison, plan === "expected");
  } catch (failure) {
    if (!isLatest()) return;
    find("#advice").hidden = true;
    fail(failure);
  }
}

/** @param {import("./types.js").Comparison} comparison @param {boolean} byMean */
function show(comparison, byMean) {
  const { best, summary, reading, declined } = comparison;
  const [problem = "", advice = "", promise = ""] = summary;
  fail();
  if (state.sheets.length > 0)
    /** @type {HTMLInputElement} */ (find("[name=n]", form)).value = comparison.n;
  find("#advice").hidden = false;
  find("#advice").classList.remove("stale");
  find("#advice-best").textContent = advice;
  const sizes = best
    ? ` A pool holds up to ${count(Number(best.largestPool), "sample")}; a sample goes into up to ${count(best.maxPoolsPerItem, "pool")}.`
    : "";
  find("#advice-notes").replaceChildren(
    ...lines("p", [problem + sizes, forPage(promise)]),
    ...lines("p", reading, "hint"),
  );
  useButton.disabled = !best;
  find("#chart-title").textContent = byMean ? "Tests on average" : "Tests needed";
  find("#chart").replaceChildren(chart(comparison, byMean));
  find("#declined").replaceChildren(
    ...lines(
      "li",
      declined.map(({ scheme, reason }) => `${scheme}: ${reason}`),
    ),
  );
}

export function startChoose() {
  dropZone(
    "#samples-drop",
    async (files) => {
      state.sheets = await Promise.all(files.map(upload));
      save();
      await refresh();
    },
    fail,
  );
  useButton.addEventListener("click", async () => {
    try {
      /** @type {{design: import("./types.js").DesignFile}} */
      const { design } = await post("design", request());
      if (await openDesign(design)) location.hash = "pool";
    } catch (failure) {
      fail(failure);
    }
  });
  refresh();
}
