"""The flags that mean the same in every command."""

import argparse

from lc_explorer.formats import READERS


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format", metavar="F", help=f"{', '.join(READERS)} (default: found from the content)"
    )


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="(default: 0)")


def add_time_limit(parser: argparse.ArgumentParser, *, each: str) -> None:
    parser.add_argument("--time-limit", type=float, metavar="S", help=f"seconds for each {each}")


def add_json(parser: argparse.ArgumentParser, *, each: str) -> None:
    parser.add_argument("--json", action="store_true", help=f"print a line of JSON for each {each}")


def count(text: str) -> int:
    """A whole number, such as 100 or 1e7. argparse says "invalid count value" of others."""
    if not (number := float(text)).is_integer():
        raise ValueError(text)
    return int(number)
