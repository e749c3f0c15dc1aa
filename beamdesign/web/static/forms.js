// The whole form of whatever is being looked at, with the parts that every kind has.

import { beamForm } from "./beam_form.js";
import { cableForm } from "./cable_form.js";
import { html } from "./dom.js";
import { Form, MOST_ROWS, grid, hint } from "./form.js";
import { frameForm } from "./frame_form.js";
import { notify } from "./notice.js";
import { labelOf, offered } from "./offered.js";
import { isTable, keyOf } from "./paths.js";
import { renameMember } from "./project.js";
import { projectForm, scheduleNote } from "./project_form.js";

const FORMS = { beam: beamForm, cable: cableForm, frame: frameForm, project: projectForm };

// Other members know it by its name, so the name changes only once it is whole.
function memberName(form) {
  const { workspace } = form;
  const field = form.text(["name"], "Name", { write: () => {}, wide: true });
  field?.addEventListener("change", ({ target }) => {
    const name = target.value.trim();
    const { members } = workspace.problem;
    if (name && !members.some(member => member.name === name)) return renameMember(workspace, name);
    notify("Each member needs a name of its own.");
    target.value = workspace.table.name;
  });
  return field;
}

function naming(form) {
  const quantity = form.text(["quantity"], "How many", {
    hint: "1",
    wide: true,
    parse: text => (/^\d+$/.test(text) ? Number(text) : text),
  });
  return form.section(null, "Member", grid(memberName(form), quantity));
}

function parameters(form) {
  const { parameters, optimise, optimize, find, sweep } = form.table;
  const varied = (optimise ?? optimize ?? find)?.vary ?? sweep ?? {};
  const fields = Object.keys(isTable(parameters) ? parameters : {}).map(name =>
    form.text(["parameters", name], Object.hasOwn(varied, name) ? `${name}, before the study` : name),
  );
  return fields.length > 0 && form.section("parameters", "Parameters", grid(fields));
}

function report(form) {
  const { workspace } = form;
  if (workspace.state.selected !== null) return null;
  const block = Object.entries(offered.titleBlock).map(([key, label]) => form.text([key], label, { wide: true }));
  const units =
    !workspace.isSchedule &&
    form.choice(["output", "units"], "Results in", [[null, "Units as typed"], "SI", "US"], { wide: true });
  return form.section(
    null,
    "Report",
    grid(form.text(["name"], "Name", { wide: true }), units),
    form.more("Title block", block),
  );
}

const isNested = value => typeof value === "object" && value !== null;
const entriesOf = value => (Array.isArray(value) ? [...value.entries()] : Object.entries(value));

function unshown(form, value, path) {
  if (form.shows(path) || (isNested(value) && !entriesOf(value).length)) return [];
  if (path.length && !(isNested(value) && form.touches(path))) return [path];
  return entriesOf(value).flatMap(([key, inner]) => unshown(form, inner, [...path, key]));
}

const leavesOf = (value, path) =>
  isNested(value) ? entriesOf(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key])) : [path];

const spoken = path =>
  path.map(key => (typeof key === "number" ? key + 1 : key.length > 2 ? labelOf(key) : key)).join(" › ");

// A number stays a number, and true and false stay so.
const asTyped = text => (/^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text) ? JSON.parse(text) : text);

// Call it last. What has no field of its own still counts, so it gets a plain one.
function rest(form) {
  const paths = unshown(form, form.table, []);
  let room = MOST_ROWS;
  const rows = paths.map(path => {
    const leaves = leavesOf(form.get(path), path);
    const fields = leaves.slice(0, Math.max(room, 0)).map(leaf => {
      const parse = typeof form.get(leaf) === "string" ? text => text : asTyped;
      const label = spoken(leaf.slice(path.length)) || "Value";
      // While it is being typed in, an empty field keeps its key.
      return form.text(leaf, label, { parse, wide: true, write: value => form.workspace.type(leaf, value ?? "") });
    });
    room -= leaves.length;
    const hidden =
      fields.length < leaves.length && hint(`${leaves.length - fields.length} more values are under Text.`);
    const group = html("fieldset", { "data-key": keyOf(path) }, html("legend", {}, spoken(path)), grid(fields), hidden);
    return html("div", { class: "kept" }, group, form.remover(spoken(path), path));
  });
  return (
    rows.length > 0 && form.section(null, "Also in this file", hint("These count in the result, and are saved."), rows)
  );
}

export function formOf(workspace) {
  const form = new Form(workspace);
  const isWhole = workspace.state.selected === null;
  const parts = [!isWhole && naming(form), parameters(form), FORMS[workspace.kind]?.(form), report(form), rest(form)];
  if (!workspace.isReadOnly) return parts;
  return [
    scheduleNote(workspace),
    html("fieldset", { class: "read-only", disabled: true, "aria-label": "The row" }, parts),
  ];
}
