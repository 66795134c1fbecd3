"""Checks that x86-64 ELF binaries hold AVX code only where the choice of instruction set guards it.

An inline function that the kernels share with other code is compiled with each of them, and the
linker keeps any one copy. If that is the AVX copy, the program crashes on an older processor. In a
linked file no such copy may be left. In an archive none may exist, since the order of a user's
link is not ours to choose. Usage: isa_leaks.py FILE...
"""

import re
import subprocess
import sys
from collections.abc import Iterator

FUNCTION = re.compile(r"[0-9a-f]+ <(.+)>:")
# Every VEX or EVEX instruction begins with v, or with k if it works on masks.
AVX = re.compile(r"\s+[0-9a-f]+:\s+[vk]\w+")
AVX512 = re.compile(r"%zmm|%k[0-7]|%[xy]mm(1[6-9]|[23]\d)")


def needs(path: str) -> Iterator[tuple[str, str]]:
    """A function and the instruction set that it needs, for each AVX instruction."""
    command = ["objdump", "--disassemble", "--demangle", "--no-show-raw-insn", path]
    function = ""
    for line in subprocess.check_output(command, text=True).splitlines():
        if start := FUNCTION.fullmatch(line):
            function = start[1]
        elif AVX.match(line):
            yield function, "avx512" if AVX512.search(line) else "avx2"


def guarded(function: str, isa: str) -> bool:
    return any(f"ferrolith::{namespace}::" in function for namespace in (isa, "avx512"))


def main(paths: list[str]) -> int:
    faults = []
    for path in paths:
        found = set(needs(path))
        if not any(guarded(*each) for each in found):
            faults.append(f"{path}: no AVX kernels were found; is it stripped?")
        faults += [f"{path}: {isa} in {name}" for name, isa in found if not guarded(name, isa)]
    print("\n".join(sorted(faults)) or "AVX code stays within its kernels.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
