"""What a plan adds up to, and its line of JSON."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from beamdesign.problems.economy.plan import Bar, Item, Plan
from beamdesign.problems.problem import FORMAT


class Amounts(NamedTuple):
    """Each is None if it is not known of every part."""

    mass: float | None
    cost: float | None
    carbon: float | None


def _sum(parts: Iterable[tuple[float | None, float]]) -> float | None:
    total = 0.0
    for rate, length in parts:
        if rate is None:
            return None
        total += rate * length
    return total


def amounts_of(lengths: list[tuple[Item, float]]) -> Amounts:
    """Of these lengths of these items."""
    return Amounts(
        _sum((item.mass, length) for item, length in lengths),
        _sum((item.cost, length) for item, length in lengths),
        _sum((item.mass and item.carbon and item.mass * item.carbon.value, length) for item, length in lengths),
    )


def of_members(plan: Plan) -> Amounts:
    """Without waste. Pieces in hand cost nothing."""
    return amounts_of(plan.lengths())._replace(cost=amounts_of(plan.lengths(with_reused=False)).cost)


def sections(plan: Plan) -> list[str]:
    """The names of those that are used, lightest first."""
    items = sorted((item for item, _ in plan.lengths()), key=lambda item: item.mass or 0.0)
    return list(dict.fromkeys(item.section for item in items))


def _bar_record(bar: Bar) -> dict[str, Any]:
    return {
        "section": bar.item.section,
        "material": bar.item.material or None,
        "length": bar.length,
        "pieces": [{"name": name, "length": length} for name, length in bar.pieces],
        "offcut": bar.offcut,
    }


def record(plan: Plan, is_sound: bool, warnings: list[str]) -> dict[str, Any]:
    """`is_sound` says whether every member of the file passes."""
    new = plan.lengths(with_reused=False)
    return {
        "format": FORMAT,
        "name": "Economy",
        "kind": "economy",
        "status": "ok" if is_sound else "inadequate",
        "error": None,
        "warnings": warnings,
        "concerns": [],
        "checked": False,
        **of_members(plan)._asdict(),
        "sections": sections(plan),
        "by_count": [total and total.mass for total in plan.by_count],
        "bars": len(plan.bars) if plan.asked.stock_lengths else None,
        "bought_length": sum(bar.length for bar in plan.bars) or sum(length for _, length in new),
        "cuts": [_bar_record(bar) for bar in plan.bars],
        "reused": sum(len(bar.pieces) for bar in plan.reused),
        "reused_cuts": [_bar_record(bar) for bar in plan.reused],
        "new_mass": amounts_of(new).mass,
        "optimal": not plan.gaps,
        "gap": max(plan.gaps.values(), default=None),
    }
