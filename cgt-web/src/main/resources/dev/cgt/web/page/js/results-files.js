import { find, make } from "./dom.js";
import { state } from "./state.js";

/**
 * Returns the results files with the dropped ones. Plates are often exported under one name, so a
 * file replaces another only if the user says so.
 * @param {import("./types.js").Upload[]} dropped
 * @param {number} plates
 */
export function withDropped(dropped, plates) {
  const files = [...state.results.files];
  for (const file of dropped) {
    if (files.some(({ name, base64 }) => name === file.name && base64 === file.base64)) continue;
    const at = files.findLastIndex(({ name }) => name === file.name);
    if (
      at >= 0 &&
      files.length >= plates &&
      confirm(`There is another file named ${file.name}. Replace it? Cancel keeps both.`)
    )
      files[at] = file;
    else files.push(file);
  }
  return files;
}

/**
 * Lists the results files. Where the design has several plates, each file shows its plate, which is
 * its place in the order until the user sets one.
 * @param {number} plates
 * @param {(changes: Partial<import("./types.js").Results>) => void} onChange
 */
export function showResultFiles(plates, onChange) {
  const { files, filePlates } = state.results;
  const current = files.map((_, index) => filePlates[index] ?? Math.min(plates, index + 1));
  find("#result-files").replaceChildren(
    ...files.map(({ name }, index) => {
      const plate = make(
        "select",
        { "aria-label": `Plate of ${name}` },
        Array.from({ length: plates }, (_, other) =>
          make("option", { value: String(other + 1) }, [`Plate ${other + 1}`]),
        ),
      );
      plate.value = String(current[index]);
      plate.addEventListener("change", () => {
        const chosen = Number(plate.value);
        // The file that had that plate takes this one's, so that a swap is one step.
        onChange({
          filePlates: current.map((own, at) =>
            at === index ? chosen : own === chosen ? (current[index] ?? own) : own,
          ),
        });
      });
      const remove = make(
        "button",
        { type: "button", class: "quiet", "aria-label": `Remove ${name}` },
        ["Remove"],
      );
      remove.addEventListener("click", () =>
        onChange({
          files: files.filter((_, at) => at !== index),
          filePlates: filePlates.filter((_, at) => at !== index),
        }),
      );
      return make("li", {}, [make("span", {}, [name]), ...(plates > 1 ? [plate] : []), remove]);
    }),
  );
}
