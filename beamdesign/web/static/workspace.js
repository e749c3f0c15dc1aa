// The open file, the member of it that is being looked at, and every change to them.

import { History } from "./history.js";
import { copyOf, get, isTable, keyOf, set } from "./paths.js";
import { designOf, setDesign } from "./sharing.js";
import { Solver } from "./solver.js";

const KINDS = ["beam", "cable", "frame"];

const BLANK = {
  name: "problem.toml",
  problem: {},
  original: "", // the text that was opened, whose comments and layout saving keeps
  removed: [], // the items taken out of lists, in order, so that saving takes their comments out too
  files: {}, // those that were uploaded, by name, in base64
  selected: null, // the place of a member in its project; null for the file as a whole
  selection: null, // the keys that chose a section, while an alternative is checked
  setAside: {}, // the keys of other design methods
  unsaved: false,
};

// It tells of "reshaped" when the form must be built again, "outdated" at every change, "switched" when
// another member is looked at, and "solved".
export class Workspace extends EventTarget {
  history = new History();
  solver = new Solver(this);
  state = BLANK; // never changed in place, so that undo can keep it
  saving = null; // what the optimiser has just saved

  get problem() {
    return this.state.problem;
  }

  get stem() {
    return this.state.name.replace(/\.[^.]*$/, "");
  }

  get isProject() {
    return Array.isArray(this.problem.members);
  }

  get isSchedule() {
    return "schedule" in this.problem;
  }

  get isMember() {
    return this.isProject && this.state.selected !== null;
  }

  // What the form shows: the file, a member with the design that counts for it, or a schedule's row.
  get table() {
    const { problem, selected } = this.state;
    if (selected === null) return problem;
    if (this.isSchedule) return this.solver.row ?? {};
    const member = problem.members[selected];
    return isTable(member) ? copyOf({ ...member, design: designOf(problem, member) }) : {};
  }

  get kind() {
    if (this.state.selected === null && (this.isProject || this.isSchedule)) return "project";
    const { table } = this;
    return KINDS.find(kind => isTable(table[kind])) ?? "other";
  }

  get isReadOnly() {
    return this.isSchedule && this.state.selected !== null;
  }

  // Whether the member takes the value at a path from its project.
  inherits([table, key]) {
    if (!this.isMember || table !== "design") return false;
    return (
      this.problem.design?.[key] !== undefined && this.problem.members[this.state.selected].design?.[key] === undefined
    );
  }

  get(path) {
    return get(this.table, path);
  }

  open(opened, isUndoable = true) {
    if (isUndoable) this.history.record(this.state);
    this.#become({ ...BLANK, ...opened }, { isOther: true });
  }

  select(selected) {
    this.#become({ ...this.state, selected, selection: null, setAside: {} }, { isOther: true });
  }

  // `way` is "undo" or "redo".
  step(way) {
    const state = this.history[way](this.state);
    if (state)
      this.#become(
        { ...state, unsaved: true },
        { isOther: state.selected !== this.state.selected || state.name !== this.state.name },
      );
  }

  // `alter` changes a copy of the whole problem, and may return other parts of the state.
  // `field` names what is being typed in or dragged, whose many small changes undo takes as one.
  change(alter, { reshaped = true, field = null, saving = null } = {}) {
    const problem = copyOf(this.problem);
    const state = { ...this.state, ...alter(problem), problem: copyOf(problem), unsaved: true };
    this.history.record(this.state, field && `${this.state.selected} ${field}`);
    this.#become(state, { reshaped, saving, isOther: state.selected !== this.state.selected });
  }

  // Each change is a path in `table`, and its new value. `state` has any other parts of the state that change too.
  edit(changes, { state = {}, reshaped = true, field = null, saving = null } = {}) {
    if (this.isReadOnly) return;
    const { table, isMember } = this;
    const { selected } = this.state;
    this.change(
      problem => {
        const own = isMember ? problem.members[selected] : problem;
        for (const [path, value] of changes) set(isMember && path[0] === "design" ? table : own, path, value);
        if (isMember && changes.some(([path]) => path[0] === "design")) setDesign(problem, selected, table.design);
        const design = isMember ? table.design : problem.design;
        return { ...(!design?.section || design.family ? { selection: null } : {}), ...state };
      },
      { reshaped, field, saving },
    );
  }

  // A field that is cleared goes back to the value that the project shares, if there is one.
  type(path, value, { reshaped = false } = {}) {
    const isShared = this.isMember && path.length === 2 && path[0] === "design";
    const shared = isShared ? this.problem.design?.[path[1]] : null;
    this.edit([[path, value ?? shared]], { reshaped, field: keyOf(path) });
  }

  // The list of what was removed, with these items of `table` too.
  removing(paths) {
    const base = this.isMember ? ["members", this.state.selected] : [];
    const items = paths.filter(path => typeof path.at(-1) === "number");
    return [...this.state.removed, ...items.map(path => [...base, ...path])];
  }

  // Items of one list must come last first.
  remove(...paths) {
    this.edit(
      paths.map(path => [path, null]),
      { state: { removed: this.removing(paths) } },
    );
  }

  // `isOther` says that the results at hand are of another member altogether.
  #become(state, { reshaped = true, saving = null, isOther = false }) {
    this.state = state;
    this.saving = saving;
    if (isOther) this.solver.forget();
    if (reshaped) this.tell("reshaped");
    this.solver.refresh();
  }

  // What the server needs to solve it.
  get request() {
    const { problem, files, selected } = this.state;
    return { problem, files, member: selected };
  }

  check(section) {
    const { family, width, plies } = this.table.design;
    const selection = this.state.selection ?? { family, width, plies };
    const keys = { section, family: null, width: null, plies: null };
    this.edit(
      Object.entries(keys).map(([key, value]) => [["design", key], value]),
      { state: { selection } },
    );
  }

  // The changes that go back from an alternative to the lightest.
  get choosingAgain() {
    return Object.entries({ ...this.state.selection, section: null }).map(([key, value]) => [["design", key], value]);
  }

  tell(what) {
    this.dispatchEvent(new Event(what));
  }
}
