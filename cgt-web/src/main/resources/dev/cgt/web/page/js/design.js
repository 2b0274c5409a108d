import { post, Turns } from "./api.js";
import { count, findAll } from "./dom.js";
import { noResults, save, state } from "./state.js";

/** @typedef {import("./types.js").Plates} Plates */

/** @type {((view: Plates) => void)[]} */
const listeners = [];
const turns = new Turns();

/** Hears of each design that is opened, as the page draws it. @param {(view: Plates) => void} listener */
export function onDesign(listener) { listeners.push(listener); }

/**
 * Makes a design the current one, once the server has checked it. Results entered for another
 * design are dropped, so the user is asked first.
 * @param {import("./types.js").DesignFile} design
 */
export async function openDesign(design) {
  const isLatest = turns.next();
  /** @type {Plates} */
  const view = await post("plates", { design, plate: state.forms.worklist?.plate });
  if (!isLatest()) return false;
  if (design.checksum !== state.design?.checksum) {
    const { files, positive, failed } = state.results;
    const hasResults = files.length + positive.length + failed.length > 0;
    if (hasResults && !confirm("Replace the open design? The results entered for it will be cleared.")) return false;
    state.results = noResults();
  }
  state.design = design;
  save();
  showWhetherOpen(true);
  for (const summary of findAll("[data-design-summary]")) {
    summary.textContent = `${count(view.samples.length, "sample")} in ${count(view.pools, "pool")} (${view.scheme}). ${forPage(view.promise)}`;
  }
  for (const listener of listeners) listener(view);
  return true;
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
