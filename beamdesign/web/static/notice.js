// The one line under the header that says what happened, or why it did not.

import { fill, html } from "./dom.js";
import { worded } from "./offered.js";

// With no text, the line is hidden.
export function notify(text = "", button = null) {
  const bar = document.getElementById("notice");
  const dismiss = html("button", { class: "remove", "aria-label": "Dismiss", onclick: () => notify() }, "×");
  fill(bar, html("span", {}, text), button, dismiss).hidden = !text;
}

// A failure goes to the notice. The button is busy meanwhile, but keeps the focus.
export async function attempt(what, button, action) {
  if (button.ariaBusy) return;
  notify();
  button.ariaBusy = "true";
  try {
    await action();
  } catch (error) {
    notify(`${what}: ${worded(error.message)}`);
  }
  button.ariaBusy = null;
}
