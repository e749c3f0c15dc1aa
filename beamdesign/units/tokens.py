"""Split text into numbers, units, names and operators, reading numbers the way people type them."""

import re
import unicodedata
from typing import NamedTuple

from beamdesign.errors import BeamDesignError, nearest
from beamdesign.units.kinds import FOOT, INCH, LENGTH, NONE, Value
from beamdesign.units.spellings import SPELLINGS, TONS, YIELDING, spelled


class Token(NamedTuple):
    """A `number`, a `unit` that follows a number or bracket, a free `compound` unit, a `name` or an operator."""

    kind: str
    text: str
    value: Value = Value(0.0)


class _UnitRun(NamedTuple):
    """A compound unit in the text. With no words, there is none."""

    value: Value
    end: int
    words: int


_GREATEST_POWER = 12  # of a unit
_ALIKE = 0.7  # how like a unit a word must be, from 0 to 1, for that unit to be suggested
FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)}  # as East Asian keyboards type them
_PLAIN = FULL_WIDTH | str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∙•", "*")
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | {"⁄": "/", "÷": "/", "º": "°", "π": "pi", "℃": "°C", "℉": "°F"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FRACTION = r"(?:\d+[ -])?\d+/\d+(?![\d.,^eE])"
_DECIMAL = r"(?:\d{1,3}(?: \d{3})+(?![\d/])|\d+)(?:[.,]\d+)*\.?(?:[eE][-+]?\d+)?|\.\d+(?:[eE][-+]?\d+)?"
_NUMBER = re.compile(_DECIMAL, re.ASCII)
_MIXED = re.compile(_FRACTION, re.ASCII)
_INCHES = rf"(?P<inches>{_FRACTION}|\d+(?:\.\d+)?) ?"
_AFTER_FEET = re.compile(
    rf"""(?: ?'(?P<marks> ?-? ?)|(?: ?(?:ft\.?|feet|foot))(?P<words> ?-? ?)){_INCHES}"""
    r"""(?:(?P<mark>")|(?:inches|inch|in)\b\.?)""",
    re.IGNORECASE | re.ASCII,
)
_UNIT = re.compile(r"""([^\W\d_]+|[°%'"])(?:\.(?![^\W_]))?(?:\^(-?\d+(?:\.\d+)?)|([2-6]))?(?!\w)""")
_NAME = re.compile(r"[^\W\d]\w*")
_LENGTH_WORD = r"(ft|foot|feet|in|inch|inches|m|mm|cm|metres?|meters?)\b\.?"
# Ways of writing that have no other reading, each with its plainer form. None of them is an expression as it stands.
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plainer)
    for pattern, plainer in (
        (r"(?<=[\d.]) ?#", " lb"),
        (r"\b(short|long) tons?\b", r"\1ton"),
        (r"\bmetric ton(?:ne)?s?\b", "tonne"),
        (rf"\b(?:sq\.? ?|square ){_LENGTH_WORD}(?<!sqft)(?<!sqm)", r"\1^2"),
        (rf"\b(?:cu\.? |cubic ){_LENGTH_WORD}", r"\1^3"),
        (rf"\b(?:lin\.? |linear |lineal ){_LENGTH_WORD}", r"\1"),
        (r"(?<=[\w.]) per (?=[^\W\d])", "/"),
        (r"""(?<=[a-z"'.]) (?:o\.? ?c\.?|c/c|on cent(?:er|re)|crs|ctrs|centres)(?=$| ?[)*]| x )""", ""),
        (r"""(?<=[\w"').]) x (?=[\w(.])|(?<=[\d"']) ?x ?(?=\d)""", " * "),
        (r"(\d ?' ?[- ] ?(?:1[01]|\d)(?:\.\d+|[ -]\d+/\d+)?)(?=$|\))", r'\1"'),
    )
]


def _tidied(text: str) -> str:
    text = re.sub("[⁰¹²³⁴-⁹⁻]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("[¼-¾⅐-⅞]", lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    text = " ".join(text.translate(_PLAIN).replace("**", "^").replace("''", '"').split())
    text = re.sub(r"(?<=\d)- (?=\d+/\d)", "-", text)
    for pattern, plainer in _PHRASES:
        text = pattern.sub(plainer, text)
    text = re.sub(r"(?:° ?|\bdeg(?:rees?)? )([CF])\b", r" deg\1", text).replace("/ deg", "/deg")
    text = re.sub(r"(?<=\d) 1/(?=K|deg)", " /", text)
    return re.sub(r"(?<![^\W\d])(m|ft)/s\^?2\b", r"\1pss", text).strip()


def _unit_at(text: str, start: int, thermal: bool, bound: bool) -> _UnitRun:
    """The longest compound unit from here. It is `bound` if it follows a number or a closing bracket."""
    factor, dimension, system = 1.0, NONE, ""
    end, position, sign, words = start, start, 1, 0
    while match := _UNIT.match(text, position):
        word = {"'": "ft", '"': "in"}.get(match[1], match[1])
        units = spelled(word, thermal)
        # These are common names of parameters, so they are units only where nothing else could be meant.
        may_be_name = word in ("t", "g") or word.lower() in YIELDING
        if not units or (may_be_name and (words or not bound)) or (word == "M" and not bound):
            break
        for unit in units:
            power = sign * (float(match[2] or match[3] or 1) if unit is units[-1] else 1)
            if abs(power) > _GREATEST_POWER:
                raise BeamDesignError(f"the power of {word} is too large")
            factor, dimension = factor * unit.magnitude**power, dimension.times(unit.dimension, power)
            system = system or unit.system
        end, words = match.end(), words + 1
        joiner = text[end : end + 1]
        if not joiner or joiner not in ("/*.- " if bound else "/*"):
            break
        position, sign = end + 1, -1 if joiner == "/" else 1
    return _UnitRun(Value(factor, dimension, system), end, words)


def _fraction(digits: str) -> float:
    *whole, top, bottom = (float(part) for part in re.split("[ /-]", digits))
    if not bottom:
        raise BeamDesignError("it divides by zero")
    return sum(whole) + top / bottom


def _decimal(digits: str, system: str) -> float:
    """Tell a decimal comma from a thousands comma, or refuse to."""
    mantissa, mark, exponent = digits.replace(" ", "").lower().partition("e")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", mantissa) and system != "US":
        readings = f"{mantissa.replace(',', '')} or {mantissa.replace(',', '.')}"
        raise BeamDesignError(f"{mantissa} is ambiguous: it could be {readings}; write one of those")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", mantissa) and " " not in digits:
        mantissa = mantissa.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})|\d+,\d+", mantissa):
        mantissa = mantissa.replace(".", "").replace(",", ".")
    try:
        return float(mantissa + mark + exponent)
    except ValueError:
        raise BeamDesignError(f"{digits} is not a number") from None


def _feet_and_inches(feet: float, match: re.Match[str]) -> Value:
    inches = _fraction(match["inches"]) if "/" in match["inches"] else float(match["inches"])
    gap = match["words"] or match["marks"] or ""
    if "-" in gap and gap != "-" and not (match["marks"] and match["mark"]):
        readings = f"{feet + inches / 12:.4g} ft or {feet - inches / 12:.4g} ft"
        raise BeamDesignError(f"it is ambiguous: {readings}; leave out the dash to add, or use brackets to subtract")
    return Value(feet * FOOT + inches * INCH, LENGTH.dimension, "US")


def _number_at(text: str, match: re.Match[str], thermal: bool, in_power: bool) -> tuple[Token, int]:
    def unit_after(end: int) -> _UnitRun:
        start = end + 1 if text.startswith(" ", end) else end
        return _unit_at(text, start, thermal, bound=True)

    mixed = None if in_power else _MIXED.match(text, match.start())
    if mixed and (" " in mixed[0] or unit_after(mixed.end()).words):
        match, number = mixed, _fraction(mixed[0])
    else:
        number = _decimal(match[0], unit_after(match.end()).value.system)
    if inches := _AFTER_FEET.match(text, match.end()):
        return Token("number", match[0], _feet_and_inches(number, inches)), inches.end()
    return Token("number", match[0], Value(number)), match.end()


def _not_a_unit(word: str, before: Token) -> BeamDesignError:
    if word.lower() in TONS:
        readings = "a tonne (1000 kg), a short ton (2000 lb) or a long ton (2240 lb)"
        return BeamDesignError(f"{word} is ambiguous: it could be {readings}; write tonne, short ton or long ton")
    close = nearest(word, SPELLINGS, _ALIKE) if len(word) > 1 else []
    advice = f"did you mean {close[0]}?" if close else f"to multiply by a name, write {before.text}*{word}"
    return BeamDesignError(f"{word} is not a known unit; {advice}")


def tokens(text: str, thermal: bool) -> list[Token]:
    """The tokens of an expression, in order. Where `thermal`, K is kelvin rather than kips."""
    text = _tidied(text)
    out: list[Token] = []
    listing: list[bool] = []  # for each open bracket, whether commas part its arguments
    position = 0
    while position < len(text):
        character = text[position]
        last = out[-1] if out else Token("", "")
        bound = last.kind in ("number", ")")
        unit, end, words = _unit_at(text, position, thermal, bound)
        if character == " ":
            position += 1
        elif match := _NUMBER.match(text, position):
            if "," in match[0] and listing and listing[-1]:
                raise BeamDesignError(f"{match[0]} is ambiguous here: put a space after a comma that parts two values")
            token, position = _number_at(text, match, thermal, in_power=last.kind == "^")
            out.append(token)
        elif words > (0 if bound else 1):
            out.append(Token("unit" if bound else "compound", text[position:end], unit))
            position = end
        elif match := _NAME.match(text, position):
            if bound:
                raise _not_a_unit(match[0], last)
            out.append(Token("name", match[0]))
            position = match.end()
        elif character in "+-*/^(),;":
            if character == "(":
                listing.append(last.text in ("min", "max"))
            elif character == ")":
                del listing[-1:]
            out.append(Token("," if character == ";" else character, character))
            position += 1
        else:
            raise BeamDesignError(f"the character {character!r} has no meaning here")
    return out
