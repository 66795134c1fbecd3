"""Statistics as Markdown tables, and their place on the page."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, TypeAlias

from .ratios import BAND, Comparison, Specimen, Summary, summary_of
from .table import Dataset

Group: TypeAlias = Sequence[Comparison[Specimen]]

_BLOCK = re.compile(r"(<!-- computed: (.+?) -->\n).*?(<!-- end of computed -->)", re.S)


class PageError(Exception):
    """The page's markers do not match what was computed."""


def grid(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, cells)) + " |" for cells in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def figure(value: float, digits: int = 2) -> str:
    return "-" if math.isnan(value) else f"{value:.{digits}f}"


def between(low: float, high: float) -> str:
    return f"{figure(low)} to {figure(high)}"


def _failed(summary: Summary) -> str:
    return f", {summary.failed} without a result" if summary.failed else ""


def median(summary: Summary) -> str:
    """In bold if it is outside the band."""
    return f"**{figure(summary.median)}**" if summary.off else figure(summary.median)


def brief(summary: Summary) -> str:
    """The median, its coefficient of variation, and how many have no result."""
    scatter = "" if math.isnan(summary.cov) else f" ({summary.cov:.2f})"
    return median(summary) + scatter + _failed(summary)


def spread(summary: Summary) -> str:
    """The median, the least and the greatest."""
    return f"{figure(summary.median)} ({between(summary.least, summary.most)}){_failed(summary)}"


def middle(summary: Summary) -> str:
    """The median, and the 16th and 84th percentiles."""
    return f"{median(summary)} ({between(summary.low, summary.high)}){_failed(summary)}"


def row_list(labels: Iterable[int]) -> str:
    """Row numbers, with runs of three or more written as first-last."""
    parts = []
    for _, pairs in groupby(enumerate(sorted(labels)), lambda pair: pair[1] - pair[0]):
        run = [str(label) for _, label in pairs]
        parts += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ", ".join(parts) or "none"


def headline(sets: Mapping[str, tuple[Group, Sequence[str]]]) -> str:
    """The whole statistics of each set, by each of its methods."""
    rows = []
    for name, (group, methods) in sets.items():
        for k, method in enumerate(methods):
            s = summary_of(group, method)
            scatter = figure(s.cov), between(s.low, s.high), between(s.least, s.most)
            label = "" if k else name
            rows.append([label, method, s.count, s.failed, median(s), *scatter, s.unsafe])
    header = ["set", "method", "count", "no result", "median", "CoV", "16% to 84%", "all"]
    return grid([*header, f"under {1 - BAND:.2f}"], rows)


def split(groups: Mapping[str, Group], methods: Sequence[str], title: str = "group") -> str:
    """A row for each group that has specimens, and a column for each method."""
    return grid(
        [title, "count", *methods],
        (
            [name, len(group), *(brief(summary_of(group, method)) for method in methods)]
            for name, group in groups.items()
            if group
        ),
    )


def by_mode(group: Group, method: str) -> dict[str, Group]:
    """Every specimen under the mode, or the status, that the method ended in."""
    modes = sorted({one.by[method].mode for one in group})
    return {mode: [one for one in group if one.by[method].mode == mode] for mode in modes}


def notable(lists: Mapping[str, Sequence[int]]) -> str:
    rows = ([name, len(labels), row_list(labels)] for name, labels in lists.items())
    return grid(["what", "count", "rows"], rows)


def exclusions(datasets: Mapping[str, Dataset[Any]]) -> str:
    rows: list[list[object]] = []
    for name, dataset in datasets.items():
        rows.append([f"`{name}`", "computed", len(dataset.specimens), ""])
        for reason, labels in dataset.excluded.items():
            rows.append(["", reason, len(labels), row_list(labels)])
        rows.append(["", "**rows in the file**", f"**{dataset.rows}**", ""])
    return grid(["file", "reason", "count", "rows"], rows)


def blocks_of(page: str) -> list[str]:
    return [match[2] for match in _BLOCK.finditer(page)]


def rewritten(page: str, blocks: Mapping[str, str]) -> str:
    """The page with each block between its markers, and everything else as it was."""
    if sorted(blocks_of(page)) != sorted(blocks):
        raise PageError(
            f"the page has the blocks {sorted(blocks_of(page))}, but needs {sorted(blocks)}"
        )
    return _BLOCK.sub(lambda match: f"{match[1]}\n{blocks[match[2]]}\n\n{match[3]}", page)
