// A path is the list of keys that leads to one value of a problem.

export const isTable = value => typeof value === "object" && value !== null && !Array.isArray(value);

export const get = (problem, path) => path.reduce((value, key) => value?.[key], problem);

// With no value, the key is removed, and so is an inner table that this leaves empty.
export function set(problem, path, value) {
  const above = path.slice(0, -1),
    key = path.at(-1);
  let holder = get(problem, above);
  if (value != null) {
    if (typeof holder !== "object" || holder === null) set(problem, above, (holder = {}));
    holder[key] = value;
  } else if (Array.isArray(holder)) {
    holder.splice(key, 1);
    if (!holder.length) set(problem, above, null);
  } else if (isTable(holder)) {
    delete holder[key];
    if ((above.length > 1 || above[0] === "output") && !Object.keys(holder).length) set(problem, above, null);
  }
}

// As the server names a field in a refusal: beam.loads[2].at is the second load's.
export const keyOf = path =>
  path.map((key, depth) => (typeof key === "number" ? `[${key + 1}]` : depth ? `.${key}` : key)).join("");

export const isWithin = (key, outer) => key === outer || key.startsWith(`${outer}.`) || key.startsWith(`${outer}[`);

export function asText(value) {
  if (Array.isArray(value)) return value.map(asText).join("; ");
  if (isTable(value))
    return `{${Object.entries(value)
      .map(([key, each]) => `${key} = ${asText(each)}`)
      .join(", ")}}`;
  return String(value ?? "");
}
