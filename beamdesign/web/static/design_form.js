// The [design] table: a method, what to choose from, and the limits.

import { grid, oneOrMore } from "./form.js";

const at = key => ["design", key];
const TIMBER = ["sawn", "glulam"];

// Keys that the new method does not take are set aside, and come back with the old one.
function withMethod(workspace, method, methods) {
  const known = { ...workspace.setAside, ...workspace.problem.design };
  workspace.setAside = known;
  if (method === "none") return [[["design"], null]];
  const own = new Set(methods[method]), any = new Set(Object.values(methods).flat());
  const present = workspace.problem.design;
  const kept = Object.entries(known).filter(([key]) => (any.has(key) ? own.has(key) : !present || key in present));
  const design = Object.fromEntries(kept);
  delete design.code;
  if (design.section) delete design.family;
  else design.family ??= "W";
  return [[["design"], method ? { code: method, ...design } : design]];
}

function withFamily(family) {
  const stale = ["section", "width", "plies", "grade", ...(TIMBER.includes(family) ? [] : ["species"])];
  return [[at("family"), family], ...(family ? stale.map(key => [at(key), null]) : [[at("width"), null]])];
}

function timberFields(form, design, choices) {
  const glulam = design.family === "glulam" || /^glulam/i.test(design.section ?? "");
  const grades = glulam ? choices.layups : (choices.grades[design.species] ?? []);
  return [
    !glulam && form.choice(at("species"), "Species", [[null, "Choose…"], ...Object.keys(choices.grades)], { wide: true }),
    form.choice(at("grade"), "Grade", [[null, "Choose…"], ...grades], { wide: true }),
  ];
}

export function designForm(form, choices) {
  const { workspace } = form, design = workspace.problem.design;
  const methods = [["none", "Analysis only"], ...Object.keys(choices.methods).map(name => [name, name || "Allowable stress"])];
  const method = form.choice(at("code"), "Method", methods, {
    value: design ? (design.code ?? "") : "none",
    changes: chosen => withMethod(workspace, chosen, choices.methods),
    wide: true,
  });
  if (!design) return form.section("design", "Design", grid(method, form.text(["beam", "EI"], "EI, for deflection", { wide: true })));
  const code = Object.keys(choices.methods).find(name => name.toLowerCase() === String(design.code ?? "").toLowerCase());
  const takes = key => choices.methods[code]?.includes(key);
  const text = (key, label, options) => form.text(at(key), label, { wide: true, ...options });
  const own = (key, ...rest) => takes(key) && text(key, ...rest);
  const timber = TIMBER.includes(design.family) || design.species || design.grade || takes("Fb");
  const families = [...choices.families, [null, "Check a section…"]];
  return form.section(
    "design",
    "Design",
    grid(
      method,
      form.choice(at("family"), "Lightest of", families, { changes: withFamily, wide: true }),
      !design.family && text("section", "Section", { hint: "e.g. W16X40" }),
      timber && timberFields(form, design, choices),
      own("allowable", "Allowable stress", { hint: "e.g. 160 MPa" }),
      own("bracing", "Braced at", { hint: "supports", parse: typed => (/^(supports|continuous)$/i.test(typed) ? typed : [oneOrMore(typed)].flat()) }),
      text("deflection_limit", "Deflection limit", { hint: "none" }),
      text("live_deflection_limit", "Live deflection limit", { hint: "none" }),
    ),
    form.more(
      "More",
      text("max_depth", "Greatest depth", { hint: "none" }),
      own("allowable_shear", "Allowable shear", { hint: "not checked" }),
      own("yield_stress", "Yield stress", { hint: "usual for the family" }),
      own("bearing_length", "Bearing length", { hint: "not checked" }),
      takes("load_standard") && form.choice(at("load_standard"), "Load standard", [[null, "Default"], ...choices.editions], { wide: true }),
      timber && design.family && text("width", "Only this width", { hint: "any" }),
      text("E", "E", { hint: "from the tables" }),
      text("overhang_factor", "Overhang factor", { hint: "1" }),
      takes("repetitive") && form.flag(at("repetitive"), "Repetitive members"),
      takes("wet") && form.flag(at("wet"), "Wet service"),
      form.flag(at("self_weight"), "Include its own weight", true),
    ),
  );
}
