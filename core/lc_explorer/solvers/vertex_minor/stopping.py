"""Leaves the direct search from any depth, in a way that cannot be mistaken for no."""

from typing import Any

from lc_explorer.runtime.control import Control


class StoppedError(Exception):
    """The control stopped the search before it had an answer."""


def check(control: Control[Any]) -> None:
    if control.stopped:
        raise StoppedError
