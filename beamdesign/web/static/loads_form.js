// The list of loads, on a beam or a cable.

import { html } from "./dom.js";
import { MOST_ROWS, asList, grid, oneOrMore } from "./form.js";
import { COLUMNS, casesOf, lacksUnit, loadsOf, rowsOf } from "./load_rows.js";
import { notify } from "./notice.js";
import { labelOf, offered } from "./offered.js";
import { keyOf, listOf, without } from "./paths.js";
import { reactionOf } from "./project.js";
import { practice } from "./starts.js";

// The value is left for the user to give: a guess might be left in place.
const OTHERS = {
  "Line load of another case": { type: "distributed" },
  "Point load of another case": { type: "point", at: "L/2" },
  Couple: { type: "couple", at: "L/2" },
  "Moving load": { type: "moving" },
  "Axial force": { type: "axial" },
  Temperature: { type: "thermal" },
};

const LIKE_A_LOAD = /^\s*-?[\d.]+\s*(kN|kPa|N|[pk][ls]f|lbs?|kips?)\b/i;

const EXAMPLES = {
  SI: { line: "kN/m, kPa", point: "kN", width: "for kPa", couple: "e.g. 20 kN·m", axles: "e.g. 35 kN; 145 kN" },
  US: {
    line: "plf, psf",
    point: "lb or kips",
    width: "for psf",
    couple: "e.g. 15 kip-ft",
    axles: "e.g. 8 kips; 32 kips",
  },
};

// In the units that the member is already typed in.
function examples({ table }) {
  const length = String(table.beam?.length ?? table.cable?.span);
  if (/m\b/.test(length)) return EXAMPLES.SI;
  return /ft|in\b|['"]/.test(length) ? EXAMPLES.US : EXAMPLES[practice().units];
}

const otherBeams = ({ workspace, table }) =>
  workspace.isMember ? workspace.problem.members.filter(member => member.beam && member.name !== table.name) : [];

// A row's fields change the row, and the row is then written as its loads.
function inColumns(form, path, row, number, cases) {
  const { workspace } = form;
  const [first] = row.indices;
  const bound = (part, value, keys, change) => ({
    value,
    name: `load ${number} ${part}`,
    keys,
    write: typed => {
      change(typed);
      const loads = loadsOf(row, cases);
      const all = workspace.get(path).toSpliced(first, row.indices.length, ...loads);
      const reshaped = !keys.some(key => /\.(name|at|start|end|angle|horizontal|arm|height)$/.test(key));
      const gone = row.places.flatMap((index, column) =>
        loads.some(load => load.case === cases[column]) ? [] : [[...path, index]],
      );
      const removed = workspace.removing(loads.length < row.indices.length ? gone : []);
      workspace.edit([[path, all]], { reshaped, field: `load ${number} ${part}`, state: { removed } });
    },
  });
  const keysOf = key => row.indices.map(index => keyOf([...path, index, key]));
  const ofKey = key =>
    bound(key, row.keys[key] ?? null, keysOf(key), typed => {
      row.keys[key] = typed ?? undefined;
    });
  const at = key => [...path, first, key];
  const isLine = row.keys.type === "distributed";
  const sizes = COLUMNS.map((label, column) => {
    const keys =
      row.places[column] === undefined || lacksUnit(row.width) ? [] : [keyOf([...path, row.places[column], "value"])];
    const options = bound(label.toLowerCase(), row.sizes[column] ?? null, keys, typed => {
      row.sizes[column] = typed;
    });
    return form.text(at(label), label, {
      ...options,
      parse: oneOrMore,
      hint: examples(form)[isLine ? "line" : "point"],
    });
  });
  const width = bound("width", row.width ?? null, lacksUnit(row.width) ? keysOf("value") : [], typed => {
    row.width = typed;
  });
  const name = form.text(at("name"), "Name", { ...ofKey("name"), hint: isLine ? "line load" : "point load" });
  name?.addEventListener("change", ({ target }) => {
    if (LIKE_A_LOAD.test(target.value))
      notify(`"${target.value}" is only the row's name. Type loads under Dead, Live or Snow.`);
  });
  const declared = offered.loads[row.keys.type];
  for (const index of row.indices)
    for (const key of ["type", ...Object.keys(declared)]) form.mark([...path, index, key]);
  const rest = without(declared, ["name", "value", "at", "case", "total", "removable"]);
  return [
    grid(
      name,
      isLine
        ? form.text(at("width"), "Tributary width", {
            ...width,
            hint: examples(form).width,
            advice: "it needs a unit.",
          })
        : form.text(at("at"), "At", ofKey("at")),
    ),
    grid(sizes),
    form.more(
      "More",
      Object.entries(rest).map(([key, field]) => form.declared(at(key), field, ofKey(key))),
    ),
  ];
}

// Supports are counted from the left, whatever their order in the form, so each is offered with its place.
function supportField(form, path) {
  const places = form.workspace.solver.members?.find(line => line.name === form.get([...path, "of"]))?.supports ?? [];
  const offers = places.map((place, index) => [index + 1, `${index + 1}, at ${place}`]);
  if (!offers.length) return form.declared([...path, "support"], offered.loads.reaction.support);
  return form.choice([...path, "support"], "Its support", offers, { wide: true });
}

function leadingFields(form, path, type) {
  const text = (key, label, options = {}) => form.text([...path, key], label, options);
  const declared = key => form.declared([...path, key], offered.loads[type][key]);
  const { line, point, couple, axles } = examples(form);
  switch (type) {
    case "point":
      return [text("value", "Point load", { hint: point }), text("at", "At")];
    case "couple":
      return [text("value", "Couple ↻", { hint: couple }), text("at", "At")];
    case "distributed":
      return [
        text("value", "Line load", { hint: line.split(",")[0], parse: oneOrMore }),
        text("start", "From", { hint: "0" }),
        text("end", "To", { hint: "L" }),
      ];
    case "axial":
      return [text("compression", "Compression", { hint: point }), text("tension", "Or tension")];
    case "thermal":
      return [text("top", "Top warms by", { hint: "e.g. 20 °C" }), text("bottom", "Bottom warms by")];
    case "reaction":
      return [
        form.choice(
          [...path, "of"],
          labelOf("of"),
          otherBeams(form).map(member => member.name),
          { wide: true },
        ),
        supportField(form, path),
        text("at", "At", { wide: true }),
        text("spacing", "And again every", { hint: "only once", wide: true }),
      ];
    case "moving":
      return [
        text("axles", "Axles", { hint: axles, parse: asList, wide: true }),
        text("spacing", "Spacing", { parse: asList, wide: true }),
        declared("vehicle"),
        text("factor", "Factor", { hint: "1", wide: true }),
      ];
    default:
      return [text("type", "Type")];
  }
}

function alone(form, path, cases) {
  const type = String(form.get([...path, "type"])).toLowerCase();
  const leading = leadingFields(form, path, type);
  form.mark([...path, "type"]);
  const options = { hint: `${cases.join(", ")}, W…`, wide: true };
  const isNeeded = type !== "reaction" && hasCases(form);
  return [
    grid(leading),
    form.more(
      "More",
      form.text([...path, "case"], "Case", isNeeded ? { ...options, isGiven: true } : options),
      form.others(path, Object.hasOwn(offered.loads, type) ? offered.loads[type] : {}),
    ),
  ];
}

function hasCases({ table }) {
  const { beam, design } = table;
  return Boolean(
    beam && (design?.code || design?.live_deflection_limit || listOf(beam.loads).some(load => load?.case)),
  );
}

function adders(form, path, count, cases) {
  const named = hasCases(form) ? { name: `Load ${count + 1}`, case: cases[0] } : {};
  const [source] = otherBeams(form);
  const options = ["+ Other", ...Object.keys(OTHERS)].map(name => html("option", {}, name));
  const onchange = ({ target }) => form.append(path, OTHERS[target.value]);
  return html(
    "div",
    { class: "adders" },
    form.adder(path, "Line load", () => ({ type: "distributed", ...named })),
    form.adder(path, "Point load", () => ({ type: "point", ...named, at: "L/2" })),
    path[0] === "beam" && [
      source && form.adder(path, "Reaction", () => reactionOf(form.workspace.problem, source)),
      html("select", { class: "add", name: "add other", "aria-label": "Add another kind of load", onchange }, options),
    ],
  );
}

export function loadsForm(form, kind) {
  const path = [kind, "loads"];
  const loads = listOf(form.get(path));
  const cases = casesOf(loads, form.table.design);
  const rows = loads.length > MOST_ROWS ? [] : rowsOf(loads, form.table.design);
  const drawn = rows.map((row, at) => {
    const paths = row.indices.map(index => [...path, index]);
    const content = row.sizes ? inColumns(form, path, row, at + 1, cases) : alone(form, paths[0], cases);
    return form.row(`load ${at + 1}`, at + 1, paths, content);
  });
  return form.section(`${kind}.loads`, "Loads", drawn, adders(form, path, rows.length, cases));
}
