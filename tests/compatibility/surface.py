"""The public surface as plain data, and which changes to it break a user.

An entry is a name with a list of facts, none of which may be lost. One that is called, or is a
table of a case file, has a fact for each argument or key:

    "2 name"       required, and may be given second or by keyword
    "- name=0.0"   by keyword alone, with its default
    "* name"       takes any number of arguments
    "name is 'x'"  one of the words that it accepts
"""

import ast
import enum
import importlib
import inspect
import pkgutil
import re

import typer

import ferrolith
from ferrolith import io
from ferrolith._values import Input
from ferrolith.cli._app import app
from ferrolith.sweeps._outputs import outputs_of
from ferrolith.sweeps._plan import _heading

ARGUMENT = re.compile(r"(\d+|-) (\w[\w-]*|--[\w-]+)(=.*)?")


def modules(package=ferrolith):
    yield package
    for found in pkgutil.iter_modules(getattr(package, "__path__", [])):
        if found.name[0] != "_":
            yield from modules(importlib.import_module(f"{package.__name__}.{found.name}"))


def arguments(function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for place, p in enumerate(parameters, 1):
        if p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            yield "* any" if p.kind is p.VAR_POSITIONAL else "** any"
            continue
        yield f"{'-' if p.kind is p.KEYWORD_ONLY else place} {p.name}" + (
            "" if p.default is p.empty else f"={p.default!r}"
        )
        if p.kind is p.POSITIONAL_ONLY:
            yield f"- {p.name} cannot be named"
        for words in re.findall(r"Literal(\[.*?\])", str(p.annotation)):
            yield from (f"{p.name} is {word!r}" for word in ast.literal_eval(words))


def _of_class(name, cls, public):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("ferrolith")]
    bases = [b for b in cls.__mro__[1:] if b in public or issubclass(b, BaseException | str)]
    facts = [f"is a {base.__name__}" for base in bases]
    if issubclass(cls, enum.Enum):  # results store a member's place
        yield name, [*facts, *(f"{m.name} is {m.value!r}, at {k}" for k, m in enumerate(cls))]
        return
    names = {n for base in ours for n in (*vars(base), *inspect.get_annotations(base))}
    names = sorted(n for n in names if n[0] != "_")
    methods = [
        n for n in names if inspect.isroutine(getattr(cls, n, None)) and callable(getattr(cls, n))
    ]
    yield name, [*facts, *(f".{n}()" if n in methods else f".{n}" for n in names)]
    if issubclass(cls, Input):
        yield f"{name}()", list(arguments(cls))
    for method in methods:
        if not any(hasattr(base, method) for base in bases) or method in vars(cls):
            yield f"{name}.{method}()", list(arguments(getattr(cls, method)))


def public_objects():
    """Each by the first name that it has."""
    found = {}
    for module in modules():
        for name in module.__all__:
            found.setdefault(getattr(module, name), f"{module.__name__}.{name}")
    return found


def _of_python():
    public = public_objects()
    for module in modules():
        yield module.__name__, [f".{name}" for name in module.__all__]
    for item, name in public.items():
        if inspect.isclass(item):
            yield from _of_class(name, item, public)
        elif callable(item):
            yield f"{name}()", list(arguments(item))


def _of_commands():
    main = typer.main.get_command(app)
    for name, command in {"": main, **main.commands}.items():
        facts, place = [], 0
        for p in command.params:
            default = "" if p.required else f"={p.default!r}"
            if p.param_type_name == "argument":
                place += 1
                facts.append(f"{place} argument{place}{default}")
            else:
                long, *others = sorted(p.opts, key=len, reverse=True)
                facts += [f"- {long}{default}", *(f"{long} is also {o}" for o in others)]
        yield f"$ ferrolith {name}".strip(), facts


def _of_case_files():
    """Tables go by their place and their kind: the schema's own names for them are not public."""
    schema, found = io.case_schema(), {}

    def walk(node, place, facts, key):
        node = schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node
        words = [node["const"]] if "const" in node else node.get("enum", [])
        facts += [f"{key} is {word!r}" for word in words]
        inner = [*node.get("anyOf", []), *node.get("oneOf", [])]
        inner += [node[k] for k in ("items", "additionalProperties") if type(node.get(k)) is dict]
        for item in inner:
            walk(item, place, facts, key)
        if keys := node.get("properties"):
            tags = [
                keys[k]["const"] for k in ("kind", "law", "shape") if "const" in keys.get(k, ())
            ]
            if tags and "." in tags[0] and place.count(".") > 1:  # listed as an analysis
                facts.append(f"{key} is a table of {tags[0]}")
                return
            place += "".join(f"[{tag.replace('.', ' ')}]" for tag in tags)
            own = found.setdefault(place, [])
            for name, item in keys.items():
                own.append(f"- {name}" if name in node.get("required", ()) else f"- {name}=")
                walk(item, f"{place}.{name}", own, name)

    walk(schema, "case", [], "")
    return {place: list(dict.fromkeys(facts)) for place, facts in found.items()}


def _of_sweeps(cases):
    """The columns that a sweep can write. A norm's follow from its attributes and its steps."""
    found = {}
    for path in (cases / "sections.toml", cases / "members.toml"):
        for outcome in io.load_case(path).run():
            columns = outputs_of(outcome._analysis, outcome.result).columns
            facts = found.setdefault(f"sweep of {outcome.kind}", {})
            for name, column in columns.items():
                facts[f"has {_heading(name, column.dimension)}"] = None
                facts |= {f"writes {name}": None} if column.usual else {}
    return {name: list(facts) for name, facts in found.items()}


def listing(cases):
    return dict(_of_python()) | dict(_of_commands()) | _of_case_files() | _of_sweeps(cases)


def breaks(old, new):
    """What of `old` no longer works with `new`."""
    for name, facts in old.items():
        if name not in new:
            yield f"{name} is gone"
            continue
        before, after = (
            {m[2]: (m[1], m[3]) for fact in each if (m := ARGUMENT.fullmatch(fact))}
            for each in (facts, new[name])
        )
        for fact in facts:
            if not ARGUMENT.fullmatch(fact) and fact not in new[name]:
                yield f"{name} has lost: {fact}"
        for fact in new[name]:
            if fact.endswith("cannot be named") and fact not in facts:
                yield f"{name}: {fact[2:]}"
        for argument, (place, default) in before.items():
            if argument not in after:
                yield f"{name} has lost: {argument}"
            elif place not in ("-", after[argument][0]):
                yield f"{name}: {argument} has left place {place}"
            elif default not in (None, after[argument][1]):
                yield f"{name}: the default of {argument} has changed"
        for argument, (_, default) in after.items():
            if argument not in before and default is None:
                yield f"{name} now needs {argument}"
