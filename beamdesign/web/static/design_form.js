// The [design] table: a method, what to choose from, and the limits.

import { capital } from "./dom.js";
import { asList, grid } from "./form.js";

const at = key => ["design", key];
const TIMBER = ["sawn", "glulam", "LVL", "PSL", "LSL"];

// A user's own design values, which would override those of any species that is picked.
const OWN_VALUES = {
  Fb: "Own Fb",
  Fb_hogging: "Own Fb in hogging",
  Fv: "Own Fv",
  Fc_perp: "Own Fc across the grain",
  Emin: "Own Emin",
  size_factor: "Own size factor",
};

// These describe one material, so they must not carry over to another.
const OF_MATERIAL = [
  "allowable",
  "allowable_shear",
  "ultimate",
  "safety_factor",
  "resistance_factor",
  "E",
  "density",
  "species",
  "grade",
  "material",
  "yield_stress",
  ...Object.keys(OWN_VALUES),
];

function materialOf({ family, section }) {
  if (family) return [family].flat().some(each => TIMBER.includes(String(each).toLowerCase())) ? "timber" : "steel";
  if (typeof section !== "string") return null;
  return /^(glulam|[\d\s-]+[x×])/i.test(section) ? "timber" : "steel";
}

function withFamily(workspace, design, family) {
  const before = design.family ?? workspace.selection?.family;
  const stale = ["family", "section", "width", ...(family && family !== before ? ["plies", "grade"] : [])];
  if (family && materialOf({ family }) !== materialOf(design)) stale.push(...OF_MATERIAL);
  for (const key of stale) delete workspace.setAside[key];
  const kept = Object.fromEntries(Object.entries(design).filter(([key]) => !stale.includes(key)));
  return family ? { family, ...kept } : kept;
}

// A material or a grade of another standard gives way to this one's own.
function withMaterial(design, method, declared) {
  const { starts, lists } = declared[method];
  const offers = (own, key) => own[key]?.includes(design[key]);
  const isForeign = key => !offers(lists, key) && Object.values(declared).some(other => offers(other.lists, key));
  const isLacking = key => key in starts && !offers(lists, key);
  if (!["material", "grade"].some(key => isForeign(key) || isLacking(key))) return design;
  const { material, grade, species, ...kept } = design;
  const { family, ...filled } = starts;
  return { ...kept, ...filled, ...(design.family && materialOf(design) === "steel" && { family }) };
}

// Keys that the new method does not take are set aside, and come back with a method that does.
function withMethod(workspace, method, { methods, declared }) {
  const any = new Set(Object.values(methods).flat());
  const takes = key =>
    method === "none" ? key === "EI" : key !== "EI" && (methods[method].includes(key) || !any.has(key));
  const { beam, design: present } = workspace.problem;
  const all = Object.entries({ ...workspace.setAside, ...present, ...(beam.EI && { EI: beam.EI }) }).filter(
    ([key]) => key !== "code",
  );
  workspace.setAside = Object.fromEntries(all.filter(([key]) => !takes(key)));
  let design = Object.fromEntries(all.filter(([key]) => takes(key)));
  if (method === "none")
    return [
      [["design"], null],
      [["beam", "EI"], design.EI],
    ];
  const usual = declared[method]?.starts.family,
    material = materialOf(design);
  const isOfOtherMaterial = usual && material && material !== materialOf({ family: usual });
  if (!(design.family || design.section || design.stock) || isOfOtherMaterial) {
    design = withFamily(workspace, design, usual ?? "W");
  }
  if (method) design = withMaterial(design, method, declared);
  return [
    [["design"], method ? { code: method, ...design } : design],
    [["beam", "EI"], null],
  ];
}

function timberFields(form, design, choices) {
  const glulam = design.family === "glulam" || /^glulam/i.test(design.section ?? "");
  const grades = glulam ? choices.layups : (choices.grades[design.species] ?? []);
  // Picking from the tables replaces whatever values the file brought.
  const picking = key => value => {
    const stale = [...Object.keys(OWN_VALUES), "E", "density"];
    for (const own of stale) delete form.workspace.setAside[own];
    return [[at(key), value], ...(value ? stale.map(own => [at(own), null]) : [])];
  };
  const listed = (key, label, names) =>
    form.choice(at(key), label, [[null, "Choose…"], ...names], { wide: true, changes: picking(key) });
  return [
    !glulam && listed("species", "Species", Object.keys(choices.grades)),
    listed("grade", "Grade", grades),
    Object.entries(OWN_VALUES).map(
      ([key, label]) => design[key] !== undefined && form.text(at(key), label, { wide: true }),
    ),
  ];
}

const labelOf = key => OWN_VALUES[key] ?? capital(key.replaceAll("_", " "));

// The keys that a standard offers a list for.
function listedFields(form, { lists, usual }) {
  return Object.entries(lists).map(([key, names]) => {
    const blank = usual[key] == null ? "Default" : `Default (${usual[key]})`;
    return form.choice(at(key), labelOf(key), [[null, blank], ...names], { wide: true });
  });
}

// Call it last: the rest of a standard's keys, which have no field by then.
function otherFields(form, { quantities, flags }) {
  const lacks = key => !form.shows(at(key));
  return [
    quantities.filter(lacks).map(key => form.text(at(key), labelOf(key), { wide: true })),
    flags.filter(lacks).map(key => form.flag(at(key), labelOf(key))),
  ];
}

// "L/3; 2*L/3", "every 2 m" and "continuous", alone or together.
function bracingOf(typed) {
  const items = asList(typed.replaceAll(", ", ";")).map(item => {
    const every = /^every\s+(.+)$/i.exec(item);
    return every ? { spacing: every[1] } : item;
  });
  return items.length === 1 && /^(supports|continuous)$/i.test(items[0]) ? items[0] : items;
}

export function designForm(form, choices) {
  const { workspace } = form,
    design = workspace.problem.design;
  const methods = [
    ["none", "Analysis only"],
    ...Object.keys(choices.methods).map(name => [name, name || "Allowable stress"]),
  ];
  const method = form.choice(at("code"), "Method", methods, {
    value: design ? (design.code ?? "") : "none",
    changes: chosen => withMethod(workspace, chosen, choices),
    wide: true,
  });
  if (!design)
    return form.section(
      "design",
      "Design",
      grid(method, form.text(["beam", "EI"], "EI, for deflection", { wide: true })),
    );
  const code = Object.keys(choices.methods).find(
    name => name.toLowerCase() === String(design.code ?? "").toLowerCase(),
  );
  const takes = key => choices.methods[code]?.includes(key);
  const text = (key, label, options) => form.text(at(key), label, { wide: true, ...options });
  const own = (key, ...rest) => takes(key) && text(key, ...rest);
  const timber = materialOf(design) === "timber" || design.species || design.grade || takes("Fb");
  const declared = choices.declared[code];
  const families = [...choices.families, [null, "Check a section…"]];
  return form.section(
    "design",
    "Design",
    grid(
      method,
      form.choice(at("family"), "Lightest of", families, {
        changes: family => [[["design"], withFamily(workspace, design, family)]],
        wide: true,
      }),
      !design.family && text("section", "Section", { hint: "e.g. W16X40" }),
      timber && !declared?.lists.grade && timberFields(form, design, choices),
      declared && listedFields(form, declared),
      own("allowable", "Allowable stress", { hint: "e.g. 160 MPa" }),
      text("bracing", "Braced at", {
        hint: "supports",
        title: "supports, continuous, every 2 m, or places such as L/3; 2*L/3",
        parse: bracingOf,
        show: value => value && [value].flat().map(item => (item.spacing && !item.edge ? `every ${item.spacing}` : item)),
      }),
      text("deflection_limit", "Deflection limit", { hint: "none; e.g. L/240" }),
      text("live_deflection_limit", "Live deflection limit", { hint: "none; e.g. L/360" }),
    ),
    form.more(
      "More",
      form.choice(at("load_level"), "Loads act at the", [[null, "Default (top)"], "top", "centre", "bottom"], {
        wide: true,
      }),
      text("max_depth", "Greatest depth", { hint: "none" }),
      own("allowable_shear", "Allowable shear", { hint: "not checked" }),
      own("yield_stress", "Yield stress", { hint: "usual for the family" }),
      own("bearing_length", "Bearing length", { hint: "not checked" }),
      takes("load_standard") &&
        form.choice(at("load_standard"), "Load standard", [[null, "Default"], ...choices.editions], { wide: true }),
      timber && design.family && text("width", "Only this width", { hint: "any" }),
      timber &&
        text("plies", "Plies", { hint: "1", parse: typed => (/^\d{1,3}$/.test(typed) ? Number(typed) : typed) }),
      text("density", "Density", { hint: "from the tables" }),
      text("E", "E", { hint: "from the tables" }),
      text("overhang_factor", "Overhang factor", { hint: "1" }),
      takes("repetitive") && form.flag(at("repetitive"), "Repetitive members"),
      takes("wet") && form.flag(at("wet"), "Wet service"),
      form.flag(at("self_weight"), "Include its own weight", true),
      ["strong", "weak"].map(axis =>
        form.text([...at("buckling_length"), axis], `${capital(axis)} buckling length`, { wide: true }),
      ),
      declared && otherFields(form, declared),
    ),
  );
}
