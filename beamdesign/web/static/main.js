// Start the page, and wire up its header.

import { capital, fill, html } from "./dom.js";
import { downloadReport, editAsText, openFile, replaceWork, save } from "./files.js";
import { MemberList } from "./member_list.js";
import { attempt, notify } from "./notice.js";
import { loadOffered, offered } from "./offered.js";
import { Panel } from "./panel.js";
import { chooseStart, isFirstVisit, startOf } from "./starts.js";
import { keep, recalled } from "./storage.js";
import { Workspace } from "./workspace.js";

const KEEPING_DELAY = 300; // ms

/** @returns {any} */
const byId = id => document.getElementById(id);
const workspace = new Workspace();

const asOpened = problem => ({ name: `${problem.name}.toml`, problem });
const startAnew = () => chooseStart("What will you design?", problem => replaceWork(workspace, asOpened(problem)));
const open = file => attempt(`${file.name} could not be opened`, byId("open"), () => openFile(workspace, file));

function wireSteps() {
  for (const way of ["undo", "redo"]) byId(way).onclick = () => workspace.step(way);
  workspace.addEventListener("outdated", () => {
    byId("undo").disabled = !workspace.history.canUndo;
    byId("redo").disabled = !workspace.history.canRedo;
  });
  document.addEventListener("keydown", event => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    if (document.querySelector("dialog")) return;
    event.preventDefault();
    workspace.step(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

function wireFiles() {
  const wire = (id, what, action) => byId(id).addEventListener("click", () => attempt(what, byId(id), action));
  for (const form of ["xlsx", "pdf"])
    wire(form, "No report was made", () => downloadReport(workspace, form, byId("detail").value));
  wire("save", "It was not saved", () => save(workspace));
  wire("text", "It cannot be shown as text", () => editAsText(workspace));
  byId("new").onclick = startAnew;
  byId("open").onclick = () => byId("chooser").click();
  byId("chooser").onchange = async ({ target }) => {
    if (target.files[0]) await open(target.files[0]);
    target.value = "";
  };
  document.addEventListener("dragover", event => event.preventDefault());
  document.addEventListener("drop", event => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}

function wireExamples() {
  const title = name =>
    capital(name.replace(/\..*/, "").replaceAll("_", " ")).replace(/\b(aisc|nds|ipe)\b/i, word => word.toUpperCase());
  byId("examples").append(...Object.keys(offered.examples).map(name => html("option", { value: name }, title(name))));
  byId("examples").onchange = ({ target }) => {
    open(new File([offered.examples[target.value]], target.value));
    target.value = "";
  };
}

function wireKeeping() {
  let timer = 0;
  let hasWarned = false;
  const keepWork = () => {
    if (keep("work", workspace.state) || hasWarned) return;
    hasWarned = true;
    notify("The browser cannot keep this work, so it will not survive a reload. Save it.");
  };
  workspace.addEventListener("outdated", () => {
    clearTimeout(timer);
    timer = setTimeout(keepWork, KEEPING_DELAY);
  });
  addEventListener("pagehide", keepWork);
}

try {
  await loadOffered();
  const work = recalled("work") ?? asOpened(await startOf("steel"));
  fill(document.querySelector("main"), new MemberList(workspace).node, new Panel(workspace).node);
  wireSteps();
  wireFiles();
  wireExamples();
  wireKeeping();
  workspace.open(work, false);
  if (isFirstVisit()) startAnew();
} catch (error) {
  notify(`The page could not start: ${error.message}`);
}
