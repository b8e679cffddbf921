"""Limits on the figures of the quick subset, a little worse than those of the fitted model."""

import json
from pathlib import Path

from model import Model
from scores import Judge
from tables import Figures, grouped

FILE = Path(__file__).with_name("thresholds.json")
# Enough for another compiler or C library to round differently. Negative where higher is better.
SLACK = {"gain": -0.02, "corners": -0.003, "harmed": 0.0, "kinks": 0.03, "nodes": 0.005,
         "changed": 0.0, "over 0.2%": 0.0, "over 1%": 0.0}


def measure(judge: Judge, model: Model) -> dict[str, Figures]:
    return grouped(judge, judge.scores(model, judge.everything), judge.everything,
                   lambda case: f"{case.kind}, {case.part.value}")


def write(judge: Judge, model: Model) -> None:
    rows = [f" {json.dumps(name)}: " + json.dumps(
        {column: round(float(row[column] * (1 + slack)) + 1e-5 * (slack >= 0 and row[column] % 1 > 0), 5)
         for column, slack in SLACK.items() if column in row}) for name, row in measure(judge, model).items()]
    FILE.write_text("{\n" + ",\n".join(rows) + "\n}\n")


def failures(judge: Judge, model: Model) -> list[str]:
    return compare(measure(judge, model), json.loads(FILE.read_text()))


def compare(figures: dict[str, Figures], limits: dict[str, Figures]) -> list[str]:
    found = []
    for name in limits | figures:
        for column, slack in SLACK.items():
            figure, limit = figures.get(name, {}).get(column), limits.get(name, {}).get(column)
            if figure is None or limit is None:
                if figure is not None or limit is not None:
                    found.append(f"{name}: {column} has no {'limit' if limit is None else 'figure'}")
            elif not (figure >= limit if slack < 0 else figure <= limit):  # so that NaN fails
                found.append(f"{name}: {column} is {figure:.5g}, and the limit is {limit:g}")
    return found
