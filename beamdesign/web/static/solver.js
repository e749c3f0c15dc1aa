// The results of a workspace, kept in step with it.

import { clickFinished } from "./clicks.js";
import { copyOf, isSame, set } from "./paths.js";
import { Refusal, ask } from "./server.js";
import { setDesign } from "./sharing.js";

const PATIENCE = 4000; // ms that an outdated request may hold up a newer one

export class Solver {
  result = null; // the last that was solved, which may be out of date
  members = null; // a project's, each with its status
  verdict = null; // on all of them
  sketch = null;
  row = null; // of a schedule, as a member
  error = null;
  current = false; // whether the results belong to the problem as it now stands
  withPictures = false;
  #edition = 0;
  #firstEdition = 0; // of the member that is being looked at
  #request = null;

  constructor(workspace) {
    this.workspace = workspace;
  }

  forget() {
    this.result = this.sketch = this.error = this.row = null;
    this.#firstEdition = this.#edition + 1;
    this.workspace.tell("switched");
  }

  refresh() {
    this.#edition++;
    this.current = false;
    this.workspace.tell("outdated");
    if (!this.#request) return this.#solve();
    const { controller, started } = this.#request;
    setTimeout(() => controller.abort(), started + PATIENCE - performance.now());
  }

  // One request at a time, so that replies cannot cross. A reply to an older edition is never shown as current.
  async #solve() {
    const edition = this.#edition;
    const controller = new AbortController();
    this.#request = { controller, started: performance.now() };
    let reply;
    try {
      reply = await this.#answer(controller.signal);
    } catch (error) {
      reply = { error: error instanceof Refusal ? error : { key: "", cause: "the reply could not be read" } };
    }
    await clickFinished();
    this.#request = null;
    const isLatest = edition === this.#edition;
    const isOfUse = !reply.error && edition >= this.#firstEdition;
    if (isOfUse) this.result = reply;
    if (isLatest) this.#take(reply);
    if (isLatest || isOfUse) this.workspace.tell("solved");
    if (!isLatest) this.#solve();
  }

  #take({ error = null, members = null, verdict = null, row = null, sketch }) {
    Object.assign(this, { error, members, verdict, current: !error });
    // With no length to draw to, the last drawing stays, but can no longer be moved.
    if (sketch) this.sketch = sketch;
    else for (const item of this.sketch?.items ?? []) item.locked = true;
    if (isSame(row, this.row)) return;
    this.row = row;
    this.workspace.tell("reshaped");
  }

  // The request as it was before an alternative was checked, which lists the alternatives.
  #choosing() {
    const { request, table, choosingAgain, isMember } = this.workspace;
    const problem = copyOf(request.problem);
    for (const [path, value] of choosingAgain) set(isMember ? table : problem, path, value);
    if (isMember) setDesign(problem, request.member, table.design);
    return { ...request, problem };
  }

  async #answer(signal) {
    const { stem, request, state } = this.workspace;
    const choosing = state.selection && this.#choosing();
    const reply = await ask("solve", `${stem}.page`, { ...request, pictures: this.withPictures }, signal);
    if (choosing && !reply.error)
      reply.alternatives = (await ask("solve", `${stem}.page`, choosing, signal)).alternatives;
    return reply;
  }
}
