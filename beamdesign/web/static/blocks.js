// The blocks of a summary, as the server describes them.

import { html } from "./dom.js";
import { worded } from "./offered.js";

// `decorate` may change each row of a table.
export function table({ headers, rows, statuses, numeric }, decorate = (row, _cells, _index) => row) {
  const cells = (tag, row) => row.map((cell, at) => html(cell ? tag : "td", { class: numeric[at] && "number" }, cell));
  const body = rows.map((row, index) =>
    decorate(html("tr", { class: statuses[index] || null }, cells("td", row)), row, index),
  );
  return html(
    "div",
    { class: "table", tabindex: 0 }, // so that it can be scrolled by keyboard
    html("table", {}, html("thead", {}, html("tr", {}, cells("th", headers))), html("tbody", {}, body)),
  );
}

const KINDS = {
  Verdict: ({ status, headline, detail }) =>
    html("div", { class: `verdict ${status}` }, html("h2", {}, headline), html("p", {}, worded(detail))),
  Heading: ({ text }) => html("h2", {}, text),
  Facts: ({ rows }) =>
    html(
      "dl",
      {},
      rows.map(([name, text]) => html("div", {}, html("dt", {}, name), html("dd", {}, text))),
    ),
  Notes: ({ lines }) =>
    lines.map(line => html("p", { class: line.startsWith("Warning") ? "warning" : "note" }, worded(line))),
  Table: block => table(block),
  Picture: ({ source, description }) =>
    html(
      "figure",
      {},
      html("figcaption", {}, html("b", {}, description)),
      html("img", { src: source, alt: description }),
    ),
};

export const shown = block => KINDS[block.kind](block);

// A table whose rows can be picked, by a click anywhere or by the button in their first cell.
export function pickable(block, nameOf, pick, isChosen = _name => false) {
  return table(block, (row, [first], index) => {
    row.classList.add("choice");
    row.classList.toggle("chosen", isChosen(first));
    row.addEventListener("click", () => pick(index, first));
    row.firstChild.replaceChildren(html("button", { class: "link", "aria-label": nameOf(first) }, first));
    return row;
  });
}
