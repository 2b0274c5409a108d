import { Problem } from "./api.js";
import { find, make } from "./dom.js";

/** @param {File} file @returns {Promise<import("./types.js").Upload>} */
export function upload(file) {
  return new Promise((resolve, reject) => {
    if (file.size > 2.9e6)
      throw new Problem(
        `${file.name} is larger than the 3 MB that the page can send. Use the cgt command.`,
      );
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, base64: String(reader.result).split(",")[1] ?? "" });
    reader.onerror = () => reject(new Problem(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

/**
 * Hears the files that are dropped on a zone or picked in it, in the order given; none for Remove.
 * @param {string} selector
 * @param {(files: File[]) => Promise<void>} onFiles
 * @param {(failure: unknown) => void} onFailure
 */
export function dropZone(selector, onFiles, onFailure) {
  const zone = find(selector);
  const input = /** @type {HTMLInputElement} */ (find("input", zone));
  const take = (/** @type {FileList | null | undefined} */ list) => {
    const files = [...(list ?? [])];
    if (files.length > 1 && !input.multiple)
      onFailure(new Problem("Drop one file here, not several."));
    else if (files.length > 0) onFiles(files).catch(onFailure);
    input.value = "";
  };
  input.addEventListener("change", () => take(input.files));
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    take(event.dataTransfer?.files);
  });
  zone.querySelector("button")?.addEventListener("click", () => {
    input.focus();
    onFiles([]).catch(onFailure);
  });
}

/** @param {string} selector @param {import("./types.js").Upload[]} files */
export function showFiles(selector, files) {
  find(`${selector} p`).hidden = files.length === 0;
  find(`${selector} span`).textContent = files.map((file) => file.name).join(", ");
}

/** The name is always one of ours, never a user's label. @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
