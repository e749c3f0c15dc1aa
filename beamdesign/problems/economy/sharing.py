"""Choose each member's section: at most so many different ones, with the least bought new."""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from beamdesign.core.tasks import TaskRunner
from beamdesign.errors import BeamDesignError, quoted
from beamdesign.numerics import fewest
from beamdesign.problems.economy.keys import Economy
from beamdesign.problems.economy.members import Member, Offer, value_of_unit
from beamdesign.problems.economy.yard import Piece
from beamdesign.sections import catalogue

SECONDS = 30.0  # for each of the solver's jobs
MAX_PAIRS = 50_000  # of a piece in hand and a member that it can serve

NO_CHOICE = fewest.Choice([], [], 0.0, 0.0, True)

_COUNTS_CHARTED, _COUNTS_PAST_LIMIT = 10, 2


class Total(NamedTuple):
    """The best that some number of sections can do, with all bought new. The mass is None if it is not known."""

    value: float
    mass: float | None
    is_proved: bool


class Sharing(NamedTuple):
    """The offer that each member ends with, and the members that are cut from each piece in hand."""

    offers: dict[Member, Offer]
    reused: list[tuple[Piece, list[Member]]]
    choice: fewest.Choice

    @property
    def total(self) -> Total | None:
        """None if there is no choice."""
        masses = [member.quantity * (offer.whole("weight") or 0.0) for member, offer in self.offers.items()]
        return Total(self.choice.total, sum(masses) or None, self.choice.is_proved) if self.offers else None


def _hopes(unit: list[Member]) -> dict[str, float]:
    hopes = [member.hopes() for member in unit]
    common = [name for name in hopes[0] if all(name in own for own in hopes)]
    return {name: sum(member.quantity * own[name] for member, own in zip(unit, hopes)) for name in common}


def _best_alone(unit: list[Member]) -> str | None:
    """The section that a unit would have with no limit on their number."""
    if len(unit) == 1:
        return unit[0].own.name
    best, least = None, math.inf
    for name, hope in sorted(_hopes(unit).items(), key=lambda pair: pair[1]):
        if hope >= least:
            break
        if (value := value_of_unit(unit, name)) < least:
            best, least = name, value
    return best


def _require_known(piece: Piece, members: Sequence[Member]) -> None:
    stocks = {design.context.options.stock or () for member in members for design in member.designs}
    if not any(section.name.casefold() == piece.name.casefold() for stock in stocks for section in stock):
        try:
            catalogue.named(piece.name, system="US")
        except BeamDesignError as error:
            raise error.under("reuse") from None


class Sharer:
    """A unit is a group, or a member that is in none. A column is a section."""

    def __init__(self, members: Sequence[Member], asked: Economy, is_linked: bool, work: TaskRunner) -> None:
        self.asked, self.work = asked, work
        self.notes: list[str] = []
        self.units, self.alone = self._units(members)
        self.members = [member for unit in self.units for member in unit]
        self.unit_of = {member: number for number, unit in enumerate(self.units) for member in unit}
        self.served = self._served()
        names_in_hand = {offer.name for offers in self.served.values() for offer in offers.values()}
        self.names, self.costs = self._table(names_in_hand, is_linked)
        self.column_of = {name: column for column, name in enumerate(self.names)}
        self.banned: list[list[fewest.Pair]] = []

    def _units(self, members: Sequence[Member]) -> tuple[list[list[Member]], list[str]]:
        groups: dict[str | int, list[Member]] = {}
        for member in members:
            groups.setdefault(member.group.casefold() or member.index, []).append(member)
        units, alone = [], []
        for group in groups.values():
            if best := _best_alone(group):
                units.append(group)
                alone.append(best)
            else:
                self.notes.append(f"No one section serves the group {group[0].group}, so its members do not share one.")
                for member in group:
                    member.group = ""
                    units.append([member])
                    alone.append(member.own.name)
        return units, alone

    def _served(self) -> dict[Piece, dict[int, Offer]]:
        """For each kind of piece, the members that it can serve, by their place in `members`."""
        served: dict[Piece, dict[int, Offer]] = {}
        checked: dict[tuple[str, str, int], Offer | None] = {}
        pairs = 0
        for piece in self.asked.yard.pieces:
            if piece not in served:
                _require_known(piece, self.members)
                served[piece] = {}
                for place, member in enumerate(self.members):
                    key = piece.name, piece.material, place
                    if member.quantity and member.length <= piece.length * (1 + 1e-12):
                        checked[key] = checked[key] if key in checked else member.in_hand(piece)
                        served[piece] |= {place: offer} if (offer := checked[key]) else {}
            if (pairs := pairs + len(served[piece])) > MAX_PAIRS:
                raise BeamDesignError(f"pieces and members make more than the limit of {MAX_PAIRS} pairs", "reuse")
        # All of one member is of one material, and that is the one it would be bought in.
        for offers in served.values():
            for place, offer in list(offers.items()):
                member = self.members[place]
                others = (own[place] for own in served.values() if place in own and own[place].name == offer.name)
                if (member.bought(offer.name) or next(others)).design is not offer.design:
                    del offers[place]
        return served

    def _table(self, in_hand: set[str], is_linked: bool) -> tuple[list[str], fewest.Costs]:
        """The value of each unit in each section that can matter, every pair of them checked in full.

        A section that another would beat for every unit, even if it passed wherever it might, needs no check.
        """
        is_free = self.asked.max_sections is None and not is_linked
        hopes = [
            dict.fromkeys([alone, *in_hand], 0.0) if is_free else _hopes(unit)
            for unit, alone in zip(self.units, self.alone)
        ]
        names = list(dict.fromkeys([*(name for own in hopes for name in own), *sorted(in_hand)]))
        costs = np.array([[own.get(name, math.inf) for name in names] for own in hopes])
        # With linked members the best section may yet fail under the final weights, so all are kept.
        kept = {column for column, name in enumerate(names) if is_free or is_linked or name in in_hand}
        verified: set[int] = set()
        while unverified := set(columns := fewest.undominated(costs, kept)) - verified:
            for column in sorted(unverified):
                for unit in np.flatnonzero(np.isfinite(costs[:, column])).tolist():
                    costs[unit, column] = value_of_unit(self.units[unit], names[column])
                verified.add(column)
                if self.work.progress:
                    self.work.progress(len(verified), len(verified | unverified))
        return [names[column] for column in columns], costs[:, columns]

    def _reuse(self) -> tuple[list[Piece], fewest.Reuse]:
        wants = [fewest.Want(self.unit_of[member], member.length, member.quantity) for member in self.members]
        pieces, in_hand = [piece for piece in self.asked.yard.pieces if self.served[piece]], []
        for piece in pieces:
            offers = self.served[piece]
            # A section that has no price is never bought, so its worth only settles ties.
            savings = {place: offer.whole(self.members[place].objective) or 0.0 for place, offer in offers.items()}
            name = next(iter(offers.values())).name
            savings = {place: saving for place, saving in savings.items() if offers[place].name == name}
            in_hand.append(fewest.InHand(self.column_of[name], piece.length, savings))
        return pieces, fewest.Reuse(wants, in_hand, self.asked.kerf)

    def refusal(self, choice: fewest.Choice) -> BeamDesignError:
        """Why there is no choice."""
        most = self.asked.max_sections
        if not choice.is_proved:
            return BeamDesignError(f"the solver found no choice of sections in its limit of {SECONDS:g} s")
        if most is None or self.banned:
            return BeamDesignError("no choice of sections passes under the weights that it brings")
        counts = range(most + 1, len(set(self.alone)) + 1)
        deadline = time.monotonic() + SECONDS
        needed = next(
            (count for count in counts if fewest.choose(self.costs, count, deadline).columns), counts.stop - 1
        )
        cause = f"{most} cannot serve every member, counting sections that are given; it takes {needed}"
        return BeamDesignError(cause, "max_sections")

    def share(self, most: int | None, reuses: bool, deadline: float) -> Sharing:
        """The best choice of at most so many sections that is not banned. It has no offers if none was found."""
        pieces, reuse = self._reuse() if reuses else ([], None)
        choice = fewest.choose(self.costs, most, deadline, reuse, self.banned)
        if not choice.columns:
            return Sharing({}, [], choice)
        offers: dict[Member, Offer] = {}
        reused = []
        for piece, cut in zip(pieces, choice.cuts):
            offers |= {self.members[place]: self.served[piece][place] for place in cut}
            reused += [(piece, [self.members[place] for place in cut])] if cut else []
        for member in self.members:
            name = self.names[choice.columns[self.unit_of[member]]]
            offers[member] = member.bought(name) or offers.get(member) or member.own
        return Sharing({member: offers[member] for member in sorted(offers, key=lambda one: one.index)}, reused, choice)

    def ban(self, members: Sequence[Member], sharing: Sharing) -> None:
        """Rule out these members' all having the sections that they have now."""
        units = {self.unit_of[member] for member in members}
        self.banned.append([(unit, sharing.choice.columns[unit]) for unit in sorted(units)])

    @property
    def counts(self) -> range:
        """The numbers of sections that are compared."""
        if self.asked.max_sections is None:
            return range(0)
        most = max(_COUNTS_CHARTED, self.asked.max_sections + _COUNTS_PAST_LIMIT)
        return range(1, min(len(set(self.alone)), most) + 1)


def require_one_objective(members: Sequence[Member]) -> str:
    """The objective of the members that select. It becomes that of all."""
    objectives = {member.objective: member.name for member in members if member.selects} or {"weight": ""}
    if len(objectives) > 1:
        named = " and ".join(f"{objective} ({quoted(name)})" for objective, name in objectives.items())
        raise BeamDesignError(f"the members must have one objective, not {named}")
    if "depth" in objectives:
        raise BeamDesignError("depths do not add up; give the members a max_depth and another objective")
    (objective,) = objectives
    for member in members:
        member.aim_at(objective)
    return objective
