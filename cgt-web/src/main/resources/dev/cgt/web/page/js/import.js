import { post, Turns } from "./api.js";
import { forPage, openDesign } from "./design.js";
import { find, lines } from "./dom.js";
import { dropZone, showFiles, upload } from "./files.js";
import { fieldsOf, remember, showFailure, withCaptions } from "./forms.js";

const turns = new Turns();
const form = remember("import", check);
const useButton = /** @type {HTMLButtonElement} */ (find("#use-import"));

/** @type {import("./types.js").Upload[]} */
let matrices = [];

/** @param {unknown} [failure] */
function fail(failure) {
  showFailure(find("#import-error"), form, failure);
}

/** Shows how the matrix was read and what it guarantees, before it can be used. */
async function check() {
  const isLatest = turns.next();
  fail();
  showFiles("#matrix-drop", matrices);
  useButton.disabled = true;
  find("#import-notes").replaceChildren();
  if (!matrices[0]) return;
  try {
    /** @type {{design: import("./types.js").DesignFile, promise: string, reading: string[], verification: {summary: string}}} */
    const { design, promise, reading, verification } = await post("import", {
      ...fieldsOf(form),
      matrix: matrices[0],
    });
    if (!isLatest()) return;
    find("#import-notes").replaceChildren(
      ...lines("p", [forPage(promise), verification.summary]),
      ...lines(
        "p",
        reading.map((note) => withCaptions(note, form)),
        "hint",
      ),
    );
    useButton.disabled = false;
    useButton.onclick = () =>
      openDesign(design).then((opened) => opened && (location.hash = "pool"), fail);
  } catch (failure) {
    if (isLatest()) fail(failure);
  }
}

export function startImport() {
  dropZone(
    "#matrix-drop",
    async (files) => {
      matrices = await Promise.all(files.map(upload));
      await check();
    },
    fail,
  );
}
