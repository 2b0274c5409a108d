import { make } from "./dom.js";

const WIDTH = 640;
const HEIGHT = 300;
const LEFT = 52;
const BOTTOM = 44;
const MARGIN = 16;

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** Returns a round step that splits a range into about five. @param {number} range */
function stepFor(range) {
  const power = 10 ** Math.floor(Math.log10(range / 5));
  return power * ([1, 2, 5].find((factor) => range / (factor * power) <= 6) ?? 10);
}

/**
 * Plots what each scheme finds against what it costs, with a numbered table of the same figures.
 * @param {import("./types.js").Comparison} comparison
 */
export function scatter({ best, candidates }) {
  const points = candidates.map(
    ({
      scheme,
      expectedTests = 0,
      detection = 0,
      simulatedRuns,
      expectedTestsError = 0,
      detectionError = 0,
    }) => ({
      scheme,
      tests: expectedTests,
      found: 100 * detection,
      basis: simulatedRuns
        ? `simulated: ± ${expectedTestsError.toFixed(1)} tests${detectionError ? `, ± ${(100 * detectionError).toFixed(1)}%` : ""}`
        : "calculated",
      kind: scheme === best?.scheme ? "best" : "",
    }),
  );
  const most = 1.05 * Math.max(...points.map(({ tests }) => tests));
  const least = Math.floor(Math.min(...points.map(({ found }) => found)) - 1);
  const x = (/** @type {number} */ tests) => LEFT + ((WIDTH - LEFT - MARGIN) * tests) / most;
  const y = (/** @type {number} */ found) =>
    MARGIN + ((HEIGHT - BOTTOM - MARGIN) * (100 - found)) / (100 - least);
  const plot = shape("svg", {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    class: "scatter",
    role: "img",
    "aria-labelledby": "chart-title",
  });
  for (let found = 100; found >= least; found -= stepFor(100 - least)) {
    plot.append(
      shape("line", { x1: LEFT, x2: WIDTH - MARGIN, y1: y(found), y2: y(found) }),
      shape(
        "text",
        { x: LEFT - 8, y: y(found) + 4, "text-anchor": "end" },
        `${Number(found.toFixed(1))}%`,
      ),
    );
  }
  for (let tests = 0; tests <= most; tests += stepFor(most)) {
    plot.append(
      shape(
        "text",
        { x: x(tests), y: HEIGHT - BOTTOM + 20, "text-anchor": "middle" },
        tests.toLocaleString("en"),
      ),
    );
  }
  plot.append(
    shape("text", { x: WIDTH / 2, y: HEIGHT - 4, "text-anchor": "middle" }, "Tests on average"),
  );
  points.forEach(({ tests, found, kind }, index) =>
    plot.append(
      shape("circle", { cx: x(tests), cy: y(found), r: 10, class: kind }),
      shape(
        "text",
        { x: x(tests), y: y(found) + 4, "text-anchor": "middle", class: `number ${kind}` },
        String(index + 1),
      ),
    ),
  );
  const rows = points.map(({ scheme, tests, found, basis, kind }, index) =>
    make("tr", { class: kind }, [
      make("th", { scope: "row" }, [`${index + 1}. ${scheme}`]),
      make("td", {}, [`${tests.toFixed(1)} tests`]),
      make("td", {}, [`${(Math.floor(10 * found + 1e-9) / 10).toFixed(1)}%`]),
      make("td", { class: "basis" }, [basis]),
    ]),
  );
  return make("div", {}, [plot, make("table", { class: "chart" }, rows)]);
}
