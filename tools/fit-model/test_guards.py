"""What the fitting tools must refuse. `make check-judge` runs this."""

import math
import os
import struct
import subprocess
import sys
from pathlib import Path

from model import read_model
from thresholds import compare

CASE = "0 1 0\nM0,0 10,0 10,10 0,10\n"


def judge_status(folder: Path, cases: str, request: list[float]) -> int:
    (folder / "cases").write_text(cases)
    return subprocess.run([os.environ["JUDGE"], folder / "cases"], capture_output=True,
                          input=struct.pack(f"{len(request)}d", *request)).returncode


def test_the_judge_fails_on_cases_that_are_cut_short(tmp_path: Path) -> None:
    assert judge_status(tmp_path, CASE, []) == 0
    for length in range(1, len(CASE)):
        assert judge_status(tmp_path, CASE + CASE[:length], []) == 1


def test_the_judge_fails_on_a_request_that_does_not_fit(tmp_path: Path) -> None:
    numbers = read_model().numbers()
    request = [len(numbers), *numbers, 1, 0]
    assert judge_status(tmp_path, CASE, request) == 0
    for wrong in request[:3], request[:-1], [len(numbers) - 1, *numbers[1:], 1, 0]:
        assert judge_status(tmp_path, CASE, wrong) == 1


def test_every_figure_must_be_a_number_within_a_limit() -> None:
    limits = {"a": {"gain": 2.0, "kinks": 0.1}}
    assert not compare(limits, limits)
    assert len(compare({"a": {"gain": 1.0, "kinks": 0.2}}, limits)) == 2
    assert len(compare({"a": {"gain": math.nan, "kinks": math.nan}}, limits)) == 2
    assert compare(limits | {"b": {"gain": 3.0}}, limits) == ["b: gain has no limit"]
    assert compare({"a": {"gain": 2.0}}, limits) == ["a: kinks has no figure"]


def test_a_unit_is_no_name(tmp_path: Path) -> None:
    result = subprocess.run([sys.executable, Path(__file__).with_name("main.py"), tmp_path, "judge", "score",
                             "SHARE"],
                            capture_output=True, text=True)
    assert result.returncode == 2 and "the model has no SHARE" in result.stderr
