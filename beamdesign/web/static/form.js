// Fields that are bound to paths of a problem. The form remembers which paths it shows, so it can list the rest.

import { capital, html } from "./dom.js";
import { TABLE_FILES, inBase64 } from "./files.js";
import { attempt } from "./notice.js";
import { hintOf, labelOf } from "./offered.js";
import { asText, get, isTable, isWithin, keyOf } from "./paths.js";

export const MOST_ROWS = 100;

/**
 * How a field differs from one that simply shows the value at its path.
 * @typedef {object} Options
 * @property {any} [value] what it shows
 * @property {(value: any) => void} [write] what it does with a new value
 * @property {string} [name] by which it keeps the focus when the form is built again
 * @property {string[]} [keys] those whose refusals stand beside it
 * @property {boolean} [wide]
 * @property {string} [hint]
 * @property {string} [advice] what is said beside it in place of any refusal
 * @property {(text: string) => any} [parse] from what was typed to the value to keep
 * @property {boolean} [isGiven] whether it stays in sight
 */

export const grid = (...fields) => html("div", { class: "grid" }, fields);

export const hint = text => html("p", { class: "hint" }, text);

export const asList = text =>
  text
    .split(";")
    .map(item => item.trim())
    .filter(Boolean);

export const oneOrMore = text => (text.includes(";") ? asList(text) : text);

const wholeNumber = text => (/^\d{1,6}$/.test(text) ? Number(text) : text);

const PARSERS = {
  text: text => text,
  list: asList,
  whole: text => (text.includes(";") ? asList(text).map(wholeNumber) : wholeNumber(text)),
};

export class Form {
  #shown = new Set(["format"]);

  constructor(workspace) {
    this.workspace = workspace;
    this.table = workspace.table;
  }

  get(path) {
    return get(this.table, path);
  }

  mark(path) {
    this.#shown.add(keyOf(path));
  }

  shows(path) {
    return this.#shown.has(keyOf(path));
  }

  // Whether it shows a value, or any part of it.
  touches(path) {
    return [...this.#shown].some(key => isWithin(key, keyOf(path)));
  }

  /** @param {Options} options */
  #field(path, label, control, options, kind = options.wide ? "field wide" : "field") {
    const { keys = [keyOf(path)], name = keyOf(path), isGiven = (options.value ?? this.get(path)) != null } = options;
    this.mark(path);
    control.name = name;
    const isShared = this.workspace.inherits(path);
    const parts = [html("span", { title: label }, label, isShared && html("i", {}, " · shared")), control];
    const attributes = {
      class: kind,
      "data-key": keys.join("\n"),
      "data-label": label,
      "data-advice": options.advice,
      "data-given": isGiven,
    };
    return html("label", attributes, kind === "flag" ? parts.reverse() : parts);
  }

  /** @param {Options} options */
  text(path, label, options = {}) {
    const { parse = PARSERS.text, write = value => this.workspace.type(path, value) } = options;
    const value = "value" in options ? options.value : this.get(path);
    if ([value].flat().some(isTable)) return null;
    const oninput = ({ target }) => {
      const text = target.value.trim();
      const blank = typeof path.at(-1) === "number" ? "" : null;
      write(text ? parse(text) : blank);
    };
    const shared =
      path.length === 2 && path[0] === "design" && this.workspace.isMember && get(this.workspace.problem, path);
    const placeholder = shared ? `${asText(shared)}, shared` : options.hint;
    const attributes = { value: asText(value), placeholder, spellcheck: "false", autocomplete: "off", oninput };
    return this.#field(path, label, html("input", attributes), options);
  }

  /**
   * `offers` are names, or pairs of a value and its name. A value from a file that is not among them is added.
   * @param {Options} options
   */
  choice(path, label, offers, options = {}) {
    const { write = chosen => this.workspace.edit([[path, chosen]]) } = options;
    const value = "value" in options ? options.value : this.get(path);
    const pairs = offers.map(offer => (Array.isArray(offer) ? offer : [offer, offer]));
    let index = pairs.findIndex(([offer]) => asText(offer).toLowerCase() === asText(value).toLowerCase());
    if (index < 0) index = pairs.push([value, asText(value)]) - 1;
    const onchange = ({ target }) => write(pairs[target.selectedIndex][0]);
    const listed = pairs.map(([, name], at) => html("option", { selected: at === index }, name));
    return this.#field(path, label, html("select", { onchange }, listed), options);
  }

  /** @param {Options} options */
  flag(path, label, options = {}) {
    const { write = value => this.workspace.edit([[path, value]], { reshaped: false }) } = options;
    const checked = Boolean("value" in options ? options.value : this.get(path));
    const onchange = ({ target }) => write(target.checked || null);
    return this.#field(path, label, html("input", { type: "checkbox", checked, onchange }), options, "flag");
  }

  /**
   * The field of a key as the server declares it.
   * @param {Options} options
   */
  declared(path, { kind, usual = null, options: offers = [], fields = null }, options = {}) {
    const key = String(path.at(-1));
    const label = labelOf(key);
    const own = { wide: true, hint: hintOf(key), ...options };
    if (kind === "table") return this.#group(path, fields);
    if (kind === "flag" && usual === false) return this.flag(path, label, own);
    if (kind !== "flag" && kind !== "choice") return this.text(path, label, { parse: PARSERS[kind], ...own });
    const yesOrNo = [
      [true, "Yes"],
      [false, "No"],
    ];
    const blank = usual == null ? "Default" : `Default (${usual})`;
    return this.choice(path, label, [[null, blank], ...(kind === "flag" ? yesOrNo : offers)], own);
  }

  #group(path, fields) {
    const value = this.get(path);
    if (value != null && !isTable(value)) return null;
    const attributes = { "data-key": keyOf(path), "data-given": value != null };
    return html("fieldset", attributes, html("legend", {}, labelOf(path.at(-1))), grid(this.others(path, fields)));
  }

  // The declared keys of a table that have no field yet.
  others(path, fields) {
    return Object.entries(fields)
      .filter(([key]) => !this.touches([...path, key]))
      .map(([key, declared]) => this.declared([...path, key], declared));
  }

  // The name of a file that the user hands over, or else the items of a list.
  upload(path, label, hint) {
    const { workspace } = this;
    const onchange = ({ target }) =>
      attempt("It was not uploaded", button, async () => {
        const [file] = target.files;
        const files = { ...workspace.state.files, [file.name]: await inBase64(file) };
        workspace.edit([[path, file.name]], { state: { files } });
      });
    const chooser = html("input", { type: "file", accept: TABLE_FILES, hidden: true, onchange });
    const attributes = { name: `upload ${label}`, "aria-label": `Upload: ${label}`, onclick: () => chooser.click() };
    const parse = text => (/\.[a-z]{3,4}$/i.test(text) ? text : asList(text));
    const field = this.text(path, label, { hint, parse });
    const button = html("button", attributes, field ? "Upload…" : `Upload ${label.toLowerCase()}…`);
    return html("div", { class: "upload" }, field, button, chooser);
  }

  section(key, title, ...content) {
    return html("section", { "data-key": key }, html("h2", {}, title), content);
  }

  // Those that are empty are folded away. Whatever counts in the result stays in sight.
  more(title, ...fields) {
    const all = fields.flat(Infinity).filter(Boolean);
    const [given, empty] = [true, false].map(is => all.filter(field => field.hasAttribute("data-given") === is));
    const { state } = this.workspace;
    // What was filled in meanwhile comes out of the fold as it closes.
    const ontoggle = ({ target }) => !target.open && this.workspace.state !== state && this.workspace.tell("reshaped");
    const name = empty[0]?.querySelector("[name]").name.replace(/[. ][^. ]*$/, "");
    const attributes = { "data-fold": `${name} ${title}`, ontoggle };
    return [
      given.length > 0 && grid(given),
      empty.length > 0 && html("details", attributes, html("summary", {}, title), grid(empty)),
    ];
  }

  remover(name, ...paths) {
    const onclick = () => this.workspace.remove(...paths);
    return html("button", { class: "remove", "aria-label": `Remove ${name}`, title: `Remove ${name}`, onclick }, "×");
  }

  // One numbered row, which stands for the items at these paths.
  row(title, number, paths, ...content) {
    const keys = paths.map(keyOf).join("\n");
    const attributes = { class: "row", role: "group", "aria-label": capital(title), "data-key": keys };
    const remover = this.remover(title, ...paths.toReversed());
    return html("div", attributes, html("b", {}, `${number}`), html("div", {}, content), remover);
  }

  rows(path, name, content) {
    const list = this.get(path);
    if (!Array.isArray(list) || list.length > MOST_ROWS) return null;
    return list.map((item, index) =>
      this.row(`${name} ${index + 1}`, index + 1, [[...path, index]], content([...path, index], item ?? {})),
    );
  }

  append(path, item) {
    this.workspace.edit([[path, [...[this.workspace.get(path) ?? []].flat(), item]]]);
  }

  button(label, onclick) {
    const attributes = { class: "add", name: `add ${label}`, "aria-label": `Add ${label.toLowerCase()}`, onclick };
    return html("button", attributes, `+ ${label}`);
  }

  adder(path, label, make) {
    return this.button(label, () => this.append(path, make()));
  }
}
