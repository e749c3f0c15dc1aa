// The checks as bars that open their working, and the concerns with their cures.

import { withBraces } from "./bracing_form.js";
import { html } from "./dom.js";
import { worded } from "./offered.js";
import { goTo, placeOf } from "./refusals.js";

const TAGS = {
  letter: "mi",
  text: "mtext",
  operator: "mo",
  row: "mrow",
  fraction: "mfrac",
  power: "msup",
  subscript: "msub",
};

function maths(tag, ...children) {
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  node.append(...children);
  return node;
}

function expression([kind, text, parts]) {
  const inner = parts.map(expression);
  // Without a font for mathematics, a root's sign does not grow to cover a fraction.
  if (kind === "root") return maths("mrow", maths("mo", "√"), expression(["brackets", "()", parts]));
  if (kind === "brackets") return maths("mrow", maths("mo", text[0]), ...inner, maths("mo", text[1]));
  return maths(TAGS[kind], text.replaceAll(" ", "\u00a0"), ...inner); // MathML trims plain spaces
}

// Each side is an element of its own, so that a long line can break between them.
function step([note, sides]) {
  const set = sides.map((side, index) => maths("math", ...(index ? [maths("mo", "=")] : []), expression(side)));
  for (const side of set) side.setAttribute("displaystyle", "true");
  return html("li", {}, html("span", {}, note), html("div", {}, set));
}

// `opened` has the names of those whose working is shown. It is kept from one result to the next.
export function checkList(checks, opened) {
  const lines = checks.map(({ name, demand, capacity, ratio, share, passes, clause, title, steps }) => {
    const bar = html("i", {});
    bar.style.width = `${100 * share}%`;
    const summary = html(
      "summary",
      {},
      html("b", {}, name),
      html("span", { class: "bar" }, bar),
      html("b", { class: "number" }, passes ? ratio : `✗ ${ratio}`),
      html("span", { class: "against" }, `${demand} against ${capacity}`),
    );
    const working = () =>
      html(
        "div",
        { class: "steps", tabindex: 0 },
        html("p", {}, [title, clause].filter(Boolean).join(". ")),
        html("ol", {}, steps.map(step)),
      );
    const ontoggle = ({ target }) => {
      opened[target.open ? "add" : "delete"](name);
      if (target.open && target.children.length === 1) target.append(working());
    };
    const isOpen = opened.has(name);
    return html(
      "details",
      { class: passes ? "check" : "check fails", open: isOpen, ontoggle },
      summary,
      isOpen && working(),
    );
  });
  return lines.length > 0 && html("section", { class: "card checks", "aria-label": "Checks" }, lines);
}

function cureButton(cure, workspace, form) {
  if (!cure || workspace.isReadOnly) return null;
  if (cure.field) {
    const place = () => placeOf(form, cure.field);
    const isOwn = place()?.dataset.key.split("\n").includes(cure.field);
    return isOwn && html("button", { onclick: () => goTo(place()) }, "Show the field");
  }
  const path = ["design", "bracing"];
  const edits = () => cure.edits ?? [[path, withBraces(workspace.get(path), cure.braces)]];
  return html("button", { onclick: () => workspace.solver.current && workspace.edit(edits()) }, cure.label);
}

export function concernList(concerns, cures, workspace, form) {
  return concerns.map((text, index) =>
    html(
      "div",
      { class: "doubt" },
      html("p", {}, html("b", {}, "Concern: "), worded(text)),
      cureButton(cures[index], workspace, form),
    ),
  );
}
