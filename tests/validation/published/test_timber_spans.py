"""Longest spans of joists, rafters and girders, as printed in the span tables of three building codes.

They are the 2018 International Residential Code (IRC), the 2018 International Building Code (IBC), and the 2022
California Residential Code (CRC), which follows the 2021 IRC. All were transcribed second-hand. Each row of
timber_spans.csv names its table. The girders of Table R602.7(2) carry one floor, and their loads are inferred.
"""

import csv
from pathlib import Path

import pytest
from builders import simple, spread

import beamdesign as bd

ROWS = list(csv.DictReader(Path(__file__).with_name("timber_spans.csv").read_text("utf-8").splitlines()))
ROUNDING = 0.5005  # inches; a little over a half lets an exact half be rounded either way


def utilisation(row, inches):
    dead = spread(f"{row['dead_psf']} psf * {row['spacing_in']} in", case="D")
    live = spread(f"{row['live_psf']} psf * {row['spacing_in']} in", case=row["live_case"])
    design = {
        "code": "NDS 2018 ASD",
        "section": row["section"],
        "species": row["species"],
        "grade": row["grade"],
        "repetitive": True,
        "bracing": "continuous",
        "live_deflection_limit": row["live_deflection"],
        "self_weight": False,  # it is part of the tables' dead load
    }
    return bd.run({"beam": simple(f"{inches} in", dead, live), "design": design}).utilisation


def label(row):
    return "{source}, {species} {grade} {section} at {spacing_in} in, {dead_psf} psf dead".format(**row)


@pytest.mark.parametrize("row", ROWS, ids=label)
def test_the_longest_span_rounds_to_the_printed_one(row):
    feet, inches = row["span_ft_in"].split("-")
    printed = 12 * int(feet) + int(inches)
    assert utilisation(row, printed - ROUNDING) <= 1 <= utilisation(row, printed + ROUNDING)
