"""A Griffe extension that fits the docstrings to the reference. It imports nothing of Ferrolith."""

import ast
import re
from collections.abc import Iterator
from typing import Any

import griffe

SECTION = re.compile(r"^(Args|Attributes):\n((?:    .*\n?)+)", re.M)
ENTRY = re.compile(r"^    (\S[^:\n]*): ((?:.*)(?:\n        .*)*)", re.M)


def table(section: re.Match[str]) -> str:
    """One entry may name several arguments, as in "b, h: ...", which Griffe cannot parse."""
    rows = [f"| {'argument' if section[1] == 'Args' else 'attribute'} | meaning |", "|---|---|"]
    for names, text in ENTRY.findall(section[2]):
        quoted = ", ".join(f"`{name}`" for name in names.split(", "))
        rows.append(f"| {quoted} | {' '.join(text.split()).replace('|', '&#124;')} |")
    return "\n".join(rows) + "\n"


def within(owner: griffe.Object) -> Iterator[griffe.Object]:
    yield owner
    for member in owner.members.values():
        if isinstance(member, griffe.Object):
            yield from within(member)


class Reference(griffe.Extension):
    def on_attribute_instance(self, *, node: Any, attr: griffe.Attribute, **_: Any) -> None:
        """A norm's result declares its attributes as `length = Field("The design length.")`."""
        match node:
            case ast.Assign(value=ast.Call(ast.Name("Field"), [ast.Constant(str(text))])):
                attr.docstring = griffe.Docstring(text, parent=attr)

    def on_function_instance(self, *, node: Any, func: griffe.Function, **_: Any) -> None:
        for decorator in node.decorator_list:
            match decorator:
                case ast.Call(ast.Name("twin"), [ast.Name(plain)]) if "others" in func.parameters:
                    func.docstring.value += (
                        f"\n\n`**others` are the arguments of `{plain}` that the section does not "
                        "supply."
                    )

    def on_package(self, *, pkg: griffe.Module, **_: Any) -> None:
        for item in list(within(pkg)):
            if isinstance(item, griffe.Class) and item.docstring:
                self._class(item)
            if item.docstring:
                item.docstring.value = SECTION.sub(table, item.docstring.value)

    @staticmethod
    def _class(cls: griffe.Class) -> None:
        bases = [base.name for base in cls.mro()]
        if "Input" not in bases or cls.name in ("Law", "BondLaw"):
            # The library makes these, so their constructors are not public.
            cls.members.pop("__init__", None)
            cls.decorators = []
        rows = []
        for name, member in list(cls.members.items()):
            if isinstance(member, griffe.Attribute) and name[0] != "_":
                text = " ".join(member.docstring.value.split()) if member.docstring else ""
                if name.isupper() and isinstance(member.value, str):  # a member of an enumeration
                    text = f"`{member.value}` {text}"
                rows += [f"    {name}: {text}\n"] if text else []
                del cls.members[name]
        if rows:  # one table reads better than a heading for each
            text = cls.docstring.value
            last = [section[1] for section in SECTION.finditer(text)][-1:]
            joint = "\n" if last == ["Attributes"] else "\n\nAttributes:\n"
            cls.docstring.value = text + joint + "".join(rows)
        shown = ("Law", "BondLaw", "State", "Stations", "Calculation")
        if base := next((name for name in bases if name in shown), None):
            cls.docstring.value += f"\n\nIt also has all that a `{base}` has."
