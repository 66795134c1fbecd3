"""Records each job's best time a case, and ends the run with the ratios beside their targets."""

import json

import pytest

_RUN = {"seconds": {}, "errors": {}, "ratios": []}


def pytest_addoption(parser):
    parser.addoption("--figures", help="write the run's times, errors and ratios to this JSON file")


@pytest.fixture
def figures():
    """The run's "seconds" and relative "errors", each by the name of the job."""
    return _RUN


@pytest.fixture
def timed(benchmark):
    """timed(name, job, cases) benchmarks `job` and records its best time a case under `name`."""

    def run(name, job, cases=1):
        result = benchmark(job)
        if benchmark.stats:
            _RUN["seconds"][name] = benchmark.stats.stats.min / cases
        return result

    return run


def pytest_collection_modifyitems(items):
    """A module lists its RATIOS as (job, job to divide by, target)."""
    for module in dict.fromkeys(item.module for item in items):
        _RUN["ratios"].extend(getattr(module, "RATIOS", ()))


def pytest_terminal_summary(terminalreporter, config):
    write, seconds = terminalreporter.write_line, _RUN["seconds"]
    terminalreporter.section("time a case")
    for name, time in seconds.items():
        write(f"{name:<52}{time * 1e6:>14,.3f} us")
    terminalreporter.section("ratios in this run")
    for job, base, target in _RUN["ratios"]:
        if job in seconds and base in seconds:
            write(f"{job} / {base}: {seconds[job] / seconds[base]:,.2f}  {target}")
    if path := config.getoption("--figures"):
        with open(path, "w") as file:
            json.dump(_RUN, file)
