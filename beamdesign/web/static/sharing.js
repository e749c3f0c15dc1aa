// The design that a project shares, and each member's own part. Members inherit by the rules that the server declares.

import { offered } from "./offered.js";
import { isSame, isTable, without } from "./paths.js";

const takesDesign = member => isTable(member) && ("beam" in member || "frame" in member);

function merged(shared, own) {
  const { replaces, strengths, shared: ofEveryMethod } = offered.inheriting;
  const dropped = Object.keys(own).flatMap(key => (Object.hasOwn(replaces, key) ? replaces[key] : []));
  if ("code" in shared && strengths.some(key => key in own))
    dropped.push(...Object.keys(shared).filter(key => !ofEveryMethod.includes(key)));
  return { ...without(shared, dropped), ...own };
}

// The design that counts for a member: a table, a list of several, or none.
export function designOf(problem, member) {
  const shared = problem.design;
  if (!shared || !takesDesign(member)) return member?.design;
  if (Array.isArray(member.design))
    return Array.isArray(shared) ? member.design : member.design.map(own => merged(shared, own));
  if (Array.isArray(shared)) return shared.map(one => merged(one, member.design ?? {}));
  return merged(shared, member.design ?? {});
}

// What a member must say itself to have this design. A key of its own may stop it inheriting another.
function ownPart(shared, design) {
  const own = {};
  for (;;) {
    const inherited = merged(shared, own);
    const lacking = Object.keys(design).filter(key => !isSame(inherited[key], design[key]));
    if (!lacking.length) return own;
    for (const key of lacking) own[key] = design[key];
  }
}

// Give each member exactly its design. A key that one of them must not have stops being shared.
function distribute(problem, designs) {
  let shared = problem.design ?? {};
  const wanted = designs.filter((_, index) => takesDesign(problem.members[index])).flatMap(design => design ?? {});
  for (;;) {
    const unwanted = wanted.flatMap(design =>
      Object.keys(merged(shared, ownPart(shared, design))).filter(key => !(key in design)),
    );
    if (!unwanted.length) break;
    shared = without(shared, unwanted);
  }
  problem.design = Object.keys(shared).length ? shared : undefined;
  problem.members.forEach((member, index) => {
    const design = designs[index];
    if (!takesDesign(member) || isSame(designOf(problem, member), design)) return;
    const own = Array.isArray(design) ? design.map(one => ownPart(shared, one)) : ownPart(shared, design ?? {});
    member.design = Object.keys(own).length ? own : undefined;
  });
}

const designsOf = problem => problem.members.map(member => designOf(problem, member));

// Change one member's design, and no other's.
export function setDesign(problem, index, design) {
  const member = problem.members[index];
  if (!isTable(problem.design) || !takesDesign(member)) {
    member.design = design;
    return;
  }
  const designs = designsOf(problem).with(index, design);
  member.design = undefined;
  distribute(problem, designs);
}

// Move what every member has in common to the project. No result changes.
export function shareWhatIsCommon(problem) {
  const designs = designsOf(problem);
  const [first, ...others] = designs
    .filter((_, index) => takesDesign(problem.members[index]))
    .flatMap(one => one ?? {});
  const isCommon = ([key, value]) => others.every(design => isSame(design[key], value));
  problem.design = Object.fromEntries(Object.entries(first ?? {}).filter(isCommon));
  for (const member of problem.members.filter(takesDesign)) member.design = undefined;
  distribute(problem, designs);
}
