"""Real outlines: glyphs, icons and clip art, split by source among the three parts."""

import zlib
from dataclasses import dataclass
from pathlib import Path
from random import Random

import numpy as np
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont
from lxml import etree

from .case import Drawing, Part
from .outline import Polyline, Subpath, is_line, outline_text, placement, polyline_text, turns
from .parsing import OutlinePen, parse

FONT_FOLDER = Path("/usr/share/fonts")
CLIP_ART_FOLDER = Path("/usr/share/openclipart/svg")
# Source, part, Debian package, file pattern, faces.
FONTS = (
    ("DejaVu", Part.FITTED, "fonts-dejavu-core", "truetype/dejavu/DejaVu{}.ttf",
     "Sans Sans-Bold Serif SansMono"),
    ("DejaVu", Part.FITTED, "fonts-dejavu-extra", "truetype/dejavu/DejaVu{}.ttf", "Serif-Italic Sans-ExtraLight"),
    ("URW", Part.FITTED, "fonts-urw-base35", "opentype/urw-base35/{}.otf",
     "C059-Roman NimbusRoman-Italic NimbusSans-Bold P052-Roman URWBookman-Demi URWGothic-Book Z003-MediumItalic"),
    ("Liberation", Part.TUNING, "fonts-liberation", "truetype/liberation/Liberation{}.ttf",
     "Sans-Regular Sans-Bold Serif-Regular Serif-Italic Serif-Bold Mono-Regular"),
    ("EB Garamond", Part.TUNING, "fonts-ebgaramond", "opentype/ebgaramond/EBGaramond{}.otf",
     "08-Regular 12-Regular 12-Italic"),
    ("Liberation", Part.FROZEN, "fonts-liberation", "truetype/liberation/Liberation{}.ttf",
     "Sans-Italic Sans-BoldItalic SansNarrow-Regular Serif-BoldItalic Mono-Bold Mono-Italic"),
    ("EB Garamond", Part.FROZEN, "fonts-ebgaramond", "opentype/ebgaramond/EBGaramond{}.otf", "08-Italic 12-Bold"),
)
FITTED_CLIP_ART = "animals buildings buttons computer decorations education food logos science special transportation"
HELD_OUT_CLIP_ART = ("containers electronics geography office people plants recreation shapes signs_and_symbols tools "
                     "unsorted")
FINISHED_ART = {"fritzing-parts": "/usr/share/fritzing/parts/svg", "tuxpaint-stamps-default": "/usr/share/tuxpaint/stamps"}
HELD = (Part.TUNING, Part.FROZEN)


@dataclass(frozen=True)
class Original:
    source: str
    outline: list[Subpath]

    def drawn_as(self, lines: list[Polyline], form: str, denoise: float = 0.0) -> Drawing | None:
        """None if a subpath has collapsed."""
        if any(len(each.points) < 2 + each.closed for each in lines):
            return None
        return Drawing((polyline_text(lines, form),), (outline_text(self.outline),), self.source, denoise)


class Sources:
    def __init__(self, icons: Path, part: Part) -> None:
        fitted = part is Part.FITTED
        self.fonts = [(source, TTFont(find(FONT_FOLDER, file, package)[0], lazy=True))
                      for source, own, package, pattern, faces in FONTS if own is part
                      for file in map(pattern.format, faces.split())]
        self.icon_source = "Material Design Icons" if fitted else "Bootstrap Icons"
        self.icons = (find(icons, "@mdi/svg/svg/*.svg", "@mdi/svg@7.4.47 with npm") if fitted else
                      share_of(find(icons, "bootstrap-icons/icons/*.svg", "bootstrap-icons@1.11.3 with npm"), part, HELD))
        other_side = {path.name for folder in clip_art_folders(not fitted) for path in folder}
        self.clip_art = [[path for path in (folder if fitted else share_of(folder, part, HELD))
                          if path.name not in other_side and not path.is_symlink()]
                         for folder in clip_art_folders(fitted)]
        self.finished = {source: share_of(find(Path(folder), "**/*.svg", source), part, tuple(Part))
                         for source, folder in FINISHED_ART.items()}
        self.finished["openclipart"] = [path for folder in self.clip_art for path in folder[:400]]

    def original(self, rng: Random, index: int) -> Original:
        """A placed outline: by `index`, a glyph, an icon or a piece of clip art in turn."""
        while True:
            source, outline = (self.glyph, self.icon, self.clip)[index % 3](rng)
            segments = [segment for subpath in outline for segment in subpath.segments]
            if 4 <= len(segments) <= 60 and not all(map(is_line, segments)):
                move = placement(rng, (subpath.dense() for subpath in outline))
                outline = [subpath.moved(move) for subpath in outline]
                if all(map(is_sound, outline)):
                    return Original(source, outline)

    def glyph(self, rng: Random) -> tuple[str, list[Subpath]]:
        source, font = rng.choice(self.fonts)
        # Latin, Greek and Cyrillic, without the accented repeats.
        code = rng.choice([*range(0x21, 0x7F), *range(0xA1, 0xC0), *range(0x391, 0x3CA), *range(0x410, 0x450)])
        glyphs = font.getGlyphSet()
        pen = OutlinePen(glyphs)
        if name := font.getBestCmap().get(code):
            glyphs[name].draw(TransformPen(pen, (1, 0, 0, -1, 0, 0)))
        return source, pen.outline

    def icon(self, rng: Random) -> tuple[str, list[Subpath]]:
        file = rng.choice(self.icons)
        return self.icon_source, random_path(rng, file)

    def clip(self, rng: Random) -> tuple[str, list[Subpath]]:
        # The root keeps the few huge folders of near copies from crowding out the rest.
        folder = rng.choices(self.clip_art, [len(files) ** 0.5 for files in self.clip_art])[0]
        file = rng.choice(folder)
        return "openclipart", random_path(rng, file)


def find(folder: Path, pattern: str, package: str) -> list[Path]:
    files = sorted(folder.glob(pattern), key=str)
    if not files:
        raise FileNotFoundError(f"{folder / pattern} is missing: install {package}")
    return files


def share_of(files: list[Path], part: Part, parts: tuple[Part, ...]) -> list[Path]:
    """By the first letters of the name, so that the variants of one drawing stay together."""
    return [file for file in files if parts[zlib.crc32(file.name[:5].lower().encode()) % len(parts)] is part]


def clip_art_folders(fitted: bool) -> list[list[Path]]:
    return [find(CLIP_ART_FOLDER, f"{name}/**/*.svg", "openclipart-svg")
            for name in (FITTED_CLIP_ART if fitted else HELD_OUT_CLIP_ART).split()]


def path_data(file: Path) -> list[str]:
    """The data of each path element that has no transform."""
    root = etree.fromstring(file.read_bytes(), etree.XMLParser(recover=True, resolve_entities=False))
    paths = [] if root is None else root.iter("{*}path")
    return [" ".join(path.get("d").split()) for path in paths if path.get("d") and not path.get("transform")]


def random_path(rng: Random, file: Path) -> list[Subpath]:
    candidates = [data for data in path_data(file) if len(data) < 6000]
    return parse(rng.choice(candidates)) if candidates else []


def is_sound(subpath: Subpath) -> bool:
    """No tiny segment, no cusp and no crossing."""
    t = np.linspace(0, 1, 33)
    steps = np.array([np.diff(segment.at(t)) for segment in subpath.segments])
    joints = np.angle(np.roll(steps[:, 0], -1) * steps[:, -1].conj())[:None if subpath.closed else -1]
    return bool(abs(steps).sum(axis=1).min() > 0.3 and abs(turns(steps.T)).max() < 0.6 and all(abs(joints) < 2.9)
                and subpath.dense().geometry().is_simple)
