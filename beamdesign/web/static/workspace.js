// One open problem or schedule, and its results kept in step with it.

import { History } from "./history.js";
import { get, keyOf, set } from "./paths.js";
import { ask, Refusal } from "./server.js";

const PATIENCE = 1500; // ms that an outdated request may hold up a newer one

export class Workspace extends EventTarget {
  #edition = 0;
  #request = null;
  history = new History();

  // A problem has `problem` and the `original` text; a schedule has only its `file`.
  constructor(opened) {
    super();
    this.original = "";
    this.removed = []; // the items taken out of lists, in order, so that saving takes their comments out too
    this.selection = null; // the keys that chose a section, while an alternative is checked
    this.setAside = {}; // the keys of other design methods
    Object.assign(this, opened);
    this.stem = this.name.replace(/\.[^.]*$/, "");
    this.result = this.sketch = this.error = this.saving = null;
    this.current = false; // whether the result belongs to the problem as it now stands
    this.free = null; // what the optimiser may move, once the user has said
  }

  get source() {
    return this.file ? [this.name, this.file] : [`${this.stem}.json`, this.problem];
  }

  get(path) {
    return get(this.problem, path);
  }

  // `reshaped` says that the form must be built again, since the change did not come from the field that shows it.
  edit(changes, reshaped = true, saving = null) {
    // Typing in a field, or dragging a handle, makes many small changes that undo takes as one.
    const mayContinue = !reshaped || changes.every(([, value]) => typeof value === "string");
    this.history.record(this.#state, mayContinue && changes.map(([path]) => keyOf(path)).join());
    this.#apply(changes, reshaped, saving);
  }

  // What undo brings back.
  get #state() {
    const { problem, removed, selection, setAside } = this;
    return { problem, removed, selection, setAside };
  }

  // `way` is "undo" or "redo".
  step(way) {
    const state = this.history[way](this.#state);
    if (!state) return;
    Object.assign(this, state, { free: null });
    this.#apply([]);
  }

  #apply(changes, reshaped = true, saving = null) {
    for (const [path, value] of changes) set(this.problem, path, value);
    const design = this.problem.design ?? this.setAside;
    if (!design.section || design.family) this.selection = null;
    this.saving = saving;
    this.unsaved = true;
    if (reshaped) this.#tell("reshaped");
    this.refresh();
  }

  remove(path) {
    this.history.record(this.#state);
    if (typeof path.at(-1) === "number") this.removed.push(path);
    this.free = null;
    this.#apply([[path, null]]);
  }

  refresh() {
    this.#edition++;
    this.current = false;
    this.#tell("outdated");
    if (!this.#request) return this.#solve();
    const { controller, started } = this.#request;
    setTimeout(() => controller.abort(), started + PATIENCE - performance.now());
  }

  close() {
    this.closed = true;
    this.#request?.controller.abort();
  }

  // Enough to open it again as it now stands.
  get kept() {
    const { name, problem, original, unsaved, removed, selection, setAside } = this;
    return { name, problem, original, unsaved, removed, selection, setAside };
  }

  // One request at a time, so that replies cannot cross. A reply to an older edition is never shown as current.
  async #solve() {
    const edition = this.#edition,
      controller = new AbortController();
    this.#request = { controller, started: performance.now() };
    let reply;
    try {
      reply = await this.#answer(controller.signal);
    } catch (error) {
      reply = { error: error instanceof Refusal ? error : { key: "", cause: "the reply could not be read" } };
    }
    this.#request = null;
    if (this.closed) return;
    const latest = edition === this.#edition;
    if (latest) {
      this.error = reply.error ?? null;
      // With no length to draw to, the last drawing stays, but can no longer be moved.
      if (reply.sketch) this.sketch = reply.sketch;
      else this.sketch?.items.forEach(item => (item.locked = true));
      this.current = !reply.error;
    }
    if (!reply.error) this.result = reply;
    if (latest || !reply.error) this.#tell("solved");
    if (!latest) this.#solve();
  }

  async #answer(signal) {
    const [name, content] = this.source;
    const choosing = this.selection && content.design && structuredClone(content);
    if (choosing) Object.assign(choosing.design, this.selection, { section: undefined });
    const reply = await ask("solve", name, content, signal);
    if (choosing && !reply.error) reply.alternatives = (await ask("solve", name, choosing, signal)).alternatives;
    return reply;
  }

  check(section) {
    const { family, width } = this.problem.design;
    this.selection ??= { family, width };
    this.edit([
      [["design", "section"], section],
      [["design", "family"], null],
      [["design", "width"], null],
    ]);
  }

  chooseAgain() {
    this.edit(Object.entries({ ...this.selection, section: null }).map(([key, value]) => [["design", key], value]));
  }

  #tell(what) {
    this.dispatchEvent(new Event(what));
  }
}
