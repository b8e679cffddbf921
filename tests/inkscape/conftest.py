"""Runs the real Inkscape on a display of its own, with the extension in a profile of its own."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "editor"))
from support import PNSMOOTH  # noqa: E402


@pytest.fixture(scope="session")
def display():
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    yield ":" + server.stdout.readline().strip()
    server.terminate()
    server.wait()


@pytest.fixture(scope="session")
def extension(tmp_path_factory):
    """The folder that `make install-inkscape-user` fills; or that of the unpacked zip."""
    if "PNSMOOTH_EXTENSION" in os.environ:
        return Path(os.environ["PNSMOOTH_EXTENSION"])
    profile = tmp_path_factory.mktemp("installed")
    subprocess.run(["make", "-s", "-C", Path(PNSMOOTH).parent, "install-inkscape-user"], check=True,
                   env={**os.environ, "INKSCAPE_PROFILE_DIR": str(profile), "MAKEFLAGS": ""})
    return profile / "extensions" / "pnsmooth"


@pytest.fixture
def environment(display, extension, tmp_path):
    shutil.copytree(extension, tmp_path / "profile" / "extensions" / "pnsmooth")
    return {**os.environ, "DISPLAY": display, "GDK_BACKEND": "x11", "LC_ALL": "C.UTF-8",
            "INKSCAPE_PROFILE_DIR": str(tmp_path / "profile"), "NO_AT_BRIDGE": "1",
            "DBUS_SESSION_BUS_ADDRESS": "disabled:"}  # or it would join a running Inkscape


@pytest.fixture
def inkscape(environment, tmp_path):
    """Does the actions to a document, with the dialog set as given, and returns what is saved."""
    def act(document, *actions, **dialog):
        settings = " ".join(f'pnsmooth.smooth.{name}="{value}"' for name, value in dialog.items())
        (tmp_path / "profile" / "preferences.xml").write_text(
            f'<inkscape version="1"><group id="extensions" {settings}/></inkscape>')
        (tmp_path / "in.svg").write_text(document)
        (tmp_path / "out.svg").unlink(missing_ok=True)
        steps = ";".join([*actions, "export-filename:out.svg", "export-do"])
        subprocess.run(["inkscape", "--batch-process", "in.svg", f"--actions={steps}"],
                       cwd=tmp_path, env=environment, check=True, timeout=120)
        return (tmp_path / "out.svg").read_text()

    return act
