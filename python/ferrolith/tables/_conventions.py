"""What each program calls the forces, and their signs. Names are as `_header.folded` has them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ..errors import InputError
from ..io._fields import suggestion

FORCES = ("N", "My", "Mz")


@dataclass(frozen=True)
class Convention:
    """For each of Ferrolith's N, My and Mz: the program's column, and the factor on it.

    A factor of 0 says that the sign is not known, so both are checked.
    """

    name: str
    forces: Mapping[str, tuple[str, int]]
    member: tuple[str, ...] = ("member", "element")
    case: tuple[str, ...] = ("case", "load case", "combination", "combo", "load combination")
    compound_key: bool = False  # one column holds member/node/case
    grouped: bool = False  # a row above the names has units, and a member is named only once
    bare: bool = False  # a file may be numbers alone


_LISTED = (
    Convention("ferrolith", {"N": ("N", 1), "My": ("My", 1), "Mz": ("Mz", 1)}),
    Convention(
        "csi",
        {"N": ("P", 1), "My": ("M3", 1), "Mz": ("M2", 1)},
        member=("frame", "beam", "column", "brace", "label", "unique name", "member"),
        case=("output case", "load case/combo", "load", "case"),
    ),
    Convention(
        "robot",
        {"N": ("FX", -1), "My": ("MY", 1), "Mz": ("MZ", -1)},
        member=("member", "bar"),
        compound_key=True,
    ),
    Convention(
        "rfem",
        {"N": ("N", 1), "My": ("My", 1), "Mz": ("Mz", 1)},
        member=("member no", "member", "stab nr", "stab"),
        case=("case", "load case", "loading", "corresponding loading", "load combination"),
        grouped=True,
    ),
    Convention(
        "lira",
        {"N": ("N", 1), "My": ("My", 1), "Mz": ("Mz", 0)},
        member=("элем", "элемент", "элемента", "елем", "елемент", "елемента", "element", "member"),
        case=("загруж", "загружение", "загружения", "завант", "завантаження", "рсн", "case"),
    ),
    Convention("pynite", {"N": ("axial", -1), "My": ("Mz", -1), "Mz": ("My", -1)}),
    Convention(
        "opensees",
        {"N": ("P", 1), "My": ("Mz", 1), "Mz": ("My", -1)},
        case=("case", "time"),
        bare=True,
    ),
)
CONVENTIONS = {convention.name: convention for convention in _LISTED}


def convention_named(name: str) -> Convention:
    found = CONVENTIONS.get(str(name).strip().lower())
    if found is None:
        hint = suggestion(str(name), list(CONVENTIONS))
        if re.match(r"sap|etabs", str(name).strip(), re.IGNORECASE):
            hint = "SAP2000 and ETABS have the convention 'csi'"
        raise InputError(f"convention = {name!r} is unknown; {hint}")
    return found
