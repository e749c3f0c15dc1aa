"""Code and scripts written for release 0.1 still work. Later releases may add to the interface."""

import json
from functools import cache
from pathlib import Path

import pytest
from compatibility import interface

import beamdesign as bd

RECORDED = json.loads((Path(__file__).parent / "release_0_1" / "interface.json").read_text("utf-8"))

current = cache(interface.python_interface)


def positional(parameters):
    return [parameter for parameter in parameters if parameter.split()[1].startswith("positional")]


def is_optional(parameter):
    _, kind, *default = parameter.split()
    return bool(default) or kind.startswith("var_")


def test_every_name_is_still_public():
    assert set(RECORDED["names"]) - set(bd.__all__) == set()


def test_a_refusal_is_still_a_value_error():
    assert issubclass(bd.BeamDesignError, ValueError)


@pytest.mark.parametrize("name", RECORDED["signatures"])
def test_a_signature_gains_only_optional_parameters(name):
    before, now = RECORDED["signatures"][name], current()["signatures"][name]
    # One that was required may since have been given a default.
    required = {parameter for parameter in before if not is_optional(parameter)}
    now = [head if (head := " ".join(parameter.split()[:2])) in required else parameter for parameter in now]
    dropped_or_changed = [parameter for parameter in before if parameter not in now]
    newly_required = [parameter for parameter in now if parameter not in before and not is_optional(parameter)]
    assert dropped_or_changed == []
    assert newly_required == []
    assert positional(now)[: len(positional(before))] == positional(before)


@pytest.mark.parametrize("owner", RECORDED["attributes"])
def test_a_result_keeps_its_attributes(owner):
    assert set(RECORDED["attributes"][owner]) - set(current()["attributes"][owner]) == set()


@pytest.mark.parametrize("command", RECORDED["commands"])
def test_a_command_keeps_its_flags_and_arguments(command):
    assert set(RECORDED["commands"][command]) - set(interface.commands()[command]) == set()
