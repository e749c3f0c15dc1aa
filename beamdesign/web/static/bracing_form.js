// How a member is held sideways: a choice, a spacing, and any other places.

import { asList } from "./form.js";
import { isTable, keyOf } from "./paths.js";

const WAYS = [
  ["supports", "At its supports"],
  ["spacing", "At a spacing"],
  ["continuous", "Top all along"],
  ["continuous spacing", "Top, and a spacing"],
];

// Null where it says more than these fields can, as of one edge alone.
function partsOf(bracing) {
  const items = [bracing ?? []].flat();
  const isWord = (item, word) => String(item).toLowerCase() === word;
  const tables = items.filter(isTable);
  if (tables.length > 1 || tables.some(table => String(Object.keys(table)) !== "spacing")) return null;
  return {
    isContinuous: items.some(item => isWord(item, "continuous")),
    spacing: tables[0]?.spacing,
    places: items.filter(item => !isTable(item) && !isWord(item, "continuous") && !isWord(item, "supports")),
  };
}

function bracingOf({ isContinuous, spacing, places }) {
  const items = [...(isContinuous ? ["continuous"] : []), ...(spacing === undefined ? [] : [{ spacing }]), ...places];
  return items.length > 1 || places.length ? items : (items[0] ?? "supports");
}

// The bracing with these braces too. A new spacing takes the place of the old.
export function withBraces(bracing, [{ spacing }, ...places]) {
  const parts = partsOf(bracing);
  if (!parts) return [bracing, { spacing }, places].flat();
  return bracingOf({ ...parts, spacing, places: [...new Set([...parts.places, ...places])] });
}

// `usual` is what stands where the key is left out, if that is not the supports.
export function bracingFields(form, path, usual = null) {
  const { workspace } = form;
  const parts = partsOf(form.get(path));
  if (!parts) return { leading: [], others: [] };
  const key = keyOf(path);
  const write = (change, field = null) =>
    workspace.edit([[path, bracingOf({ ...partsOf(workspace.get(path)), ...change })]], { reshaped: !field, field });
  const own = [parts.isContinuous && "continuous", parts.spacing !== undefined && "spacing"].filter(Boolean).join(" ");
  const way = form.choice(path, "Held sideways", usual ? [[null, usual], ...WAYS] : WAYS, {
    value: own || (usual && form.get(path) == null ? null : "supports"),
    wide: true,
    // The whole length is the one spacing that claims no brace.
    write: chosen =>
      chosen
        ? write({
            isContinuous: /continuous/.test(chosen),
            spacing: /spacing/.test(chosen) ? (parts.spacing ?? "L") : undefined,
          })
        : workspace.edit([[path, null]]),
  });
  const spacing =
    parts.spacing !== undefined &&
    form.text([...path, "spacing"], "Spacing of braces", {
      value: parts.spacing,
      keys: [`${key}.spacing`, `${key}[1].spacing`],
      wide: true,
      write: typed => write({ spacing: typed ?? "" }, `${key}.spacing`),
    });
  const places = form.text([...path, "places"], "Also braced at", {
    value: parts.places.length ? parts.places : null,
    hint: "e.g. L/3; 2*L/3",
    parse: asList,
    wide: true,
    write: typed => write({ places: typed ?? [] }, `${key}.places`),
  });
  return { leading: [way, spacing], others: [places] };
}
