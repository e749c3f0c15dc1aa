"""The words for how a schedule's beam is supported."""

import re

from beamdesign.tables.headers import plain

# The type of the support at each end of the span; None for a free end.
SUPPORTS = {
    "simple": ("pin", "roller"),
    "cantilever": ("fixed", None),
    "fixed": ("fixed", "fixed"),
    "propped": ("fixed", "roller"),
}
_OTHER_WORDS = {
    "simple": "simply supported, simple span, simple beam, single span, ss, s s, pinned, pin pin, pinned pinned",
    "cantilever": "cantilevered, cantilever beam, fixed free",
    "fixed": "fixed fixed, fixed ends, fixed both ends",
    "propped": "propped cantilever, fixed pinned, fixed pin",
}
_NAMES = {word: name for name, words in _OTHER_WORDS.items() for word in (name, *words.split(", "))}
_NOT_SIMPLE = re.compile(
    r"cant\w*|overhang\w*|continuous|propped|(\d|two|three|multi) ?spans?|encastr\w*|krag\w*|durchlauf\w*"
    r"|eingespannt\w*|voladizo|ménsula|continua|empotrad\w*|porte à faux|console|mensola|sbalzo"
    r"|balanço|uitkraging|wspornik|консоль\w*|悬臂\w*|片持\w*|连续\w*"
)


def supports_named(text: str) -> str | None:
    """The key of SUPPORTS that some words stand for."""
    return _NAMES.get(plain(text))


def looks_like_supports(text: str) -> bool:
    """Whether a cell says, in a word or two, that a beam is no simple span. A sentence is only a remark."""
    words = plain(text).split()
    if supports_named(text):
        return supports_named(text) != "simple"
    parts = [" ".join(words), *words] if len(words) <= 2 else [" ".join(words)]
    return any(_NOT_SIMPLE.fullmatch(part) and part not in ("canteen", "canton") for part in parts)
