import enum
from collections.abc import Callable, Sequence
from typing import Any, final

import numpy as np
from numpy.typing import ArrayLike, NDArray

available_isas: tuple[str, ...]
compiler: str
isa: str
lanes: int

class Task(enum.Enum):
    forces = 0
    solve = 1
    at_curvature = 2
    capacity = 3
    eccentric_capacity = 4
    ray = 5
    utilisation_at_N = 6
    curve = 7
    curve_keys = 8
    eccentric_curve = 9
    eccentric_keys = 10
    axial_limits = 11
    axial_tips = 12
    diagram_keys = 13
    contour = 14
    face_reaches = 15
    sizing = 16
    faces = 17
    tangent = 18
    secant = 19
    stress = 20

@final
class Model:
    def __init__(self, values: Sequence[float], parts: Sequence[tuple[Any, ...]]) -> None: ...
    def run(
        self,
        task: Task,
        shape: Sequence[int],
        varying: Sequence[tuple[int, ArrayLike]],
        inputs: Sequence[ArrayLike],
        items: int,
        restrained: bool,
        sized: Sequence[tuple[int, int]],
        threads: int,
    ) -> tuple[NDArray[np.float64], NDArray[np.uint8], NDArray[np.float64]]: ...

def solve_members(
    numbers: Sequence[float],
    varying: Sequence[tuple[int, ArrayLike]],
    models: Sequence[tuple[Model, Sequence[tuple[int, ArrayLike]]]],
    shape: Sequence[int],
    branches: int,
    stages: int,
    threads: int,
    check_size: Callable[[int], None],
) -> tuple[NDArray[np.float64], list[NDArray[np.float64]], NDArray[np.float64]]: ...
