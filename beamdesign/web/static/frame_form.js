// A frame: its points, members, supports and loads.

import { bracingFields } from "./bracing_form.js";
import { designForm } from "./design_form.js";
import { capital, html } from "./dom.js";
import { MOST_ROWS, grid, oneOrMore } from "./form.js";
import { casesOf } from "./load_rows.js";
import { hintOf, labelOf, offered } from "./offered.js";
import { isTable, listOf, without } from "./paths.js";

const at = (...keys) => ["frame", ...keys];
const SUPPORTS = ["pin", "roller", "fixed"].map(type => [type, capital(type)]);
const adders = (...buttons) => html("div", { class: "adders" }, buttons);

function freeName(taken, nameOf) {
  let number = 0;
  while (taken.includes(nameOf(number))) number++;
  return nameOf(number);
}

function pointsForm(form, names) {
  const rows = names.slice(0, MOST_ROWS).map(name => {
    const path = at("points", name);
    return form.row(
      `point ${name}`,
      name,
      [path],
      grid(form.text([...path, 0], "x"), form.text([...path, 1], "y, up")),
    );
  });
  const name = freeName(names, number => (number < 26 ? String.fromCharCode(65 + number) : `P${number}`));
  const add = () => form.workspace.edit([[at("points", name), ["0", "0"]]]);
  return form.section("frame.points", "Points", rows, adders(form.button("Point", add)));
}

// Its loads and supports follow, so the name changes only once it is whole.
function memberName(form, path) {
  const { workspace } = form;
  const field = form.text([...path, "name"], "Name", { wide: true, write: () => {} });
  field?.addEventListener("change", ({ target }) => {
    const { frame } = workspace.table;
    const [before, name] = [workspace.get([...path, "name"]), target.value.trim()];
    const following = ["loads", "supports"].flatMap(list =>
      listOf(frame[list]).flatMap((item, index) =>
        item?.member === before ? [[at(list, index, "member"), name]] : [],
      ),
    );
    const isFree = name && !frame.members.some(member => member.name === name);
    workspace.edit(isFree ? [[[...path, "name"], name], ...following] : []);
  });
  return field;
}

function memberFields(form, path) {
  const declared = offered.tables["frame member"];
  const leading = grid(memberName(form, path), form.declared([...path, "path"], declared.path));
  const { leading: held, others } = bracingFields(form, [...path, "bracing"], "As in Design");
  const lengths = form.declared([...path, "buckling_length"], offered.methods[""].fields.buckling_length);
  const through = form.text([...path, "through"], "Curves through x; y", { parse: oneOrMore, wide: true });
  held[0]?.toggleAttribute("data-given", form.get([...path, "bracing"]) != null);
  return [
    leading,
    form.more("More", held, others, through, form.others(path, without(declared, ["bracing"])), lengths),
  ];
}

function supportFields(form, path, points) {
  return [
    grid(form.choice([...path, "type"], "Type", SUPPORTS), form.choice([...path, "at"], "At", points)),
    form.more(
      "More",
      form.text([...path, "angle"], "A roller's angle", { wide: true }),
      form.text([...path, "member"], "The member it clamps", { wide: true }),
    ),
  ];
}

function loadFields(form, path, load, { points, members }) {
  const text = (key, options = {}) =>
    form.text([...path, key], labelOf(key), { wide: true, hint: hintOf(key), ...options });
  const where =
    "member" in load
      ? form.choice([...path, "member"], "On member", members, { wide: true })
      : form.choice([...path, "at"], "At point", points, { wide: true });
  const isSpread = "member" in load && !("at" in load);
  const spread = ["wx", "wy", "normal"].map(key => text(key, { parse: oneOrMore }));
  const leading = grid(where, text("case"), isSpread ? spread.splice(0, 2) : [text("fx"), text("fy")]);
  return [leading, form.more("More", spread, form.others(path, offered.tables["frame load"]))];
}

export function frameForm(form) {
  const { frame, design } = form.table;
  const points = Object.keys(isTable(frame.points) ? frame.points : {});
  const members = listOf(frame.members).map(member => member?.name);
  const cased = design?.code ? { case: casesOf(frame.loads, design)[0] } : {};
  const unsupported = points.find(name => !listOf(frame.supports).some(support => support?.at === name));
  const newMember = () => ({ name: freeName(members, number => `M${number + 1}`), path: points.slice(-2) });
  const own = without(offered.tables.frame, ["points", "members", "supports", "loads", "ropes"]);
  return [
    pointsForm(form, points),
    form.section(
      "frame.members",
      "Members",
      form.rows(at("members"), "member", path => memberFields(form, path)),
      adders(form.adder(at("members"), "Frame member", newMember)),
    ),
    form.section(
      "frame",
      "Joints",
      grid(form.declared(at("rigid"), own.rigid)),
      form.more("More", form.others(at(), own)),
    ),
    form.section(
      "frame.supports",
      "Supports",
      form.rows(at("supports"), "support", path => supportFields(form, path, points)),
      adders(form.adder(at("supports"), "Support", () => ({ type: "pin", at: points.at(-1) }))),
    ),
    form.section(
      "frame.loads",
      "Loads",
      form.rows(at("loads"), "load", (path, load) => loadFields(form, path, load, { points, members })),
      adders(
        form.adder(at("loads"), "Line load", () => ({ member: members[0], wy: "", ...cased })),
        form.adder(at("loads"), "Point load", () => ({ at: unsupported ?? points[0], fy: "", ...cased })),
      ),
    ),
    designForm(form),
  ];
}
