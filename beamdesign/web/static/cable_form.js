// A cable: what is known of it, its loads and its checks.

import { grid, hint, oneOrMore } from "./form.js";
import { loadsForm } from "./loads_form.js";
import { hintOf, labelOf, offered } from "./offered.js";
import { without } from "./paths.js";

export function cableForm(form) {
  const text = (key, label = labelOf(key), options = {}) =>
    form.text(["cable", ...key.split(".")], label, { hint: hintOf(key), wide: true, ...options });
  const checks = grid(
    text("allowable_tension"),
    text("ground", labelOf("ground"), { parse: oneOrMore }),
    text("min_clearance"),
  );
  const sizes = grid(
    text("span"),
    text("weight", "Weight per length", { hint: "none" }),
    text("rise", "Rise of the right end", { hint: "0" }),
    text("EA", "EA", { hint: "no stretch" }),
  );
  const shape = grid(["sag", "length", "horizontal_tension", "max_tension"].map(key => text(key)));
  const through = [text("through.at", "Passes through x"), text("through.drop", "at a drop of")];
  const plain = without(offered.tables.cable, ["loads", "left", "right", "strung", "next_span", "tower"]);
  return [
    form.section("cable", "Cable", sizes),
    form.section(
      null,
      "Shape",
      hint("Give one of these, or two if the span is not known."),
      shape,
      form.more("More", through, form.others(["cable"], plain)),
    ),
    loadsForm(form, "cable"),
    form.section(null, "Checks", checks),
  ];
}
