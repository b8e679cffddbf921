"""Times a drag in the editor's real window: editor.py PNSMOOTH-EDIT. Needs xvfb, xdotool and x11-apps."""
import cmath
import math
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "editor"))
import desktop  # noqa: E402

VERTICES, OTHERS, MOVES = 200, 5000, 120
MIDDLE = 456 + 398j  # of the canvas, in the window


def polygon(centre: complex, radius: float, count: int, attributes: str) -> str:
    points = (centre + cmath.rect(radius * (1 + 0.1 * math.sin(2 * math.tau * (count // 16) * i / count)), math.tau * i / count)
              for i in range(count))
    return f'<polygon {attributes} points="{" ".join(f"{p.real:.2f},{p.imag:.2f}" for p in points)}"/>\n'


def drawing() -> str:
    """The shape is in the middle of the stack. Its first vertex is at the middle of the page."""
    others = [polygon(complex(i % 100 * 12 + 6, i // 100 * 18 + 9), 5, 24, f'fill="#{i * 2654435761 % 0xFFFFFF:06x}"')
              for i in range(OTHERS)]
    others.insert(OTHERS // 2, polygon(350 + 450j, 250, VERTICES, 'id="a" fill="#fc6" stroke="#000" stroke-width="3"'))
    return '<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="900">\n' + "".join(others) + "</svg>\n"


def frame_times(program: str, file: Path, display: str, keys: list[str]) -> list[float]:
    user = desktop.User({**desktop.environment(display, file.parent / "home"), "G_MESSAGES_DEBUG": "pnsmooth-edit"})
    with open(file.with_suffix(".log"), "w+") as log:
        process = subprocess.Popen([program, "--id=a", file], env=user.env, stdout=log, stderr=log)
        user.attend()
        user.key("0", *keys)
        time.sleep(3)  # for the backdrop
        with user.holding(MIDDLE):
            for i in range(MOVES):
                user.move(MIDDLE + cmath.rect(10 + i, i / 6))
                time.sleep(0.03)
        process.kill()
        process.wait()
        log.seek(0)
        return [int(found) / 1000 for found in re.findall(r"drag redrawn in (\d+) us", log.read())]


def main() -> None:
    print("| Curve | Frames | Median | 95th percentile | Slowest |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder, desktop.display() as display:
        file = Path(folder, "drawing.svg")
        file.write_text(drawing())
        for name, keys in {"fair": ["1"], "m4pt": ["5"], "mlr 1": ["2"], "mlr 3": ["3"], "auto": ["Return"],
                           "fair, with the comb": ["1", "k"]}.items():
            times = sorted(frame_times(sys.argv[1], file, display, keys))
            print(f"| {name} | {len(times)} | {statistics.median(times):.1f} ms | {times[len(times) * 95 // 100]:.1f} ms "
                  f"| {times[-1]:.1f} ms |", flush=True)


if __name__ == "__main__":
    main()
