// Adding, copying, renaming and deleting members, and letting one load another.

import { rowsOf } from "./load_rows.js";
import { offered } from "./offered.js";
import { copyOf, listOf, without } from "./paths.js";
import { designOf, setDesign } from "./sharing.js";

export const membersOf = problem => (Array.isArray(problem.members) ? problem.members : [problem]);

// A file of one member becomes a project of one. Its title block and units go to the project.
function makeProject(problem, stem) {
  if (Array.isArray(problem.members)) return;
  const kept = ["format", "logo", "output", ...Object.keys(offered.titleBlock)];
  /** @type {any} */
  const member = { name: stem, ...without(problem, kept) };
  for (const key of Object.keys(member)) delete problem[key];
  const { units, ...ownOutput } = problem.output ?? {};
  if (Object.keys(ownOutput).length) member.output = ownOutput;
  problem.output = units && { units };
  problem.members = [member];
}

// A name that a reaction still uses is not free, or a new member would take a deleted one's place unasked.
function freeName(wanted, members) {
  const taken = members.flatMap(member => [member.name, ...listOf(member.beam?.loads).map(load => load?.of)]);
  const [, stem, digits] = /^(.*?)(\d*)$/s.exec(wanted);
  let name = wanted;
  for (let number = Number(digits || 1) + 1; taken.includes(name); number++)
    name = digits ? `${stem}${number}` : `${stem} ${number}`;
  return name;
}

const looking = selected => ({ selected, selection: null, setAside: {} });

// With `inherits` it takes the project's design, if there is one, in place of its own.
export function addMember(workspace, start, inherits) {
  workspace.change(problem => {
    makeProject(problem, workspace.stem);
    const { design, output, ...member } = start;
    const index = problem.members.push({ ...member, name: freeName(start.name, problem.members) }) - 1;
    if (!(inherits && problem.design)) setDesign(problem, index, design);
    return looking(index);
  });
}

export function copyMember(workspace) {
  workspace.change(problem => {
    makeProject(problem, workspace.stem);
    const member = copyOf(problem.members[workspace.state.selected ?? 0]);
    return looking(problem.members.push({ ...member, name: freeName(String(member.name), problem.members) }) - 1);
  });
}

// A member that carried it keeps that load, and says that it is missing. To drop the load unasked would be unsafe.
export function deleteMember(workspace) {
  const { selected, removed } = workspace.state;
  workspace.change(problem => {
    problem.members.splice(selected, 1);
    return { ...looking(null), removed: [...removed, ["members", selected]] };
  });
}

// The reactions that name it follow.
export function renameMember(workspace, name) {
  workspace.change(
    problem => {
      const member = problem.members[workspace.state.selected];
      for (const load of problem.members.flatMap(other => listOf(other.beam?.loads)))
        if (load?.of === member.name) load.of = name;
      member.name = name;
    },
    { reshaped: false },
  );
}

// Joists and rafters land in a row, as far apart as the width that each of them carries.
export function reactionOf(problem, source) {
  const design = designOf(problem, source);
  const spacing = design?.repetitive && rowsOf(source.beam?.loads, design).find(row => row.width)?.width;
  return { type: "reaction", of: source.name, support: 1, ...(spacing ? { at: "0", spacing } : { at: "L/2" }) };
}

export function addReaction(workspace, source, receiver) {
  workspace.change(problem => {
    const { beam } = problem.members[receiver];
    beam.loads = [...listOf(beam.loads), reactionOf(problem, problem.members[source])];
    return looking(receiver);
  });
}
