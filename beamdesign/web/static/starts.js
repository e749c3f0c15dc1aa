// The starting points, in the units and to the standard that the user works in.

import { dialog, html } from "./dom.js";
import { attempt } from "./notice.js";
import { offered } from "./offered.js";
import { ask } from "./server.js";
import { keep, recalled } from "./storage.js";

const UNITS = { SI: "Metric (kN, m)", US: "US (kips, ft)" };

export const isFirstVisit = () => !recalled("practice");

// Until the user has said, the browser's language is the best guess.
export function practice() {
  const guesses = { "en-US": { units: "US", standard: "LRFD" }, "en-GB": { units: "SI", standard: "UK" } };
  return recalled("practice") ?? guesses[navigator.language] ?? { units: "SI", standard: "EN" };
}

export const startOf = start => ask("start", "problem.json", { start, ...practice() });

// `use` is given the problem that was chosen, and its key.
export function chooseStart(title, use) {
  const chosen = practice();
  const list = (key, label, names) => {
    const options = Object.entries(names).map(([value, name]) =>
      html("option", { value, selected: value === chosen[key] }, name),
    );
    const onchange = ({ target }) => keep("practice", Object.assign(chosen, { [key]: target.value }));
    return html("label", { class: "field wide" }, html("span", {}, label), html("select", { onchange }, options));
  };
  const buttons = Object.entries(offered.starts).map(([start, name]) => {
    const onclick = ({ target }) =>
      attempt("It could not be started", target, async () => {
        try {
          use(await ask("start", "problem.json", { start, ...chosen }), start);
        } finally {
          node.close();
        }
      });
    return html("button", { onclick }, name);
  });
  const node = dialog(
    title,
    html("div", { class: "grid" }, list("units", "Units", UNITS), list("standard", "Standard", offered.practices)),
    html("div", { class: "starts" }, buttons),
    html("p", { class: "hint" }, "Each comes with example spans and loads. Replace them with your own."),
  );
  node.addEventListener("close", () => keep("practice", chosen));
}
