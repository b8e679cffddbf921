"""Fits the weights of src/engine/verdict/weights.h, and scores them on cases that they were not fitted on."""

import argparse
import hashlib
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

import thresholds
import tracers
import verdicts
from cases import Case, Part, build_cases
from model import Model, read_model, write_weights
from scores import Floats, Judge
from search import Search, fit, standard_error
from tables import markdown, report

QUICK_SHARE = 0.5
SEED = 1


@dataclass(frozen=True)
class Run:
    work: Path
    program: Path  # the judge
    model: Model
    names: list[str]  # of the weights, groups or special cases that the command is limited to

    def cases(self, part: Part, share: float) -> Path:
        """Kept for as long as the seed and the code that makes them are the same."""
        code = b"".join(file.read_bytes() for file in sorted(Path(__file__).with_name("cases").glob("*.py")))
        file = self.work / f"{part.value}-{share}-{SEED}-{hashlib.sha256(code).hexdigest()[:12]}.pickle"
        if not file.exists():
            print(f"building the {part.value} cases", file=sys.stderr, flush=True)
            cases = build_cases(SEED, self.work / "node_modules", part, share)
            file.with_suffix(".new").write_bytes(pickle.dumps(cases))
            file.with_suffix(".new").replace(file)
        return file

    def files(self, share: float, parts: Sequence[Part]) -> list[Path]:
        with ProcessPoolExecutor() as pool:
            return list(pool.map(partial(self.cases, share=share), parts))

    @contextmanager
    def judge(self, share: float = 1.0, parts: Sequence[Part] = (Part.FITTED, Part.TUNING)) -> Iterator[Judge]:
        cases: list[Case] = [case for file in self.files(share, parts) for case in pickle.loads(file.read_bytes())]
        with closing(Judge(self.program, cases, self.work / "cases.txt")) as judge:
            yield judge

    def is_wanted(self, *names: str) -> bool:
        return not self.names or any(name in self.names for name in names)


def print_scores(judge: Judge, model: Model, part: Part) -> None:
    print(report(judge, judge.scores(model, judge.where(part)), judge.where(part)))


def run_fit(run: Run) -> bool:
    """fit the weights, write them, and score the tuning cases (the default)"""
    with run.judge() as judge:
        names = [weight.name for weight in run.model.weights if run.is_wanted(weight.name, weight.group)]
        inputs = [run.program.read_bytes(), (run.work / "cases.txt").read_bytes(),
                  repr((names, run.model.numbers(), judge.importance.tolist())).encode()]
        fingerprint = hashlib.sha256(b"".join(inputs)).hexdigest()
        model = fit(judge, run.model, names, SEED, fingerprint, run.work / "progress.json")
        write_weights(model)
        print_scores(judge, model, Part.TUNING)
    return True


def run_verdicts(run: Run) -> bool:
    """fit the table of features; run it twice, since the verdicts of a line's siblings are among them"""
    fitted, tuning = (pickle.loads(file.read_bytes()) for file in run.files(1.0, (Part.FITTED, Part.TUNING)))
    columns: list[Floats] = []
    kept = np.array([np.where(not run.names or name in run.names, np.nan, row) for name, row in verdicts.read_rows().items()])
    for lines_of, names in (verdicts.kind_lines, verdicts.LINE_KINDS), (verdicts.wiggling_lines, ("steady", "shaky")):
        own = kept[:, -1:] if columns else kept[:, :-1]
        columns.append(verdicts.fit_table(lines_of(fitted, run.program, run.work / "cases.txt"), own))
        lines = lines_of(tuning, run.program, run.work / "cases.txt")
        print(markdown(["Tuning lines", *names], verdicts.confusions(columns[-1], lines, names)))
    verdicts.write_table(np.hstack(columns), "features.h", verdicts.FEATURE)
    return True


def run_tracers(run: Run) -> bool:
    """fit the table that knows a tracer's curves, and their pixel and errors"""
    fitted, tuning = (tracers.traces_of(pickle.loads(file.read_bytes()), run.program, run.work / "cases.txt")
                      for file in run.files(1.0, (Part.FITTED, Part.TUNING)))
    table = tracers.fit(fitted)
    print(tracers.summary(table, tuning))
    verdicts.write_table(table, "tracer_features.h", tracers.FEATURE)
    return True


def run_score(run: Run) -> bool:
    """only score the tuning cases"""
    with run.judge(parts=[Part.TUNING]) as judge:
        print_scores(judge, run.model, Part.TUNING)
    return True


def run_frozen(run: Run) -> bool:
    """score the frozen cases, for the docs; never choose anything by them"""
    with run.judge(parts=[Part.FROZEN]) as judge:
        print_scores(judge, run.model, Part.FROZEN)
    return True


def run_check(run: Run) -> bool:
    """fail if the quick subset is worse than the thresholds"""
    with run.judge(QUICK_SHARE) as judge:
        failures = thresholds.failures(judge, run.model)
    print("\n".join(failures) or f"{len(judge.cases)} cases are within the fidelity thresholds")
    return not failures


def run_limits(run: Run) -> bool:
    """only write the thresholds, after a change that is worth what it loses"""
    with run.judge(QUICK_SHARE) as judge:
        thresholds.write(judge, run.model)
    return True


def run_double(run: Run) -> bool:
    """double each weight in turn (a share up to 1), and list those that pass the thresholds all the same"""
    weights = [weight for weight in run.model.weights if run.is_wanted(weight.name, weight.group)]
    passing = 0
    with run.judge(QUICK_SHARE) as judge:
        usual = judge.scores(run.model, judge.everything)
        for weight in weights:
            model = run.model.with_values({weight.name: min(2 * weight.value, 1) if weight.unit == "SHARE"
                                           else 2 * weight.value})
            if not thresholds.failures(judge, model):
                passing += 1
                changed = (judge.scores(model, judge.everything) != usual).sum()
                print(f"{weight.name} passes, and changes {changed} cases", flush=True)
    print(f"{len(weights) - passing} of {len(weights)} doubled weights fail the thresholds")
    return True


def run_ablate(run: Run) -> bool:
    """take out each special case in turn, refit its group of weights once, and score the tuning cases"""
    print(markdown(["Without", "Tuning cases changed", "Their loss rises by", "Standard error"], []), end="")
    with run.judge() as judge:
        tuning = judge.where(Part.TUNING)
        usual = judge.losses(judge.scores(run.model, tuning), tuning)
        for case in run.model.special_cases:
            if not run.is_wanted(case.name, case.group):
                continue
            search = Search(judge, replace(run.model, without=frozenset([case.name])), SEED)
            for weight in run.model.weights:
                if weight.group == case.group:
                    search.improve(weight, [1.5])
            changes = judge.losses(judge.scores(search.model, tuning), tuning) - usual
            print(f"| {case.name} | {np.count_nonzero(changes)} | {changes.sum():.3f} "
                  f"| {standard_error(changes):.3f} |", flush=True)
    return True


def main() -> int:
    commands: dict[str, Callable[[Run], bool]] = {
        "fit": run_fit, "verdicts": run_verdicts, "tracers": run_tracers,
        "score": run_score, "frozen": run_frozen, "check": run_check,
        "limits": run_limits, "double": run_double, "ablate": run_ablate}
    parser = argparse.ArgumentParser(
        "tools/fit-model/run", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="\n".join(f"{name:10}{command.__doc__}" for name, command in commands.items()))
    parser.add_argument("work", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("program", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("command", nargs="?", default="fit", choices=commands)
    parser.add_argument("names", nargs="*", help="only these weights, special cases, groups or features")
    arguments, model = parser.parse_args(), read_model()
    known = {name for weight in model.weights for name in (weight.name, weight.group)}
    known |= {name for case in model.special_cases for name in (case.name, case.group)}
    known |= set(verdicts.read_rows())
    if unknown := set(arguments.names) - known:
        parser.error(f"the model has no {', '.join(sorted(unknown))}")
    return 0 if commands[arguments.command](Run(arguments.work, arguments.program, model, arguments.names)) else 1


if __name__ == "__main__":
    sys.exit(main())
