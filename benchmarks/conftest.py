"""Times each job by the case, and ends the run with a table of ratios beside their targets."""

import pytest

_SECONDS = {}
_RATIOS = []


@pytest.fixture
def timed(benchmark):
    """timed(name, job, cases) benchmarks `job` and records its best time a case under `name`."""

    def run(name, job, cases=1):
        result = benchmark(job)
        if benchmark.stats:
            _SECONDS[name] = benchmark.stats.stats.min / cases
        return result

    return run


def pytest_collection_modifyitems(items):
    """A module lists its RATIOS as (slower job, faster job, target)."""
    for module in dict.fromkeys(item.module for item in items):
        _RATIOS.extend(getattr(module, "RATIOS", ()))


def pytest_terminal_summary(terminalreporter):
    write = terminalreporter.write_line
    terminalreporter.section("time a case")
    for name, seconds in _SECONDS.items():
        write(f"{name:<52}{seconds * 1e6:>14,.3f} us")
    terminalreporter.section("ratios in this run")
    for slow, fast, target in _RATIOS:
        if slow in _SECONDS and fast in _SECONDS:
            write(f"{slow} / {fast}: {_SECONDS[slow] / _SECONDS[fast]:,.2f}  {target}")
