"""Which column of a table of sections gives which figure."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.problems.price_columns import holds_prices
from beamdesign.problems.stock.vocabulary import WITH_AXES, kind_of_key
from beamdesign.tables.grid import Cell, is_blank
from beamdesign.tables.headers import IGNORE, Column, unit_dimension
from beamdesign.tables.table import Table, cell_at
from beamdesign.units import kinds
from beamdesign.units.scope import Scope

# The AISC shapes database gives no units, tells its columns apart by letter case, and has each twice: US, then metric.
_AISC_LABEL = "AISC_Manual_Label"
_AISC = {
    "W": ("weight", "lb/ft", "kg/m"),
    "A": ("area", "in^2", "mm^2"),
    **dict.fromkeys(("d", "Ht", "OD"), ("depth", "in", "mm")),
    **dict.fromkeys(("bf", "B"), ("width", "in", "mm")),
    "Ix": ("I x", "in^4", "10^6 mm^4"),
    "Iy": ("I y", "in^4", "10^6 mm^4"),
    "Sx": ("elastic x", "in^3", "10^3 mm^3"),
    "Zx": ("plastic x", "in^3", "10^3 mm^3"),
    "J": ("J", "in^4", "10^3 mm^4"),
    "Cw": ("Cw", "in^6", "10^9 mm^6"),
}
_WEAKER = re.compile(r"\b(min|net|se|allowable|permissible)\b", re.IGNORECASE)
_DEEPEST_IN_INCHES = 60
_SAMPLED_ROWS = 200


class Layout(NamedTuple):
    """The columns of each figure. Where there are several, as there may be for the depth, the greatest value holds."""

    names: list[Column]
    figures: dict[str, list[Column]]
    unread: list[Column]
    doubtful: str  # "S" or "Z", where only a row's I and depth can show that the modulus is the elastic one
    price: Column | None


def value_of(table: Table, cell: Cell, column: Column, kind: kinds.Kind) -> float:
    """One figure, in SI units; 0 where the cell gives none."""
    if is_blank(cell) or cell in (0, "0"):
        return 0.0
    if isinstance(cell, float) and cell > 0 and unit_dimension(column.unit):
        return cell * Scope().read(table.quantity(1.0, column.unit), kind)
    try:
        return Scope().positive(table.quantity(cell, column.unit), kind)
    except BeamDesignError as error:
        if column.unit or "needs a unit" not in error.cause:
            raise
        example = f'stock = {{path = "...", units = {{"{column.header}" = "..."}}}}'
        raise BeamDesignError(
            f"the column {quoted(column.header)} has no unit; put it in the header, or give {example}"
        ) from None


def _as_aisc(table: Table) -> list[Column]:
    depths = [cell for column in table.columns if column.words == "d" for cell in table.cells(column)[:1]]
    is_metric = bool(depths) and _is_over(depths[0], _DEEPEST_IN_INCHES)
    columns, seen = [], set()
    for column in table.columns:
        key, *units = _AISC.get(column.words, ("name" if column.words == _AISC_LABEL else None, "", ""))
        if not column.told:
            column = column._replace(
                key=None if column.words in seen else key, unit=column.unit or str(units[is_metric])
            )
        seen.add(column.words)
        columns.append(column)
    return columns


def _is_over(cell: Cell, limit: float) -> bool:
    try:
        return float(str(cell)) > limit
    except ValueError:
        return False


def _size(table: Table, column: Column) -> float:
    """The sum of a column's first figures, to compare it with another."""
    total = 0.0
    for _, row in list(table.rows())[:_SAMPLED_ROWS]:
        try:
            total += value_of(table, cell_at(row, column), column, kind_of_key(str(column.key)))
        except BeamDesignError:
            continue  # it is refused when its row is read
    return total


def _axes(table: Table, by_key: Mapping[str, list[Column]]) -> tuple[str, str]:
    """The letters of the axis of bending and of the other. They are x and y in America, and y and z in Europe."""
    sizes: dict[str, dict[str, float]] = {"I": {}, "modulus": {}}
    for key, columns in by_key.items():
        name, _, axis = key.partition(" ")
        if axis:
            sizes["I" if name == "I" else "modulus"][axis] = _size(table, columns[0])
    axes = sizes["modulus"] or sizes["I"]
    if "x" in axes or not axes.keys() - {"weak"}:
        return "x", "weak" if "weak" in sizes["I"] else "y"
    if axes.keys() == {"y"} and not by_key.keys() & {"elastic y", "plastic y", "I z"}:
        return "x", "y"  # Sy or Iy alone is the weak axis's
    if len(axes) == 1 and by_key.keys() & set(WITH_AXES):
        return "x", next(iter(axes))  # beside a plain S or I
    strong = max(axes, key=axes.__getitem__)
    return strong, "z" if strong == "y" else "y"


def layout_of(table: Table) -> Layout:
    """Refuses a table in which a modulus or a second moment would go unread."""
    if any(column.words == _AISC_LABEL for column in table.columns):
        table.columns = _as_aisc(table)
    by_key: dict[str, list[Column]] = {}
    # What the user names comes before what is only recognised.
    told = {column.key for column in table.columns if column.told}
    for column in table.columns:
        if column.key and column.key != IGNORE and (column.told or column.key not in told):
            by_key.setdefault(column.key, []).append(column)
    strong, weak = _axes(table, by_key)
    figures = {key: columns for key, columns in by_key.items() if key.partition(" ")[0] not in (*WITH_AXES, "name")}
    about = {name: by_key.get(f"{name} {strong}") or by_key.get(name, []) for name in WITH_AXES}
    doubtful = ""
    letters = sorted((name for name in "SZ" if about[name]), key=lambda name: _size(table, about[name][0]))
    if letters and not about["elastic"]:
        about["elastic"] = about[letters.pop(0)]
        if not (letters or about["plastic"]):
            doubtful = str(about["elastic"][0].key)[0]
    about["plastic"] = about["plastic"] or [column for name in letters for column in about[name]][-1:]
    figures |= {
        "inertia": about["I"],
        "modulus": about["elastic"],
        "Zx": about["plastic"],
        "Iy": by_key.get(f"I {weak}", []),
    }
    figures = {key: columns for key, columns in figures.items() if columns}
    names = by_key.get("name", [])
    # A designation may be split over two columns under one header.
    names = [column for column in names if column.labels[0] == names[0].labels[0]]
    read = {column.position for columns in (names, *figures.values()) for column in columns}
    price = next((one for one in table.columns if one.key is None and holds_prices(table, one)), None)
    read |= {price.position} if price else set()
    unread = [
        column for column in table.columns if column.header and column.position not in read and column.key != IGNORE
    ]
    _require_figures_read(table, figures, unread)
    return Layout(names, figures, unread, doubtful, price)


def _require_figures_read(table: Table, figures: Mapping[str, list[Column]], unread: list[Column]) -> None:
    """Without its own modulus, a row would take the catalogue's, whatever its own figures say."""
    has_modulus = bool(figures.keys() & {"modulus", "top_modulus"})
    for column in unread:
        dimension = unit_dimension(column.unit)
        is_figure = column.key is None and dimension in (kinds.MODULUS.dimension, kinds.INERTIA.dimension)
        may_weaken = dimension in (kinds.MODULUS.dimension, kinds.STRESS.dimension) and _WEAKER.search(column.words)
        if (is_figure and not has_modulus) or may_weaken:
            advice = f'give stock = {{path = "...", columns = {{"{column.header}" = "S"}}}}, or "I" or "ignore"'
            raise BeamDesignError(
                f"the column {quoted(column.header)} is not understood; {advice}", table.address(column)
            )
