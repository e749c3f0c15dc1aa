// A beam: its length, its supports, its loads and its design.

import { designForm } from "./design_form.js";
import { capital, html } from "./dom.js";
import { grid } from "./form.js";
import { loadsForm } from "./loads_form.js";
import { offered } from "./offered.js";
import { without } from "./paths.js";

function supportFields(form, path, support) {
  const types = Object.keys(offered.supports).map(type => [type, capital(type)]);
  const write = type => {
    const kept = Object.entries({ at: "0", ...support }).filter(
      ([key]) => key !== "stiffness" && key in offered.supports[type],
    );
    form.workspace.edit([[path, { type, ...Object.fromEntries(kept) }]]);
  };
  const declared = Object.hasOwn(offered.supports, support.type) ? offered.supports[support.type] : { at: {} };
  const leading = grid(
    form.choice([...path, "type"], "Type", types, { write }),
    "at" in declared && form.text([...path, "at"], "At"),
    "stiffness" in declared &&
      form.text([...path, "stiffness"], "Stiffness", { hint: support.type === "ground" ? "rigid" : "e.g. 500 kN/m" }),
  );
  return [leading, form.more("More", form.others(path, declared))];
}

// A reaction counts the supports from the left, so they are best listed that way.
function sort(workspace) {
  const { current, sketch } = workspace.solver;
  const supports = workspace.get(["beam", "supports"]);
  const drawn = current ? sketch.items.filter(item => item.list === "supports") : [];
  if (drawn.length !== supports?.length) return;
  const order = drawn.toSorted((one, other) => (one.places.at ?? 2) - (other.places.at ?? 2));
  workspace.edit([[["beam", "supports"], order.map(item => supports[item.index])]]);
}

export function beamForm(form) {
  const supports = ["beam", "supports"];
  const hinges = ["beam", "hinges"];
  const design = designForm(form);
  const own = without(offered.tables.beam, ["length", "supports", "loads", "hinges"]);
  return [
    form.section(
      "beam",
      "Beam",
      grid(
        form.text(["beam", "length"], "Length, L", { wide: true }),
        html("p", { class: "hint beside" }, "Type units as you write them: 6 m, 12'-6\", 2 klf, L/3."),
      ),
      form.more("Slope, roll and combinations", form.others(["beam"], own)),
    ),
    loadsForm(form, "beam"),
    form.section(
      "beam.supports",
      "Supports",
      form.rows(supports, "support", (path, support) => supportFields(form, path, support)),
      html(
        "div",
        { "data-key": "beam.hinges" },
        form.rows(hinges, "hinge", path => grid(form.text(path, "Hinge at"))),
      ),
      html(
        "div",
        { class: "adders" },
        form.adder(supports, "Support", () => ({ type: "roller", at: "L/2" })),
        form.adder(hinges, "Hinge", () => "L/4"),
        form.workspace.isMember &&
          html("button", { class: "add", name: "sort", onclick: () => sort(form.workspace) }, "Sort from the left"),
      ),
    ),
    design,
  ];
}
