"""The extension's files, without Inkscape: arguments are as Inkscape 1.2.2 passes them."""
import subprocess
import xml.etree.ElementTree as ET

import numpy
import pytest
from drawings import potrace
from support import ROOT, element, polygon, ring, smooth, svg

SCHEMA = "/usr/share/inkscape/extensions/inkscape.extension.rng"
INX = "{http://www.inkscape.org/namespace/inkscape/extension}"
WAVY = [p + (p - 200 - 200j) * 0.01 * (i % 3) for i, p in enumerate(ring(24))]
DRAWING = svg(polygon(WAVY) + polygon([0, 90, 100 + 60j, 50 + 80j, 40j], 'id="b c"'))


@pytest.fixture
def script(extension, tmp_path):
    """Runs it with the dialog's defaults, but for those given."""
    def call(document, *selection, **dialog):
        settings = {p.get("name"): p[0].get("value", "") if len(p) else p.text
                    for p in ET.parse(extension / "pnsmooth.inx").iter(INX + "param")}
        assert set(dialog) <= set(settings)
        file = tmp_path / "ink_ext_XXXXXX.svgA1B2C3"
        file.write_text(document)
        arguments = [f"--{name}={value}" for name, value in {**settings, **dialog}.items()]
        return subprocess.run([extension / "pnsmooth-inkscape", *selection, *arguments, file],
                              capture_output=True, text=True)

    return call


@pytest.mark.parametrize("name", ["pnsmooth.inx", "pnsmooth-update.inx", "pnsmooth-edit.inx"])
def test_the_inx_is_valid(extension, name):
    assert subprocess.run(["xmllint", "--noout", "--relaxng", SCHEMA, extension / name]).returncode == 0


def test_the_script_passes_shellcheck(extension):
    assert subprocess.run(["shellcheck", extension / "pnsmooth-inkscape"]).returncode == 0


@pytest.mark.parametrize("dialog, options", [
    ({}, ""),
    ({"curve": "m4pt"}, "-s m4pt"),
    ({"curve": "mlr", "softness": 6}, "-s mlr -m 6"),
    ({"corners": "none"}, "--corners none"),
    ({"curve": "m4pt", "corners": "auto"}, "-s m4pt --corners auto"),
    ({"curve": "m4pt", "corners": "angle", "angle": 80}, "-s m4pt --corners 80"),
    ({"curve": "m4pt", "handles": "add"}, "-s m4pt --handles"),
    ({"curve": "m4pt", "emit": "arcs", "accuracy": 0.5}, "-s m4pt --emit arcs -t 0.5mm"),
    ({"noise": 0.8}, "--denoise 0.8mm"),
    ({"denoise": "true"}, "--denoise auto"),
    ({"denoise": "true", "noise": 0.1}, "--denoise 0.1mm"),
    ({"corners": "straight", "angle": 80}, "--corners auto:80"),
])
def test_settings_become_options(script, dialog, options):
    result = script(DRAWING, **dialog)
    assert (result.stdout, result.stderr) == (smooth(DRAWING, *options.split()), "")


def test_cleaning_up_a_trace_is_one_choice(script):
    trace = potrace(abs(numpy.add.outer(1j * numpy.arange(300), numpy.arange(300)) - 150 - 150j) // 30 % 2 == 1)
    assert script(trace, curve="trace").stdout == smooth(trace, "--refit", "--denoise", "auto") != smooth(trace, "--refit")


def test_joining_and_borders(script):
    points = ring(12)
    loose = svg("".join(polygon(edge, "", closed=False) for edge in zip(points, points[1:])))
    assert '"Join loose lines" chains them' in script(loose).stderr
    assert script(loose, curve="m4pt", join="true").stdout == smooth(loose, "-s", "m4pt", "--join")
    twins = svg(polygon(ring(24)) + polygon(ring(24), 'id="b"'))
    assert '"Keep shared borders together"' in script(twins, "--id=a").stderr
    assert "C" in element(script(twins, "--id=a", borders="false").stdout).get("d")


@pytest.mark.parametrize("shape, dialog, options", [
    (polygon([0, 10 + 30j, 20 + 4j, 30 + 9j, 40 + 50j], closed=False), {"curve": "monotone"}, "-s monotone"),
    (polygon([0, 10 + 30j, 20 + 4j, 30 + 9j, 40 + 50j], closed=False), {"curve": "fair"}, "-s fair"),
    (polygon(ring(6)), {"holes": "true"}, "--holes"),
    ('<path d="M0,0 Q25,25 50,37.5 Q75,50 100,50 Q150,50 200,0"/>', {"refit": "true"}, "--refit"),
])
def test_settings_that_only_some_shapes_show(script, shape, dialog, options):
    assert script(svg(shape), **dialog).stdout == smooth(svg(shape), *options.split()) != script(svg(shape)).stdout


def test_an_id_may_hold_a_space(script):
    assert script(DRAWING, "--id=b c", curve="m4pt").stdout == smooth(DRAWING, "-sm4pt", "--id=b c")


def test_a_shape_of_corners_does_not_halt_the_preview(script):
    square = svg(polygon(ring(4)))
    result = script(square)
    assert (result.stdout, result.stderr) == (square, "")


def test_updating_keeps_the_scheme_and_spares_other_shapes(script):
    guided = smooth(svg(polygon(ring(24)) + polygon(ring(5), 'id="b"')), "-smlr", "--id=b", "--handles")
    assert script(guided, curve="remembered").stdout == smooth(guided, "--id=b")
    assert (script(guided, curve="remembered", handles="remove").stdout
            == smooth(guided, "--id=b", "--handles=remove"))


@pytest.mark.parametrize("selection, dialog, words", [
    ([], {"curve": "remembered"}, "Nothing here has handles"),
    ([], {"handles": "add", "join": "true"}, "Clean up first"),
    (["--id=gone"], {}, 'no element has the id "gone"'),
])
def test_a_failure_writes_no_document_and_one_line(script, selection, dialog, words):
    result = script(DRAWING, *selection, **dialog)
    assert result.returncode != 0 and result.stdout == ""
    [line] = result.stderr.splitlines()
    assert words in line and "standard input" not in line


@pytest.mark.parametrize("name", ["ink_sel_A1B2C3.txt", "ink_ext_A1B2C3"])
def test_arguments_may_come_in_a_file_that_stays(extension, tmp_path, name):
    (tmp_path / "in.svg").write_text(DRAWING)
    (tmp_path / name).write_text(f"--id=b c\r\n--curve=m4pt\n{tmp_path}/in.svg\n")
    result = subprocess.run([extension / "pnsmooth-inkscape", f"--arg-file={tmp_path / name}"],
                            capture_output=True, text=True)
    assert (result.stdout, result.stderr) == (smooth(DRAWING, "-sm4pt", "--id=b c"), "")
    assert (tmp_path / name).exists()


@pytest.mark.parametrize("folders, profiles", [
    ([], [".config/inkscape"]),
    ([".var/app/org.inkscape.Inkscape"], [".var/app/org.inkscape.Inkscape/config/inkscape"]),
    ([".config/inkscape", "snap/inkscape/current"], [".config/inkscape", "snap/inkscape/current/.config/inkscape"]),
    (["Library/Application Support/org.inkscape.Inkscape/config/inkscape"],) * 2])
def test_every_profile_is_found(tmp_path, folders, profiles):
    for folder in folders:
        (tmp_path / folder).mkdir(parents=True)
    found = subprocess.check_output([ROOT / "src/inkscape/profiles.sh"], text=True,
                                    env={"HOME": tmp_path, "PATH": "/usr/bin:/bin"})
    assert found.splitlines() == [str(tmp_path / profile) for profile in profiles]
