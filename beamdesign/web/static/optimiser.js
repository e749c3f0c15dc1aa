// The optimise button: what may move, what is to be least and within what constraints, and what that saves.

import { pickable, shown } from "./blocks.js";
import { charts } from "./charts.js";
import { capital, fill, html, keepingFocus } from "./dom.js";
import { asList } from "./form.js";
import { rowsOf } from "./load_rows.js";
import { worded } from "./offered.js";
import { keyOf, listOf } from "./paths.js";
import { ask } from "./server.js";

const MOST_OFFERED = 12; // of each of supports, hinges and loads
const USUAL = { minimise: "moment", against: "", constraints: "" };
const STUDIES = ["optimise", "optimize", "find", "sweep"];

function movable({ beam, design }) {
  const listed = items => [...listOf(items).entries()].slice(0, MOST_OFFERED);
  const isOneForce = ({ indices }) => indices.length === 1 && beam.loads[indices[0]]?.type === "point";
  return [
    ...listed(beam.supports)
      .filter(([, support]) => support?.at !== undefined)
      .map(([index]) => ({ name: `Support ${index + 1}`, path: ["beam", "supports", index, "at"] })),
    ...listed(beam.hinges).map(([index]) => ({ name: `Hinge ${index + 1}`, path: ["beam", "hinges", index] })),
    ...listed(rowsOf(beam.loads, design))
      .filter(([, row]) => isOneForce(row))
      .map(([index, row]) => ({
        name: `Load ${index + 1}, as a counterweight`,
        path: ["beam", "loads", row.indices[0], "value"],
      })),
  ];
}

export class Optimiser {
  node = html("section", { class: "card optimiser" });
  #asked = { ...USUAL };
  #ticked = null; // what may move, once the user has said
  #offered = "";
  #running = null;
  #fault = null;

  constructor(workspace) {
    this.workspace = workspace;
    workspace.addEventListener("reshaped", () => this.#draw());
    workspace.addEventListener("switched", () => {
      this.#asked = { ...USUAL };
      this.#ticked = null;
    });
    // An optimum of what the problem was must not be applied to what it is.
    workspace.addEventListener("outdated", () => this.#stop());
  }

  #stop(fault = null) {
    this.#running?.abort();
    this.#running = null;
    this.#fault = fault;
    this.#draw();
  }

  #free() {
    const paths = movable(this.workspace.table).map(({ path }) => path);
    if (String(paths) !== this.#offered) [this.#offered, this.#ticked] = [String(paths), null];
    return paths.filter(path => (this.#ticked ? this.#ticked.has(keyOf(path)) : path[1] === "supports"));
  }

  #apply(edits, optimum) {
    const { workspace } = this;
    workspace.edit(edits, { saving: { ...optimum, undo: edits.map(([path]) => [path, workspace.get(path)]) } });
  }

  async #run() {
    if (this.#running) return this.#stop();
    const { workspace } = this;
    const free = workspace.kind === "beam" ? this.#free() : null;
    if (free?.length === 0) return this.#stop("Tick what may move.");
    const running = new AbortController();
    [this.#running, this.#fault] = [running, null];
    this.#draw();
    const { minimise, against, constraints } = this.#asked;
    const asked = {
      ...workspace.request,
      free,
      minimise: against ? [minimise, against] : minimise,
      subject_to: asList(constraints),
    };
    try {
      const optimum = await ask("optimise", `${workspace.stem}.page`, asked, running.signal);
      if (running === this.#running) this.#apply(optimum.edits ?? optimum.points[0], optimum);
    } catch (error) {
      if (running === this.#running) this.#stop(capital(worded(error.cause ?? error.message)));
    }
  }

  #chips() {
    const ticked = new Set(this.#free().map(keyOf));
    return movable(this.workspace.table).map(({ name, path }) => {
      const onchange = ({ target }) => {
        ticked[target.checked ? "add" : "delete"](keyOf(path));
        this.#ticked = ticked;
      };
      const box = html("input", { type: "checkbox", name, checked: ticked.has(keyOf(path)), onchange });
      return html("label", { class: "chip" }, box, name);
    });
  }

  #fields() {
    const { design, beam } = this.workspace.table;
    const possible = ["moment", design && "weight", (design || beam.EI) && "deflection", "reaction"].filter(Boolean);
    const field = (key, label, tag, attributes, ...children) => {
      const oninput = ({ target }) => {
        this.#asked[key] = target.value;
      };
      return html(
        "label",
        { class: "field" },
        html("span", {}, label),
        html(tag, { name: key, oninput, ...attributes }, children),
      );
    };
    const list = (key, label, names) => {
      if (!names.includes(this.#asked[key])) this.#asked[key] = names[0];
      const options = names.map(value =>
        html("option", { value, selected: value === this.#asked[key] }, capital(value || "nothing")),
      );
      return field(key, label, "select", {}, options);
    };
    return [
      list("minimise", "Make least", possible),
      list("against", "Traded against", ["", ...possible]),
      field("constraints", "Constraints", "input", {
        value: this.#asked.constraints,
        placeholder: "e.g. support_1 <= 1 m",
      }),
    ];
  }

  #outcome() {
    const { saving } = this.workspace;
    if (this.#fault) return html("p", { class: "error-text", role: "alert" }, this.#fault);
    if (!saving) return null;
    const undo = html("button", { onclick: () => this.workspace.edit(saving.undo) }, "Undo");
    if (saving.blocks) return [html("div", {}, saving.blocks.map(shown)), undo];
    const pick = index => this.workspace.edit(saving.points[index], { saving });
    const chart = html("div", { class: "drawing" }, charts([saving.chart], this.node.clientWidth - 56));
    const advice = html("p", { class: "hint" }, "No point is better in both ways. Click one to use it.");
    return [
      html(
        "div",
        { class: "trade-off" },
        chart,
        advice,
        pickable(saving.table, first => `Use the point at ${first}`, pick),
      ),
      undo,
    ];
  }

  #draw() {
    const { kind, table, problem, isReadOnly } = this.workspace;
    const hasStudy = STUDIES.some(study => study in table || study in problem);
    this.node.hidden = hasStudy || isReadOnly || !["beam", "cable"].includes(kind);
    if (this.node.hidden) return;
    const onBeam = kind === "beam";
    const idle = onBeam ? "Optimise" : "Find the best sag";
    const button = html(
      "button",
      { class: "primary", name: "run", onclick: () => this.#run() },
      this.#running ? "Working… Stop" : idle,
    );
    const advice = html("p", { class: "chips hint" }, "The sag at which the greatest tension is least.");
    const content = onBeam
      ? [
          html("div", { class: "line" }, html("h2", {}, "May move"), html("div", { class: "chips" }, this.#chips())),
          html("div", { class: "grid asked" }, this.#fields(), button),
        ]
      : html("div", { class: "line" }, html("h2", {}, "Best sag"), advice, button);
    keepingFocus(this.node, () => fill(this.node, content, html("div", { class: "saving" }, this.#outcome())));
  }
}
