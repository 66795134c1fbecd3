"""The words of drawings and reports. English is the key, and uk.toml holds the Ukrainian."""

from __future__ import annotations

import functools
import re
import tomllib
from collections.abc import Mapping
from importlib import resources

from .. import _checks
from ..norms._glossary import Language

# "{}" stands for anything and "{n}" for a whole number, which are copied; "{words}" for a phrase,
# which is translated in its turn.
_HOLE = re.compile(r"(\{(?:words|n)?\})")
_MATCHES = {"{}": "(.+?)", "{n}": r"(\d+)", "{words}": "(.+?)"}


@functools.cache
def _ukrainian() -> dict[str, str]:
    return tomllib.loads(resources.files(__package__).joinpath("uk.toml").read_text("utf-8"))


@functools.cache
def _patterns() -> list[tuple[re.Pattern[str], list[str], str]]:
    """The phrases that have holes, the most definite first."""
    found = []
    for key in sorted(filter(_HOLE.search, _ukrainian()), key=lambda k: -len(_HOLE.sub("", k))):
        parts = _HOLE.split(key)
        pattern = re.compile("".join(_MATCHES.get(p) or re.escape(p) for p in parts), re.S)
        found.append((pattern, parts[1::2], _ukrainian()[key]))
    return found


class Words:
    """Translates for one drawing or report. What it does not know stays in English.

    Attributes:
        missing: The texts that it was asked for and did not know.
    """

    def __init__(self, language: Language) -> None:
        self.language: Language = _checks.choice("language", language, ("en", "uk"))
        self.missing: set[str] = set()
        self._own: dict[str, str] = {}

    def knowing(self, own: Mapping[str, str]) -> Words:
        """The same, with translations of the caller's own that come first."""
        words = Words(self.language)
        words.missing, words._own = self.missing, {**self._own, **own}
        return words

    def __call__(self, text: str, *holes: object) -> str:
        """`text` in the language, with `holes` put in place of its "{}"."""
        text = str(text)
        found = text if self.language == "en" else self._find(text)
        if found is None:
            self.missing.add(text)
            found = text
        return found.format(*holes) if holes else found

    def _find(self, text: str) -> str | None:
        if known := self._own.get(text) or _ukrainian().get(text):
            return known
        if not re.search("[A-Za-z]", text):
            return text
        for pattern, holes, translation in _patterns():
            if match := pattern.fullmatch(text):
                pairs = zip(holes, match.groups(), strict=True)
                filled = [self._find(part) if hole == "{words}" else part for hole, part in pairs]
                if None not in filled:
                    return translation.format(*filled)
        return None
