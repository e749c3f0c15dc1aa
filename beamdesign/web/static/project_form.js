// A project or a schedule as a whole: its economy, and the design that its members share.

import { designForm } from "./design_form.js";
import { html } from "./dom.js";
import { asList, grid, hint } from "./form.js";
import { attempt, notify } from "./notice.js";
import { hintOf, labelOf } from "./offered.js";
import { ask } from "./server.js";
import { shareWhatIsCommon } from "./sharing.js";

function economyForm(form) {
  const at = key => ["economy", key];
  return form.section(
    "economy",
    "Economy",
    hint("Make the members from few sections, from pieces in hand, and from bars of stock lengths."),
    grid(
      form.declared(at("max_sections"), { kind: "whole" }),
      form.text(at("stock_lengths"), labelOf("stock_lengths"), {
        hint: hintOf("stock_lengths"),
        parse: asList,
        wide: true,
      }),
      form.declared(at("kerf"), { kind: "text" }),
      form.upload(at("reuse"), labelOf("reuse"), "a table of name and length"),
    ),
  );
}

// A schedule is edited in its spreadsheet, or here once its rows are members.
export function scheduleNote(workspace) {
  const onclick = ({ target }) =>
    attempt("It was not made a project", target, async () => {
      const { state, stem, request } = workspace;
      const { problem, notes } = await ask("members", `${stem}.page`, request);
      if (workspace.state !== state) return;
      workspace.open({ ...state, problem, unsaved: true });
      notify(notes.join(" "));
    });
  return html(
    "section",
    {},
    hint(`The beams are read from ${workspace.problem.schedule}. To change them here, make them members.`),
    html("div", { class: "adders" }, html("button", { name: "make project", onclick }, "Edit as a project")),
  );
}

export function projectForm(form) {
  const { workspace } = form;
  if (workspace.isSchedule) {
    const file = form.section("schedule", "Schedule", form.upload(["schedule"], "Its file"));
    return [file, scheduleNote(workspace), economyForm(form)];
  }
  form.mark(["members"]);
  const onclick = () => workspace.change(shareWhatIsCommon);
  const canShare = !Array.isArray(workspace.problem.design);
  return [
    economyForm(form),
    designForm(
      form,
      "Shared design",
      hint("Every beam and frame takes what is given here, unless it gives its own."),
      canShare &&
        html(
          "div",
          { class: "adders" },
          html("button", { name: "share", onclick }, "Share what the members have in common"),
        ),
    ),
  ];
}
