"""Rainflow counting without binning, on pyLife's four-point counter."""

from typing import NamedTuple

import numpy as np


class Cycles(NamedTuple):
    ranges: np.ndarray
    peaks: np.ndarray
    counts: np.ndarray


def count(samples: np.ndarray, repeating: bool) -> Cycles:
    """Counts the cycles. The residue counts as half cycles, or closes into whole cycles if the history repeats."""
    start, end, residue = _four_point(samples)
    if repeating and len(residue) > 1:
        # Reordered to start and end at its highest point, the residue contains only whole cycles.
        top = int(residue.argmax())
        more_start, more_end, residue = _four_point(np.concatenate([residue[top:], residue[: top + 1]]))
        start, end = np.concatenate([start, more_start]), np.concatenate([end, more_end])
        residue, weight = residue[:2], 1.0
    else:
        weight = 0.5
    whole = len(start)
    start, end = np.concatenate([start, residue[:-1]]), np.concatenate([end, residue[1:]])
    counts = np.ones(len(start))
    counts[whole:] = weight
    return Cycles(np.abs(start - end), np.maximum(start, end), counts)


def _four_point(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

    if len(samples) < 3:
        start = end = np.empty(0)
        residue = samples
    else:
        detector = FourPointDetector(recorder=LoopValueRecorder()).process(samples)
        start, end = np.asarray(detector.recorder.values_from), np.asarray(detector.recorder.values_to)
        residue = np.asarray(detector.residuals)
    return start, end, residue[np.append(True, np.diff(residue) != 0)]
