"""Pickles that name ``hlbc.<constructor>`` and no module below it, so that files can move without breaking them."""

from __future__ import annotations

from pkgutil import resolve_name
from typing import Any


class PublicName:
    """A stand-in for ``hlbc.<name>`` in the result of ``__reduce__``. It is unpickled as the real thing."""

    def __init__(self, name: str) -> None:
        self._path = f"hlbc:{name}"

    def __call__(self, *arguments: Any) -> Any:
        return resolve_name(self._path)(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, (self._path,)
