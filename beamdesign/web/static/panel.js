// The form beside its results: the verdict, the concerns, the checks and the sketch first.

import { pickable, shown } from "./blocks.js";
import { charts } from "./charts.js";
import { checkList, concernList } from "./checks.js";
import { fill, html, keepingFocus } from "./dom.js";
import { formOf } from "./forms.js";
import { frameSketch } from "./frame_sketch.js";
import { Optimiser } from "./optimiser.js";
import { goTo, showRefusal } from "./refusals.js";
import { Sketch } from "./sketch.js";

const opensWith = (block, words) => Boolean(block.lines?.[0]?.startsWith(words));
const isWarning = block => opensWith(block, "Warning");
const isUnchecked = block => opensWith(block, "Not checked");

export class Panel {
  form = html("div", { class: "form", role: "region", "aria-label": "The form", tabindex: -1 });
  state = html("div", { class: "state", role: "status" });
  verdict = html("div", { class: "answer", "aria-live": "polite" });
  checks = html("div", { class: "answer" });
  cautions = html("div", { class: "answer cautions" });
  sketching = html("div", {});
  diagrams = html("div", { class: "answer diagrams" });
  drawing = html("section", { class: "card drawing" }, this.sketching, this.cautions, this.diagrams);
  details = html("div", { class: "answer details" });
  #openChecks = new Set();
  #refusal = null;
  #width = 0;

  constructor(workspace) {
    this.workspace = workspace;
    this.sketch = new Sketch(workspace);
    const headline = html("div", { class: "headline" }, this.state, this.verdict);
    const below = html(
      "div",
      { class: "below" },
      this.checks,
      this.drawing,
      new Optimiser(workspace).node,
      this.details,
    );
    this.results = html(
      "div",
      { class: "results", role: "region", "aria-label": "The results", tabindex: 0 },
      headline,
      below,
    );
    this.node = html("div", { class: "panel" }, this.form, this.results);
    workspace.addEventListener("reshaped", () => this.#drawForm());
    workspace.addEventListener("outdated", () =>
      workspace.solver.result ? this.#drawState(true) : this.#drawResults(),
    );
    workspace.addEventListener("solved", () => this.#drawResults());
    new ResizeObserver(() => below.clientWidth !== this.#width && this.#drawDiagrams()).observe(below);
  }

  #drawForm() {
    const { form } = this;
    const controls = () => [...form.querySelectorAll("[name]")];
    const wasAdding = form.querySelector(":focus")?.name?.startsWith("add ");
    const known = new Set(controls().map(control => control.name));
    const opened = new Set([...form.querySelectorAll("details[open]")].map(fold => fold.dataset.fold));
    keepingFocus(form, () => {
      fill(form, formOf(this.workspace));
      for (const fold of form.querySelectorAll("details")) fold.open = opened.has(fold.dataset.fold);
    });
    const added =
      wasAdding && controls().find(control => !known.has(control.name) && !/ (name|width)$/.test(control.name));
    if (added) added.focus();
    if (added?.select) added.select();
    this.#refusal = showRefusal(form, this.workspace.solver.error);
  }

  #drawState(waiting) {
    const { current, error, result } = this.workspace.solver;
    this.results.classList.toggle("stale", !current);
    this.results.setAttribute("aria-busy", String(waiting));
    for (const part of [this.checks, this.cautions, this.diagrams, this.details]) part.inert = Boolean(error);
    if (waiting && error) return;
    const onclick = () => goTo(this.#refusal.place);
    const refusal =
      this.#refusal &&
      html(
        "div",
        { class: "verdict error" },
        html("h2", {}, result ? "Not solved. The results below are out of date" : "Not solved"),
        html(
          "p",
          {},
          this.#refusal.text,
          " ",
          this.#refusal.place && html("button", { class: "link", onclick }, "Show the field"),
        ),
      );
    const working = waiting && html("p", { class: "working" }, result ? "Out of date; calculating…" : "Calculating…");
    fill(this.state, working, refusal);
  }

  #drawSketch(width) {
    const { kind, solver, table } = this.workspace;
    if (kind === "frame" && solver.sketch?.points)
      return fill(this.sketching, frameSketch(table.frame, solver.sketch, width));
    if (kind !== "beam" || !solver.sketch?.items) return fill(this.sketching);
    // It stays in its place, or a drag would be let go.
    if (!this.sketch.node.isConnected) fill(this.sketching, this.sketch.node);
    this.sketch.draw(width);
  }

  // A frame's diagrams are slow to draw, so they wait to be asked for.
  #pictureSwitch() {
    const { solver, kind } = this.workspace;
    const onclick = () => {
      solver.withPictures = !solver.withPictures;
      solver.refresh();
    };
    const label = `${solver.withPictures ? "Hide" : "Show"} the diagrams`;
    return kind === "frame" && solver.result && html("button", { name: "pictures", onclick }, label);
  }

  #drawDiagrams() {
    const blocks = this.workspace.solver.result?.diagrams ?? [];
    this.drawing.hidden = false;
    this.#width = this.drawing.parentNode.clientWidth;
    const width = this.diagrams.clientWidth;
    if (!width) return;
    this.#drawSketch(width);
    const isChart = block => block.kind === "Chart";
    const pictures = blocks.filter(block => !isChart(block)).map(shown);
    keepingFocus(this.diagrams, () =>
      fill(this.diagrams, this.#pictureSwitch(), pictures, charts(blocks.filter(isChart), width)),
    );
    this.drawing.hidden = ![this.sketching, this.cautions, this.diagrams].some(part => part.hasChildNodes());
  }

  #alternatives([heading, listed]) {
    const { workspace } = this;
    const checked = workspace.table.design?.section;
    const canCheck = () => workspace.solver.current && !Array.isArray(workspace.table.design ?? []);
    const pick = (_, name) => canCheck() && workspace.check(name);
    return html(
      "section",
      { class: "card" },
      shown(heading),
      pickable(
        listed,
        name => `Check ${name}`,
        pick,
        name => name === checked,
      ),
    );
  }

  #members(table) {
    const pick = index => this.workspace.solver.current && this.workspace.select(index);
    return html(
      "section",
      { class: "card", "aria-label": "Every member" },
      pickable(table, name => `Open ${name}`, pick),
    );
  }

  #drawResults() {
    const { workspace } = this;
    const { result, error, current } = workspace.solver;
    this.#refusal = showRefusal(this.form, error);
    this.#drawState(!current && !error);
    const [verdict, ...rest] = result?.blocks ?? [];
    const banner = verdict && shown(verdict);
    const again = () => workspace.edit(workspace.choosingAgain);
    if (workspace.state.selection) banner?.append(html("button", { onclick: again }, "Back to the lightest"));
    fill(this.verdict, banner);
    const concerns = concernList(verdict?.concerns ?? [], result?.cures ?? [], workspace, this.form);
    fill(this.checks, concerns, checkList(result?.checks ?? [], this.#openChecks), rest.filter(isUnchecked).map(shown));
    fill(this.cautions, rest.filter(isWarning).map(shown));
    fill(
      this.details,
      result?.table && this.#members(result.table),
      html("section", { class: "card" }, rest.filter(block => !isWarning(block) && !isUnchecked(block)).map(shown)),
      result?.alternatives?.length > 0 && this.#alternatives(result.alternatives),
    );
    this.#drawDiagrams();
  }
}
