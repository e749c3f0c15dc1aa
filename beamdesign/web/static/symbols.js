// How each support and load is drawn, in pixels, with the beam's axis at y = 0.

import { svg } from "./dom.js";

export const LANE = 40; // the height of a distributed load with its label

const path = (d, more) => svg("path", { d, ...more });

export function arrow(tail, head, size = 8) {
  const turn = Math.atan2(head[1] - tail[1], head[0] - tail[0]);
  const barb = side => [head[0] - size * Math.cos(turn + side), head[1] - size * Math.sin(turn + side)];
  return [path(`M${tail}L${head}`), path(`M${head}L${barb(0.4)}L${barb(-0.4)}Z`, { class: "head" })];
}

export const SUPPORTS = {
  pin: () => [path("M0 4l10 17h-20z"), path("M-15 21h30")],
  roller: () => [svg("circle", { cy: 12.5, r: 8.5, class: "hollow" }), path("M-15 21h30")],
  fixed: at => path(`M${at === 0 ? -9 : at === 1 ? 0 : -4.5} -19h9v38h-9z`),
  guided: at => path(`M${at === 0 ? -9 : at === 1 ? 0 : -4.5} -19h9v38h-9z`, { class: "hollow" }),
  spring: () => path("M0 4l7 3l-14 4l14 4l-14 4l7 3m-12 0h24", { class: "open" }),
  hinge: () => svg("circle", { r: 6, class: "hollow" }),
};

// Its far end comes back too, for the label.
export function force({ force, thrust }, reach) {
  const size = Math.hypot(force, thrust) || 1;
  const down = size === 1 && !thrust && !force ? 1 : force / size;
  const length = Math.abs(down) > 0.5 ? reach : 44;
  const near = [0, -5];
  const far = [(-(Math.sign(down) || 1) * length * thrust) / size, -9 - length * Math.abs(down)];
  return [down < 0 ? arrow(near, far, 10) : arrow(far, near, 10), far];
}

// Above the beam's right end.
export function axial(end, base, pulls) {
  const inner = [end - 40, base - 3];
  const outer = [end, base - 3];
  return pulls ? arrow(inner, outer) : arrow(outer, inner);
}

export function couple(clockwise) {
  const side = clockwise ? 1 : -1;
  return [
    path(`M${-13 * side} 10A16.4 16.4 0 1 ${+clockwise} ${14.5 * side} 7`, { class: "open" }),
    arrow([16 * side, 4], [12 * side, 12]),
  ];
}

export function spread(heights, left, right, base) {
  const last = heights.length - 1;
  const top = at => base - 20 * Math.abs(heights[Math.round(at * last)]);
  const outline = heights.map((_, at) => `L${left + ((right - left) * at) / last} ${top(at / last)}`).join("");
  const count = Math.max(1, Math.round((right - left) / 30));
  const arrows = Array.from({ length: count + 1 }, (_, index) => {
    const at = index / count;
    const x = left + (right - left) * at;
    const ends = [
      [x, top(at)],
      [x, base],
    ];
    return base - top(at) > 6 && arrow(...(heights[Math.round(at * last)] < 0 ? ends.reverse() : ends), 6);
  });
  return [path(`M${left} ${base}${outline}V${base}Z`, { class: "shade" }), arrows];
}
