"""Fits the table of src/engine/verdict/features.h: multinomial logistic regression, with a penalty that leaves few numbers."""

import io
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from cases import MEASURED, Case
from model import HEADERS
from scores import Floats, Indexes, write_cases

LINE_KINDS = ("drawn", "data", "faceted", "plotted", "stepped", "surveyed")
FEATURE = re.compile(r"^FEATURE\((\w+),[^)]*\)", re.MULTILINE)
# For each kind of case: what its curved lines are, and how much a case counts. The others teach nothing.
LESSONS = {"flatness": ("faceted", 1), "steps": ("faceted", 1), "thinned": ("faceted", 1), "vectorised": ("faceted", 0.5),
           "coarse": ("faceted", 1), "mixed": ("faceted", 1), "rounded": ("faceted", 1), "moved": ("faceted", 1),
           "cut": ("faceted", 1),
           "reworked": ("faceted", 1), "figures": ("faceted", 1), "sheets": ("faceted", 1), "fragments": ("faceted", 1),
           "grown": ("faceted", 1), "pages": ("faceted", 1),
           "resampled": ("stepped", 2), "functions": ("plotted", 2), "coasts": ("surveyed", 3), "series": ("data", 1),
           "records": ("data", 1), "routes": ("drawn", 1),
           "combined": ("drawn", 0.2),  # each has many designs, and all are among the next kinds too
           "polygons": ("drawn", 1), "constructions": ("drawn", 1), "artwork": ("drawn", 1), "icons": ("drawn", 0.5)}
# How much a case of each noisy kind counts. Whole strokes are what people bring most.
SHAKY = {"pen": 4.0, "shaky": 1.0, "dashes": 0.5, "traced": 1.0}
# Whether the wiggles of these are noise is a matter of taste.
UNCLEAR = ("series", "records", "rounded", "moved", "vectorised", "arcs", "refit", "steady", "retraced", "handmade")
LASSO, RIDGE = 0.3, 0.05


@dataclass(frozen=True)
class Lines:
    features: Floats
    possible: Floats  # 1 for each kind that the engine would consider
    kinds: Indexes
    weights: Floats


def evidence_of(cases: Sequence[Case], judge: Path, file: Path) -> tuple[Indexes, Floats, Floats, Floats]:
    """For each line: its case, whether it is curved, which kinds it may be (shaky last), and its features."""
    write_cases(cases, file)
    table = np.loadtxt(io.BytesIO(subprocess.run([judge, file, "evidence"], stdout=subprocess.PIPE, check=True).stdout))
    return table[:, 0].astype(int), table[:, 1], table[:, 2:3 + len(LINE_KINDS)], table[:, 3 + len(LINE_KINDS):]


def shared(numbers: Indexes) -> Floats:
    """The lines of one case are much alike, so they share its weight."""
    return np.asarray(np.bincount(numbers)[numbers] ** -0.6)


def kind_lines(cases: Sequence[Case], judge: Path, file: Path) -> Lines:
    cases = [replace(case, denoise=0) for case in cases if case.kind in LESSONS]
    evidence = evidence_of(cases, judge, file)
    numbers, curved, possible, features = (column[evidence[2].sum(axis=1) > 1] for column in evidence)
    kinds = np.array([LINE_KINDS.index(LESSONS[case.kind][0]) for case in cases])[numbers]
    kinds[np.array([bool(case.truth) for case in cases])[numbers] & (curved == 0)] = 0
    # What cannot be its own kind is the plainest that gets the same treatment.
    for _ in range(2):
        plainer = np.where(kinds > LINE_KINDS.index("faceted"), LINE_KINDS.index("faceted"), 0)
        kinds = np.where(possible[np.arange(len(kinds)), kinds] > 0, kinds, plainer)
    weights = np.array([LESSONS[case.kind][1] for case in cases])[numbers] * shared(numbers)
    return Lines(features, possible[:, :-1], kinds, weights)


def wiggling_lines(cases: Sequence[Case], judge: Path, file: Path) -> Lines:
    """Those that have wiggles under --denoise. Their kind is 1 if the wiggles are noise."""
    cases = [replace(case, denoise=case.denoise or MEASURED) for case in cases if case.kind not in UNCLEAR]
    numbers, _, possible, features = evidence_of(cases, judge, file)
    numbers, features = numbers[possible[:, -1] > 0], features[possible[:, -1] > 0]
    kinds = np.array([int(case.kind in SHAKY) for case in cases])[numbers]
    # No case has several shaky shapes, or many shaky lines, so the others could only seem to speak against noise.
    features[:, [name.startswith(("FILE_", "SHAPE_DOUBT")) for name in FEATURE.findall((HEADERS / "features.h").read_text())]] = 0
    return Lines(features, np.ones((len(kinds), 2)), kinds,
                 np.array([SHAKY.get(case.kind, 1.0) for case in cases])[numbers] * shared(numbers))


def chances(table: Floats, lines: Lines) -> Floats:
    odds = np.exp(np.c_[np.zeros(len(lines.kinds)), lines.features @ table].clip(-100, 100)) * lines.possible
    return np.asarray(odds / odds.sum(axis=1, keepdims=True))


def fit_table(lines: Lines, kept: Floats | None = None) -> Floats:
    """The lasso is made smooth by fitting the positive and the negative part of each number.

    Only what is NaN in `kept` is fitted, if that is given."""
    shape = (lines.features.shape[1], lines.possible.shape[1] - 1)
    spread = np.maximum(lines.features.std(axis=0), 0.3)[:, None]
    right = np.eye(shape[1] + 1)[lines.kinds]

    def table_of(parts: Floats) -> Floats:
        table = np.subtract(*parts.reshape(2, *shape)) / spread
        return np.asarray(table if kept is None else np.where(np.isnan(kept), table, kept))

    def loss(parts: Floats) -> tuple[float, Floats]:
        found = chances(table_of(parts), lines)
        slope = (lines.features.T @ ((found - right) * lines.weights[:, None]))[:, 1:] / spread
        slope *= 1 if kept is None else np.isnan(kept)
        misfit = -lines.weights @ np.log((found * right).sum(axis=1) + 1e-300)
        return (misfit + LASSO * parts.sum() + RIDGE * parts @ parts,
                np.r_[slope.ravel(), -slope.ravel()] + LASSO + 2 * RIDGE * parts)

    start = np.zeros(2 * shape[0] * shape[1])
    best = minimize(loss, start, jac=True, method="L-BFGS-B", bounds=[(0, None)] * len(start),
                    options={"maxiter": 5000, "maxfun": 10000, "ftol": 1e-8, "maxcor": 40})
    return table_of(best.x).round(2)


def read_rows() -> dict[str, list[float]]:
    return {row[1]: [float(number) for number in row[0][:-1].split(",")[1:]]
            for row in FEATURE.finditer((HEADERS / "features.h").read_text())}


def write_table(table: Floats, name: str, feature: re.Pattern[str]) -> None:
    file, rows = HEADERS / name, iter(table + 0.0)
    old = file.read_text()
    new = feature.sub(lambda found: f"{found[0].split(',')[0]}, {', '.join(format(value, 'g') for value in next(rows))})", old)
    if new != old:
        file.write_text(new)


def confusions(table: Floats, lines: Lines, names: Sequence[str]) -> list[list[str]]:
    """For each true kind, the weight of the lines for which each kind is the likeliest."""
    likeliest = chances(table, lines).argmax(axis=1)
    return [[name, *(f"{lines.weights[(lines.kinds == i) & (likeliest == j)].sum():.0f}" for j in range(len(names)))]
            for i, name in enumerate(names)]
