"""However a file is saved, the result is the same, and is saved in the same way."""
import gzip
import os
import shutil
import subprocess

import pytest

from support import run, smooth, svg

M4PT = ("--scheme", "m4pt")


def drawing(word="café"):
    return svg(f'\n<text>{word}</text>\n<polygon id="{word}" points="0,0 9.5,0 9.5,9\n0,9"/>\n')


def declared(name):
    return f'<?xml version="1.0" encoding="{name}"?>\n'


def converted(data, *options):
    result = run(*M4PT, *options, stdin=data)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout


@pytest.mark.parametrize("codec, head, word", [
    *((codec, head, "café 𝄞") for codec in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
      for head in ["\ufeff", "", "\n", "\ufeff" + declared("UTF-16"), declared("UTF-8")]),
    ("utf-8", "\ufeff" + declared("ISO-8859-1"), "café"),
    ("latin-1", declared("ISO-8859-1"), "café"), ("cp1252", declared("windows-1252"), "€ œ"),
    ("latin-1", "<?xml version='1.0' encoding = 'latin1' ?>", "café"),
    ("ascii", declared("ANSI_X3.4-1968"), "cafe"), ("koi8-r", declared("KOI8-R"), "круг"),
    ("shift_jis", declared("Shift_JIS"), "表示"), ("gbk", declared("GBK"), "圆"),
    ("iso2022_jp", declared("ISO-2022-JP"), "円")])
def test_the_encoding_is_read_and_kept(codec, head, word):
    expected = head + smooth(drawing(word), *M4PT)
    assert "<path" in expected
    assert converted((head + drawing(word)).encode(codec), "--id", word) == expected.encode(codec)


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_line_endings_are_kept(ending):
    expected = smooth(drawing(), *M4PT).replace("\n", ending)
    assert converted(drawing().replace("\n", ending)).decode() == expected


def test_blank_lines_before_the_declaration_are_dropped():
    document = declared("UTF-8") + drawing()
    assert converted("\n \r\n" + document) == converted(document)


def test_blank_lines_before_the_declaration_count_in_messages():
    result = run(stdin="\n\n" + declared("UTF-8") + "<svg>\n<g></svg>\n")
    assert result.stderr.startswith(b"pnsmooth: standard input:5: ")


@pytest.mark.parametrize("data, cause", [
    (drawing().encode("latin-1"), ":2: byte 0xE9 is not UTF-8"),
    ((declared("UTF-8") + drawing()).encode("latin-1"), ":3: byte 0xE9 is not UTF-8"),
    (b"<svg>\xed\xa0\x80</svg>", "byte 0xED is not UTF-8"),
    (b"<svg>\xe0\x80\xbc</svg>", "byte 0xE0 is not UTF-8"),
    ((declared("US-ASCII") + drawing()).encode(), ":3: these bytes are not valid in the file's encoding"),
    ((declared("Klingon") + drawing()).encode(), 'the encoding "Klingon" is unknown'),
    (drawing().encode("utf-16")[:-1], "cut off in the middle of a character")])
def test_bad_bytes_are_blamed_on_the_encoding(data, cause):
    result = run(stdin=data)
    assert (result.returncode, result.stdout) == (1, b"")
    assert cause in result.stderr.decode()


def test_gzip_is_known_by_its_content(tmp_path):
    plain = drawing().encode("utf-16")
    (tmp_path / "packed.svg").write_bytes(gzip.compress(plain))
    (tmp_path / "plain.svgz").write_bytes(plain)
    assert converted(gzip.compress(plain)) == converted(plain)
    assert converted(gzip.compress(plain[:51]) + gzip.compress(plain[51:])) == converted(plain)
    assert run(*M4PT, "-i", "packed.svg", "plain.svgz", cwd=tmp_path).returncode == 0
    assert gzip.decompress((tmp_path / "packed.svg").read_bytes()) == converted(plain)
    assert (tmp_path / "plain.svgz").read_bytes() == converted(plain)


def test_svgz_is_the_same_drawing_packed():
    assert gzip.decompress(converted(drawing(), "-f", "svgz")) == converted(drawing())


@pytest.mark.parametrize("data", [
    drawing().encode("utf-16"), ("\n" + declared("ISO-8859-1") + drawing()).encode("latin-1"),
    gzip.compress(drawing().encode("utf-8-sig"))], ids=["utf-16", "latin-1", "gzip"])
def test_the_renderer_gets_the_same_drawing(data):
    assert converted(data, "-f", "png") == converted(drawing(), "-f", "png")


@pytest.mark.skipif(not shutil.which("localedef"), reason="needs localedef")
def test_a_decimal_comma_locale_changes_nothing(tmp_path):
    (tmp_path / "source").write_text(
        'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n')
    (tmp_path / "charmap").write_text("<code_set_name> ASCII\nCHARMAP\n" + "".join(
        f"<U{code:04X}> \\x{code:02x}\n" for code in range(128)) + "END CHARMAP\n")
    subprocess.run(["localedef", "-c", "-i", "./source", "-f", "./charmap", "./de_DE"],
                   cwd=tmp_path, capture_output=True)  # it warns of the categories left out
    comma = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "de_DE"}
    assert subprocess.check_output(["locale", "decimal_point"], env=comma) == b",\n"
    for options in ["-v", "-t", "0.01"], ["--precision", "17"], ["-f", "cairo-svg"]:
        there = run(*M4PT, *options, stdin=drawing(), env=comma)
        here = run(*M4PT, *options, stdin=drawing())
        assert (there.returncode, there.stdout, there.stderr) == (0, here.stdout, here.stderr)


def test_characters_with_two_codes_keep_the_one_that_they_have():
    text = b"<text>\x87\x90\x81\xe0 \xed\x40\xfa\x5c</text>"
    data = declared("Windows-31J").encode() + drawing("a").encode().replace(b"<text>a</text>", text * 2)
    result = converted(data)
    assert text * 2 in result and b"<path" in result


@pytest.mark.parametrize("codec, name", [("latin-1", "ISO-8859-1"), ("utf-16", "UTF-16")])
def test_an_added_style_is_encoded_with_all_that_follows(codec, name):
    text = svg('<style>line{stroke:blue}</style><line x2="50"/><line x1="50" x2="50" y2="50"/><text>café</text>')
    head = f'<?xml version="1.0" encoding="{name}"?>'
    expected = smooth(text, *M4PT, "--join")
    assert 'style="' in expected
    assert converted((head + text).encode(codec), "--join").decode(codec) == head + expected
