"""What every wheel must pass, with nothing installed but its dependencies: python tests/smoke.py.

The expected values are those of tests/reference.
"""

import argparse
import json
import math
import os
import platform
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata, resources
from pathlib import Path
from typing import Any

import numpy as np

import ferrolith as fl
from ferrolith import laws, shapes

ROOT = Path(__file__).resolve().parents[1]


def reference(file: str, name: str) -> Any:
    return json.loads((ROOT / "tests/reference" / file).read_text("utf-8"))["cases"][name]


def check_sections() -> None:
    case = reference("sections.json", "reference job")
    bars = [
        fl.Bar(
            z=bar["z"],
            area=bar["area"],
            law=laws.ElasticPlastic(E=bar["E"], fy=bar["fy"], eps_u=bar["eps_u"]),
        )
        for bar in case["bars"]
    ]
    concrete = laws.ParabolaRectangle(**case["concrete"])
    section = fl.Section([fl.Region(shapes.rectangle(b=300, h=500), concrete)], bars)

    N, My = (np.tile([row[key] for row in case["capacity"]], 101) for key in ("N", "My"))
    with ThreadPoolExecutor(4) as pool:
        for curves in pool.map(lambda n: section.moment_curvature(N, threads=n), range(1, 5)):
            np.testing.assert_allclose(curves.My[:, -1], My, rtol=1e-8)
    for row in case["at_curvature"]:
        assert math.isclose(section.solve(row["N"], row["My"]).kappa_y, row["kappa"], rel_tol=1e-6)
    assert list(section.solve(My=[1e9, np.nan]).status) == ["beyond capacity", "invalid"]


def check_member() -> None:
    case = reference("members.json", "bonded")
    (given,) = case["branches"]
    branch = fl.Branch(
        z=given["z"],
        area=given["area"],
        law=laws.Elastic(E=given["E"]),
        bond=[fl.Bond(**zone) for zone in given["bond"]],
    )
    outline = shapes.rectangle(b=case["b"], h=case["h"])
    section = fl.Section([fl.Region(outline, laws.Elastic(E=case["E"]))])
    member = fl.Member(section, length=case["length"], branches=[branch])
    found = member.solve([fl.UniformLoad(q=case["q"])]).at(case["length"] / 2)
    assert math.isclose(found.deflection, case["at_midspan"]["deflection"], rel_tol=1e-5)


def check_package() -> None:
    assert fl.__version__ == metadata.version("ferrolith")
    for name in ("py.typed", "_core.pyi", "norms/glossary.toml", "report/templates/page.html"):
        assert resources.files("ferrolith").joinpath(name).is_file(), name
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        assert not sys._is_gil_enabled(), "an import has turned the GIL back on"
    # A compiler without vector types builds a package that is right, but several times slower.
    assert "baseline" in fl.build_config()["available_isas"], fl.build_config()


def check_command() -> None:
    command = Path(sysconfig.get_path("scripts")) / "ferrolith"
    printed = subprocess.check_output([command, "run", ROOT / "examples/beam.toml"])
    kNm = reference("sections.json", "reference job")["capacity"][1]["My"] / 1e6
    assert f"{kNm:.2f}".encode() in printed, printed.decode(errors="replace")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", metavar="ISA", help="check the sections, expecting this set")
    if isa := parser.parse_args().only:
        assert fl.build_config()["isa"] == isa, fl.build_config()
        check_sections()
        return
    print(platform.platform(), fl.build_config())
    check_package()
    check_member()
    check_command()
    for isa in fl.build_config()["available_isas"]:
        environment = {**os.environ, "FERROLITH_ISA": isa}
        subprocess.run([sys.executable, __file__, "--only", isa], env=environment, check=True)
    print("The smoke test passed.")


if __name__ == "__main__":
    main()
