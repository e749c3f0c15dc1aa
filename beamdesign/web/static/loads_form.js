// The list of loads, on a beam or a cable.

import { html } from "./dom.js";
import { asList, oneOrMore } from "./form.js";

// The value is left for the user to give: a guess might be left in place.
const NEW = {
  point: ["Point", { at: "L/2" }],
  distributed: ["Distributed", {}],
  couple: ["Couple", { at: "L/2" }],
  moving: ["Moving", {}],
  axial: ["Axial", {}],
};

function fields(form, path, load, vehicles) {
  const text = (key, ...rest) => form.text([...path, key], ...rest);
  const type = String(load.type).toLowerCase();
  form.mark([...path, "type"]);
  if (type === "point") return [text("value", "Point load", { hint: "e.g. 50 kN" }), text("at", "At")];
  if (type === "couple") return [text("value", "Couple ↻", { hint: "e.g. 20 kN·m" }), text("at", "At")];
  if (type === "distributed") {
    const value = text("value", "Distributed", { hint: "e.g. 10 kN/m", parse: oneOrMore });
    return [value, text("start", "From", { hint: "0" }), text("end", "To", { hint: "L" })];
  }
  if (type === "axial")
    return [text("compression", "Compression", { hint: "e.g. 80 kN" }), text("tension", "Or tension")];
  if (type !== "moving") return [text("type", "Type")];
  return [
    text("axles", "Axles", { hint: "e.g. 35 kN; 145 kN", parse: asList, wide: true }),
    text("spacing", "Spacing", { hint: "e.g. 4.3 m", parse: asList, wide: true }),
    form.choice([...path, "vehicle"], "Or a vehicle", [[null, "None"], ...vehicles], { wide: true }),
    text("factor", "Factor", { hint: "1" }),
  ];
}

// Each load's case shows while this is open.
function cases(form) {
  const { beam, design } = form.workspace.problem;
  const hinted = design?.code ? "those of the code" : "e.g. 1.2D + 1.6L; 1.4D";
  const field = form.text(["beam", "combinations"], "Combinations", { hint: hinted, parse: asList });
  const details = form.more("Cases and combinations", field);
  details.open ||= Boolean(
    design?.code || design?.live_deflection_limit || [beam.loads].flat().some(load => load?.case || load?.pattern),
  );
  return details;
}

export function loadsForm(form, kind, choices) {
  const path = [kind, "loads"],
    onBeam = kind === "beam";
  const code = form.workspace.problem.design?.code,
    [dead, live] = choices.declared[code]?.cases ?? ["D", "L"];
  const patterns = [
    [null, code ? `If case ${live}` : "No"],
    [true, "Yes"],
    [false, "Never"],
  ];
  const rows = form.rows(path, "load", (inner, load) => [
    fields(form, inner, load, choices.vehicles),
    onBeam &&
      html(
        "div",
        { class: "grid cases" },
        form.text([...inner, "case"], "Case", { hint: `${dead}, ${live}, S, W…`, wide: true }),
        form.choice([...inner, "pattern"], "Patterned by span", patterns, { wide: true }),
      ),
  ]);
  const adders = Object.entries(NEW)
    .slice(0, onBeam ? undefined : 2)
    .map(([type, [label, start]]) => form.adder(path, label, () => ({ type, ...start })));
  return form.section(`${kind}.loads`, "Loads", rows, html("div", { class: "adders" }, adders), onBeam && cases(form));
}
