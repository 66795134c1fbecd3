"""Records each job's best time a case, and ends the run with the ratios beside their targets."""

import json
import math
import time

import pytest

_RUN = {"seconds": {}, "errors": {}, "ratios": []}
_TURNS = {}  # by the name of the job, what measures its time a case once more
_TURN_SECONDS = 0.05


def pytest_addoption(parser):
    parser.addoption("--figures", help="write the run's times, errors and ratios to this JSON file")
    parser.addoption("--rounds", type=int, default=0, help="then time all jobs in turn, this often")


@pytest.fixture
def figures():
    """The run's "seconds" and relative "errors", each by the name of the job."""
    return _RUN


def _keep(name, seconds):
    _RUN["seconds"][name] = min(seconds, _RUN["seconds"].get(name, math.inf))


def _turn(job):
    """At least twice: the first call finds the caches cold, and its memory never touched."""
    times = []
    while len(times) < 2 or sum(times) < _TURN_SECONDS:
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


@pytest.fixture
def self_timed():
    """self_timed(name, measure) is `timed` for a job that returns its own time a case."""

    def run(name, measure):
        _TURNS[name] = measure
        _keep(name, measure())

    return run


@pytest.fixture
def timed(benchmark):
    """timed(name, job, cases) benchmarks `job` and records its best time a case under `name`."""

    def run(name, job, cases=1):
        result = benchmark(job)
        _TURNS[name] = lambda: _turn(job) / cases
        if benchmark.stats:
            _keep(name, benchmark.stats.stats.min / cases)
        return result

    return run


def pytest_collection_modifyitems(items):
    """A module lists its RATIOS as (job, job to divide by, target)."""
    for module in dict.fromkeys(item.module for item in items):
        _RUN["ratios"].extend(getattr(module, "RATIOS", ()))


def pytest_sessionfinish(session):
    """A shared machine has slow spells of many seconds. In turns, every job meets a quiet one."""
    for _ in range(session.config.getoption("--rounds")):
        for name, measure in _TURNS.items():
            _keep(name, measure())


def pytest_terminal_summary(terminalreporter, config):
    write, seconds = terminalreporter.write_line, _RUN["seconds"]
    terminalreporter.section("time a case")
    for name, own in seconds.items():
        write(f"{name:<52}{own * 1e6:>14,.3f} us")
    terminalreporter.section("ratios in this run")
    for job, base, target in _RUN["ratios"]:
        if job in seconds and base in seconds:
            write(f"{job} / {base}: {seconds[job] / seconds[base]:,.2f}  {target}")
    if path := config.getoption("--figures"):
        with open(path, "w") as file:
            json.dump(_RUN, file)
