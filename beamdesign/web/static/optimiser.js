// The optimise button, what it may move, and the saving.

import { shown } from "./blocks.js";
import { capital, fill, html } from "./dom.js";
import { keyOf } from "./paths.js";
import { ask } from "./server.js";

function movable({ beam }) {
  const listed = key => (Array.isArray(beam[key]) ? [...beam[key].entries()].slice(0, 12) : []);
  return [
    ...listed("supports").flatMap(([index, each]) =>
      each?.at === undefined ? [] : [[`Support ${index + 1}`, ["beam", "supports", index, "at"]]],
    ),
    ...listed("hinges").map(([index]) => [`Hinge ${index + 1}`, ["beam", "hinges", index]]),
    ...listed("loads").flatMap(([index, each]) =>
      each?.type === "point" ? [[`Load ${index + 1}, as a counterweight`, ["beam", "loads", index, "value"]]] : [],
    ),
  ];
}

export class Optimiser {
  #minimise = "moment";
  #running = null;

  constructor(workspace, kind) {
    Object.assign(this, { workspace, kind, node: html("section", { class: "card optimiser" }) });
    workspace.addEventListener("reshaped", () => this.draw());
    workspace.addEventListener("outdated", () => {
      // An optimum of what the problem was must not be applied to what it is.
      if (this.#running || this.outcome.hasChildNodes() !== Boolean(workspace.saving)) this.#stop();
    });
    this.draw();
  }

  #stop() {
    this.#running?.abort();
    this.#running = null;
    this.draw();
  }

  #free() {
    const { free, problem } = this.workspace;
    return movable(problem)
      .filter(([, path]) => (free ? free.has(keyOf(path)) : path[1] === "supports"))
      .map(([, path]) => path);
  }

  async #run() {
    if (this.#running) return this.#stop();
    const { workspace } = this,
      free = this.kind === "beam" ? this.#free() : null;
    if (free?.length === 0) return fill(this.outcome, html("p", { class: "error-text" }, "Tick what may move."));
    const running = (this.#running = new AbortController());
    this.draw();
    try {
      const asked = { problem: workspace.problem, free, minimise: this.#minimise };
      const { edits, blocks } = await ask("optimise", "problem.json", asked, running.signal);
      if (running !== this.#running) return;
      this.#running = null;
      workspace.edit(edits, true, { blocks, undo: edits.map(([path]) => [path, workspace.get(path)]) });
    } catch (error) {
      if (running !== this.#running) return;
      this.#stop();
      fill(this.outcome, html("p", { class: "error-text", role: "alert" }, capital(error.message)));
    }
  }

  #choices() {
    const ticked = new Set(this.#free().map(keyOf));
    const chips = movable(this.workspace.problem).map(([name, path]) => {
      const onchange = ({ target }) => {
        ticked[target.checked ? "add" : "delete"](keyOf(path));
        this.workspace.free = ticked;
      };
      return html(
        "label",
        { class: "chip" },
        html("input", { type: "checkbox", checked: ticked.has(keyOf(path)), onchange }),
        name,
      );
    });
    const { design, beam } = this.workspace.problem;
    const possible = ["moment", design && "weight", (design || beam.EI) && "deflection"].filter(Boolean);
    if (!possible.includes(this.#minimise)) this.#minimise = "moment";
    const options = possible.map(each =>
      html("option", { value: each, selected: each === this.#minimise }, `Least ${each}`),
    );
    const onchange = ({ target }) => (this.#minimise = target.value);
    return [
      html("div", { class: "chips" }, chips),
      html("select", { "aria-label": "What to make least", onchange }, options),
    ];
  }

  draw() {
    const { saving } = this.workspace,
      onBeam = this.kind === "beam",
      focused = this.button?.matches(":focus");
    this.node.hidden = ["optimise", "optimize", "find", "sweep"].some(study => study in this.workspace.problem);
    this.button = html(
      "button",
      { class: "primary", onclick: () => this.#run() },
      this.#running ? "Working… Stop" : onBeam ? "Optimise" : "Find the best sag",
    );
    const undo = () => html("button", { onclick: () => this.workspace.edit(saving.undo) }, "Undo");
    this.outcome = html("div", { class: "saving" }, saving && [html("div", {}, saving.blocks.map(shown)), undo()]);
    const choices = onBeam
      ? this.#choices()
      : html("p", { class: "chips hint" }, "The sag at which the greatest tension is least.");
    fill(
      this.node,
      html("div", { class: "line" }, html("h2", {}, onBeam ? "May move" : "Best sag"), choices, this.button),
      this.outcome,
    );
    if (focused) this.button.focus({ preventScroll: true });
  }
}
