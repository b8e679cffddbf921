"""Fits the table of src/engine/verdict/tracer_features.h."""

import io
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

from cases import Case
from cases.outline import pairs
from cases.parsing import parse
from scores import Floats, write_cases
from verdicts import Lines, fit_table

FEATURE = re.compile(r"^TRACER_FEATURE\((\w+),[^)]*\)", re.MULTILINE)
RIDGE = 0.3
# To clean up what a person drew is worse than to leave a trace as it is.
HANDMADE_WEIGHT = 2.0


@dataclass(frozen=True)
class Traces:
    features: Floats
    traced: Floats  # 1 or 0
    targets: Floats  # of the traced ones: the other three columns of the table


def errors_of(case: Case) -> tuple[float, float]:
    """In pixels: how far the trace is inside the truth's bends, and how far it strays from that."""
    t = np.linspace(0, 1, 200)
    trace = np.concatenate([segment.at(t) for subpath in parse(case.given[0]) for segment in subpath.segments])
    tree = cKDTree(pairs(trace))
    rows = []
    for segment in (segment for subpath in parse(case.truth[0]) for segment in subpath.segments):
        points = segment.at(t[::5])
        steps = np.diff(points)
        turns = np.angle(steps[1:] * steps[:-1].conj())
        offsets = ((trace[tree.query(pairs(points[1:-1]))[1]] - points[1:-1]) * (abs(steps) / steps)[1:]).imag
        rows.append(np.c_[offsets / case.pixel, np.sign(turns.round(5)), abs(steps[1:])])
    offset, side, length = np.vstack(rows).T
    bias = (offset * side) @ length / (abs(side) @ length)
    return bias, np.sqrt((offset - bias * side) ** 2 @ length / length.sum())


def traces_of(cases: Sequence[Case], judge: Path, file: Path) -> Traces:
    cases = [case for case in cases if case.kind in ("retraced", "handmade")]
    write_cases(cases, file)
    table = np.loadtxt(io.BytesIO(subprocess.run([judge, file, "tracers"], stdout=subprocess.PIPE, check=True).stdout))
    cases = [cases[int(number)] for number in table[:, 0]]
    targets = [(np.log2(case.pixel) - usual, np.log2(deviation), bias)
               for case, usual in zip(cases, table[:, 1]) if case.pixel for bias, deviation in [errors_of(case)]]
    return Traces(table[:, 2:], np.array([float(case.pixel > 0) for case in cases]), np.array(targets))


def fit(traces: Traces) -> Floats:
    weights = np.where(traces.traced > 0, 1, HANDMADE_WEIGHT)
    odds = fit_table(Lines(traces.features, np.ones((len(weights), 2)), traces.traced.astype(np.intp), weights))
    own = traces.features[traces.traced > 0]
    sizes = np.linalg.solve(own.T @ own + RIDGE * np.eye(own.shape[1]), own.T @ traces.targets)
    return np.asarray(np.c_[odds, sizes].round(3))


def summary(table: Floats, traces: Traces) -> str:
    said = traces.features @ table
    traced = traces.traced > 0
    misses = np.median(abs(said[traced, 1:] - traces.targets), axis=0)
    return (f"taken for traces: {(said[traced, 0] > 0).mean():.1%} of traces, {(said[~traced, 0] > 0).mean():.1%} of "
            f"handmade curves\nmedian errors: pixel {2 ** misses[0] - 1:.0%}, deviation {2 ** misses[1] - 1:.0%}, "
            f"bias {misses[2]:.2f} pixels")
