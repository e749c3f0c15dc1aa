"""Families of sections, and finding one by name."""

import math
import re
import unicodedata
from functools import cache, lru_cache

from beamdesign.errors import BeamDesignError, choose, nearest, quoted
from beamdesign.sections import composite, european_names, hollow, steel, timber
from beamdesign.sections.section import Section, lightest_first
from beamdesign.units.kinds import INCH

FAMILIES = (*steel.AISC_FAMILIES, *steel.EUROPEAN_FAMILIES, *timber.FAMILIES)
IN_PLIES = ("sawn", "LVL", "LSL")

_BY_SIZE_ALONE = ["sawn", "glulam"]
_NUMBER = r"\d*\.\d+|\d+"
_METRIC_SLACK = 0.005  # how far another table's metric figure may be from AISC's, beyond its own rounding
_HALF_A_DIGIT = 0.501  # how far rounding moves a number, in its last digit; a little over, for an exact half
_LARGEST_IN_INCHES = 24  # no sawn size is more, so greater numbers are millimetres
_SCHEDULES = {"40": ("STD", 10), "80": ("XS", 8)}  # AISC's name for the wall, and the largest pipe that has it


def family_named(word: object) -> str:
    """The family that a word spells, in any letter case."""
    return choose("family", word, FAMILIES)


@lru_cache(maxsize=128)
def family(names: tuple[str, ...], weak: bool = False, flipped: bool = False, plies: int = 1) -> tuple[Section, ...]:
    """The sections of these families, lightest first."""
    if len({name in timber.FAMILIES for name in names}) > 1:
        raise BeamDesignError("steel and timber cannot share one allowable stress; design them apart", "family")
    if plies > 1 and not set(names) <= set(IN_PLIES):
        raise BeamDesignError("only sawn lumber, LVL and LSL are built up in plies", "plies")
    sections: list[Section] = []
    for name in names:
        if name in composite.FAMILIES:
            sections += composite.sections(name, weak, plies)
        elif name in timber.FAMILIES:
            sections += timber.sawn(weak, plies) if name == "sawn" else timber.glulam(weak)
        else:
            sections += steel.sections(name, weak, flipped)
    return lightest_first(sections)


def _key(name: str) -> str:
    """A name with its spaces and letter case evened out, and every number as a decimal."""
    text = re.sub("[¼-¾⅐-⅞]", lambda match: " " + unicodedata.normalize("NFKC", match[0]), name).replace("⁄", "/")
    text = re.sub("[×*]", "X", text.upper()).replace(",", ".")
    text = re.sub(r"^\s*HE\s*(\d+)\s*([ABM])\s*$", r"HE\2\1", text)
    text = re.sub(r"(?:(\d+)[- ]+)?(\d+)/([1-9]\d*)", lambda n: str(int(n[1] or 0) + int(n[2]) / int(n[3])), text)
    text = re.sub(r"(?<=\d)\s+(?=\d)", "_", text)
    return re.sub(_NUMBER, lambda number: f"{float(number[0]):.10g}", re.sub(r"[\s-]", "", text))


@cache
def _index(name: str, weak: bool, flipped: bool, plies: int) -> dict[str, Section]:
    sections = family((name,), weak, flipped, plies)
    index = {_key(section.metric_name): section for section in sections if section.metric_name}
    for section in sections:
        one_ply = section.name.partition("-")[2] if plies > 1 else section.name
        index[_key(one_ply)] = section
    return index


def _numbers(key: str) -> list[float]:
    return [float(number) for number in re.findall(_NUMBER, key)]


def _as_catalogued(name: str) -> str:
    """A name as other tables and programs write it, in the catalogue's own manner."""
    kind, _, size = name.rpartition(":")
    # Modelling programs put the family first. Bare numbers are timber only if it says so.
    if kind and (not re.match(r"\s*\d+[^L]", size) or re.search("lumber|timber|wood|glulam|sawn", kind, re.IGNORECASE)):
        name = size
    name = re.sub(r"""(?<=[\d¼-¾⅐-⅞])\s*(?:["″”]|in\b\.?)""", "", name).strip().upper()
    if pipe := re.fullmatch(r"PIPE\s*([\d ./-]+?)\s*SCH(?:EDULE|ED)?\.?\s*(40|80)", name):
        wall, largest = _SCHEDULES[pipe[2]]
        # Larger pipes of a schedule have other walls than the standard and extra-strong ones.
        if _numbers(_key(pipe[1]))[0] <= largest:
            return f"PIPE{pipe[1]}{wall}"
    name = re.sub(r"\s*\(?(XX?)-?STRONG\)?$", r"\1S", name)
    if name.startswith("2L"):
        return re.sub(r"\s*\(?(LLV|SLV|LLH)\)?$", lambda legs: "LLBB" if legs[1] == "LLV" else "SLBB", name)
    if name.startswith("L") and re.search(r"(SLV|LLH)\)?$", name):
        raise BeamDesignError(f'{quoted(name)} has its long leg flat: leave that out, and give axis = "weak"')
    return re.sub(r"\s*\(?LLV\)?$", "", name) if name.startswith("L") else name


def _is_rounded(typed: str, listed: str, is_metric: bool) -> bool:
    """Whether a name is a listed one with its numbers rounded, as W310X39 is W310X38.7 and .313 is 5/16."""
    if re.sub(_NUMBER, "#", typed) != re.sub(_NUMBER, "#", listed):
        return False
    for digits, number in zip(re.findall(_NUMBER, typed), _numbers(listed)):
        decimals = len(digits.partition(".")[2])
        allowed = _HALF_A_DIGIT * 10.0**-decimals if is_metric or decimals >= 2 else 0.0
        if abs(float(digits) - number) > max(allowed, _METRIC_SLACK * number if is_metric else 0.0):
            return False
    return True


def _rounded_from(key: str, index: dict[str, Section]) -> Section | None:
    matches = {
        section
        for listed, section in index.items()
        if section.metric_name and listed[:3] == key[:3] and _is_rounded(key, listed, listed != _key(section.name))
    }
    return matches.pop() if len(matches) == 1 else None


def _by_actual_size(key: str, weak: bool, plies: int) -> Section | None:
    """Timber by its size in millimetres, or dressed lumber by its size in inches."""
    size = re.fullmatch(r"([\d.]+)(?:MM)?X([\d.]+)(MM)?", key)
    if not size or key.count(".") > 2 or len(numbers := _numbers(key)) != 2:
        return None
    width, depth = numbers
    is_too_large_for_inches = min(width, depth) > _LARGEST_IN_INCHES or (width >= 16 and depth > 3 * _LARGEST_IN_INCHES)
    if size[3] or is_too_large_for_inches:
        if plies > 1 or not 10 <= min(width, depth) <= max(width, depth) <= 1000:
            return None
        return timber.sawn_by_size(f"{width:g}x{depth:g}", width / 1e3, depth / 1e3, weak)
    for listed, upright in zip(timber.sawn(weak, plies), timber.sawn(False, plies)):
        if math.isclose(upright.width / plies, width * INCH) and math.isclose(upright.depth, depth * INCH):
            return _index("sawn", weak, False, plies)[_key(listed.name.rpartition("-")[2])]
    return None


def _not_found(name: str, key: str, families: list[str]) -> BeamDesignError:
    """Only sections of the family that the name is of are suggested, so never one of another material."""
    if families == _BY_SIZE_ALONE and not re.fullmatch(r"[\d.]{1,2}X[\d.]{1,2}", key):
        families = []
    labels = [
        label for section in family(tuple(families[:1])) for label in (section.name, section.metric_name) if label
    ]
    wanted = _numbers(key)

    def distance(label: str) -> list[float]:
        return [abs(have - want) for have, want in zip(_numbers(_key(label)), wanted)]

    is_bare_number = re.fullmatch(r"[A-Z]+[\d.]+", key) and families and families[0] in steel.AISC_FAMILIES
    if is_bare_number:
        close = []
    elif wanted:
        close = sorted(labels, key=distance)[:2]
    else:
        close = nearest(name, labels)
    advice = f"the nearest are {' and '.join(close)}" if close else "beamdesign sections lists those that are known"
    return BeamDesignError(f"unknown section {quoted(name)}; {advice}")


def _composite_named(name: str, product: str, weak: bool, plies: int) -> Section:
    """As in 3-1.75x11.875 LVL, (3) 1-3/4 x 11-7/8 LVL or LVL 1.75x9.5."""
    size = _as_catalogued(re.sub(product, "", name, flags=re.IGNORECASE))
    if built_up := re.fullmatch(r"(?:\(([1-6])\)|([1-6])\s*(?:-(?!\d/)|-?PLY))\s*(.*)", size):
        plies, size = int(built_up[1] or built_up[2]), built_up[3]
    key = _key(size) + product
    listed = family((product,), weak, False, plies)
    for section in listed:
        if _key(section.name.partition("-")[2] or section.name) == key:
            return section
    raise BeamDesignError(f"unknown section {quoted(name)}; the sizes are {', '.join(one.name for one in listed)}")


def _hollow_named(name: str, family_name: str, sizes: list[float], weak: bool, flipped: bool) -> Section:
    """Any size, whether or not it is listed."""
    is_rectangular = family_name.startswith("RHS")
    if len(sizes) not in {"RHS": (3,), "SHS": (2, 3), "CHS": (2,)}[family_name[:3]]:
        example = "RHS200X100X8" if is_rectangular else f"{family_name[:3]}150X5"
        raise BeamDesignError(f"unknown section {quoted(name)}; give its outside and its wall in mm, as in {example}")
    depth, width, wall = sizes if len(sizes) == 3 else (sizes[0], *sizes)
    family_name = family_name.replace("RHS", "SHS") if depth == width else family_name
    cells = hollow.cells(family_name, depth, width, wall)
    listed = _index(family_name, weak, flipped, 1).get(_key(cells["name"]))
    return listed or steel.section_from(cells, family_name, weak, flipped)


@lru_cache(maxsize=4096)
def named(name: str, weak: bool = False, flipped: bool = False, plies: int = 1, system: str = "") -> Section:
    """The section of this US, metric or European name, however it is spaced. `system` is that of the problem."""
    if product := composite.family_in(name[:100]):
        return _composite_named(name[:100], product, weak, plies)
    size = _as_catalogued(name[:100])
    if european := european_names.family_and_sizes(size):
        if plies > 1:
            raise BeamDesignError("only sawn lumber, LVL and LSL are built up in plies", "plies")
        if european[0] in hollow.FAMILIES:
            return _hollow_named(name, *european, weak, flipped)
        size = european_names.catalogued(*european)
    if built_up := re.fullmatch(r"(?:\(([2-6])\)|([2-6])\s*(?:-|-?PLY))\s*([234]\s*[×X]\s*\d+)", size):
        plies, size = int(built_up[1] or built_up[2]), built_up[3]
    key = _key(size)
    prefix = re.match(r"(2(?!X))?[A-Z]*", key)
    families = [family_name for family_name in FAMILIES if prefix and family_name.upper() == prefix[0]]
    if re.match(r"[\d.]+(MM)?X", key):
        families = _BY_SIZE_ALONE
    for family_name in families:
        index = _index(family_name, weak, flipped, plies)
        if section := index.get(key) or index.get("GLULAM" + key) or _rounded_from(key, index):
            if section.name in steel.TWO_MEANINGS and key == _key(section.name) and system != "US":
                readings = f"{section.metric_name} (20 in) or {steel.TWO_MEANINGS[section.name]} (20 mm)"
                raise BeamDesignError(f"{quoted(name)} is ambiguous: write {readings}")
            return section
    if section := _by_actual_size(key, weak, plies):
        return section
    raise _not_found(name, key, families)
