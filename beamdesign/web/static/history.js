// The earlier and later states of the work, for undo and redo.

const MOST_STEPS = 200;

export class History {
  #earlier = [];
  #later = [];
  #typingIn = null;

  get canUndo() {
    return this.#earlier.length > 0;
  }

  get canRedo() {
    return this.#later.length > 0;
  }

  // Call it before a change. Changes in a row to one `field` are one step, so that undo does not go letter by letter.
  record(state, field = null) {
    if (!field || field !== this.#typingIn) this.#earlier.push(state);
    if (this.#earlier.length > MOST_STEPS) this.#earlier.shift();
    this.#typingIn = field;
    this.#later = [];
  }

  undo(state) {
    return this.#step(this.#earlier, this.#later, state);
  }

  redo(state) {
    return this.#step(this.#later, this.#earlier, state);
  }

  #step(from, to, state) {
    if (!from.length) return null;
    this.#typingIn = null;
    to.push(state);
    return from.pop();
  }
}
