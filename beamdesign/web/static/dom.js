// Make elements. Strings become text nodes, so nothing that a user typed is ever read as markup.

function made(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, ...children);
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(child => child || child === ""));
  return node;
}

/** @returns {any} */
export const html = (tag, attributes, ...children) => made(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  made(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

// Of rows that start with a number, the index of the one nearest to x.
export const nearest = (rows, x) =>
  rows.reduce((best, row, index) => (Math.abs(row[0] - x) < Math.abs(rows[best][0] - x) ? index : best), 0);

// Draw a part again, and give the focus back to the control of the same name, with what was being typed in it.
export function keepingFocus(root, draw) {
  const before = root.querySelector(":focus");
  const { name, value, selectionStart, selectionEnd } = before ?? {};
  draw();
  const after = name && [...root.querySelectorAll("[name]")].find(control => control.name === name);
  if (!after) return;
  after.closest("details")?.setAttribute("open", "");
  after.focus({ preventScroll: true });
  const bare = text => text.replace(/[\s;]/g, "");
  if (selectionStart == null || bare(after.value) !== bare(value)) return;
  after.value = value;
  after.setSelectionRange(selectionStart, selectionEnd);
}

// It is taken off the page when it closes.
export function dialog(title, ...content) {
  const close = html("button", { class: "remove", "aria-label": "Close", onclick: () => node.close() }, "×");
  const top = html("div", { class: "line" }, html("h2", {}, title), close);
  const node = html("dialog", { "aria-label": title, onclose: () => node.remove() }, top, content);
  document.body.append(node);
  node.showModal();
  return node;
}
