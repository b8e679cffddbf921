"""The weights and special cases as the engine's headers list them."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

HEADERS = Path(__file__).resolve().parents[2] / "src" / "engine" / "verdict"
WEIGHT = re.compile(r"^WEIGHT\((\w+), ([^,]+), (\w+)\)", re.MULTILINE)


@dataclass(frozen=True)
class Weight:
    name: str
    value: float
    unit: str
    group: str


@dataclass(frozen=True)
class SpecialCase:
    name: str
    group: str


@dataclass(frozen=True)
class Model:
    weights: tuple[Weight, ...]
    special_cases: tuple[SpecialCase, ...]
    without: frozenset[str] = frozenset()

    def values(self) -> dict[str, float]:
        return {weight.name: weight.value for weight in self.weights}

    def with_values(self, values: dict[str, float]) -> "Model":
        return replace(self, weights=tuple(replace(w, value=values.get(w.name, w.value)) for w in self.weights))

    def numbers(self) -> list[float]:
        return [w.value for w in self.weights] + [float(case.name in self.without) for case in self.special_cases]


def read_model() -> Model:
    _, *groups = re.split(r"/\* == (\w+):", (HEADERS / "weights.h").read_text())
    weights = [Weight(name, float(value), unit, group) for group, text in zip(groups[::2], groups[1::2])
               for name, value, unit in WEIGHT.findall(text)]
    cases = re.findall(r"^SPECIAL_CASE\((\w+), (\w+)\)", (HEADERS / "special_cases.h").read_text(), re.MULTILINE)
    return Model(tuple(weights), tuple(SpecialCase(*case) for case in cases))


def write_weights(model: Model) -> None:
    file, values = HEADERS / "weights.h", model.values()
    old = file.read_text()
    new = WEIGHT.sub(lambda found: f"WEIGHT({found[1]}, {values[found[1]]:g}, {found[3]})", old)
    if new != old:
        file.write_text(new)
