"""Draws docs/combs.png, the curvature combs of three schemes: combs.py PNSMOOTH."""
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

SHAPES = ["M60,20 L98,95 L60,170 L22,95 Z", "M258,45 L215,22 L170,55 L215,98 L262,146 L212,180 L160,152"]
TEETH, SCALE, LONGEST = 14, 420, 36


def cubics(data: str) -> Iterator[list[complex]]:
    points = [complex(float(x), float(y)) for x, y in re.findall(r"([-\d.]+),([-\d.]+)", data)]
    return (points[i:i + 4] for i in range(0, len(points) - 1, 3))


def tooth(p: list[complex], t: float) -> tuple[complex, complex]:
    s = 1 - t
    at = s**3 * p[0] + 3 * s * t * (s * p[1] + t * p[2]) + t**3 * p[3]
    speed = 3 * (s * s * (p[1] - p[0]) + 2 * s * t * (p[2] - p[1]) + t * t * (p[3] - p[2]))
    pull = 6 * (s * (p[2] - 2 * p[1] + p[0]) + t * (p[3] - 2 * p[2] + p[1]))
    length = max(-LONGEST, min(LONGEST, SCALE * (speed.conjugate() * pull).imag / abs(speed)**3))
    return at, at - 1j * speed / abs(speed) * length


def text(points: list[complex]) -> str:
    return " ".join(f"{p.real:.2f},{p.imag:.2f}" for p in points)


def comb(polygon: str, scheme: str) -> str:
    result = subprocess.run([sys.argv[1], "-s", scheme], input=f'<svg><path d="{polygon}"/></svg>', text=True,
                            capture_output=True, check=True)
    data = result.stdout.split('"')[1]
    teeth = [tooth(cubic, i / TEETH) for cubic in cubics(data) for i in range(TEETH + 1)]
    dots = "".join(f'<circle cx="{x}" cy="{y}" r="2.2" fill="#e0301e"/>' for x, y in re.findall(r"(\d+),(\d+)", polygon))
    return (f'<path d="{"".join("M" + text(list(t)) for t in teeth[::2])}" stroke="#1a9c5b" stroke-width="0.3"/>'
            f'<path d="M{text([tip for _, tip in teeth])}" stroke="#1a9c5b" stroke-width="0.7"/>'
            f'<path d="{data}" stroke="#000" stroke-width="1.4"/>{dots}')


def main() -> None:
    panels = [f'<g transform="translate({20 + 320 * i} 30)">{"".join(comb(shape, scheme) for shape in SHAPES)}'
              f'<text x="140" y="226" fill="#000">--scheme {scheme}</text></g>'
              for i, scheme in enumerate(["m4pt", "mlr", "fair"])]
    figure = ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 960 268" fill="none" font-size="13" text-anchor="middle" '
              f'font-family="DejaVu Sans Mono, monospace"><rect width="960" height="268" fill="#fff"/>{"".join(panels)}</svg>')
    subprocess.run([sys.argv[1], "-q", "-sm4pt", "--levels=0", "--dpi=120", "-o", Path(__file__).with_name("combs.png")],
                   input=figure, text=True, check=True)


if __name__ == "__main__":
    main()
