"""Describe the public interface as plain data, so that one release can be compared with another."""

import dataclasses
import inspect
from importlib.metadata import entry_points
from typing import is_typeddict

import click

import beamdesign as bd

RESULT_CLASSES = ("Result", "Results", "BeamResult", "CableResult", "FrameResult", "BarResult", "ShaftResult")


def parameters_of(function):
    """Each as "name kind" or "name kind default". Annotations may change, so they are left out."""
    described = []
    for parameter in inspect.signature(function).parameters.values():
        words = [parameter.name, parameter.kind.name.lower()]
        if parameter.default is not parameter.empty:
            words.append(repr(parameter.default))
        if parameter.name != "self":
            described.append(" ".join(words))
    return described


def attributes_of(value):
    names = set(dir(value))
    if dataclasses.is_dataclass(value):
        names |= {field.name for field in dataclasses.fields(value)}
    if isinstance(value, tuple):
        names -= set(dir(tuple))
    return sorted(name for name in names if not name.startswith("_"))


def nested_values():
    """The objects that results hand out. Their classes have no public names, so each is reached from a result."""
    beam = bd.Beam("5 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("2 kN/m")])
    checked = bd.check(beam, "W16X40", allowable="160 MPa")
    cable = bd.analyse(bd.Cable(span="100 m", weight="10 N/m", sag="5 m"))
    frame = bd.analyse(
        bd.Frame(
            points={"A": ["0 m", "0 m"], "B": ["2 m", "0 m"]},
            members=[{"name": "arm", "path": ["A", "B"]}],
            supports=[{"type": "fixed", "at": "A"}],
            loads=[{"at": "B", "fy": "-1 kN"}],
        )
    )
    return {
        "BeamResult.moment": checked.moment,
        "BeamResult.moment.max": checked.moment.max,
        "BeamResult.stress": checked.stress,
        "BeamResult.reactions[]": checked.reactions[0],
        "BeamResult.section": checked.section,
        "BeamResult.checks[]": checked.checks["bending"],
        "CableResult.left": cable.left,
        "CableResult.low_point": cable.low_point,
        "CableResult.solutions[]": cable.solutions[0],
        "FrameResult.reactions[]": frame.reactions["A"],
        "FrameResult.members[]": frame.members["arm"],
    }


def python_interface():
    # Users receive results and never make them, so their constructors are private.
    names = [name for name in bd.__all__ if name not in RESULT_CLASSES]
    # A TypedDict has no signature.
    signatures = {name: parameters_of(getattr(bd, name)) for name in names if not is_typeddict(getattr(bd, name))}
    owners = {name: getattr(bd, name) for name in RESULT_CLASSES} | nested_values()
    attributes = {label: attributes_of(owner) for label, owner in owners.items()}
    for label, owner in owners.items():
        for name in attributes[label]:
            member = getattr(owner, name, None)
            if inspect.isroutine(member):
                signatures[f"{label}.{name}"] = parameters_of(member)
    signatures["BeamResult.moment()"] = parameters_of(owners["BeamResult.moment"])
    return {"signatures": signatures, "attributes": attributes}


def command_line():
    """The installed `beamdesign` command."""
    return entry_points(group="console_scripts")["beamdesign"].load()


def words_of(command):
    """A command's flags, with the choices of each, and its arguments by position."""
    words = []
    arguments = [parameter for parameter in command.params if isinstance(parameter, click.Argument)]
    for position, argument in enumerate(arguments, start=1):
        words.append(f"argument {position}")
        if argument.nargs == -1:
            words.append(f"argument {position} repeated")
    for option in command.params:
        if isinstance(option, click.Option):
            for flag in option.opts + option.secondary_opts:
                words.append(flag if option.is_flag else f"{flag} VALUE")
                words.extend(f"{flag} {choice}" for choice in getattr(option.type, "choices", ()))
    return words


def commands():
    main = command_line()
    return {"beamdesign": words_of(main)} | {name: words_of(command) for name, command in main.commands.items()}
