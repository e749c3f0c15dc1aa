// The blocks of a summary, as the server describes them.

import { html } from "./dom.js";

// `decorate` may change each row of a table.
export function table({ headers, rows, statuses, numeric }, decorate = row => row) {
  const cells = (tag, row) => row.map((cell, at) => html(tag, { class: numeric[at] && "number" }, cell));
  const body = rows.map((row, index) =>
    decorate(html("tr", { class: statuses[index] || null }, cells("td", row)), row),
  );
  return html(
    "div",
    { class: "table" },
    html("table", {}, html("thead", {}, html("tr", {}, cells("th", headers))), html("tbody", {}, body)),
  );
}

const KINDS = {
  Verdict: ({ status, headline, detail, concerns }) =>
    html(
      "div",
      { class: `verdict ${status}` },
      html("h2", {}, headline),
      html("p", {}, detail),
      concerns.map(text => html("p", { class: "concern" }, html("b", {}, "Concern: "), text)),
    ),
  Heading: ({ text }) => html("h2", {}, text),
  Facts: ({ rows }) =>
    html(
      "dl",
      {},
      rows.map(([name, text]) => html("div", {}, html("dt", {}, name), html("dd", {}, text))),
    ),
  Notes: ({ lines }) => lines.map(line => html("p", { class: line.startsWith("Warning") ? "warning" : "note" }, line)),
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
