"""The one exception that every refusal raises."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Self


class BeamDesignError(ValueError):
    """Invalid or impossible input. The message names the key and the cause.

    Attributes:
        cause: What is wrong.
        key: Where it is, such as "loads[2].at"; empty if it is nowhere in particular.

    Examples:
        >>> try:
        ...     bd.Beam("5 kN")
        ... except bd.BeamDesignError as error:
        ...     print(error.key)
        length
    """

    def __init__(self, cause: str, key: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.key = key

    def __str__(self) -> str:
        return f"{self.key}: {self.cause}" if self.key else self.cause

    def under(self, parent: str) -> Self:
        """The same refusal, its key now led by the table or list that holds it."""
        if parent:
            self.key = parent + ("." if self.key and self.key[0] != "[" else "") + self.key
        return self


class ArgumentError(BeamDesignError, TypeError):
    """A call with a wrong keyword, number or type of arguments."""


class MissingResult(BeamDesignError, AttributeError):
    """A result that this problem does not have. `hasattr` takes it as False."""


@contextmanager
def refusing() -> Iterator[None]:
    """Turn any failure into a refusal, so that one problem never stops the others or shows a traceback."""
    try:
        yield
    except (BeamDesignError, BrokenPipeError):
        raise
    except MemoryError as error:
        raise BeamDesignError("the computer ran out of memory") from error
    except (ArithmeticError, RecursionError) as error:
        raise BeamDesignError(f"its numbers are beyond what can be worked with ({error})") from error
    except Exception as error:
        raise BeamDesignError(f"the calculation failed unexpectedly ({type(error).__name__}: {error})") from error


def quoted(value: object) -> str:
    """A user's value as a message shows it: short, and on one line."""
    text = " ".join(str(value).split())
    text = text if len(text) <= 80 else text[:77] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def nearest(word: object, known: Iterable[str], cutoff: float = 0.6) -> list[str]:
    by_lower = {name.lower(): name for name in known}
    return [by_lower[name] for name in difflib.get_close_matches(str(word)[:80].lower(), by_lower, 2, cutoff)]


def unknown(what: str, word: object, known: Iterable[str], key: str = "") -> BeamDesignError:
    """Refuse a word, suggesting the nearest known ones or else listing them."""
    names = list(known)
    if close := nearest(word, names):
        advice = f"; did you mean {' or '.join(close)}?"
    else:
        advice = f"; the choices are {', '.join(names)}" if 0 < len(names) <= 40 else ""
    return BeamDesignError(f"unknown {what} {quoted(word)}{advice}", key)


def choose(what: str, word: object, known: Iterable[str], key: str = "") -> str:
    """The known name that a word spells, in any letter case."""
    names = list(known)
    wanted = " ".join(str(word).lower().split())
    for name in names:
        if name.lower() == wanted:
            return name
    raise unknown(what, word, names, key)
