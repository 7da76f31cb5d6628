"""The time and memory of one stiffener, and a search of random ones for outliers. Needs Linux or macOS."""

import math
import resource
import sys
import time

import numpy as np

from checker.mechanics.stiffener import Stiffener
from checker.mechanics.stiffener_analysis import analyse
from checker.mechanics.stiffener_mesh import notch_element

USUAL = Stiffener(10, 80, 164, 10, 50, 7, math.pi / 4, 1, 2)
COUNT, SEED = 40, 16
SUSPECT = 0.15  # off the trend of the others; a flat element gives several times the true notch factor
FINER, ACCURACY = 1.5, (0.015, 0.015, 0.05)


def timed(shape: Stiffener, fineness: float = 1.0) -> tuple[list[float], float, bool]:
    """The hot-spot, linearised and notch factors under membrane stress, the CPU time, and whether it was remeshed."""
    start = time.process_time()
    found = analyse(shape, fineness)
    seconds = time.process_time() - start
    assert found.hot_spot
    factors = [each.membrane_scf + each.secondary_scf for each in (found.hot_spot, found)]
    return [*factors, found.sites[0].membrane], seconds, found.element_size != notch_element(shape, fineness)


def random_shape(random: np.random.Generator) -> Stiffener:
    t = random.uniform(5, 40)
    width, length, across, height, leg = t * random.uniform((5, 4, 0.5, 2, 0.4), (20, 40, 1.2, 10, 0.8))
    flank, sides = math.radians(random.uniform(30, 60)), int(random.integers(1, 3))
    return Stiffener(t, width, length + 2 * leg, across, height, leg, flank, 1.0, sides)


def off_trend(shapes: list[Stiffener], factors: np.ndarray) -> np.ndarray:
    """How far each factor is from a power law in the dimensions, fitted to all the other shapes."""
    sizes = np.column_stack([np.ones(len(shapes)), np.log([(*shape[:7], shape.sides) for shape in shapes])])
    hat = sizes @ np.linalg.pinv(sizes)
    return np.abs(np.expm1((np.log(factors) - hat @ np.log(factors)) / (1 - np.diag(hat))[:, None]))


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    print(f"One stiffener: {timed(USUAL)[1]:.1f} s of CPU, {peak_megabytes():.0f} MB (target: 5 s, 500 MB)", flush=True)
    generator = np.random.default_rng(SEED)
    drawn, results = [random_shape(generator) for _ in range(COUNT)], []
    for each in drawn:
        results.append(timed(each))
        print(np.round(each[:9], 1).tolist(), np.round(results[-1][0], 3), f"{results[-1][1]:.1f} s", flush=True)
    solved, times, remeshed = map(np.array, zip(*results, strict=True))
    off = off_trend(drawn, solved)
    print(f"Median {np.median(times):.1f} s, longest {times.max():.1f} s, {peak_megabytes():.0f} MB at most")
    print("Furthest off the trend: hot spot {:.1%}, linearised {:.1%}, notch {:.1%}".format(*off.max(axis=0)))
    # The trend is rough, so a shape that is off it is an outlier only if a finer mesh disagrees too.
    suspects = np.flatnonzero((off > SUSPECT).any(axis=1))
    changes = np.array([solved[each] / timed(drawn[each], FINER)[0] - 1 for each in suspects]).reshape(-1, 3)
    print(f"Off the trend: {len(suspects)}. Against a finer mesh, in %: {np.round(100 * changes, 1).tolist()}")
    print(f"Remeshed: {remeshed.sum()}. Outliers: {(np.abs(changes) > ACCURACY).any(axis=1).sum()} of {COUNT}")
