"""contact_sheets.py PROGRAM FOLDER OUTPUT: draws every drawing that auto changes, before and after,
and puts the 30 that changed most on sheets: before, after, and the difference in red."""
import heapq
import io
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageStat

from corpus import drawings, run_all

SIDE = 400
CAPTION = 16
SHOWN = 30
ROWS = 5
PAPER = "#e8e4d8"  # so that white ink shows


@dataclass(order=True)
class Change:
    amount: float  # the mean difference of a pixel, in percent
    source: Path
    before: Image.Image = field(compare=False)
    after: Image.Image = field(compare=False)
    smoothed: bytes = field(compare=False)


def render(drawing: bytes) -> Image.Image | None:
    command = ["rsvg-convert", "-a", "-w", str(SIDE), "-h", str(SIDE), "-b", PAPER]
    try:
        done = subprocess.run(command, input=drawing, capture_output=True, timeout=60, check=True)
    except subprocess.SubprocessError:
        return None
    return Image.open(io.BytesIO(done.stdout)).convert("RGB")


def measure(source: Path, smoothed: bytes) -> Change | None:
    before = render(source.read_bytes())
    if before is None:
        print(f"rsvg-convert cannot draw {source}")
        return None
    after = render(smoothed)
    if after is None:
        raise SystemExit(f"rsvg-convert draws {source} only before smoothing")
    after = after.resize(before.size)  # without a page, the size follows the ink
    mean = ImageStat.Stat(ImageChops.difference(before, after)).mean
    return Change(sum(mean) / 3 / 2.55, source, before, after, smoothed)


def draw_sheet(changes: list[Change], first_rank: int) -> Image.Image:
    sheet = Image.new("RGB", (3 * SIDE, len(changes) * (SIDE + CAPTION)), "white")
    for row, change in enumerate(changes):
        top = row * (SIDE + CAPTION)
        caption = f"{first_rank + row}. {change.amount:.3f}% {ascii(str(change.source))}"
        ImageDraw.Draw(sheet).text((2, top + 2), caption, fill="black")
        difference = ImageChops.difference(change.before, change.after).convert("L")
        sheet.paste(change.before, (0, top + CAPTION))
        sheet.paste(change.after, (SIDE, top + CAPTION))
        sheet.paste(Image.new("RGB", difference.size, "red"), (2 * SIDE, top + CAPTION),
                    difference.point([min(255, 4 * level) for level in range(256)]))
    return sheet


def main(program: str, folder: str, output: str) -> None:
    most: list[Change] = []
    measured = 0
    for outcome in run_all([program], drawings(Path(folder))):
        smoothed = outcome.result.read_bytes() if outcome.result else None
        if smoothed is None or smoothed == outcome.source.read_bytes():
            continue
        if change := measure(outcome.source, smoothed):
            measured += 1
            most = heapq.nlargest(SHOWN, [*most, change])
    Path(output).mkdir(parents=True, exist_ok=True)
    for rank, change in enumerate(most, 1):
        Path(output, f"after-{rank:02}.svg").write_bytes(change.smoothed)
        print(f"{rank:2} {change.amount:.3f}% {change.source}")
    for start in range(0, len(most), ROWS):
        draw_sheet(most[start:start + ROWS], start + 1).save(
            Path(output, f"sheet-{start // ROWS + 1}.png"))
    print(f"{measured} changed drawings compared; the sheets are in {output}")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
