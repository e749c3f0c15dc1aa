// The members of the file, each with its verdict.

import { fill, html, keepingFocus } from "./dom.js";
import { addMember, addReaction, copyMember, deleteMember, membersOf } from "./project.js";
import { chooseStart } from "./starts.js";

const MOST_LISTED = 200; // with more, the table of the whole leads to them
const DRAGGED = "application/x-beamdesign-member";
const MARKS = { ok: "✓", concern: "!", inadequate: "✗", error: "?", solved: "=" };
const WORDS = {
  ok: "passes",
  concern: "has a concern",
  inadequate: "not adequate",
  error: "not solved",
  solved: "not checked",
};

const badge = status =>
  html(
    "span",
    { class: `badge ${status ?? ""}`, role: "img", "aria-label": WORDS[status] ?? "waiting" },
    MARKS[status],
  );

export class MemberList {
  node = html("nav", { class: "members", "aria-label": "Members" });

  constructor(workspace) {
    this.workspace = workspace;
    for (const event of ["reshaped", "solved"]) workspace.addEventListener(event, () => this.#draw());
    workspace.addEventListener("outdated", () => this.node.classList.add("waiting"));
    workspace.addEventListener("solved", () => {
      const { current, error } = workspace.solver;
      this.node.classList.toggle("waiting", !current && !error);
    });
  }

  // A result is shown only beside the member whose name it has.
  #lines() {
    const { problem, isProject, isSchedule, solver, stem } = this.workspace;
    if (isSchedule) return solver.members ?? [];
    const status = solver.error ? "error" : solver.result?.blocks[0].status;
    if (!isProject) return [{ name: String(problem.name ?? stem), status }];
    const solved = new Map(solver.members?.map(line => [line.name, line]));
    return problem.members.map(member => solved.get(String(member?.name).trim()) ?? { name: String(member?.name) });
  }

  // Dropping one beam on another puts its reaction there.
  #dragging(index) {
    const { workspace } = this;
    if (!workspace.isProject || !workspace.problem.members[index]?.beam) return {};
    return {
      draggable: "true",
      ondragstart: event => event.dataTransfer.setData(DRAGGED, String(index)),
      ondrop: event => {
        const source = event.dataTransfer.getData(DRAGGED);
        if (source && Number(source) !== index) addReaction(workspace, Number(source), index);
      },
    };
  }

  #item(index, name, status, detail) {
    const { workspace } = this;
    const isSeveral = workspace.isProject || workspace.isSchedule;
    const isCurrent = !isSeveral || index === workspace.state.selected;
    const attributes = {
      name: `member ${index}`,
      "aria-current": isCurrent && "true",
      onclick: () => isCurrent || workspace.select(index),
      ...this.#dragging(index),
    };
    const words = html("span", {}, html("b", {}, name), html("small", {}, detail));
    return html("li", {}, html("button", attributes, badge(status), words));
  }

  #actions() {
    const { workspace } = this;
    if (workspace.isSchedule) return null;
    const button = (label, onclick, disabled = false) =>
      html("button", { name: label, "aria-label": `${label} a member`, onclick, disabled }, label);
    const add = () => chooseStart("Add a member", (start, key) => addMember(workspace, start, key === "plain"));
    const isWhole = workspace.kind === "project";
    const count = membersOf(workspace.problem).length;
    return [
      html(
        "div",
        { class: "adders" },
        button("Add", add),
        button("Copy", () => copyMember(workspace), isWhole),
        button("Delete", () => deleteMember(workspace), isWhole || count < 2),
      ),
      count > 1 && html("p", { class: "hint" }, "Drag one beam onto another to put its reaction there."),
    ];
  }

  #draw() {
    const { isProject, isSchedule, solver, state } = this.workspace;
    const lines = [...this.#lines().entries()];
    const items = lines
      .filter(([index]) => lines.length <= MOST_LISTED || index === state.selected)
      .map(([index, { name, status, section, ratio }]) =>
        this.#item(index, name, status, [section, ratio].filter(Boolean).join(" · ")),
      );
    const status = solver.verdict?.status ?? (solver.error ? "error" : null);
    const title = isSchedule ? "All rows" : "Whole project";
    const whole = (isProject || isSchedule) && this.#item(null, title, status, "");
    keepingFocus(this.node, () => {
      const { scrollTop = 0, scrollLeft = 0 } = this.node.querySelector("ul") ?? {};
      const list = html("ul", {}, whole, items);
      fill(this.node, list, this.#actions());
      list.scrollTo(scrollLeft, scrollTop);
    });
  }
}
