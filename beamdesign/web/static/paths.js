// A path is the list of keys that leads to one value of a problem.

export const isTable = value => typeof value === "object" && value !== null && !Array.isArray(value);

export const get = (problem, path) => path.reduce((value, key) => value?.[key], problem);

// With no value, the key is removed, and so is an inner table that this leaves empty.
export function set(problem, path, value) {
  const above = path.slice(0, -1);
  const key = path.at(-1);
  let holder = get(problem, above);
  if (value != null) {
    if (typeof holder !== "object" || holder === null) {
      holder = {};
      set(problem, above, holder);
    }
    holder[key] = value;
  } else if (Array.isArray(holder)) {
    holder.splice(key, 1);
    if (!holder.length) set(problem, above, null);
  } else if (isTable(holder)) {
    delete holder[key];
    if ((above.length > 1 || ["output", "economy"].includes(above[0])) && !Object.keys(holder).length)
      set(problem, above, null);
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
      .map(([key, inner]) => `${key} = ${asText(inner)}`)
      .join(", ")}}`;
  return String(value ?? "");
}

export const without = (table, keys) =>
  Object.fromEntries(Object.entries(table).filter(([key]) => !keys.includes(key)));

// Whatever the order of their keys.
export function isSame(one, other) {
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return one === other;
  if (Array.isArray(one) !== Array.isArray(other)) return false;
  return [...Object.keys(one), ...Object.keys(other)].every(key => isSame(one[key], other[key]));
}

// As a file would hold it: keys whose value is undefined are left out.
export const copyOf = value => JSON.parse(JSON.stringify(value));

export const listOf = value => (Array.isArray(value) ? value : []);
