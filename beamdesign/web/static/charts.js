// Diagrams. Pointing at one reads off all that share its x axis.

import { fill, html, nearest, svg } from "./dom.js";

export const MARGIN = { left: 52, right: 40 };
const ABOVE = 20;
const BELOW = 20;
const AXIS = 18;

/** @returns {[number, number]} */
function extent(values) {
  const finite = values.filter(value => value !== null);
  const low = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const high = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  if (high - low > 1e-6 * Math.abs(high)) return [low, high];
  return high && finite.length ? [Math.min(0, high), Math.max(0, high)] : [-1, 1];
}

function ticks([low, high], most) {
  const least = (high - low) / most;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * [1, 2, 5, 10].find(multiple => multiple * decade >= least);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(10)),
  );
}

// Text centred on x, but kept inside the drawing.
export function label(x, y, text, width, attributes) {
  const half = Math.min(text.length * 3.6, width / 2);
  return svg("text", { x: Math.min(Math.max(x, half), width - half), y, "text-anchor": "middle", ...attributes }, text);
}

function line({ xs, ys, style, colour }, x, y) {
  const points = xs
    .map((across, at) =>
      ys[at] === null ? "" : `${at && ys[at - 1] !== null ? "L" : "M"}${x(across).toFixed(1)} ${y(ys[at]).toFixed(1)}`,
    )
    .join("");
  const ground = style === "area" ? `${points}V${y(0)}H${x(xs[0])}Z` : style === "solid" && points;
  return svg(
    "g",
    { class: `series ${style} colour-${colour % 6}` },
    ground && svg("path", { class: "ground", d: ground }),
    svg("path", { d: points }),
    style === "points" &&
      xs.map((at, index) => ys[index] !== null && svg("circle", { cx: x(at), cy: y(ys[index]), r: 3.5 })),
  );
}

function chart(block, width, plot, withAxis, point) {
  const { series, marks, readings } = block;
  const height = ABOVE + plot + BELOW + AXIS * withAxis;
  const across = extent(series.flatMap(curve => curve.xs));
  const isCount = series.every(line => line.style !== "area" && line.xs.every(Number.isInteger));
  const up = extent(series.flatMap(curve => (curve.style === "area" ? [0, ...curve.ys] : curve.ys)));
  const right = width - MARGIN.right;
  const x = value => MARGIN.left + ((value - across[0]) / (across[1] - across[0])) * (right - MARGIN.left);
  const y = value => ABOVE + ((up[1] - value) / (up[1] - up[0])) * plot;
  const cursor = svg("line", { class: "cursor", y1: 0, y2: ABOVE + plot + BELOW, visibility: "hidden" });
  const reading = html("output", { "aria-live": "off" });
  let index = 0;
  const onpointermove = event => {
    const along = (event.clientX - drawing.getBoundingClientRect().left - MARGIN.left) / (right - MARGIN.left);
    point(block, across[0] + along * (across[1] - across[0]));
  };
  const onkeydown = event => {
    const next = readings[index + { ArrowLeft: -1, ArrowRight: 1 }[event.key]];
    if (next) point(block, next[0]);
  };
  const leave = () => point(block, null);
  const drawing = svg(
    "svg",
    {
      width,
      height,
      role: "img",
      "aria-label": `${block.title} diagram`,
      tabindex: 0,
      onpointermove,
      onpointerdown: onpointermove,
      onkeydown,
      onmouseleave: leave,
      onblur: leave,
    },
    ticks(up, plot / 20).map(value => [
      svg("line", { class: value ? "rule" : "zero", x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
      svg("text", { class: "tick", x: MARGIN.left - 8, y: y(value) + 4, "text-anchor": "end" }, `${value}`),
    ]),
    withAxis &&
      ticks(across, Math.min(width / 70, isCount ? across[1] - across[0] : Infinity)).map(value =>
        label(x(value), height - 4, `${value}`, width, { class: "tick" }),
      ),
    series.map(curve => line(curve, x, y)),
    marks.map(([at, value, text]) => [
      svg("circle", { class: "peak", cx: x(at), cy: y(value), r: 3 }),
      label(x(at), y(value) + (value < 0 ? 15 : -7), text, width, { class: "mark" }),
    ]),
    cursor,
  );
  const legend =
    series.length > 1 && series.map(curve => html("span", { class: `key colour-${curve.colour % 6}` }, curve.name));
  const figure = html(
    "figure",
    {},
    html("figcaption", {}, html("b", {}, block.y_label), legend, reading),
    drawing,
    withAxis && html("p", { class: "axis" }, block.x_label),
  );
  const read = at => {
    if (at !== null) index = nearest(readings, at);
    const row = at !== null && readings[index];
    cursor.setAttribute("visibility", row ? "visible" : "hidden");
    if (row) for (const end of ["x1", "x2"]) cursor.setAttribute(end, x(row[0]));
    fill(reading, row?.[1]);
  };
  return { figure, read, axis: block.x_label };
}

export function charts(blocks, width) {
  const point = (block, at) => made.forEach(drawn => drawn.axis === block.x_label && drawn.read(at));
  const plot = blocks[0]?.series[0]?.style === "area" ? 66 : 150;
  const made = blocks.map((block, at) => chart(block, width, plot, blocks[at + 1]?.x_label !== block.x_label, point));
  return made.map(drawn => drawn.figure);
}
