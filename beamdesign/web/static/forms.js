// The form of each kind of problem.

import { designForm } from "./design_form.js";
import { capital, html } from "./dom.js";
import { grid, hint, oneOrMore } from "./form.js";
import { loadsForm } from "./loads_form.js";

const SUPPORTS = ["pin", "roller", "fixed", "guided", "spring", "ground"].map(type => [type, capital(type)]);

function supportFields(form, path, support) {
  const changes = type => [
    [[...path, "type"], type],
    [[...path, "at"], type === "ground" ? null : (support.at ?? "0")],
    [[...path, "stiffness"], null],
  ];
  return [
    form.choice([...path, "type"], "Type", SUPPORTS, { changes }),
    support.type !== "ground" && form.text([...path, "at"], "At"),
    support.type === "spring" && form.text([...path, "stiffness"], "Stiffness", { hint: "e.g. 500 kN/m" }),
    support.settlement !== undefined && form.text([...path, "settlement"], "Settlement"),
  ];
}

function beamForm(form, choices) {
  const supports = ["beam", "supports"],
    hinges = ["beam", "hinges"];
  return [
    form.section(
      "beam",
      "Beam",
      grid(
        form.text(["beam", "length"], "Length, L", { wide: true }),
        html("p", { class: "hint beside" }, "Type units as you write them: 6 m, 12'-6\", 2 klf, L/3."),
      ),
      form.more(
        "Slope and roll",
        form.text(["beam", "slope"], "Slope, with L on plan", { hint: "level; e.g. 30 deg", wide: true }),
        form.text(["beam", "roll"], "Roll about its axis", { hint: "upright; e.g. 15 deg", wide: true }),
      ),
    ),
    form.section(
      "beam.supports",
      "Supports",
      form.rows(supports, "support", (path, support) => supportFields(form, path, support)),
      html(
        "div",
        { "data-key": "beam.hinges" },
        form.rows(hinges, "hinge", path => form.text(path, "Hinge at")),
      ),
      html(
        "div",
        { class: "adders" },
        form.adder(supports, "Support", () => ({ type: "roller", at: "L/2" })),
        form.adder(hinges, "Hinge", () => "L/4"),
      ),
    ),
    loadsForm(form, "beam", choices),
    designForm(form, choices),
  ];
}

function cableForm(form, choices) {
  const text = (key, label, hint, parse) => form.text(["cable", ...key.split(".")], label, { hint, parse, wide: true });
  return [
    form.section(
      "cable",
      "Cable",
      grid(
        text("span", "Span"),
        text("weight", "Weight per length", "none"),
        text("rise", "Rise of the right end", "0"),
        text("EA", "EA", "no stretch"),
      ),
    ),
    form.section(
      null,
      "Shape",
      hint("Give one of these, or two if the span is not known."),
      grid(
        text("sag", "Sag"),
        text("length", "Length"),
        text("horizontal_tension", "Horizontal tension"),
        text("max_tension", "Greatest tension"),
      ),
      form.more(
        "More",
        text("left_angle", "Angle at the left"),
        text("right_angle", "Angle at the right"),
        text("through.at", "Passes through x"),
        text("through.drop", "at a drop of"),
        text("low_point_drop", "Drop of the low point"),
      ),
    ),
    loadsForm(form, "cable", choices),
    form.section(
      null,
      "Checks",
      grid(
        text("allowable_tension", "Allowable tension", "none"),
        text("ground", "Drop to the ground", "none", oneOrMore),
        text("min_clearance", "Least clearance", "0"),
      ),
    ),
  ];
}

export function formOf(form, kind, choices) {
  return [{ beam: beamForm, cable: cableForm }[kind]?.(form, choices), form.common(), form.rest()];
}
