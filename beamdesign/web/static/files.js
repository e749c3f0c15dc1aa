// Opening, uploading, saving, downloading a report, and editing the file as text.

import { dialog, fill, html } from "./dom.js";
import { notify } from "./notice.js";
import { ask, post } from "./server.js";

export const TABLE_FILES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods";
const LARGEST_TABLE = 20e6; // bytes

export async function inBase64(file) {
  if (file.size > LARGEST_TABLE) throw new Error("it is larger than the limit of 20 MB");
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    reader.onload = resolve;
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([file]));
  });
  return String(reader.result).split(",")[1] ?? "";
}

// Undo brings back what was open before.
export function replaceWork(workspace, opened, notes = []) {
  const { name, unsaved } = workspace.state;
  const before = workspace.state;
  workspace.open(opened);
  const onclick = () => {
    workspace.open(before);
    notify();
  };
  const said = [...notes, ...(unsaved ? [`${name} had unsaved changes.`] : [])];
  notify(said.join(" "), unsaved && html("button", { onclick }, "Bring it back"));
}

// A schedule becomes a problem that names it, so that an economy can be asked of it and saved.
export async function openFile(workspace, file) {
  const { name } = file;
  if (TABLE_FILES.split(",").some(suffix => name.toLowerCase().endsWith(suffix))) {
    const files = { [name]: await inBase64(file) };
    return replaceWork(workspace, { name: name.replace(/\.\w+$/, ".toml"), problem: { schedule: name }, files });
  }
  const { problem, original, notes } = await ask("open", name, file);
  replaceWork(workspace, { name, problem, original }, notes);
}

async function download(name, request) {
  const link = html("a", { href: URL.createObjectURL(await (await request).blob()), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function asText({ state }) {
  const { name, problem, original, removed } = state;
  return post("save", name, { problem, original, removed });
}

export async function save(workspace) {
  const { state } = workspace;
  await download(state.name, asText(workspace));
  if (workspace.state === state) workspace.state = { ...state, unsaved: false };
  const named = Object.keys(state.files).filter(name => JSON.stringify(state.problem).includes(JSON.stringify(name)));
  if (named.length) notify(`Keep ${named.join(" and ")} in the same folder as ${state.name}, which reads from it.`);
}

// A schedule's report has a name of its own, so that it never takes the place of the workbook.
export function downloadReport(workspace, form, detail) {
  const { stem, request, isSchedule } = workspace;
  return download(`${stem}${isSchedule ? " report" : ""}.${form}`, post(form, `${stem}.page`, { ...request, detail }));
}

export async function editAsText(workspace) {
  const { name, files } = workspace.state;
  const area = html("textarea", { "aria-label": name, spellcheck: "false" }, await (await asText(workspace)).text());
  const fault = html("div", { role: "alert" });
  const onclick = async () => {
    try {
      const { problem, original } = await ask("open", name, new Blob([area.value]));
      workspace.open({ name, problem, original, files, unsaved: true });
      node.close();
    } catch (error) {
      fill(fault, html("p", { class: "error-text" }, error.message));
    }
  };
  const node = dialog(name, area, fault, html("button", { class: "primary", onclick }, "Apply"));
  node.addEventListener("cancel", event => {
    if (area.value === area.defaultValue.replaceAll("\r", "")) return;
    event.preventDefault();
    fill(fault, html("p", { class: "error-text" }, "Press Apply to keep your changes, or × to drop them."));
  });
}
