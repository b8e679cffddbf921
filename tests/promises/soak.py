"""soak.py SCENES PNSMOOTH COUNT: runs the program itself on random scenes, as SVG and as DXF, and fails if it
crashes, writes a number that is not finite, or takes over 2 s or 500 MiB."""

import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass

MOST_SECONDS, MOST_MEBIBYTES = 2, 500
RESTRAINT = ["timeout", "20", "prlimit", f"--as={4 << 30}"]  # so that a runaway spares the machine


@dataclass(frozen=True)
class Run:
    name: str
    seconds: float
    mebibytes: float
    fault: str


def run_scene(scenes: str, program: str, seed: int) -> Run:
    with tempfile.TemporaryDirectory() as folder, open(f"{folder}/in.svg", "w") as drawing:
        options = subprocess.run([scenes, str(seed)], stdout=drawing, stderr=subprocess.PIPE, text=True,
                                 check=True).stderr.split() + ["-fdxf"] * (seed % 5 == 0)
        # time(1), since a child of Python counts its parent's memory as its own.
        done = subprocess.run(["time", "-q", "-f%e %M", f"-o{folder}/used", *RESTRAINT, program, *options,
                               drawing.name, f"-o{folder}/out"], stderr=subprocess.PIPE, text=True)
        with open(f"{folder}/used") as used:
            seconds, kibibytes = map(float, used.read().split())
        not_finite = os.path.exists(f"{folder}/out") and \
            subprocess.call(["grep", "-qE", "nan|inf", f"{folder}/out"]) != 1
    refused = done.returncode == 1 and re.search("--tolerance|too far for DXF", done.stderr)
    fault = ("is not finite" if not_finite
             else "takes too long" if seconds > MOST_SECONDS
             else "takes too much memory" if kibibytes > 1024 * MOST_MEBIBYTES
             else "" if done.returncode == 0 or refused else f"ends with status {done.returncode}")
    return Run(f"scene {seed} ({' '.join(options)})", seconds, kibibytes / 1024, fault)


def main(scenes: str, program: str, count: str) -> int:
    runs = []
    for seed in range(int(count)):
        runs.append(run := run_scene(scenes, program, seed))
        if run.fault:
            print(f"{run.name} {run.fault}: {run.seconds} s, {run.mebibytes:.0f} MiB", flush=True)
    slowest, largest = max(runs, key=lambda run: run.seconds), max(runs, key=lambda run: run.mebibytes)
    print(f"slowest: {slowest.seconds} s, {slowest.name}\nlargest: {largest.mebibytes:.0f} MiB, {largest.name}")
    return any(run.fault for run in runs)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
