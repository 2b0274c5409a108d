import { post, Turns } from "./api.js";
import { count, find, findAll } from "./dom.js";
import { withCaptions } from "./forms.js";
import { noResults, save, state } from "./state.js";

/** @typedef {import("./types.js").Plates} Plates */

/** @type {((view?: Plates) => void)[]} */
const listeners = [];
const turns = new Turns();

/** Hears of each design that is opened, as the page draws it, and of there being none. @param {(view?: Plates) => void} listener */
export function onDesign(listener) {
  listeners.push(listener);
}

/**
 * Makes a design the current one, once the server has checked it. Results entered for another
 * design are dropped, so the user is asked first.
 * @param {import("./types.js").DesignFile} design
 */
export async function openDesign(design) {
  const isLatest = turns.next();
  // Left open, the size is 96 unless the pools are named after wells of a larger plate.
  /** @type {Plates} */
  const view = await post("plates", { design, plate: state.plate === "96" ? null : state.plate });
  if (!isLatest()) return false;
  if (design.checksum !== state.design?.checksum && !dropResults()) return false;
  state.design = design;
  state.plate = String(view.rows * view.columns);
  for (const select of plateSizes()) select.value = state.plate;
  save();
  showWhetherOpen(true);
  for (const summary of findAll("[data-design-summary]")) {
    summary.textContent = `Run ${view.run}: ${count(view.samples.length, "sample")} in ${count(view.pools, "pool")} (${view.scheme}). ${forPage(view.promise)}`;
  }
  // A page margin can be styled only from the document. The code is the server's own, never a label.
  const margins = new CSSStyleSheet();
  margins.replaceSync(
    `@page { margin: 15mm; @bottom-right { content: "Run ${view.run}, page " counter(page) " of " counter(pages); font: 9pt system-ui, sans-serif; } }`,
  );
  document.adoptedStyleSheets = [margins];
  for (const listener of listeners) listener(view);
  return true;
}

function dropResults() {
  const { files, positive, failed } = state.results;
  const hasResults = files.length + positive.length + failed.length > 0;
  if (
    hasResults &&
    !confirm("Replace the open design? The results entered for it will be cleared.")
  )
    return false;
  state.results = noResults();
  return true;
}

/** Returns false if the user would rather keep the design and its results. */
export function closeDesign() {
  if (!dropResults()) return false;
  turns.next();
  state.design = null;
  save();
  showWhetherOpen(false);
  for (const listener of listeners) listener();
  return true;
}

function plateSizes() {
  return /** @type {HTMLSelectElement[]} */ (findAll("[data-plate-size]"));
}

/** Keeps the plate size the same in both steps that draw plates. @param {(failure: unknown) => void} onFailure */
export function startPlateSize(onFailure) {
  for (const select of plateSizes()) {
    select.addEventListener("change", () => {
      state.plate = select.value;
      state.plateChosen = true;
      // What was drawn or decoded for the other size no longer holds.
      for (const listener of listeners) listener();
      if (state.design) openDesign(state.design).catch(onFailure);
    });
  }
}

/** @param {boolean} isOpen */
export function showWhetherOpen(isOpen) {
  for (const part of findAll("[data-with-design]")) part.hidden = !isOpen;
  for (const part of findAll("[data-without-design]")) part.hidden = isOpen;
}

/** Names the page's controls where advice names the API's fields. @param {string} text */
export function forPage(text) {
  return withCaptions(
    text
      .replace('"detect-overflow"', "“Notice if there are more positives”")
      .replace('"retest-chance" 1e-6', "“One round, almost surely”")
      .replace('"rounds" 2 "objective" expected', "“Two: fewest tests on average”")
      .replace('"rounds" 2', "“Two: fewest tests at worst”"),
    find("#problem"),
  );
}
