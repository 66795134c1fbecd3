"""What each release stored still opens, and means the same. The expected values are its own."""

import inspect
import json
import math
import pickle
import re
import shutil
import tomllib

import pyarrow.parquet
import pytest

from ferrolith import laws, norms
from ferrolith.sweeps import sweep
from tests.compatibility import records, surface

# Under these a number is a zero that holds only rounding: a billionth or so of a beam's own.
NOISE = {"N": 1e-2, "Nmm": 1.0, "mm": 1e-6, "mm4": 1.0, "MPa": 1e-6, "1/mm": 1e-13}
# Instruction sets agree to 1e-6, and the least steel and an ultimate load are searched to 1e-5.
SOLVED = 1e-5


@pytest.fixture(scope="module", params=records.releases(), ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def values(release):
    return pickle.loads((release / "values.pickle").read_bytes())


def stored(path):
    return json.loads(path.read_text("utf-8"))


def close(old, new, path):
    return math.isclose(old, new, rel_tol=SOLVED)


@pytest.mark.parametrize("name", ["sections", "members", "norms"])
def test_a_case_file_gives_the_same_output(release, name):
    old = stored(release / f"cases/{name}.json")

    def close_in_its_unit(a, b, path):
        noise = NOISE.get(old[path[0]]["units"].get(path[-1]), 1e-11)
        return math.isclose(a, b, rel_tol=SOLVED, abs_tol=noise)

    new = records.of_run(release / f"cases/{name}.toml")
    assert list(records.differences(old, new, close_in_its_unit)) == []


def test_the_case_files_have_every_kind_of_their_release(release):
    text = "".join(path.read_text("utf-8") for path in (release / "cases").glob("*.toml"))
    analyses = {a["kind"] for path in (release / "cases").glob("*.toml") for a in _analyses(path)}
    listed = [place for place in stored(release / "surface.json") if place.startswith("case.")]
    kinds = {m[1] for place in listed if (m := re.fullmatch(r"case\.analyses\[([^]]*)]", place))}
    assert {kind.replace(" ", ".") for kind in kinds} == analyses
    others = {tag for place in listed for tag in re.findall(r"\[([^] ]*)]", place)}
    assert {tag for tag in others if f'"{tag}"' not in text} == {"dxf"}


def _analyses(path):
    return tomllib.loads(path.read_text("utf-8"))["analyses"]


def test_a_table_of_forces_gives_the_same_columns(release):
    old, new = stored(release / "cases/forces.json"), records.of_check(release / "cases")
    assert list(records.differences(old, new, close)) == []


def test_every_value_opens_with_the_fields_that_it_had(release, values):
    old = stored(release / "values.json")
    assert list(records.differences(old, records.of_values(values), close)) == []


def test_every_value_pickles_again_and_is_equal(values):
    again = pickle.loads(pickle.dumps(values))
    for name, value in values.items():
        if not isinstance(value, Exception):
            assert again[name] == value, name


def test_the_pickle_has_every_class_of_its_release(release, values):
    listed = stored(release / "surface.json")
    classes = [c for c, n in surface.public_objects().items() if inspect.isclass(c) and n in listed]
    assert [c for c in classes if not any(isinstance(v, c) for v in values.values())] == []


def test_the_pickle_names_nothing_private_but_the_two_functions_that_open_it(release):
    named = set()

    class Recording(pickle.Unpickler):
        def find_class(self, module, name):
            found = super().find_class(module, name)
            if module.startswith("ferrolith") and ("._" in module or found not in public):
                named.add(f"{module}.{name}")
            return found

    public = surface.public_objects()
    with open(release / "values.pickle", "rb") as file:
        Recording(file).load()
    assert named == {"ferrolith._values.restore", "ferrolith.io._case.restore"}


def test_stored_sections_still_solve(values):
    """The bars yield, and the block's force is 17/21 fc b x, at 99/238 x from the top."""
    force = 1257 * 435
    lever = 450 - 99 / 238 * force / (17 / 21 * 20 * 300)
    assert values["beam"].capacity().My == pytest.approx(force * lever)
    state = values["state"]
    assert state.section.capacity(N=-5e5, direction=30).Mz == pytest.approx(state.Mz, rel=SOLVED)
    assert values["required steel"].section.capacity().My == pytest.approx(2e8, rel=SOLVED)
    again = next(o for o in values["case"].run() if o.kind == values["outcome"].kind)
    assert again.result.area == pytest.approx(values["outcome"].result.area, rel=SOLVED)


def test_stored_laws_still_give_stresses(values):
    at = {"concrete": -15, "steel": -200, "table": -40 / 3, "elastic": -30, "carbon": 0}
    assert {name: values[name].stress(-0.001) for name in at} == pytest.approx(at)
    for law in values.values():
        if isinstance(law, laws.Law) and hasattr(law, "eps_c"):
            assert law.stress(-law.eps_c) == pytest.approx(-law.fc, rel=1e-4)
    assert (values["glue"].stress(0.05), values["bond table"].stress(0.05)) == (6, 2.5)
    assert values["ribs"].stress(2) == pytest.approx(1.25 * math.sqrt(38))


def test_stored_members_still_solve(values):
    result = values["member"].solve([values["first stage"], values["later stage"]], cells=20)
    assert result.at([1000, 3500]).force == pytest.approx(values["stations"].force, rel=SOLVED)
    cracked = values["simple"].solve(values["moments"], cells=40, cracking=values["cracking"])
    assert cracked.cracks.width == pytest.approx(values["cracks"].width, rel=SOLVED)


def test_stored_results_of_the_norms_show_their_steps(values):
    bar = values["anchorage"]
    assert bar.length == pytest.approx(0.775 * 4 * 435 / (2.25 * 0.14 * 25 ** (2 / 3)))
    assert "(8.3)" in str(bar)
    assert values["material"].law().stress(-0.00169) == pytest.approx(-17, rel=1e-4)
    assert values["comparison"].decisive == ("", "lapping")
    for result in values.values():
        if isinstance(result, norms.Calculation):
            assert result.steps[-1].label("uk") in result.to_text("uk")


def test_an_unfinished_sweep_is_resumed(release, tmp_path):
    folder = shutil.copytree(release / "sweep", tmp_path / "sweep")
    result = sweep(folder / "case.toml", folder / "out.parquet")
    assert (result.resumed, result.statuses) == (16, {"converged": 12, "invalid": 12})
    rows, old = pyarrow.parquet.read_table(folder / "out.parquet"), stored(folder / "rows.json")
    del old["message"]  # for people
    assert list(records.differences(old, rows.to_pydict(), close)) == []


def test_no_file_holds_an_absolute_path(release):
    for path in release.rglob("*.*"):
        if path.is_file():
            assert not re.search(rb"(?<![\w.])(/[a-z]{3,}){2}|[A-Z]:\\\w{3}", path.read_bytes()), (
                path
            )


def test_a_difference_is_found_and_an_addition_is_not():
    old = {"a": [1.0, math.nan], "b": {"c": "x"}}
    assert not list(records.differences(old, {**old, "b": {"c": "x", "d": 1}}, close))
    assert len(list(records.differences(old, {"a": [1.001, 2.0], "b": {}}, close))) == 3
