"""Imports what only an extra installs."""

from __future__ import annotations

import importlib
from typing import Any

from .errors import MissingExtraError


def require(module: str, extra: str) -> Any:
    """The module, or an error that gives the command that installs it."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if error.name != module.partition(".")[0]:
            raise
        command = f'pip install "ferrolith[{extra}]"'
        raise MissingExtraError(f"this needs {error.name}; install it with: {command}") from None
