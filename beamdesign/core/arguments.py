"""Refuse a call that does not fit its signature, as any other wrong input is refused."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import ParamSpec, TypeVar

from beamdesign.errors import ArgumentError, quoted, unknown

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")
Model = TypeVar("Model")


def _misfit(signature: inspect.Signature, args: tuple[object, ...], keywords: Mapping[str, object]) -> str | None:
    """Why the arguments do not fit the signature; None if they do."""
    parameters = signature.parameters
    if all(parameter.kind is not parameter.VAR_KEYWORD for parameter in parameters.values()):
        names = [name for name in parameters if name != "self"]
        for keyword in keywords:
            if keyword not in names:
                return str(unknown("keyword", keyword, names))
    try:
        signature.bind(*args, **keywords)
    except TypeError as error:
        return str(error)
    return None


def checked_call(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Make an unknown keyword, or too many or too few arguments, an ArgumentError."""

    @wraps(function)
    def call(*args: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        # The signature is read only after a failure, so that a right call stays quick.
        try:
            return function(*args, **keywords)
        except TypeError:
            cause = _misfit(inspect.signature(function), args, keywords)
            if cause is None:
                raise
            name = type(args[0]).__name__ if function.__name__ == "__init__" else function.__name__
            raise ArgumentError(f"{name}(): {cause}") from None

    return call


def checked_model(model: type[Model]) -> type[Model]:
    """The same for making a model. It goes above `dataclass`, which writes the constructor."""
    model.__init__ = checked_call(model.__init__)  # type: ignore[method-assign]
    return model


def require_text(value: object, key: str) -> None:
    """Refuse an argument that is neither text nor None."""
    if value is not None and not isinstance(value, str):
        raise ArgumentError(f"{quoted(value)} must be text, in quotes", key)


def refuse_scalar(value: object, key: str) -> None:
    """Refuse one Pint or NumPy number where a list is wanted. It claims to have items, and then has none."""
    if getattr(value, "ndim", None) == 0:
        raise ArgumentError(f"expected a list, in square brackets, not {quoted(value)}", key)
