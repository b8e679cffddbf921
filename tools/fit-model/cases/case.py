"""What a case is, and the drawing that each kind's maker contributes to it."""

from dataclasses import dataclass
from enum import Enum

MEASURED = -1.0  # for `denoise`: --denoise auto


class Part(Enum):
    FITTED = "fitted"
    TUNING = "tuning"  # chooses the features and the rules, and gates changes
    FROZEN = "frozen"  # chooses nothing; the published figures come from it


@dataclass(frozen=True)
class Case:
    kind: str
    source: str
    part: Part
    given: tuple[str, ...]  # SVG path data, one line for each element
    truth: tuple[str, ...]  # one for each of `given`; empty when the right answer is no change
    denoise: float  # the --denoise length to run it with, else 0
    pixel: float  # of the bitmap that a tracer was given, else 0


@dataclass(frozen=True)
class Drawing:
    given: tuple[str, ...]
    truth: tuple[str, ...] = ()
    source: str = "generated"
    denoise: float = 0.0
    pixel: float = 0.0
