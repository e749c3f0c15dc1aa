"""Every public name explains itself, and its example runs.

The examples' figures are closed forms: wL²/8, PL/4, Pab/L, PL/AE, 16T/πd³, wL²/8h for a parabolic cable, and
(√2 − 1)L/2 for the lifting points of a pile. A catenary's tension is least at a sag of 0.3377 of its span.
"""

import doctest
import inspect
import re

import pytest

import beamdesign as bd

MADE_BY_USERS = [
    name
    for name in bd.__all__
    if inspect.isfunction(getattr(bd, name)) or (hasattr(getattr(bd, name), "QUANTITIES") and name != "Ground")
]


@pytest.mark.parametrize("name", bd.__all__)
def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(getattr(bd, name).__doc__, {"bd": bd}, name, name, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("name", MADE_BY_USERS)
def test_every_argument_is_explained(name):
    public = getattr(bd, name)
    explained = set(re.findall(r"^    \**(\w+): ", inspect.getdoc(public), re.MULTILINE))
    arguments = set(inspect.signature(public).parameters)
    if name == "Guided":
        arguments.remove("settlement")  # it does not hold the beam up, so it cannot sink
    assert explained == arguments


@pytest.mark.parametrize("name", bd.__all__)
def test_every_property_and_method_is_explained(name):
    members = inspect.getmembers(getattr(bd, name), lambda it: isinstance(it, property) or inspect.isfunction(it))
    assert [label for label, member in members if not label.startswith("_") and not member.__doc__] == []
