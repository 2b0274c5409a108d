import { post, Turns } from "./api.js";
import { count, findAll } from "./dom.js";
import { noResults, save, state } from "./state.js";

/** @typedef {import("./types.js").Plates} Plates */

/** @type {((view: Plates) => void)[]} */
const listeners = [];
const turns = new Turns();

/** Hears of each design that is opened, as the page draws it. @param {(view: Plates) => void} listener */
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
  if (design.checksum !== state.design?.checksum) {
    const { files, positive, failed } = state.results;
    const hasResults = files.length + positive.length + failed.length > 0;
    if (
      hasResults &&
      !confirm("Replace the open design? The results entered for it will be cleared.")
    )
      return false;
    state.results = noResults();
  }
  state.design = design;
  state.plate = String(view.rows * view.columns);
  for (const select of plateSizes()) select.value = state.plate;
  save();
  showWhetherOpen(true);
  for (const summary of findAll("[data-design-summary]")) {
    summary.textContent = `${count(view.samples.length, "sample")} in ${count(view.pools, "pool")} (${view.scheme}). ${forPage(view.promise)}`;
  }
  for (const listener of listeners) listener(view);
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
      if (state.design) openDesign(state.design).catch(onFailure);
    });
  }
}

/** @param {boolean} isOpen */
export function showWhetherOpen(isOpen) {
  for (const part of findAll("[data-with-design]")) part.hidden = !isOpen;
  for (const part of findAll("[data-without-design]")) part.hidden = isOpen;
}

/** Names the page's checkbox where a promise names the command's flag. @param {string} promise */
export function forPage(promise) {
  return promise.replace("--detect-overflow", "“Notice if there are more positives”");
}
