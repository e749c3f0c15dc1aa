// The design: a method, where the section comes from, its material, and the limits.

import { bracingFields } from "./bracing_form.js";
import { asList, grid, hint } from "./form.js";
import { OWN_VALUES, chooseMethod, chooseSource, materialOf } from "./methods.js";
import { labelOf, methodName, methodOf, offered } from "./offered.js";
import { asText, isTable, without } from "./paths.js";

const at = (...keys) => ["design", ...keys];

// Besides the lightest of a family.
const SOURCES = {
  "Check a named section": { section: "" },
  "A shape by its dimensions": { section: { shape: "rectangle" } },
  "A section by its properties": { section: { name: "own section" } },
  "The lightest of a stock list": { stock: [] },
};
const [NAMED, SHAPE, PROPERTIES, STOCK] = Object.keys(SOURCES);

// In sight even while they are empty, where the method has them.
const LEADING = ["material", "annex", "service_class", "category", "load_standard", "allowable"];
const LIMITS = ["load_level", "bearing_length", "deflection_limit", "live_deflection_limit", "max_depth"];

function sourceOf({ family, section, stock }) {
  if (family) return family;
  if (isTable(section)) return "shape" in section ? SHAPE : PROPERTIES;
  if (Array.isArray(section)) return "Several lengths";
  return stock === undefined || section !== undefined ? NAMED : STOCK;
}

function shapeFields(form, section) {
  const write = shape => form.workspace.edit([[at("section"), { shape }]]);
  const dimensions = Object.hasOwn(offered.shapes, section.shape) ? offered.shapes[section.shape] : [];
  const text = (key, hint) => form.text(at("section", key), labelOf(key), { wide: true, hint });
  return [
    form.choice(at("section", "shape"), "Shape", Object.keys(offered.shapes), { wide: true, write }),
    dimensions.map(key => text(key, "to be sized")),
    text("step", "sizes in any step"),
    section.shape === "rectangle" && text("ratio", "free"),
  ];
}

function sectionFields(form, design) {
  const source = sourceOf(design);
  const write = chosen => chooseSource(form.workspace, SOURCES[chosen] ?? { family: chosen });
  const offers = [...offered.families.map(name => [name, `Lightest ${name}`]), ...Object.keys(SOURCES)];
  return [
    form.choice(at("family"), "Section", offers, { value: source, write, wide: true }),
    source === NAMED && form.text(at("section"), "Its name", { hint: "e.g. W16X40", wide: true }),
    source === SHAPE && shapeFields(form, design.section),
    source === PROPERTIES && form.others(at("section"), offered.tables["own section"]),
    design.stock !== undefined && form.upload(at("stock"), labelOf("stock"), "e.g. W12X26; W14X22"),
  ];
}

function timberFields(form, design, method) {
  const { workspace } = form;
  const named = `${design.family} ${design.section}`;
  const isGlulam = /glulam/i.test(named);
  const hasGrades = !/lvl|psl|lsl/i.test(named) && !method.lists.grade;
  // Picking from the tables replaces whatever values the file brought.
  const listed = (key, names) => {
    const write = value => {
      const stale = value ? OWN_VALUES : [];
      const state = { setAside: without(workspace.state.setAside, stale) };
      workspace.edit([[at(key), value], ...stale.map(own => [at(own), null])], { state });
    };
    return form.choice(at(key), labelOf(key), [[null, "Choose…"], ...names], { wide: true, write });
  };
  return [
    hasGrades && !isGlulam && listed("species", Object.keys(offered.grades)),
    hasGrades && listed("grade", isGlulam ? offered.layups : (offered.grades[design.species] ?? [])),
    method.lists.grade && form.declared(at("grade"), method.fields.grade),
    design.family && form.text(at("width"), "Only this width", { hint: "any", wide: true }),
    form.declared(at("plies"), method.fields.plies),
  ];
}

// As "gamma_M0 = 1.05; k_cr = 1".
function annexValues(form, values) {
  const pairs = Object.entries(values ?? {}).map(([name, value]) => `${name} = ${asText(value)}`);
  const pairOf = item => {
    const [name, value = ""] = item.split("=").map(part => part.trim());
    return [name, value];
  };
  return form.text(at("annex_values"), labelOf("annex_values"), {
    value: values ? pairs : null,
    hint: "e.g. gamma_M0 = 1.05",
    parse: text => Object.fromEntries(asList(text).map(pairOf)),
    wide: true,
  });
}

function withoutDesign(form, method) {
  const rigidity = form.table.beam && form.text(["beam", "EI"], "EI, for deflection", { wide: true });
  return grid(method, rigidity);
}

export function designForm(form, title = "Design", ...introduction) {
  const { design } = form.table;
  if (Array.isArray(design))
    return form.section("design", title, hint(`The best of ${design.length} designs is taken.`));
  const none = form.workspace.kind === "project" ? "None is shared" : "Analysis only";
  const methods = [["none", none], ...Object.keys(offered.methods).map(name => [name, name || "Allowable stress"])];
  const choice = form.choice(at("code"), labelOf("code"), methods, {
    value: design ? (methodName(design) ?? design.code) : "none",
    write: name => chooseMethod(form.workspace, name),
    wide: true,
  });
  if (!isTable(design)) return form.section("design", title, introduction, withoutDesign(form, choice));
  const method = methodOf(design);
  const declared = keys =>
    keys.filter(key => key in method.fields).map(key => form.declared(at(key), method.fields[key]));
  const isTimber = materialOf(design) === "timber" || design.species || design.grade || method.starts.grade;
  const bracing = bracingFields(form, at("bracing"));
  const leading = grid(
    choice,
    sectionFields(form, design),
    isTimber && timberFields(form, design, method),
    declared(LEADING),
    bracing.leading,
    declared(LIMITS),
  );
  const others = [
    bracing.others,
    "annex_values" in method.fields && annexValues(form, design.annex_values),
    form.others(at(), without(method.fields, ["section", "stock", "bracing"])),
  ];
  return form.section("design", title, introduction, leading, form.more("More checks and options", others));
}
