"""Runs the program over a folder of other people's drawings."""
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

BATCH = 200
BATCH_SECONDS = 900
SANITIZER_STATUS = 99


@dataclass
class Outcome:
    source: Path
    result: Path | None  # lasts until the next outcome is asked for
    messages: list[str]
    crashed: bool


def drawings(folder: Path) -> list[Path]:
    found = [p for p in folder.rglob("*.svg") if p.is_file() and not p.is_symlink()]
    if not found:
        raise SystemExit(f"no SVG files in {folder}; install openclipart-svg")
    return sorted(found, key=lambda p: (p.parent, p.name))


def batches(files: list[Path]) -> Iterator[list[Path]]:
    """Each from one folder, so that no two files have the same name."""
    for _, group in groupby(files, lambda p: p.parent):
        together = list(group)
        for start in range(0, len(together), BATCH):
            yield together[start:start + BATCH]


def run_batch(command: list[str], batch: list[Path]) -> Iterator[Outcome]:
    status = f"exitcode={SANITIZER_STATUS}"
    environment = {**os.environ, "ASAN_OPTIONS": status, "UBSAN_OPTIONS": status}
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run([*command, "-d", folder, *map(str, batch)], env=environment,
                                  capture_output=True, timeout=BATCH_SECONDS, check=False)
            crashed, log = done.returncode not in (0, 1), done.stderr.decode(errors="replace")
        except subprocess.TimeoutExpired:
            crashed, log = True, f"still running after {BATCH_SECONDS} s"
        if crashed and len(batch) > 1:
            crashes = 0
            for half in batch[:len(batch) // 2], batch[len(batch) // 2:]:
                for outcome in run_batch(command, half):
                    crashes += outcome.crashed
                    yield outcome
            if crashes == 0:
                raise SystemExit(f"a batch in {batch[0].parent} crashes only as a whole:\n{log}")
            return
        for source in batch:
            result = Path(folder, source.name)
            own = re.findall(f"^pnsmooth: {re.escape(str(source))}:.*", log, re.MULTILINE)
            yield Outcome(source, result if result.exists() else None,
                          log.splitlines() if crashed else own, crashed)


def run_all(command: list[str], files: list[Path]) -> Iterator[Outcome]:
    for batch in batches(files):
        yield from run_batch(command, batch)
