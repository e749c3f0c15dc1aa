// A refusal, in the page's own words and beside the field that it is about.

import { capital, html } from "./dom.js";
import { labelOf, worded } from "./offered.js";
import { isWithin } from "./paths.js";

// The narrowest part of the form that a key lies in.
export function placeOf(root, key) {
  let narrowest = null;
  let longest = -1;
  for (const node of root.querySelectorAll("[data-key]")) {
    for (const own of node.dataset.key.split("\n")) {
      if (isWithin(key, own) && own.length > longest) [narrowest, longest] = [node, own.length];
    }
  }
  return narrowest;
}

export function goTo(place) {
  place.closest("details")?.setAttribute("open", "");
  place.scrollIntoView({ block: "center" });
  place.querySelector("input, select")?.focus({ preventScroll: true });
}

// As the form calls it, such as "Load 2, Dead".
function nameOf(place) {
  const within = place.closest(".row")?.ariaLabel ?? place.closest("fieldset[data-key]")?.firstChild.textContent;
  const names = [within, place.dataset.label].filter(Boolean);
  return names.length ? names.join(", ") : place.closest("section")?.querySelector("h2").textContent;
}

// Returns the refusal as a sentence, with the part of the form that it is about, if there is one.
export function showRefusal(root, error) {
  for (const old of root.querySelectorAll(".error-text")) old.remove();
  for (const old of root.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  if (!error) return null;
  const missing = /^the key (\w+) is missing/.exec(error.cause)?.[1];
  const place = placeOf(root, missing ? `${error.key}.${missing}` : error.key);
  const isField = place?.matches("label");
  const needed = isField ? "this is needed." : `fill in “${labelOf(missing ?? "")}”.`;
  const isEmpty = isField && /\?|""|empty/.test(error.cause) && place.querySelector("input")?.value === "";
  const cause = place?.dataset.advice ?? (missing || isEmpty ? needed : worded(error.cause));
  if (!place) return { text: error.key ? `${error.key}: ${cause}` : capital(cause), place };
  const text = html("p", { class: "error-text" }, capital(cause));
  if (isField) place.querySelector("input, select").setAttribute("aria-invalid", "true");
  place.closest("details")?.setAttribute("open", "");
  if (place.matches("section")) place.querySelector("h2").after(text);
  else (place.closest(".row, .kept") ?? place.closest(".grid") ?? place).after(text);
  return { text: `${nameOf(place)}: ${cause}`, place };
}
