// The tabs, and opening, saving and downloading.

import { capital, fill, html } from "./dom.js";
import { Panel } from "./panel.js";
import { isTable } from "./paths.js";
import { ask, post } from "./server.js";
import { Workspace } from "./workspace.js";

const STARTS = {
  beam: {
    name: "Beam B1",
    beam: {
      length: "8 m",
      supports: [
        { type: "pin", at: "0 m" },
        { type: "roller", at: "L" },
      ],
      loads: [
        { type: "distributed", value: "12 kN/m" },
        { type: "point", value: "40 kN", at: "3 m" },
      ],
    },
    design: { family: "W", allowable: "160 MPa", bracing: "continuous", deflection_limit: "L/360" },
  },
  cable: { name: "Cable C1", cable: { span: "120 m", weight: "3 kg/m", sag: "10 m", allowable_tension: "8 kN" } },
};

const byId = id => document.getElementById(id);
const panels = {};
let active, choices;

function notify(text, button, bar = byId("notice")) {
  const dismiss = html("button", { class: "remove", "aria-label": "Dismiss", onclick: () => (bar.hidden = true) }, "×");
  fill(bar, html("span", {}, text ?? ""), button, dismiss).hidden = !text;
}

function show(kind) {
  active = panels[kind];
  const tab = ([name, panel]) =>
    html(
      "button",
      { role: "tab", "aria-selected": String(name === kind), onclick: () => show(name) },
      name === "file" ? panel.workspace.name : capital(name),
    );
  const tabs = fill(document.querySelector("nav"), Object.entries(panels).map(tab));
  if (document.activeElement === document.body)
    tabs.querySelector("[aria-selected=true]").focus({ focusVisible: false });
  fill(document.querySelector("main"), active.node);
  byId("save").disabled = Boolean(active.workspace.file);
  showSteps();
}

function showSteps() {
  byId("undo").disabled = !active?.workspace.history.canUndo;
  byId("redo").disabled = !active?.workspace.history.canRedo;
}

function wireSteps() {
  for (const way of ["undo", "redo"]) byId(way).onclick = () => active.workspace.step(way);
  document.addEventListener("keydown", event => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    event.preventDefault();
    active.workspace.step(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

function place(opened) {
  const { problem } = opened;
  const fitsTheForm = problem && !problem.members && !problem.schedule && !Array.isArray(problem.design);
  const kind = (fitsTheForm && Object.keys(STARTS).find(each => isTable(problem[each]))) || "file";
  const replaced = panels[kind]?.workspace;
  replaced?.close();
  notify(opened.notes?.join(" "));
  if (replaced?.unsaved) {
    const onclick = () => {
      byId("replaced").hidden = true;
      show(place(replaced.kept));
    };
    notify(`${replaced.name} had unsaved changes.`, html("button", { onclick }, "Bring it back"), byId("replaced"));
  }
  panels[kind] = new Panel(new Workspace(opened), kind, choices);
  panels[kind].workspace.addEventListener("outdated", showSteps);
  return kind;
}

// A failure goes to the notice; the button is busy meanwhile.
async function attempt(what, button, action) {
  notify();
  button.disabled = true;
  try {
    await action();
  } catch (error) {
    notify(`${what}: ${error.message}`);
  }
  button.disabled = false;
}

function open(file) {
  return attempt(`${file.name} could not be opened`, byId("open"), async () => {
    // A schedule is copied, so that it may be saved again in Excel while it is shown.
    if (/\.(csv|tsv|txt|xls[xm]?|ods)$/i.test(file.name)) {
      return show(place({ name: file.name, file: new Blob([await file.slice(0, 3e7).arrayBuffer()]) }));
    }
    show(place({ name: file.name, ...(await ask("open", file.name, file)) }));
  });
}

async function download(name, request) {
  const link = html("a", { href: URL.createObjectURL(await (await request).blob()), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function wire() {
  for (const form of ["xlsx", "pdf"]) {
    byId(form).onclick = () => {
      const { stem, source, file } = active.workspace;
      const name = `${stem}${file ? " report" : ""}.${form}`;
      attempt("No report was made", byId(form), () => download(name, post(form, ...source)));
    };
  }
  byId("save").onclick = () => {
    const { workspace } = active,
      { name, problem, original, removed } = workspace;
    attempt("It was not saved", byId("save"), async () => {
      await download(name, post("save", name, { problem, original, removed }));
      workspace.unsaved = false;
    });
  };
  byId("open").onclick = () => byId("chooser").click();
  byId("chooser").onchange = ({ target }) => target.files[0] && open(target.files[0]).then(() => (target.value = ""));
  document.addEventListener("dragover", event => event.preventDefault());
  document.addEventListener("drop", event => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  const title = name =>
    capital(name.replace(/\..*/, "").replaceAll("_", " ")).replace(/^(Aisc|Nds)/, word => word.toUpperCase());
  byId("examples").append(...Object.keys(choices.examples).map(name => html("option", { value: name }, title(name))));
  byId("examples").onchange = ({ target }) => {
    open(new File([choices.examples[target.value]], target.value));
    target.value = "";
  };
}

await attempt("The page could not start", byId("open"), async () => {
  choices = await ask("choices", "problem.json", {});
  const starts = Object.entries(STARTS).map(([kind, problem]) => ({ name: `${kind}.toml`, problem }));
  (JSON.parse(sessionStorage.getItem("problems")) ?? starts).forEach(place);
  // So that reloading the page loses no edits.
  addEventListener("pagehide", () => {
    const kept = Object.values(panels).map(panel => panel.workspace.kept);
    sessionStorage.setItem("problems", JSON.stringify(kept.filter(each => each.problem)));
  });
  wire();
  wireSteps();
  show("beam");
});
