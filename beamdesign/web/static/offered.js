// What the server declares: the keys of each table and each method, their labels, and what the lists offer.

import { capital } from "./dom.js";
import { ask } from "./server.js";

/** @type {Record<string, any>} */
export const offered = {};

export async function loadOffered() {
  Object.assign(offered, await ask("choices", "problem.json", {}));
}

const wordsOf = key => (Object.hasOwn(offered.labels, key) ? offered.labels[key] : []);

export const labelOf = key => wordsOf(key)[0] ?? capital(key.replaceAll("_", " "));

export const hintOf = key => wordsOf(key)[1];

// The name under which a design's method is declared, whatever its letter case. "" is design by allowable stress.
export const methodName = design =>
  Object.keys(offered.methods).find(name => name.toLowerCase() === String(design?.code ?? "").toLowerCase());

export const methodOf = design => offered.methods[methodName(design) ?? ""];

function isKey(word) {
  const tables = [...Object.values(offered.methods).map(method => method.fields), ...Object.values(offered.tables)];
  return Object.hasOwn(offered.labels, word) || tables.some(fields => Object.hasOwn(fields, word));
}

// A message, with the page's labels in place of the file's keys. What the user typed is in quotes, and stays.
export function worded(text) {
  const parts =
    /"[^"]*"|(?<!\w)'[^']*'(?!\w)|\[(design|beam|economy)\]|\b(\w+) = (true|false)\b|\b[A-Za-z]+(?:_[A-Za-z]+)+\b/g;
  return text.replace(parts, (whole, table, flag, setting) => {
    if (table) return capital(table);
    if (flag) return isKey(flag) ? `“${labelOf(flag)}” to ${setting === "true" ? "Yes" : "No"}` : whole;
    return isKey(whole) ? `“${labelOf(whole)}”` : whole;
  });
}
