"""What each symbol means, in each language, and its unit. The words are in glossary.toml."""

from __future__ import annotations

import functools
import tomllib
from importlib import resources
from typing import Literal, NamedTuple, TypeAlias

from .. import _checks

Language: TypeAlias = Literal["en", "uk"]

DIMENSIONS = {
    "": "ratio",
    "strain": "strain",
    "mm": "length",
    "mm2": "area",
    "mm3": "section modulus",
    "mm4": "second moment",
    "N": "force",
    "Nmm": "moment",
    "N/mm": "force per length",
    "MPa": "stress",
    "1/mm": "curvature",
    "deg": "angle",
    "days": "age",
    "h": "duration",
    "K": "temperature rise",
    "1/K": "expansion",
    "%": "percentage",
}


class Term(NamedTuple):
    unit: str
    en: str
    uk: str

    def label(self, language: Language) -> str:
        return self.uk if _checks.choice("language", language, ("en", "uk")) == "uk" else self.en


@functools.cache
def _tables() -> dict[str, dict[str, str]]:
    return tomllib.loads(resources.files(__package__).joinpath("glossary.toml").read_text("utf-8"))


def find(topic: str, symbol: str) -> Term | None:
    """`topic` is "norm.subject": its own table comes first, then the subject's, then the rest."""
    for name in (topic, topic.partition(".")[2], "all"):
        if symbol in _tables().get(name, {}):
            return entry(name, symbol)
    return None


def term(topic: str, symbol: str) -> Term:
    """A stored result may hold a symbol that is no longer listed: it then labels itself."""
    return find(topic, symbol) or Term("", symbol, symbol)


def entry(table: str, key: str) -> Term:
    """From one table alone."""
    return Term(*_tables()[table].get(key, f"|{key}|{key}").split("|"))


def phrase(key: str, language: Language) -> str:
    return entry("phrases", key).label(language)


def norm(topic: str, language: Language = "en") -> str:
    return entry("norms", topic.partition(".")[0]).label(language)
