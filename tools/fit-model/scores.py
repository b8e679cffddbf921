"""Runs the judge on cases, and turns its scores into the loss that fitting lowers."""

import subprocess
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from cases import Case, Part
from model import Model

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]
Scores = NDArray[np.void]

SCORE = np.dtype([(field, float) for field in
                  ("gain", "harm", "corners", "corners_kept", "kinks", "nodes_in", "nodes_out", "move", "fitted")])
HARMED = 1.5
TASKS = {"arcs": 1, "refit": 2, "retraced": 2, "handmade": 2}  # as in judge/trial.h

# For each kind: how much it counts, and how much a doubled gain is worth in it. Where the data allow a gain of
# only two or three, a doubling is worth more than where they allow a hundred.
KINDS = {"flatness": (2, 0.5), "steps": (2, 0.5), "thinned": (2, 0.5), "rounded": (0.7, 3), "cut": (0.5, 0.5),
         "vectorised": (0.3, 0.5), "coarse": (0.5, 0.5), "mixed": (0.2, 0.5), "moved": (0.2, 3), "clean": (0.3, 0.5),
         "resampled": (0.3, 0.5), "contours": (0.4, 0.5), "functions": (0.5, 0.5), "coasts": (0.3, 0.5),
         "traced": (0.6, 6), "pen": (0.4, 4), "shaky": (0.4, 4), "arcs": (0.5, 0.5), "refit": (0.1, 0.5),
         "reworked": (1, 0.5), "figures": (0.5, 0.5), "sheets": (0.3, 0.5),
         "fragments": (0.7, 0.5), "grown": (0.3, 0.5), "retraced": (1, 6), "handmade": (1, 0),
         "dashes": (0.2, 4), "pages": (0.3, 0.5),
         "series": (12, 0), "polygons": (16, 0), "constructions": (16, 0), "artwork": (6, 0), "icons": (20, 0), "steady": (2, 0),
         "routes": (0.1, 0), "records": (1, 0), "combined": (2, 0)}


def write_cases(cases: Sequence[Case], file: Path) -> None:
    file.write_text("".join(f"{case.denoise} {len(case.given)} {len(case.truth)} {TASKS.get(case.kind, 0)} {case.pixel}\n"
                            + "".join(path + "\n" for path in case.given + case.truth) for case in cases))


class Judge:
    def __init__(self, program: Path, cases: Sequence[Case], file: Path) -> None:
        write_cases(cases, file)
        self.cases = cases
        self.everything = np.arange(len(cases))
        sizes = Counter((case.kind, case.part) for case in cases)
        self.importance = np.array([KINDS[case.kind][0] / sizes[case.kind, case.part] for case in cases])
        self.gain_worth = np.array([KINDS[case.kind][1] for case in cases])
        self.process = subprocess.Popen([program, file], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def scores(self, model: Model, indexes: Indexes) -> Scores:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(np.r_[len(model.numbers()), model.numbers(), len(indexes), indexes].tobytes())
        self.process.stdin.flush()
        answer = self.process.stdout.read(len(indexes) * SCORE.itemsize)
        if len(answer) != len(indexes) * SCORE.itemsize:
            raise RuntimeError(f"the judge stopped with status {self.process.wait()}")
        return np.frombuffer(answer, SCORE)

    def losses(self, scores: Scores, indexes: Indexes) -> Floats:
        """Each case's part of the whole loss. Doing nothing to a drawing that should stay costs nothing."""
        with np.errstate(divide="ignore", invalid="ignore"):
            closeness = -self.gain_worth[indexes] * np.log2(scores["gain"].clip(0.01, 300))
            harm = 2 * np.log2(scores["harm"].clip(1, 30)) + 6 * (scores["harm"] > HARMED)
            corners = 3 * (scores["corners"] - scores["corners_kept"]) / (scores["corners"] + 3)
            kinks = 0.9 * np.log2(1 + scores["kinks"] / 2)
            nodes = 0.55 * np.log2(scores["nodes_out"] / scores["nodes_in"])
        change = 0.5 * (scores["move"] > 0) + np.log2(1 + scores["move"] / 0.001)
        own = np.where(scores["nodes_in"] > 0, closeness + harm + corners + kinks + nodes, change)
        return np.asarray(self.importance[indexes] * own)

    def where(self, part: Part) -> Indexes:
        return np.flatnonzero([case.part is part for case in self.cases])

    def close(self) -> None:
        self.process.communicate()
