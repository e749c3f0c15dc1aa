"""beamdesign example and beamdesign sections."""

import sys
from pathlib import Path

from beamdesign import examples
from beamdesign.documents import terminal
from beamdesign.documents.document import Block, Facts, Notes, printable, spoken
from beamdesign.documents.parts import Column, table_of
from beamdesign.errors import BeamDesignError
from beamdesign.sections import catalogue, steel
from beamdesign.sections.listing import PROPERTIES, listed
from beamdesign.tables.files import path_from
from beamdesign.units.display import display_for

_IN_A_LIST = ("mass_per_length", "depth", "width", "Ix", "Sx", "Sy")


def refuse(error: BeamDesignError) -> int:
    terminal.complain(error)
    return 2


def _write_example(name: str, output: Path) -> None:
    from beamdesign.documents import saving

    source = examples.path_of(name)
    as_workbook = source.suffix == ".csv" and output.suffix.lower() == ".xlsx"
    if not as_workbook and output.suffix.lower() != source.suffix:
        raise BeamDesignError(f"the name of this example's file must end in {source.suffix}")
    if output.exists():
        raise BeamDesignError(f"{output} already exists")
    if as_workbook:
        from beamdesign.problems.schedules.template import template
    saving.write_safely(output, template() if as_workbook else source.read_bytes())
    terminal.console().print(printable(f"Wrote {output}"), soft_wrap=True)


def show_example(name: str | None, output: Path | None) -> int:
    if name is None:
        rows = [(example, examples.text_of(example).partition("\n")[0].strip("#, ")) for example in examples.paths()]
        hint = Notes(["Save one and run it:  beamdesign example floor_beam > b1.toml"])
        terminal.show("Examples", [Facts(rows), hint], terminal.console())
        return 0
    try:
        if output:
            _write_example(name, path_from(output))
        else:
            sys.stdout.write(examples.text_of(name))
    except BeamDesignError as error:
        return refuse(error)
    return 0


def _family(name: str, units: str | None) -> tuple[str, Block]:
    name = catalogue.family_named(name)
    display = display_for(units or ("SI" if name in steel.EUROPEAN_FAMILIES else "US"))
    columns: list[Column] = [("Name", None), ("Metric name", None)]
    columns += [("Mass" if key == "mass_per_length" else key, PROPERTIES[key]) for key in _IN_A_LIST]
    rows = [
        [section.name, section.metric_name, *map(listed(section).get, _IN_A_LIST)]
        for section in catalogue.family((name,))
    ]
    return f"{name}, lightest first", table_of(columns, rows, display, trim=True)


def _section(name: str, units: str | None) -> tuple[str, Block]:
    section = catalogue.named(name, system=units or "US")
    displays = [display_for(system) for system in ([units] if units else ["SI", "US"])]
    facts = [
        (spoken(key), "    ".join(display.text(value, PROPERTIES[key]).ljust(18) for display in displays))
        for key, value in listed(section).items()
        if value
    ]
    return " = ".join(filter(None, (section.name, section.metric_name))), Facts(facts)


def show_sections(name: str, units: str | None) -> int:
    try:
        if not name:
            counts = [(family, f"{len(catalogue.family((family,)))} sections") for family in catalogue.FAMILIES]
            title, block = "Families", Facts(counts)
            terminal.show(title, [block], terminal.console())
        else:
            heading, shown = (_section if any(letter.isdigit() for letter in name[1:]) else _family)(name, units)
            terminal.show(heading, [shown], terminal.console())
    except BeamDesignError as error:
        return refuse(error)
    return 0
