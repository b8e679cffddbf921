"""Curves as tracers write them, for --refit --denoise; and as people do."""

import math
import re
import subprocess
from pathlib import Path
from random import Random

import numpy as np
from lxml import etree
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter

from .case import MEASURED, Drawing
from .outline import Bezier, Similarity, Subpath, log_uniform, matches, outline_text
from .parsing import parse
from .sources import Sources
from .tracing import coverage

TRACERS = ("potrace", "vtracer", "potrace", "imagetracer")


def run_tracer(tracer: str, ink: NDArray[np.bool_], modules: Path) -> list[Subpath]:
    """The outline of the ink, in pixels."""
    height, width = ink.shape
    if tracer == "potrace":
        bitmap = f"P4 {width} {height}\n".encode() + np.packbits(ink, axis=1).tobytes()
        command = ["potrace", "--svg"]
    else:
        bitmap = ink.tobytes()
        command = ["node", str(Path(__file__).with_name("tracers.mjs")), str(modules), tracer, str(width), str(height)]
    svg = etree.fromstring(subprocess.run(command, input=bitmap, stdout=subprocess.PIPE, check=True).stdout)
    outline = []
    for path in svg.iter("{*}path"):
        shift = complex(*map(float, re.findall(r"[-\d.]+", path.get("transform", ""))))
        if path.get("fill") != "rgb(255,255,255)":
            outline += [subpath.moved(Similarity(1, shift)) for subpath in parse(path.get("d"))]
    if tracer == "potrace":  # in tenths of a pixel, with y up
        outline = [Subpath([Bezier(tuple(p.conjugate() / 10 + height * 1j for p in segment.controls))
                            for segment in subpath.segments if isinstance(segment, Bezier)], True) for subpath in outline]
    return outline


def retraced(sources: Sources, modules: Path, rng: Random, index: int) -> Drawing | None:
    """Every third is from a bitmap that looks scanned: blurred, grainy, and then cut at a threshold."""
    original, pixel = sources.original(rng, index // 4), log_uniform(rng, 0.2, 1.3)
    dense = [subpath.dense() for subpath in original.outline]
    if not all(each.closed for each in dense):
        return None
    points = np.concatenate([each.points for each in dense])
    origin = complex(points.real.min(), points.imag.min()) - pixel * complex(rng.uniform(4, 5), rng.uniform(4, 5))
    grey = coverage([(each.walk() - origin) / pixel for each in dense], math.ceil(100 / pixel) + 10, 4)
    if index // 12 % 3 == 2:
        grain = gaussian_filter(np.random.default_rng(rng.getrandbits(32)).normal(size=grey.shape), 0.8)
        grey = gaussian_filter(grey, rng.uniform(0.5, 1.2)) + rng.uniform(0.03, 0.1) * grain / grain.std()
    tracer = TRACERS[index % 4]
    outline = [subpath.moved(Similarity(pixel, origin)) for subpath in run_tracer(tracer, grey > 0.5, modules)]
    if not outline or not matches([subpath.dense(8) for subpath in outline], dense, 5 * pixel):
        return None
    return Drawing((outline_text(outline),), (outline_text(original.outline),), tracer, MEASURED, pixel)


def handmade(sources: Sources, rng: Random, index: int) -> Drawing:
    """One to three outlines on top of each other, as they were drawn."""
    originals = [sources.original(rng, index) for _ in range(rng.choice([1, 1, 3]))]
    return Drawing(tuple(outline_text(each.outline) for each in originals), (), originals[0].source, MEASURED)
