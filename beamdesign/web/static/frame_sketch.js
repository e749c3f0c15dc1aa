// A frame with its supports and loads. It is drawn from the form, so it shows even while it cannot be solved.

import { label } from "./charts.js";
import { svg } from "./dom.js";
import { asText, listOf } from "./paths.js";
import { SUPPORTS, arrow, couple } from "./symbols.js";

const MARGIN = 62;
const GREATEST_HEIGHT = 170;
const ARROW = 24;

const signOf = value => (/^\s*[-−]/.test(asText(value)) ? -1 : 1);

function fitted(places, width) {
  const [xs, ys] = [0, 1].map(axis => places.map(place => place[axis]));
  const [left, top] = [Math.min(...xs), Math.max(...ys)];
  const [wide, high] = [Math.max(...xs) - left, top - Math.min(...ys)];
  const scale = Math.min((width - 2 * MARGIN) / (wide || 1e-9), GREATEST_HEIGHT / (high || 1e-9), 1e9);
  const onPage = ([x, y]) => [(width - wide * scale) / 2 + (x - left) * scale, MARGIN + (top - y) * scale];
  return { onPage, height: high * scale + MARGIN + 42 };
}

// The place at a share of a line's length, and the direction of the line there.
function along(line, share) {
  const lengths = line.slice(1).map(([x, y], index) => Math.hypot(x - line[index][0], y - line[index][1]));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  let index = 0;
  for (; index < lengths.length - 1 && left > lengths[index]; index++) left -= lengths[index];
  const direction = [0, 1].map(axis => (line[index + 1][axis] - line[index][axis]) / (lengths[index] || 1));
  return { place: [0, 1].map(axis => line[index][axis] + left * direction[axis]), direction };
}

const arrowTo = ([x, y], [dx, dy], length = ARROW) =>
  arrow([x - dx * (length + 4), y - dy * (length + 4)], [x - dx * 4, y - dy * 4], 7);

// y is up in the frame, and down on the page.
const WAYS = { fx: () => [1, 0], wx: () => [1, 0], fy: () => [0, -1], wy: () => [0, -1], normal: ([x, y]) => [y, -x] };

// A load at a distance along a member is only named, since that distance is not known here.
function arrowsOf(load, points, lines) {
  const line = lines.get(load.member);
  const spots = line
    ? "at" in load
      ? []
      : [0.1, 0.3, 0.5, 0.7, 0.9].map(share => along(line, share))
    : [{ place: points.get(load.at), direction: [1, 0] }];
  return spots.map(({ place, direction }) => [
    Object.keys(WAYS)
      .filter(key => load[key] != null)
      .map(key =>
        arrowTo(
          place,
          WAYS[key](direction).map(part => part * signOf(load[key])),
          line ? ARROW : 1.6 * ARROW,
        ),
      ),
    load.couple != null && svg("g", { transform: `translate(${place})` }, couple(signOf(load.couple) > 0)),
  ]);
}

function loadLabels(loads, points, lines, width) {
  const byPlace = new Map();
  for (const load of loads) {
    const place = lines.has(load.member) ? along(lines.get(load.member), 0.5).place : points.get(load.at);
    const sizes = [...Object.keys(WAYS), "couple"].filter(key => load[key] != null).map(key => asText(load[key]));
    const words = [...sizes, asText(load.case)].join(" ").trim();
    byPlace.set(String(place), [place, [byPlace.get(String(place))?.[1], words].filter(Boolean).join(", ")]);
  }
  return [...byPlace.values()].map(([[x, y], words]) =>
    label(x, y - ARROW - 12, words.slice(0, 44), width, { class: "label load" }),
  );
}

export function frameSketch(frame, sketch, width) {
  const known = [...Object.values(sketch.points), ...Object.values(sketch.lines).flat()];
  if (!known.length) return null;
  const { onPage, height } = fitted(known, width);
  const points = new Map(Object.entries(sketch.points).map(([name, place]) => [name, onPage(place)]));
  const lines = new Map();
  for (const member of listOf(frame.members)) {
    const solved = Object.hasOwn(sketch.lines, member?.name) && sketch.lines[member.name].map(onPage);
    const line =
      solved ||
      listOf(member?.path)
        .map(name => points.get(name))
        .filter(Boolean);
    if (line.length > 1) lines.set(member.name, line);
  }
  const loads = listOf(frame.loads).filter(load => lines.has(load?.member) || points.has(load?.at));
  const supports = listOf(frame.supports).filter(support => points.has(support?.at));
  const symbol = type =>
    type === "fixed" ? svg("path", { d: "M-15 0h30v8h-30z" }) : SUPPORTS[type === "roller" ? type : "pin"]();
  const named = name =>
    [name, Object.hasOwn(sketch.sections, name) && sketch.sections[name]].filter(Boolean).join(": ");
  const joint = name => (listOf(frame.rigid).includes(name) ? "joint" : "joint hollow");
  return svg(
    "svg",
    { width, height, role: "img", "aria-label": "The frame" },
    svg(
      "g",
      { class: "supports" },
      supports.map(({ type, at }) => svg("g", { transform: `translate(${points.get(at)})` }, symbol(type))),
    ),
    [...lines.values()].map(line => svg("polyline", { class: "frame", points: line.join(" ") })),
    svg(
      "g",
      { class: "loads" },
      loads.map(load => arrowsOf(load, points, lines)),
    ),
    [...lines].map(([name, line]) =>
      label(along(line, 0.5).place[0], along(line, 0.5).place[1] + 17, named(name), width, {
        class: "label reaction",
      }),
    ),
    [...points].map(([name, [x, y]]) => [
      svg("circle", { class: joint(name), cx: x, cy: y, r: 4 }),
      label(x + 14, y - 8, name, width, { class: "label" }),
    ]),
    loadLabels(loads, points, lines, width),
  );
}
