"""Families of sections, and finding one by name."""

import re
import unicodedata
from functools import cache, lru_cache

from beamdesign.errors import BeamDesignError, choose, nearest, quoted
from beamdesign.sections import steel, timber
from beamdesign.sections.section import Section, lightest_first

FAMILIES = (*steel.AISC_FAMILIES, *steel.EUROPEAN_FAMILIES, *timber.FAMILIES)


def family_named(word: object) -> str:
    return choose("family", word, FAMILIES)


@lru_cache(maxsize=128)
def family(names: tuple[str, ...], weak: bool = False, flipped: bool = False, plies: int = 1) -> tuple[Section, ...]:
    """The sections of these families, lightest first."""
    if len({name in timber.FAMILIES for name in names}) > 1:
        raise BeamDesignError("steel and timber cannot share one allowable stress; design them apart", "family")
    if plies > 1 and names != ("sawn",):
        raise BeamDesignError("only sawn lumber is built up in plies", "plies")
    found: list[Section] = []
    for name in names:
        if name in timber.FAMILIES:
            found += timber.sawn(weak, plies) if name == "sawn" else timber.glulam(weak)
        else:
            found += steel.sections(name, weak, flipped)
    return lightest_first(found)


def _key(name: str) -> str:
    """A name with its spaces and letter case evened out, and every number as a decimal."""
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), name).replace("⁄", "/")
    text = re.sub("[×*]", "X", text.upper()).replace(",", ".")
    text = re.sub(r"^\s*HE\s*(\d+)\s*([ABM])\s*$", r"HE\2\1", text)
    text = re.sub(r"(?:(\d+)[- ]+)?(\d+)/([1-9]\d*)", lambda n: str(int(n[1] or 0) + int(n[2]) / int(n[3])), text)
    text = re.sub(r"(?<=\d)\s+(?=\d)", "_", text)
    return re.sub(r"\d*\.\d+|\d+", lambda number: f"{float(number[0]):.10g}", re.sub(r"[\s-]", "", text))


@cache
def _index(name: str, weak: bool, flipped: bool, plies: int) -> dict[str, Section]:
    sections = family((name,), weak, flipped, plies)
    metric = {_key(each.metric_name): each for each in sections if each.metric_name}
    return metric | {_key(each.name.partition("-")[2] if plies > 1 else each.name): each for each in sections}


def _numbers(key: str) -> list[float]:
    return [float(number) for number in re.findall(r"\d+\.?\d*", key)]


def _not_found(name: str, key: str, families: list[str]) -> BeamDesignError:
    labels = [label for each in family(tuple(families[:1])) for label in (each.name, each.metric_name) if label]
    wanted = _numbers(key)

    def distance(label: str) -> list[float]:
        return [abs(have - want) for have, want in zip(_numbers(_key(label)), wanted)]

    close = sorted(labels, key=distance)[:2] if wanted else nearest(name, labels)
    advice = f"the nearest are {' and '.join(close)}" if close else "names look like W16X40, IPE300 or 2x10"
    return BeamDesignError(f"unknown section {quoted(name)}; {advice}")


@lru_cache(maxsize=4096)
def named(name: str, weak: bool = False, flipped: bool = False, plies: int = 1, system: str = "") -> Section:
    """The section of this US, metric or European name, however it is spaced. `system` is that of the problem."""
    size = name[:60]
    if built_up := re.fullmatch(r"\s*(?:\(([2-6])\)|([2-6])\s*(?:-|-?ply))\s*([234]\s*[x×X]\s*\d+)\s*", size):
        plies, size = int(built_up[1] or built_up[2]), built_up[3]
    key = _key(size)
    prefix = re.match(r"(2(?!X))?[A-Z]*", key)
    families = [each for each in FAMILIES if prefix and each.upper() == prefix[0]]
    if re.match(r"[\d.]+X", key):
        families = list(timber.FAMILIES)
    for each in families:
        index = _index(each, weak, flipped, plies)
        if found := index.get(key) or index.get("GLULAM" + key):
            if found.name in steel.TWO_MEANINGS and key == _key(found.name) and system != "US":
                readings = f"{found.metric_name} (20 in) or {steel.TWO_MEANINGS[found.name]} (20 mm)"
                raise BeamDesignError(f"{quoted(name)} is ambiguous: write {readings}")
            return found
    raise _not_found(name, key, families)
