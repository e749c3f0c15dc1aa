// Changing the method or the family of a design, and filling in what the new one needs.

import { notify } from "./notice.js";
import { labelOf, methodOf, offered } from "./offered.js";
import { listOf, without } from "./paths.js";
import { practice } from "./starts.js";

const TIMBER = ["sawn", "glulam", "lvl", "psl", "lsl"];
const STEEL_STRESS = { SI: "150 MPa", US: "22 ksi" }; // safe for the weakest usual grade
const SAFER_LOAD_STANDARD = "ASCE 7-16"; // its factors on snow are the greater

// A user's own design values, which would override those of any species that is picked.
export const OWN_VALUES = [
  "Fb",
  "Fb_hogging",
  "Fv",
  "Fc_perp",
  "Emin",
  "Ft",
  "Fc",
  "size_factor",
  "depth_exponent",
  "E",
  "density",
];

// These describe one material, so they must not carry over to another.
const OF_MATERIAL = [
  ...["allowable", "allowable_shear", "ultimate", "safety_factor", "resistance_factor", "yield_stress"],
  ...["species", "grade", "material", "plies", "fastened", ...OWN_VALUES],
];
const OF_SECTION = ["family", "section", "stock", "width"];

export function materialOf({ family = null, section = null }) {
  if (family) return [family].flat().some(name => TIMBER.includes(String(name).toLowerCase())) ? "timber" : "steel";
  if (typeof section !== "string" || !section) return null;
  return /glulam|lvl|psl|lsl|^[\d\s.()-]+[x×][\d.\s]+$/i.test(section) ? "timber" : "steel";
}

// What a design lacks, for its method and its family.
function needsOf(design) {
  const { starts, fields, lists } = methodOf(design);
  const family = String(design.family).toLowerCase();
  const needs = fields.load_standard ? { load_standard: SAFER_LOAD_STANDARD } : {};
  if (!design.code) {
    const hasStrength = design.ultimate || design.yield_stress;
    return materialOf(design) === "steel" && !hasStrength ? { allowable: STEEL_STRESS[practice().units] } : {};
  }
  if (family === "glulam")
    return { ...needs, grade: lists.grade?.find(name => name.startsWith("GL")) ?? offered.layups[0] };
  const hasOwnValues = design.Fb || /lvl|psl|lsl|glulam/i.test(`${family} ${design.section}`);
  return hasOwnValues ? needs : { ...needs, ...without(starts, ["family"]) };
}

// The user is told of each thing that was filled in, since it is only a usual choice.
function completed(design, notes = []) {
  const filled = Object.entries(needsOf(design)).filter(([key]) => design[key] == null);
  const listed = filled.map(([key, value]) => `${labelOf(key)} ${value}`).join(", ");
  notify([...notes, listed && `Filled in for you to check: ${listed}.`].filter(Boolean).join(" "));
  return { ...design, ...Object.fromEntries(filled) };
}

// `source` has the key that says where the section comes from, such as {family: "W"}.
function withSource(design, source) {
  const stale = [...OF_SECTION];
  if (source.family) stale.push(...(materialOf(source) === materialOf(design) ? [] : OF_MATERIAL));
  if (source.family && materialOf(source) === "timber") stale.push("species", "grade", ...OWN_VALUES);
  if (!source.family && Array.isArray(design.plies)) stale.push("plies");
  return { design: { ...source, ...without(design, stale) }, stale };
}

// The code of the same country for another material, as the NDS is to AISC 360.
function partnerOf(design, material) {
  const isPartner = ({ cases, starts }) => cases[0] === methodOf(design).cases[0] && materialOf(starts) === material;
  const names = Object.keys(offered.methods).filter(name => isPartner(offered.methods[name]));
  return names.find(name => name.endsWith(practice().standard)) ?? names[0];
}

export function chooseSource(workspace, source) {
  const before = workspace.table.design;
  const isForeign = before.code && source.family && materialOf(source) !== materialOf(methodOf(before).starts);
  if (isForeign) return chooseMethod(workspace, partnerOf(before, materialOf(source)), source);
  const { design, stale } = withSource(before, source);
  const state = { setAside: without(workspace.state.setAside, stale), selection: null };
  workspace.edit([[["design"], source.family ? completed(design) : design]], { state });
}

// Dead and live load take the new code's names. A load with no case is taken as live, which has the greater factor.
function renamedCases(table, kind, cases) {
  const loads = listOf(table[kind]?.loads);
  const names = table[kind]?.combinations ? {} : { D: cases[0], G: cases[0], L: cases[1], Q: cases[1] };
  const lacksCase = load => !load.case && load.type !== "reaction";
  const changes = loads.flatMap((load, index) => {
    const name = lacksCase(load) ? cases[1] : names[load.case];
    return name ? [[[kind, "loads", index, "case"], name]] : [];
  });
  return {
    changes,
    notes: loads.some(lacksCase) ? ["Loads with no case were taken as live: move any that is dead."] : [],
  };
}

// A material or a grade of another standard gives way.
function withoutForeign(design, method) {
  const others = Object.values(offered.methods).filter(other => other !== method);
  const isOffered = (lists, key) => lists[key]?.includes(design[key]);
  const isForeign = key =>
    design[key] &&
    !isOffered(method.lists, key) &&
    ((key === "grade" && method.lists.grade) || others.some(other => isOffered(other.lists, key)));
  if (!["material", "grade"].some(isForeign)) return design;
  const kept = without(design, ["material", "grade", "species", "width"]);
  return design.family && materialOf(design) === "steel"
    ? { ...kept, family: method.starts.family ?? design.family }
    : kept;
}

// Wet service and service class 3 say the same thing.
function outdoors(before, { fields }) {
  if (!before.wet && String(before.service_class) !== "3") return {};
  if (fields.service_class) return { service_class: "3" };
  return fields.wet ? { wet: true } : {};
}

// Keys that the new method does not take are set aside, and come back with a method that does.
export function chooseMethod(workspace, name, source = null) {
  const { table, kind, state } = workspace;
  const method = offered.methods[name];
  const isOfAnyMethod = key => Object.values(offered.methods).some(({ fields }) => Object.hasOwn(fields, key));
  const takes = key => (method ? key !== "EI" && (key in method.fields || !isOfAnyMethod(key)) : key === "EI");
  const all = without({ ...state.setAside, ...table.design, ...(table.beam?.EI && { EI: table.beam.EI }) }, ["code"]);
  const taken = Object.keys(all).filter(takes);
  let setAside = without(all, taken);
  const rigidity = kind === "beam" ? [[["beam", "EI"], method ? null : all.EI]] : [];
  if (!method) return workspace.edit([[["design"], null], ...rigidity], { state: { setAside } });
  let design = without(all, Object.keys(setAside));
  const usual = source ?? { family: method.starts.family ?? "W" };
  const isOfOtherMaterial = name && materialOf(design) && materialOf(design) !== materialOf(usual);
  if (source || isOfOtherMaterial || !OF_SECTION.some(key => design[key])) {
    const changed = withSource(design, usual);
    [design, setAside] = [changed.design, without(setAside, changed.stale)];
  }
  design = name ? { code: name, ...withoutForeign(design, method) } : design;
  design = { ...design, ...outdoors(table.design ?? {}, method) };
  const { changes, notes } = name ? renamedCases(table, kind, method.cases) : { changes: [], notes: [] };
  const lost = Object.keys(table.design ?? {}).filter(key => key !== "code" && !(key in design));
  if (source) notes.push(`The method is now ${name}.`);
  if (lost.length) notes.push(`No longer in the design: ${lost.map(labelOf).join(", ")}.`);
  workspace.edit([[["design"], completed(design, notes)], ...rigidity, ...changes], { state: { setAside } });
}
