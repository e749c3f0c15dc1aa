import html
import re

import pytest
from builders import main_job
from pypdf import PdfReader

import beamdesign as bd
from beamdesign import examples

NAME = "<b>B1 & {{ 7 * 7 }}"
PROBLEM = {"name": NAME, "project": "Hall <2>", "job": 4711, "author": "A & B", "date": "2026-01-02"}
PROBLEM |= {"beam": main_job(), "design": {"family": "W", "allowable": "160 MPa", "bracing": "continuous"}}
EXPECTED = [
    NAME,
    "Hall <2>",
    "Job number: 4711",
    "A & B",
    "2026-01-02",
    "Use W360X32.9",
    "68.6 kN·m / 160 MPa",
    "⟨x - 4⟩",
]


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_html_is_one_file_in_which_names_stay_text(tmp_path):
    source = bd.run(PROBLEM).save(tmp_path / "a.html").read_text("utf-8")
    assert "<b>" not in source and not re.search(r"""(src|href)=["'](?!data:)""", source)
    assert [each for each in EXPECTED if each not in html.unescape(source)] == []
    assert source.count("<img") == 5 and "counter(page)" in source


def test_pdf(tmp_path):
    text = pdf_text(bd.run(PROBLEM).save(tmp_path / "a.pdf"))
    assert [each for each in [*EXPECTED, "Page 2"] if each not in text] == []


@pytest.mark.parametrize(
    "name", ["aisc_beam", "zip_line", "jib_crane", "shaft", "rubber_pad", "counterweight", "span_table", "schedule"]
)
def test_every_kind_of_problem_has_the_same_verdict_in_each_format(tmp_path, name):
    found = bd.run(examples.path_of(name))
    headline = repr(found).split("\n")[1].split(". ")[0]
    assert headline in html.unescape(found.save(tmp_path / "a.html", sheets=1).read_text("utf-8"))
    assert headline in pdf_text(found.save(tmp_path / "a.pdf", sheets=1))
