import { post } from "./api.js";
import { find, make } from "./dom.js";
import { download } from "./files.js";

// A shadow root keeps the report's own styles apart from the page's.
const paper = find("#printed-report").attachShadow({ mode: "open" });

/** Sets what the decode step prints: the server's report, or else a notice. @param {string} [html] */
export function setPrintedReport(html) {
  if (html === undefined) {
    paper.replaceChildren(
      make("p", {}, [
        "There is no report to print. Decode the results, then press “Print the report”.",
      ]),
    );
    return;
  }
  const style = new CSSStyleSheet();
  style.replaceSync(
    html.slice(html.indexOf("<style>") + "<style>".length, html.indexOf("</style>")),
  );
  paper.adoptedStyleSheets = [style];
  paper.replaceChildren(
    ...new DOMParser().parseFromString(html.slice(html.indexOf("<body>")), "text/html").body
      .children,
  );
}

/** @param {object} request @param {string} format */
export async function fetchReport(request, format) {
  /** @type {{report: {name: string, text?: string, base64?: string}}} */
  const { report } = await post("decode", { ...request, report: format });
  return report;
}

/** @param {object} request @param {string} format */
export async function downloadReport(request, format) {
  const { name, text, base64 = "" } = await fetchReport(request, format);
  download(name, text ?? Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
}
