"""The programs in docs/embedding.md compile and print what they claim. .ci/library runs this."""

import os
import re
import subprocess
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[2] / "docs/embedding.md"
LIBRARY = Path(os.environ["FERROLITH_LIBRARY"])


@pytest.mark.parametrize(("language", "compiler"), [("c", "cc"), ("cpp", "c++")])
def test_program(language: str, compiler: str, tmp_path: Path) -> None:
    (code,) = re.findall(rf"^```{language}\n(.*?)^```", PAGE.read_text("utf-8"), re.M | re.S)
    source, program = tmp_path / f"program.{language}", tmp_path / "program"
    source.write_text(code)
    places = [f"-I{LIBRARY.parents[1]}/include", f"-Wl,-rpath,{LIBRARY.parent}"]
    subprocess.run(
        [compiler, "-Wall", "-Werror", *places, source, LIBRARY, "-o", program], check=True
    )
    printed = subprocess.check_output([program], text=True)
    assert printed.splitlines() == re.findall(r"// -> (.*)", code)
