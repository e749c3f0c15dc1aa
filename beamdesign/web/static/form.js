// Fields that are bound to paths of a problem. The form remembers which paths it shows, so it can list the rest.

import { capital, html } from "./dom.js";
import { asText, isTable, isWithin, keyOf } from "./paths.js";

const MOST_ROWS = 100;

export class Form {
  #shown = new Set(["format"]);

  constructor(workspace) {
    this.workspace = workspace;
  }

  mark(path) {
    this.#shown.add(keyOf(path));
  }

  shows(path) {
    return this.#shown.has(keyOf(path));
  }

  #field(path, label, control, { wide, flag } = {}) {
    const key = keyOf(path);
    this.mark(path);
    control.name = key;
    const parts = [html("span", {}, label), control];
    return html(
      "label",
      {
        class: flag ? "flag" : wide ? "field wide" : "field",
        "data-key": key,
        "data-given": this.workspace.get(path) != null,
      },
      flag ? parts.reverse() : parts,
    );
  }

  // `parse` turns what was typed into the value to keep, and `show` does the reverse.
  text(path, label, { hint, title, parse = text => text, show = value => value, ...layout } = {}) {
    const value = show(this.workspace.get(path));
    if ([value].flat().some(isTable)) return null;
    const oninput = ({ target }) => {
      const text = target.value.trim();
      this.workspace.edit([[path, text ? parse(text) : typeof path.at(-1) === "number" ? "" : null]], false);
    };
    const attributes = {
      value: asText(value),
      placeholder: hint,
      title,
      spellcheck: "false",
      autocomplete: "off",
      oninput,
    };
    return this.#field(path, label, html("input", attributes), layout);
  }

  // `options` are names, or pairs of a value and its name. A value from a file that is not among them is added.
  choice(path, label, options, { value = this.workspace.get(path), changes, ...layout } = {}) {
    const pairs = options.map(each => (Array.isArray(each) ? each : [each, each]));
    let index = pairs.findIndex(([each]) => asText(each).toLowerCase() === asText(value).toLowerCase());
    if (index < 0) index = pairs.push([value, asText(value)]) - 1;
    const onchange = ({ target }) => {
      const [chosen] = pairs[target.selectedIndex];
      this.workspace.edit(changes ? changes(chosen) : [[path, chosen]]);
    };
    const listed = pairs.map(([, name], at) => html("option", { selected: at === index }, name));
    return this.#field(path, label, html("select", { onchange }, listed), layout);
  }

  flag(path, label, usual = false) {
    const onchange = ({ target }) => this.workspace.edit([[path, target.checked === usual ? null : !usual]], false);
    const checked = Boolean(this.workspace.get(path) ?? usual);
    return this.#field(path, label, html("input", { type: "checkbox", checked, onchange }), { flag: true });
  }

  section(key, title, ...content) {
    return html("section", { "data-key": key }, html("h2", {}, title), content);
  }

  // Folded away, unless something in it is filled in.
  more(title, ...fields) {
    const inside = grid(fields);
    const open = Boolean(inside.querySelector("[data-given]"));
    return html("details", { open }, html("summary", {}, title), inside);
  }

  #remover(path, name) {
    const onclick = () => this.workspace.remove(path);
    return html("button", { class: "remove", "aria-label": `Remove ${name}`, title: `Remove ${name}`, onclick }, "×");
  }

  rows(path, name, fields) {
    const list = this.workspace.get(path);
    if (!Array.isArray(list) || list.length > MOST_ROWS) return null;
    return list.map((item, index) => {
      const inner = [...path, index],
        title = `${name} ${index + 1}`;
      const attributes = { class: "row", role: "group", "aria-label": capital(title), "data-key": keyOf(inner) };
      return html(
        "div",
        attributes,
        html("b", {}, `${index + 1}`),
        grid(fields(inner, item ?? {})),
        this.#remover(inner, title),
      );
    });
  }

  adder(path, label, make) {
    const onclick = () => this.workspace.edit([[path, [...[this.workspace.get(path) ?? []].flat(), make()]]]);
    return html(
      "button",
      { class: "add", name: `add ${label}`, "aria-label": `Add ${label.toLowerCase()}`, onclick },
      `+ ${label}`,
    );
  }

  *#unshown(value, path) {
    const key = keyOf(path),
      nested = typeof value === "object" && value !== null;
    if (this.#shown.has(key) || (nested && !Object.keys(value).length)) return;
    if (path.length && !(nested && [...this.#shown].some(each => isWithin(each, key)))) return yield [path, value];
    for (const [inner, each] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      yield* this.#unshown(each, [...path, inner]);
    }
  }

  // Call it last. What has no field still counts, so it is listed.
  rest() {
    const rows = [...this.#unshown(this.workspace.problem, [])].slice(0, MOST_ROWS).map(([path, value]) => {
      const key = keyOf(path),
        text = asText(value);
      const field = typeof value === "string" && this.text(path, key);
      const shown = field || html("p", {}, html("b", {}, key), ` ${text.slice(0, 300)}${text.length > 300 ? "…" : ""}`);
      return html("div", { class: "kept", "data-key": field ? null : key }, shown, this.#remover(path, key));
    });
    return rows.length
      ? this.section(null, "Also in this file", hint("These count in the result, and are saved."), rows)
      : null;
  }

  // What every kind of problem has.
  common() {
    const { parameters, optimise, optimize, find, sweep } = this.workspace.problem;
    const names = Object.keys(parameters ?? {}),
      varied = (optimise ?? optimize ?? find)?.vary ?? sweep ?? {};
    const parameter = name =>
      this.text(["parameters", name], Object.hasOwn(varied, name) ? `${name}, before the study` : name);
    const titles = { name: "Name", project: "Project", job: "Job number", author: "Author", date: "Date" };
    const [name, ...block] = Object.entries(titles).map(([key, label]) => this.text([key], label));
    const units = this.choice(["output", "units"], "Results in", [[null, "Units as typed"], "SI", "US"]);
    return [
      names.length > 0 && this.section("parameters", "Parameters", grid(names.map(parameter))),
      this.section(null, "Report", grid(name, units), this.more("Title block", block)),
    ];
  }
}

export const grid = (...fields) => html("div", { class: "grid" }, fields);

export const hint = text => html("p", { class: "hint" }, text);

export const asList = text =>
  text
    .split(";")
    .map(each => each.trim())
    .filter(Boolean);

export const oneOrMore = text => (text.includes(";") ? asList(text) : text);

// Put a refusal beside the narrowest part of the form that its key lies in.
export function showError(root, error) {
  for (const old of root.querySelectorAll(".error-text")) old.remove();
  for (const old of root.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  if (!error) return;
  const missing = /^the key (\w+) is missing/.exec(error.cause);
  const key = missing ? `${error.key}.${missing[1]}` : error.key;
  const [place] = [...root.querySelectorAll("[data-key]")]
    .filter(node => isWithin(key, node.dataset.key))
    .sort((one, other) => other.dataset.key.length - one.dataset.key.length);
  if (!place) return;
  const isField = place.matches("label");
  const text = html("p", { class: "error-text" }, missing && isField ? "This is needed." : capital(error.cause));
  if (isField) place.querySelector("input, select").setAttribute("aria-invalid", "true");
  if (place.closest("details")) place.closest("details").open = true;
  if (place.matches("section")) place.querySelector("h2").after(text);
  else (place.closest(".row, .kept") ?? place.closest(".grid") ?? place).after(text);
}
