"""What a schedule's columns may be called."""

import re
from collections.abc import Sequence
from functools import cache

from beamdesign.core.loading import DEAD, LIVE
from beamdesign.documents.title_block import KEYS as TITLE_BLOCK
from beamdesign.errors import nearest, unknown
from beamdesign.standards.requirements import design_keys
from beamdesign.tables.headers import IGNORE, plain

# The columns of uniform load, and the case of each.
CASES = {
    "uniform": None,
    "dead": DEAD,
    "SDL": DEAD,
    "live": LIVE,
    "snow": "S",
    "wind": "W",
    "rain": "R",
    "roof live": "Lr",
}
TITLE_WORDS = {
    "job number": "job",
    "job no": "job",
    "by": "author",
    "engineer": "author",
    "checked": "checked_by",
    "rev": "revision",
}
TITLE_WORDS |= {plain(key): key for key in TITLE_BLOCK}

_SYNONYMS = {
    "name": "mark, beam mark, beam, member, id, beam id, label, ref, reference, tag",
    "length": "span, l, beam length, span length, span l, length l",
    "supports": "support, support type, support conditions, end conditions",
    "uniform": "udl, uniform load, distributed load, line load",
    "dead": "dl, dead load, dead udl, gk",
    "SDL": "superimposed dead, superimposed dead load, sidl",
    "live": "ll, live load, live udl, imposed, imposed load, qk",
    "snow": "snow load",
    "wind": "wind load",
    "rain": "rain load",
    "roof live": "lr, roof live load",
    "point loads": "point load, pointloads, concentrated load, concentrated loads",
    "hinges": "hinge",
    "combinations": "combination, load combinations",
    "EI": "",
    "slope": "roof slope, roof pitch",
    "roll": "",
    "along": "",
    "compression": "axial compression",
    "tension": "axial tension",
    "sideways": "sideways load",
    "group": "",
    "pattern": "patterned",
    "quantity": "qty, count, no off, number off, pcs, pieces, anzahl, stück, stk, "
    "cantidad, quantité, quantità, aantal, 数量",
    "tributary width": "trib width, trib, tributary, load width, loaded width",
    "spacing": "centres, centers, joist spacing, beam spacing",
    "overhang": "cantilever, right overhang, right cantilever, overhang right, cantilever length, overhang length",
    "left overhang": "left cantilever, overhang left, cantilever left",
    "unbraced length": "lb, lu, unbraced, brace spacing, unrestrained length",
    "section": "size, shape",
    "allowable": "allowable stress",
    "self_weight": "selfweight",
    "max_depth": "maximum depth",
    "yield_stress": "fy",
}
# These stand in only where no column has the meaning by a name above.
STAND_INS = {
    "cut length": "length",
    "member length": "length",
    "profile": "section",
    "design section": "section",
    "section name": "section",
    "member size": "section",
    "beam size": "section",
    "steel grade": "material",
}
# A column of one of these names may as well hold results or remarks, so its values must fit too.
BY_THEIR_VALUES = ("objective", "price", "carbon", "Ft", "category", "annex", "vibration")
_TOO_COMMON = (
    "quantity",
    "spacing",
    "pattern",
    "load_level",
    "fastened",
    "notch",
    "slope",
    "roll",
    "along",
    "tension",
    "service_class",
)
_DEFLECTION = r"(?:defl|deflection|δ)(?: (?:limit|limits|lim|ratio|criteria|criterion|max))?"
_LIVE, _TOTAL = r"(?:ll|live|live load|imposed|l)", r"(?:tl|total|total load|dl\+ll|d\+l|max|allowable)"
_LIVE_LIMIT = re.compile(f"{_LIVE} {_DEFLECTION}|{_DEFLECTION} {_LIVE}")
_TOTAL_LIMIT = re.compile(f"{_TOTAL} {_DEFLECTION}|{_DEFLECTION} {_TOTAL}|{_DEFLECTION}")
# Under such a band, "Dead" and "Live" are not uniform service loads.
_OTHER_BANDS = re.compile(
    r"reaction|point|concentrated|defl|moment|shear|(?<!un)factored|ultimate|\buls\b"
    r"|uplift|suction|upward|horizontal|lateral|axial|\b(per|each) (side|ply|face|leaf|beam|half)"
)


@cache
def _keys() -> dict[str, str]:
    keys = {plain(key): key for key in (*design_keys(), *_SYNONYMS) if key not in BY_THEIR_VALUES}
    return keys | {word: key for key, words in _SYNONYMS.items() for word in words.split(", ") if word}


def key_of(words: str) -> str | None:
    """The meaning of a column's name."""
    return _keys().get(plain(words))


def economy_key(label: str) -> str | None:
    """The key of [economy] that a label above the header is, with or without a unit in brackets."""
    key = plain(label.partition("(")[0]).replace(" ", "_")
    return key if key in ("max_sections", "stock_lengths", "kerf", "reuse") else None


def limit_named(words: str) -> str | None:
    """The deflection limit that a column's name may stand for. Only its values can tell, as it may be a result."""
    words = plain(words).replace(" + ", "+")
    if _LIVE_LIMIT.fullmatch(words):
        return "live_deflection_limit"
    return "deflection_limit" if _TOTAL_LIMIT.fullmatch(words) else None


def misspelling_of(words: str) -> str | None:
    """The known name that a column's name nearly is."""
    word = plain(words)
    # The short names of quantities and spacings are too like everyday words.
    known = {name: key for name, key in _keys().items() if key not in _TOO_COMMON}
    for name, key in known.items():
        swapped_or_one_off = sorted(word) == sorted(name) or sum(a != b for a, b in zip(word, name)) == 1
        if len(word) == len(name) >= 4 and swapped_or_one_off:
            return key
    return next((known[name] for name in nearest(word, known, 0.8)), None)


class ScheduleVocabulary:
    """See tables.headers.Vocabulary."""

    required = "length"

    def meaning(self, labels: Sequence[str], unit: str) -> str | None:
        if key := key_of(" ".join(labels)):
            return key
        if len(labels) < 2:
            return None
        key, band = key_of(labels[-1]), plain(" ".join(labels[:-1]))
        if key is None or (key in CASES and _OTHER_BANDS.search(band)):
            # A band may be the name, and what is under it only a symbol, as in Span over L.
            return key_of(labels[0]) if len(labels[-1]) <= 2 and key is None else None
        return key

    def may_be_required(self, words: str) -> bool:
        return (key_of(words) or STAND_INS.get(plain(words)) or misspelling_of(words)) == self.required

    def is_setting(self, label: str) -> bool:
        # Notes and Revision are also common names of columns, which may stand in a band.
        return TITLE_WORDS.get(plain(label)) not in (None, "notes", "revision") or bool(economy_key(label))

    def told(self, meaning: str) -> str:
        if key := key_of(meaning):
            return key
        if key := next((key for key in BY_THEIR_VALUES if plain(key) == plain(meaning)), None):
            return key
        raise unknown("meaning", meaning, [*_SYNONYMS, *design_keys(), IGNORE])
