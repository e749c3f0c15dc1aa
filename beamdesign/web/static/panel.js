// One tab: a form beside its results.

import { shown, table } from "./blocks.js";
import { charts } from "./charts.js";
import { capital, fill, html } from "./dom.js";
import { Form, showError } from "./form.js";
import { formOf } from "./forms.js";
import { Optimiser } from "./optimiser.js";
import { Sketch } from "./sketch.js";

export class Panel {
  constructor(workspace, kind, choices) {
    Object.assign(this, { workspace, kind, choices });
    this.sketch = kind === "beam" && new Sketch(workspace);
    this.form = html("div", { class: "form" });
    this.state = html("div", { class: "state", role: "status" });
    this.verdict = html("div", { class: "answer", "aria-live": "polite" });
    this.diagrams = html("div", { class: "answer diagrams" });
    this.details = html("div", { class: "answer details" });
    this.drawing = html("section", { class: "card drawing" }, this.sketch?.node, this.diagrams);
    const optimiser = kind !== "file" && new Optimiser(workspace, kind).node;
    this.warnings = html("div", { class: "answer cautions" });
    const headline = html("div", { class: "headline" }, this.state, this.verdict);
    this.results = html("div", { class: "results" }, headline, this.warnings, optimiser, this.drawing, this.details);
    this.node = html(
      "div",
      { class: workspace.file ? "panel alone" : "panel", role: "tabpanel" },
      !workspace.file && this.form,
      this.results,
    );

    workspace.addEventListener("reshaped", () => this.#drawForm());
    workspace.addEventListener("outdated", () => this.#drawState(true));
    workspace.addEventListener("solved", () => this.#drawResults());
    new ResizeObserver(() => this.results.clientWidth && this.#width() !== this.width && this.#drawDiagrams()).observe(
      this.results,
    );
    this.#drawForm();
    workspace.refresh();
  }

  #width() {
    this.drawing.hidden = false;
    return this.diagrams.clientWidth;
  }

  #drawForm() {
    if (this.workspace.file) return;
    const names = () => [...this.form.querySelectorAll("[name]")];
    const focused = this.form.querySelector(":focus")?.name,
      known = new Set(names().map(each => each.name));
    const opened = [...this.form.querySelectorAll("details")].map(each => each.open);
    fill(this.form, formOf(new Form(this.workspace), this.kind, this.choices));
    this.form.querySelectorAll("details").forEach((each, index) => (each.open ||= opened[index]));
    const added = focused?.startsWith("add ") && names().find(each => !known.has(each.name));
    (added || names().find(each => each.name === focused))?.focus({ preventScroll: true });
  }

  #drawState(waiting) {
    const { current, error, result } = this.workspace;
    this.results.classList.toggle("stale", !current);
    this.results.setAttribute("aria-busy", String(waiting));
    if (waiting && error) return;
    const find = () => {
      this.form.querySelector(".error-text")?.scrollIntoView({ block: "center" });
      this.form.querySelector("[aria-invalid]")?.focus();
    };
    fill(
      this.state,
      waiting && html("p", { class: "working" }, result ? "Out of date; calculating…" : "Calculating…"),
      error &&
        html(
          "div",
          { class: "verdict error" },
          html("h2", {}, result ? "Not solved. The results below are out of date" : "Not solved"),
          html(
            "p",
            {},
            capital(error.cause.replace(/^the key (\w+) is missing$/, "fill in the $1.")),
            " ",
            this.form.querySelector(".error-text")
              ? html("button", { class: "link", onclick: find }, "Show the field")
              : error.key && `(${error.key})`,
          ),
        ),
    );
  }

  #drawDiagrams() {
    const { result, sketch } = this.workspace,
      blocks = result?.diagrams ?? [];
    this.width = this.#width();
    this.drawing.hidden = !blocks.length && !(this.sketch && sketch);
    if (!this.width) return;
    if (this.sketch) this.sketch.draw(this.width);
    const isChart = block => block.kind === "Chart";
    fill(this.diagrams, blocks.filter(block => !isChart(block)).map(shown), charts(blocks.filter(isChart), this.width));
  }

  #alternatives([heading, listed]) {
    const { workspace } = this,
      checked = workspace.problem.design?.section;
    const decorate = (row, [name]) => {
      row.classList.add("choice");
      row.classList.toggle("chosen", name === checked);
      row.addEventListener("click", () => workspace.problem.design && workspace.check(name));
      fill(row.firstChild, html("button", { class: "link", "aria-label": `Check ${name}` }, name));
      return row;
    };
    return html("section", { class: "card" }, shown(heading), table(listed, decorate));
  }

  #drawResults() {
    const { result, error, current, selection } = this.workspace;
    showError(this.form, error);
    this.#drawState(!current && !error);
    this.#drawDiagrams();
    if (!result) return;
    const [verdict, ...rest] = result.blocks,
      warned = rest[0]?.lines?.[0].startsWith("Warning");
    const banner = shown(verdict),
      again = () => this.workspace.chooseAgain();
    if (selection && this.workspace.problem.design)
      banner.append(html("button", { onclick: again }, "Back to the lightest"));
    fill(this.verdict, banner);
    fill(
      this.warnings,
      warned && shown(rest.shift()),
      rest.at(-1)?.lines?.[0].startsWith("Not checked") && shown(rest.pop()),
    );
    fill(
      this.details,
      html("section", { class: "card" }, rest.map(shown)),
      result.alternatives?.length > 0 && this.#alternatives(result.alternatives),
    );
  }
}
