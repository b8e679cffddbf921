"""A display of its own, and a user at it. Points are complex numbers, in pixels of the window."""
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")


@contextmanager
def display(size: str = "1280x860") -> Iterator[str]:
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", size + "x24", "-noreset"],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    try:
        assert server.stdout
        yield ":" + server.stdout.readline().strip()
    finally:
        server.terminate()
        server.wait()


def environment(name: str, home: Path) -> dict[str, str]:
    """Software drawing, and nothing of the real desktop's."""
    return {**os.environ, "DISPLAY": name, "GDK_BACKEND": "x11", "GSK_RENDERER": "cairo", "GTK_A11Y": "none",
            "LC_ALL": "C.UTF-8", "HOME": str(home), "XDG_CONFIG_HOME": str(home), "XDG_DATA_HOME": str(home),
            "XDG_CACHE_HOME": str(Path(home).parent), "GSETTINGS_BACKEND": "memory", "GIO_USE_VFS": "local",
            "DBUS_SESSION_BUS_ADDRESS": "disabled:"}


def eventually(condition: Callable[[], Result], seconds: float = 30) -> Result:
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.03)
    return result


class User:
    def __init__(self, env: dict[str, str]) -> None:
        self.env, self.window = env, ""

    def tool(self, *arguments: object) -> str:
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.env, capture_output=True, text=True).stdout.strip()

    def windows(self) -> list[str]:
        return self.tool("search", "--onlyvisible", "--class", "pnsmooth-edit").split()

    def attend(self, window: str = "") -> None:
        """There is no window manager to hand the keys to a window."""
        self.window = window or eventually(self.windows)[0]
        eventually(lambda: self.pixel(40 + 20j) != (0, 0, 0))
        self.tool("windowfocus", "--sync", self.window)

    @contextmanager
    def dialog(self) -> Iterator[None]:
        main = self.window
        self.attend(eventually(lambda: [w for w in self.windows() if w != main])[0])
        yield
        eventually(lambda: self.window not in self.windows())
        self.window = main
        self.tool("windowfocus", main)

    def title(self) -> str:
        return self.tool("getwindowname", self.window)

    def at(self, point: complex) -> tuple[object, ...]:
        return "mousemove", "--window", self.window, round(point.real), round(point.imag)

    def move(self, *points: complex) -> None:
        self.tool(*[word for point in points for word in self.at(point)])

    def click(self, *points: complex, times: int = 1) -> None:
        for point in points:
            self.tool(*self.at(point), "click", "--repeat", times, "--delay", 20, 1)

    @contextmanager
    def holding(self, point: complex) -> Iterator[None]:
        self.tool(*self.at(point), "mousedown", 1)
        yield
        self.tool("mouseup", 1)

    def drag(self, start: complex, end: complex) -> None:
        with self.holding(start):
            self.move((start + end) / 2, end)

    @contextmanager
    def pressing(self, key: str) -> Iterator[None]:
        self.tool("keydown", key)
        yield
        self.tool("keyup", key)

    def key(self, *keys: str) -> None:
        self.tool("key", *keys)

    def picture(self) -> Callable[[complex], tuple[int, ...]]:
        """The window, as a function from a point to its red, green and blue."""
        dump = subprocess.run(["xwd", "-silent", "-id", self.window], env=self.env, capture_output=True).stdout
        header, depth, row, colours = (int.from_bytes(dump[i:i + 4], "big") for i in (0, 44, 48, 76))

        def pixel(point: complex) -> tuple[int, ...]:
            start = header + 12 * colours + round(point.imag) * row + round(point.real) * depth // 8
            return tuple(dump[start:start + 3][::-1]) or (0, 0, 0)

        return pixel

    def pixel(self, point: complex) -> tuple[int, ...]:
        return self.picture()(point)
