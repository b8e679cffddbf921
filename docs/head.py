"""Draws samples/cat.svg in the editor's real window, and records docs/editor.gif: head.py PNSMOOTH-EDIT.
Needs xvfb, xdotool, x11-apps, imagemagick and gifsicle."""
import cmath
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests" / "editor"))
import desktop  # noqa: E402

# In the window: the middle of the page, the fill's button and its box; in the colour dialog, its swatches.
AXIS, FILL_BUTTON, FILL_BOX = 452, 1103 + 213j, 931 + 213j
ORANGE, PINK, WHITE, BLACK, SELECT = 190 + 60j, 242 + 26j, 398 + 26j, 450 + 162j, 447 + 277j
SIDE = -66.5  # where the handles of the mouth first point, in degrees


class Artist:
    def __init__(self, user: desktop.User, folder: Path) -> None:
        self.user, self.folder, self.frames = user, folder, 0

    def frame(self) -> None:
        time.sleep(0.15)
        subprocess.run(["import", "-window", self.user.window, "-resize", "800x",
                        self.folder / f"{self.frames:03}.png"], env=self.user.env, check=True)
        self.frames += 1

    def press(self, *keys: str) -> None:
        for key in keys:
            self.user.key(key)
            self.frame()

    def draw(self, *points: complex, closed: bool = False) -> None:
        """The points are measured from the middle of the page's top."""
        self.user.key("n")
        for point in points + points[:closed]:
            self.user.click(AXIS + point)
            self.frame()

    def drag(self, *way: complex) -> None:
        with self.user.holding(AXIS + way[0]):
            for point in way[1:]:
                self.user.move(AXIS + point)
                self.frame()

    def turn(self, point: complex, start: float, end: float) -> None:
        """The handle at a point, between two directions in degrees."""
        self.drag(*(point + cmath.rect(34, math.radians(start + (end - start) * i / 4)) for i in range(5)))

    def fill(self, swatch: complex) -> None:
        self.user.click(FILL_BUTTON)
        with self.user.dialog():
            time.sleep(0.5)
            self.user.click(swatch, SELECT)
        self.frame()


def cat(a: Artist) -> None:
    a.press("2")
    a.draw(235j, 135 + 270j, 232 + 410j, 165 + 578j, 640j)
    a.press("Return")
    a.drag(232 + 410j, 250 + 416j, 270 + 424j, 284 + 436j, 262 + 434j, 240 + 430j)
    a.press("r")
    a.fill(ORANGE)
    a.draw(50 + 290j, 215 + 115j, 205 + 400j, closed=True)
    a.user.click(AXIS + 215 + 115j)
    a.press("c", "End", "m", "End")
    a.draw(52 + 420j, 98 + 374j, 144 + 420j, 98 + 466j, closed=True)
    a.fill(WHITE)
    a.press("m")
    a.draw(90 + 398j, 114 + 424j, 90 + 450j, 66 + 424j, closed=True)
    a.fill(BLACK)
    a.press("m")
    a.draw(478j, 32 + 488j, 516j)
    a.press("r")
    a.fill(PINK)
    a.draw(518j, 78 + 552j)
    a.user.click(FILL_BOX)
    a.press("Return")
    a.turn(78 + 552j, SIDE, SIDE - 55)
    a.turn(518j, SIDE, SIDE + 65)
    a.press("m")
    for root, tip in (120 + 508j, 310 + 480j), (118 + 532j, 305 + 560j):
        a.draw(root, (root + tip) / 2 - 12j, tip)
        a.press("m")
    a.press("Escape", *["Escape"] * 8, "ctrl+s")


def main() -> None:
    with tempfile.TemporaryDirectory() as name, desktop.display() as display:
        folder = Path(name)
        user = desktop.User(desktop.environment(display, folder / "home"))
        process = subprocess.Popen([sys.argv[1], folder / "cat.svg"], env=user.env)
        user.attend()
        artist = Artist(user, folder)
        artist.frame()
        cat(artist)
        user.key("ctrl+q")
        process.wait(10)
        (ROOT / "samples" / "cat.svg").write_bytes((folder / "cat.svg").read_bytes())
        frames = sorted(folder.glob("*.png"))
        subprocess.run(["convert", "-delay", "22", *frames, "+dither", "+remap", folder / "all.gif"], check=True)
        subprocess.run(["gifsicle", "-O3", "--colors=64", "--loopcount", folder / "all.gif",
                        "-o", ROOT / "docs" / "editor.gif"], check=True)


if __name__ == "__main__":
    main()
