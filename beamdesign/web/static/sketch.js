// The beam with its supports and loads, which can be dragged or moved with the arrow keys.
// A handle moves between stops that the server lists, each with the text to put in the form.

import { MARGIN, label } from "./charts.js";
import { fill, nearest, svg } from "./dom.js";
import { rowsOf } from "./load_rows.js";
import { asText, get, keyOf } from "./paths.js";
import { LANE, SUPPORTS, arrow, axial, couple, force, spread } from "./symbols.js";

const BELOW = 58;
const MOST_LANES = 4;
const KEYS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -1e3,
  End: 1e3,
};

const pathOf = (item, place) => ["beam", item.list, item.index, ...(place ? [place] : [])];

function lanesOf(items) {
  const lanes = new Map();
  const ofTypes = (...types) => items.filter(item => types.includes(item.type));
  for (const item of [...ofTypes("distributed", "moving"), ...ofTypes("axial")]) {
    const { start = 0, end = 1 } = item.places;
    const taken = [...lanes]
      .filter(([{ places }]) => (places.start ?? 0) < end && start < (places.end ?? 1))
      .map(([, lane]) => lane);
    lanes.set(item, [...Array(MOST_LANES).keys()].find(lane => !taken.includes(lane)) ?? MOST_LANES - 1);
  }
  return lanes;
}

export class Sketch {
  #drag = null;
  #top = 0;
  rows = [];

  constructor(workspace) {
    this.workspace = workspace;
    const drop = () => {
      if (!this.#drag) return;
      this.#drag = null;
      this.draw();
    };
    this.node = svg("svg", {
      class: "sketch",
      height: 0,
      role: "group",
      "aria-label": "The beam",
      onpointermove: event => this.#follow(event),
      onpointerup: drop,
      onpointercancel: drop,
    });
  }

  #x(at) {
    return MARGIN.left + at * (this.width - MARGIN.left - MARGIN.right);
  }

  #pointed(event) {
    return (event.clientX - this.node.getBoundingClientRect().left - MARGIN.left) / (this.#x(1) - MARGIN.left);
  }

  #follow(event) {
    const drag = this.#drag;
    if (!drag || (!drag.moved && Math.abs(event.clientX - drag.from) < 3)) return;
    drag.moved = true;
    const item = this.workspace.solver.sketch.items.find(one => one.list === drag.list && one.index === drag.index);
    if (item) this.#move(item, drag.starts, this.#pointed(event) - drag.pointed);
  }

  // Moves one place, or both ends of a load, from `starts` by about `distance`.
  #move(item, starts, distance) {
    const { stops } = this.workspace.solver.sketch;
    const from = Object.values(starts);
    const allowed = Math.min(Math.max(distance, -Math.min(...from)), 1 - Math.max(...from));
    const shift = stops[nearest(stops, from[0] + allowed)][0] - from[0];
    const moves = Object.entries(starts).map(([place, at]) => [place, ...stops[nearest(stops, at + shift)]]);
    const places = { ...item.places, ...Object.fromEntries(moves) };
    if (places.start >= places.end || moves.every(([place, at]) => at === item.places[place])) return;
    item.places = places;
    const changes = this.#together(item).flatMap(index =>
      moves.map(([place, , text]) => [pathOf({ ...item, index }, place), text]),
    );
    this.workspace.edit(changes, { field: changes.map(([path]) => keyOf(path)).join() });
    this.draw();
  }

  #rowOf(item) {
    return item.list === "loads" ? this.rows.find(row => row.indices.includes(item.index)) : null;
  }

  // The loads of one row are drawn and moved as one.
  #together(item) {
    return this.#rowOf(item)?.indices ?? [item.index];
  }

  #wordsOf(item) {
    const given = get(this.table, pathOf(item, "")) ?? {};
    const row = this.#rowOf(item);
    if (given.of) return given.spacing ? `${asText(given.of)} every ${asText(given.spacing)}` : asText(given.of);
    if (row?.sizes) {
      const sizes = row.indices.map(
        index => `${asText(row.sizes[row.places.indexOf(index)])} ${this.table.beam.loads[index].case}`,
      );
      return `${sizes.join(", ")}${row.width ? ` on ${row.width}` : ""}`;
    }
    const size = asText(
      given.value ?? given.total ?? given.vehicle ?? given.axles ?? given.compression ?? given.tension,
    );
    return size.slice(0, 40) + (given.case ? ` (${asText(given.case).slice(0, 8)})` : "");
  }

  #grab(item, places) {
    return event => {
      if (item.locked || event.button) return;
      event.preventDefault();
      event.currentTarget.focus({ preventScroll: true });
      const starts = Object.fromEntries(places.map(place => [place, item.places[place]]));
      this.#drag = { list: item.list, index: item.index, starts, from: event.clientX, pointed: this.#pointed(event) };
      this.node.setPointerCapture(event.pointerId);
    };
  }

  #handle(item, place, [top, bottom], ...content) {
    const at = item.places[place];
    const path = pathOf(item, place);
    const text = asText(get(this.table, path));
    const number = 1 + (item.list === "loads" ? this.rows.indexOf(this.#rowOf(item)) : item.index);
    const name = `${item.list.slice(0, -1)} ${number}${place.length > 2 ? ` ${place}` : ""}`;
    const onkeydown = event => {
      if (item.locked || !(event.key in KEYS)) return;
      event.preventDefault();
      const { stops } = this.workspace.solver.sketch;
      const steps = KEYS[event.key] * (event.shiftKey ? 10 : 1);
      const ahead = stops.filter(([stop]) => (stop - at) * Math.sign(steps) > 1e-9);
      const target = steps > 0 ? ahead.slice(0, steps).at(-1) : ahead.slice(steps)[0];
      if (target) this.#move(item, { [place]: at }, target[0] - at);
    };
    return svg(
      "g",
      {
        class: item.locked ? "handle locked" : "handle",
        transform: `translate(${this.#x(at)} 0)`,
        "data-handle": keyOf(path),
        role: "slider",
        tabindex: 0,
        "aria-label": `Move ${name}`,
        "aria-valuenow": Math.round(100 * at),
        "aria-valuetext": text,
        "aria-disabled": item.locked && "true",
        onpointerdown: this.#grab(item, [place]),
        onkeydown,
      },
      svg("title", {}, item.locked ? `The ${name} is set by ${text}` : `Drag the ${name}, or use the arrow keys`),
      svg("rect", { class: "grip", x: -14, width: 28, y: top, height: bottom - top, rx: 6 }),
      content,
    );
  }

  // A label goes to the first line, counted from y, on which it meets no other.
  #label(x, y, text, step, kind) {
    const half = text.length * 3.6;
    const centre = Math.min(Math.max(x, half), this.width - half);
    const line = [0, 1]
      .map(n => y + n * step)
      .find(level => !this.labels.some(([a, b, c]) => Math.abs(b - level) < 12 && Math.abs(a - centre) < c + half));
    if (line === undefined) return null;
    this.labels.push([centre, line, half]);
    return label(x, line, text, this.width, { class: `label ${kind}` });
  }

  #load(item, lane) {
    const text = this.#wordsOf(item).slice(0, Math.floor(this.width / 7));
    const named = (x, y, words = text) => this.#label(x, y, words, -13, "load");
    const base = -5 - LANE * lane;
    const x = this.#x(item.places.at);
    if (item.type === "moving") return named(this.#x(0.5), base - 10, `◂ moving: ${text} ▸`);
    if (item.type === "axial")
      return [axial(this.#x(1), base, item.pulls), named(this.#x(1) - 30, base - 10, `axial: ${text}`)];
    if (item.type === "couple") return [this.#handle(item, "at", [-22, 16], couple(item.couple > 0)), named(x, -24)];
    if (item.type === "point") {
      const [drawn, far] = force(item, this.#top - 36);
      const others = (item.row ?? []).map(at => arrow([this.#x(at), far[1]], [this.#x(at), -5]));
      const middle = others.length ? this.#x((item.places.at + item.row.at(-1)) / 2) : x + far[0];
      return [this.#handle(item, "at", [Math.min(far[1], -24), -4], drawn), others, named(middle, far[1] - 5)];
    }
    const left = this.#x(item.places.start);
    const right = this.#x(item.places.end);
    const pointed = this.workspace.solver.sketch.items
      .filter(other => other.type === "point")
      .map(other => this.#x(other.places.at));
    const clear = [0.5, 0.25, 0.75]
      .map(at => left + at * (right - left))
      .find(at => pointed.every(place => Math.abs(place - at) > text.length * 3.4 + 4));
    return [
      svg(
        "g",
        { class: item.locked ? "spread" : "spread movable", onpointerdown: this.#grab(item, ["start", "end"]) },
        spread(item.heights, left, right, base),
      ),
      ["start", "end"].map(place =>
        this.#handle(item, place, [base - 28, base - 10], svg("circle", { class: "hollow", cy: base - 20, r: 4 })),
      ),
      named(clear ?? (left + right) / 2, base - 25),
    ];
  }

  #support(item) {
    if (item.type === "ground")
      return svg("rect", { class: "ground", x: this.#x(0), width: this.#x(1) - this.#x(0), y: 3, height: 12 });
    const [[place, at]] = Object.entries(item.places);
    return this.#handle(item, place, item.type === "hinge" ? [-10, 10] : [-3, 26], SUPPORTS[item.type](at));
  }

  draw(width = this.width) {
    const { sketch, current, error, result } = this.workspace.solver;
    this.width = width;
    this.table = this.workspace.table;
    this.rows = rowsOf(this.table.beam.loads, this.table.design);
    const items = sketch.items.filter(item => this.#together(item)[0] === item.index);
    for (const item of items) item.locked ||= this.workspace.isReadOnly;
    const lanes = lanesOf(items);
    const focused = this.node.querySelector(":focus")?.dataset.handle;
    // The drawing keeps its height during a drag, so that the beam stays under the pointer.
    if (!this.#drag) this.#top = 40 + LANE * (1 + Math.max(0, ...lanes.values()));
    this.labels = [];
    const tilts = ["slope", "roll"].filter(key => this.table.beam[key] != null);
    const tilt = tilts.map(key => `its ${key} is ${asText(this.table.beam[key]).slice(0, 12)}`).join(", ") || null;
    const loads = items
      .filter(item => item.list === "loads")
      .sort((a, b) => Number(lanes.has(b)) - Number(lanes.has(a)));
    const reactions = (current || error ? sketch : (result?.sketch ?? sketch)).reactions;
    fill(
      this.node,
      tilt && svg("text", { class: "label", x: 8, y: 14 - this.#top }, `Drawn level; ${tilt}`),
      svg("line", { class: "beam", x1: this.#x(0), x2: this.#x(1) }),
      svg(
        "g",
        { class: "loads" },
        loads.map(item => this.#load(item, lanes.get(item) ?? 0)),
      ),
      svg(
        "g",
        { class: "supports" },
        sketch.items.filter(item => item.list !== "loads").map(item => this.#support(item)),
      ),
      svg(
        "g",
        { class: "answer" },
        reactions.map(([at, lines]) => lines.map(line => this.#label(this.#x(at), 39, line, 14, "reaction"))),
      ),
    );
    this.node.append(...this.node.querySelectorAll(".label.load")); // over every arrow
    const height = this.#top + BELOW;
    for (const [name, value] of Object.entries({ width, height, viewBox: `0 ${-this.#top} ${width} ${height}` }))
      this.node.setAttribute(name, value);
    [...this.node.querySelectorAll(".handle")]
      .find(handle => handle.dataset.handle === focused)
      ?.focus({ preventScroll: true });
  }
}
