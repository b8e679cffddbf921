"""The figures of a set of scores, and tables of them in Markdown."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from cases import Case
from scores import HARMED, Indexes, Judge, Scores

Figures = dict[str, float]

FORMATS = {"cases": ".0f", "gain": ".3g", "harmed": ".1%", "corners": ".1%", "kinks": ".1%", "nodes": ".2f",
           "changed": ".0f", "over 0.2%": ".0f", "over 1%": ".0f", "loss": ".3f"}
FACETED = ("flatness", "steps", "thinned")


def figures_of(scores: Scores) -> Figures:
    if not scores["nodes_in"].any():
        return {"cases": len(scores), "changed": (scores["move"] > 0).sum(),
                "over 0.2%": (scores["move"] > 0.002).sum(), "over 1%": (scores["move"] > 0.01).sum()}
    return {"cases": len(scores), "gain": float(np.median(scores["gain"])), "harmed": (scores["harm"] > HARMED).mean(),
            "corners": scores["corners_kept"].sum() / scores["corners"].sum() if scores["corners"].any() else 1,
            "kinks": scores["kinks"].sum() / scores["nodes_in"].sum(),
            "nodes": scores["nodes_out"].sum() / scores["nodes_in"].sum()}


def grouped(judge: Judge, scores: Scores, indexes: Indexes, label: Callable[[Case], str]) -> dict[str, Figures]:
    """Cases with an empty label are left out."""
    labels = np.array([label(judge.cases[i]) for i in indexes])
    losses = judge.losses(scores, indexes)
    return {name: {**figures_of(scores[labels == name]), "loss": losses[labels == name].sum()}
            for name in dict.fromkeys(labels.tolist()) if name}


def markdown(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join("| " + " | ".join(row) + " |\n" for row in [head, ["---"] * len(head), *rows])


def table(title: str, groups: dict[str, Figures]) -> str:
    columns = [column for column in next(iter(groups.values())) if column != "loss"]
    return markdown([title, *map(str.capitalize, columns)],
                    ([name, *(format(row[column], FORMATS[column]) for column in columns)]
                     for name, row in groups.items()))


def report(judge: Judge, scores: Scores, indexes: Indexes) -> str:
    by_source = grouped(judge, scores, indexes, lambda case: case.source if case.kind in FACETED else "")
    together = grouped(judge, scores, indexes, lambda case: "all" if case.kind in FACETED else "")
    by_kind = grouped(judge, scores, indexes, lambda case: case.kind if case.truth else "")
    staying = grouped(judge, scores, indexes, lambda case: "" if case.truth else case.kind)
    return "\n".join([table("Faceted outlines from", by_source | together), table("Kind", by_kind),
                      table("To be left alone", staying)])
