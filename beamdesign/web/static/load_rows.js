// Loads as engineers list them: one named row, with dead, live and snow load side by side on one width.
// The file has a load for each, with a value such as "40 psf * 8 ft".

import { methodOf } from "./offered.js";
import { isSame, isTable, listOf, without } from "./paths.js";

export const COLUMNS = ["Dead", "Live", "Snow"];

const TERM = String.raw`\([^()]*\)|-?[^*()+\-−]+`;
const PRODUCT = new RegExp(`^(${TERM}) \\* (${TERM})$`);
const ON_AN_AREA = /psf|ksf|Pa\b|\/ ?(m|ft)(\^?2|²)/i;
const A_WIDTH = /(\d ?(mm|cm|m|in|ft)|['"]|^(?!x$)[A-Za-z]\w*)\)?$/;

// The case of each column.
export function casesOf(loads, design) {
  const isEuropean = !design?.code && listOf(loads).some(load => ["G", "Q"].includes(load?.case));
  return [...(isEuropean ? ["G", "Q"] : methodOf(design).cases), "S"];
}

const bare = term => term.replace(/^\(([^()]*)\)$/, "$1");

// Each value that a row has written, with what was typed. Half-typed text could not be taken apart again.
const written = new Map();

// A plain number would only scale the loads.
export const lacksUnit = width => /^[\d\s.,/]+$/.test(width ?? "");

function split({ type, value }) {
  const typed = type === "distributed" && written.get(JSON.stringify(value));
  if (typed) return typed;
  const product = type === "distributed" && typeof value === "string" && PRODUCT.exec(value);
  const isOnWidth = product && (ON_AN_AREA.test(product[1]) || A_WIDTH.test(product[2]));
  return isOnWidth ? { size: bare(product[1]), width: bare(product[2]) } : { size: value };
}

// A question mark stands for what is lacking, so that the file is refused until it is given.
function joined(size, width) {
  if (!width) return size ?? undefined;
  const term = text => (new RegExp(`^(${TERM})$`).test(text) ? text : `(${text})`);
  const product = one => `${term(one ?? "?")} * ${term(lacksUnit(width) ? `${width} ?` : width)}`;
  const value = Array.isArray(size) ? size.map(product) : product(size);
  written.set(JSON.stringify(value), { size, width });
  return value;
}

// -1 for a load that needs a row to itself, with all its keys.
function columnOf(load, cases) {
  if (!isTable(load) || !["distributed", "point"].includes(load.type) || "total" in load) return -1;
  if ("removable" in load || [load.value].flat().some(isTable)) return -1;
  const column = cases.indexOf(load.case);
  return ("along" in load && column !== 0) || ("pattern" in load && column !== 1) ? -1 : column;
}

// Each row has the `indices` of its loads. One with columns also has their `sizes`, its `width` and its `keys`.
export function rowsOf(loads, design) {
  const cases = casesOf(loads, design);
  const rows = [];
  listOf(loads).forEach((load, index) => {
    const column = columnOf(load, cases);
    if (column < 0) return rows.push({ indices: [index] });
    const { size, width } = split(load);
    const common = without(load, ["value", "case", "along", "pattern"]);
    const last = rows.at(-1);
    const isOfLast = last?.sizes && isSame(last.common, common) && last.width === width && last.places.length <= column;
    if (!isOfLast) rows.push({ indices: [], places: [], sizes: [], width, common, keys: {} });
    const row = rows.at(-1);
    row.indices.push(index);
    row.places[column] = index;
    row.sizes[column] = size;
    Object.assign(row.keys, without(load, ["value", "case"]));
  });
  return rows;
}

// An empty row, or an empty column that has a setting, keeps a load with no size, which the server then asks for.
export function loadsOf({ sizes, width, keys }, cases) {
  const { along, pattern, ...common } = keys;
  const settings = [{ along }, { pattern }, {}];
  const isKept = column => sizes[column] != null || Object.values(settings[column]).some(value => value != null);
  const columns = [...cases.keys()].filter(isKept);
  return (columns.length ? columns : [0]).map(column => ({
    ...common,
    value: joined(sizes[column], width),
    case: cases[column],
    ...settings[column],
  }));
}
