"""The whole economy of a file: its sections, what is reused, and the bars that are bought."""

import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.numerics.cutting import cut
from beamdesign.problems.economy import sharing
from beamdesign.problems.economy.keys import Economy
from beamdesign.problems.economy.members import Member, Offer, why_left_out
from beamdesign.problems.economy.sharing import Sharer, Sharing, Total
from beamdesign.problems.result import ProblemResult
from beamdesign.sections.carbon import REUSED_STEEL, CarbonFactor
from beamdesign.sections.listing import section_name
from beamdesign.standards.requirements import Requirements
from beamdesign.tables.table import listed
from beamdesign.units.kinds import LENGTH, STRESS

MAX_MEMBERS = 2000
MAX_CUTS = 20_000
RECLAIMED = "Reclaimed material needs its grade, its size and its condition confirmed: it is checked as if it were new."

_EXACT_ROUNDS, _MOST_ROUNDS = 12, 60
_ROUNDING = 1e-9


class Entry(NamedTuple):
    """A member as it was solved alone."""

    result: ProblemResult
    quantity: int
    group: str = ""
    objective: str = ""  # where it is not the one that the member was solved for


class Held(NamedTuple):
    """The design that a member ends with, and what its sheet says of that."""

    requirements: Requirements
    notes: tuple[str, ...]


class Item(NamedTuple):
    """One section in one material. Its rates are for one metre."""

    section: str
    material: str
    mass: float | None
    cost: float | None
    carbon: CarbonFactor | None
    number: int  # tells apart two that read alike


class Bar(NamedTuple):
    """A stock bar or a piece in hand, with the name and the length of each member that is cut from it."""

    item: Item
    length: float
    pieces: tuple[tuple[str, float], ...]
    offcut: float


class Links(NamedTuple):
    """How members load each other. Members are known by their place in the file."""

    above: Mapping[int, set[int]]  # those whose loads reach each
    failing: Callable[[dict[int, Held]], set[int]]  # solves them all with these designs


@dataclass
class Plan:
    """`new` and `reused` list each member that is cut: its item, name and length, and how many."""

    asked: Economy
    objective: str = "weight"
    held: dict[int, Held] = field(default_factory=dict)
    grouped: set[int] = field(default_factory=set)  # the members that share the section of their group
    new: list[tuple[Item, str, float, int]] = field(default_factory=list)
    reused: list[Bar] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    by_count: list[Total | None] = field(default_factory=list)
    gaps: dict[str, float] = field(default_factory=dict)  # for what is not proved: the share of it that may be saved
    notes: list[str] = field(default_factory=list)

    def lengths(self, with_reused: bool = True) -> list[tuple[Item, float]]:
        """Of the members, without waste."""
        reused = [(bar.item, length) for bar in self.reused for _, length in bar.pieces] if with_reused else []
        return [*((item, length * count) for item, _, length, count in self.new), *reused]


def _items(offers: Mapping[Member, Offer]) -> dict[Member, Item]:
    """Members share an item only if nothing that is known of their material or their rates differs.

    Where no material is named, it is ordered for the highest allowable stress among them.
    """
    alike: dict[tuple[object, ...], list[Member]] = {}
    for member, offer in offers.items():
        context, section = offer.design.context, offer.section
        rates = context.rates.mass(section), context.rates.cost(section), context.rates.carbon_factor(section)
        stuff = offer.material, offer.stated_strength, context.standard.elasticity(section)
        alike.setdefault((offer.name, *stuff, *rates), []).append(member)
    items: dict[Member, Item] = {}
    for number, members in enumerate(alike.values()):
        first, display = offers[members[0]], members[0].display
        allowable = max(offers[member].design.context.standard.allowable or 0.0 for member in members)
        material = first.material
        if not material and first.stated_strength:
            material = f"{display.text(first.stated_strength, STRESS)} strength"
        elif not material and allowable:
            material = f"{display.text(allowable, STRESS)} allowable"
        own, section = first.design.context.rates, first.section
        item = Item(
            section_name(section, display),
            material,
            own.mass(section),
            own.cost(section),
            own.carbon_factor(section),
            number,
        )
        items |= dict.fromkeys(members, item)
    return {member: items[member] for member in offers}


def _bar(item: Item, length: float, pieces: Sequence[tuple[str, float]], kerf: float) -> Bar:
    offcut = length - sum(own + kerf for _, own in pieces)
    return Bar(item, length, tuple(pieces), offcut if offcut > _ROUNDING else 0.0)


def _held(shared: Sharing) -> dict[int, Held]:
    reused, held = Counter(member for _, members in shared.reused for member in members), {}
    for member, offer in shared.offers.items():
        notes = []
        if offer.name != member.own.name:
            alone = section_name(member.own.section, member.display)
            notes.append(f"Its section is the economy's choice; alone it would have {alone}.")
        if count := reused[member]:
            which = "It is" if count == member.quantity else f"{count} of the {member.quantity} are"
            notes.append(f"{which} cut from material in hand. {RECLAIMED}")
        held[member.index] = Held(offer.requirements, tuple(notes))
    return held


def _settled(sharer: Sharer, links: Links | None, most: int | None, reuses: bool, deadline: float) -> Sharing:
    """Choose again until every member passes under the weights that were chosen.

    At first a failure rules out only the sections that caused it, all together, so the answer stays the best.
    """
    by_index, bound, exact_bans = {member.index: member for member in sharer.members}, None, 0
    for round_ in range(_MOST_ROUNDS):
        shared = sharer.share(most, reuses, deadline)
        failing = sorted(links.failing(_held(shared)) & by_index.keys()) if links and shared.offers else []
        if not (links and failing):
            break
        if round_ == _EXACT_ROUNDS:
            bound, exact_bans = shared.choice.bound, len(sharer.banned)
        for index in failing:
            above = [by_index[other] for other in links.above[index] if other in by_index]
            is_exact = bound is None or not by_index[index].selects
            sharer.ban([by_index[index], *(above if is_exact else [])], shared)
    else:
        raise BeamDesignError(f"the sections and the weights that they bring did not settle in {_MOST_ROUNDS} rounds")
    if bound is None:
        return shared
    del sharer.banned[exact_bans:]
    is_proved = shared.choice.is_proved and shared.choice.total <= bound * (1 + _ROUNDING)
    return shared._replace(choice=shared.choice._replace(bound=bound, is_proved=is_proved))


def _shared(members: list[Member], links: Links | None, plan: Plan, work: TaskRunner) -> Sharing:
    plan.objective = sharing.require_one_objective(members)
    sharer = Sharer(members, plan.asked, links is not None, work)
    shared = _settled(sharer, links, plan.asked.max_sections, True, time.monotonic() + sharing.SECONDS)
    if not shared.offers:
        raise sharer.refusal(shared.choice)
    if not shared.choice.is_proved:
        plan.gaps["choice of sections"] = 1 - max(shared.choice.bound, 0.0) / (shared.choice.total or 1.0)
    deadline = time.monotonic() + sharing.SECONDS
    for count in sharer.counts:
        best = _settled(sharer, links, count, False, deadline)
        if not (best.offers or best.choice.is_proved):
            break
        plan.by_count.append(best.total)
        if work.progress:
            work.progress(count, len(sharer.counts))
    plan.held, plan.grouped = _held(shared), {member.index for member in members if member.group}
    plan.notes += sharer.notes
    return shared


def _require_short_enough(member: Member, asked: Economy) -> None:
    if member.length > (longest := max(asked.stock_lengths)) * (1 + _ROUNDING):
        length, bar = (member.display.text(size, LENGTH) for size in (member.length, longest))
        cause = f"{quoted(member.name)} is {length} long, and the longest bar is {bar}"
        raise BeamDesignError(cause, "stock_lengths")


def _cut(plan: Plan, work: TaskRunner) -> None:
    if (count := sum(count for *_, count in plan.new)) > MAX_CUTS:
        raise BeamDesignError(f"there are {count} pieces to cut, past the limit of {MAX_CUTS}", "stock_lengths")
    orders: dict[Item, list[tuple[str, float]]] = {}
    for item, name, length, count in plan.new:
        orders.setdefault(item, []).extend([(name, length)] * count)
    deadline, bound, is_proved = time.monotonic() + sharing.SECONDS, 0.0, True
    # The shortest lists go first, and leave the time that they do not use to the others.
    for done, (item, pieces) in enumerate(sorted(orders.items(), key=lambda order: len(order[1]))):
        share = (deadline - time.monotonic()) / (len(orders) - done)
        lengths = [length for _, length in pieces]
        cutting = cut(lengths, plan.asked.stock_lengths, plan.asked.kerf, time.monotonic() + share)
        plan.bars += [_bar(item, bar, [pieces[at] for at in taken], plan.asked.kerf) for bar, taken in cutting.bars]
        bound, is_proved = bound + cutting.bound, is_proved and cutting.is_proved
        if work.progress:
            work.progress(done + 1, len(orders))
    if not is_proved:
        plan.gaps["cutting plan"] = 1 - bound / sum(bar.length for bar in plan.bars)


def _take(plan: Plan, shared: Sharing, work: TaskRunner) -> None:
    items, asked = _items(shared.offers), plan.asked
    for piece, members in shared.reused:
        item, offer = items[members[0]], shared.offers[members[0]]
        if offer.design.context.standard.substance(offer.section).kind.endswith("steel"):
            item = item._replace(carbon=REUSED_STEEL)
        plan.reused.append(_bar(item, piece.length, [(member.name, member.length) for member in members], asked.kerf))
    reused = Counter(member for _, members in shared.reused for member in members)
    for member, item in items.items():
        if count := member.quantity - reused[member]:
            plan.new.append((item, member.name, member.length, count))
            if asked.stock_lengths:
                _require_short_enough(member, asked)
    if asked.stock_lengths:
        _cut(plan, work)


def _members(entries: Sequence[Entry], plan: Plan) -> list[Member]:
    members, left_out = [], dict[str, list[str]]()
    for index, (result, quantity, group, objective) in enumerate(entries):
        if reason := why_left_out(result) or ("" if quantity else "has a quantity of 0"):
            left_out.setdefault(reason, []).append(result.name)
        else:
            members.append(Member(index, result, quantity, group, objective))
    plan.notes += [f"Left out of the economy, as each {reason}: {listed(names)}." for reason, names in left_out.items()]
    return members


def require_size(count: int) -> None:
    """Refuse too many members before any is solved."""
    if count > MAX_MEMBERS:
        raise BeamDesignError(f"there are {count} members, past the limit of {MAX_MEMBERS}", "economy")


def plan_of(entries: Sequence[Entry], asked: Economy, work: TaskRunner, links: Links | None = None) -> Plan:
    """`links` is given where members load each other."""
    plan = Plan(asked, notes=list(asked.yard.notes))
    if not (members := _members(entries, plan)):
        return plan
    try:
        if asked.max_sections or asked.yard.pieces or any(member.group for member in members):
            shared = _shared(members, links, plan, work)
        else:
            shared = Sharing({member: member.own for member in members}, [], sharing.NO_CHOICE)
        _take(plan, shared, work)
    except BeamDesignError as error:
        raise error.under("economy") from None
    if plan.reused:
        plan.notes.append(RECLAIMED)
    elif asked.yard.pieces:
        plan.notes.append(
            "No piece in hand is used: each must be long enough, pass, and be of a material that is known to serve."
        )
    for what, gap in plan.gaps.items():
        plan.notes.append(f"The {what} is not proved the best: the search stopped within {gap:.2%} of a lower bound.")
    return plan
