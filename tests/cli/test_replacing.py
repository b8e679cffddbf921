"""What a replaced file keeps, and which files may be replaced."""
import errno
import os
import subprocess

import pytest
import seccomp
from support import PNSMOOTH, polygon, ring, run, smooth, svg

DRAWING = svg(polygon(ring(24)))
OTHER = svg(polygon(ring(30)))


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.svg").write_text(DRAWING)
    return tmp_path / "a.svg"


def set_acl(*arguments):
    if subprocess.run(["setfacl", *arguments]).returncode != 0:
        pytest.skip("the file system has no ACLs")


def acl_of(path):
    return subprocess.check_output(["getfacl", "-cp", path], text=True).split()


def refusing(error, *calls):
    def install():
        rules = seccomp.SyscallFilter(seccomp.ALLOW)
        for call in calls:
            rules.add_rule(seccomp.ERRNO(error), call)
        rules.load()
    return install


def test_an_acl_is_kept(file):
    file.chmod(0o600)
    set_acl("-m", "u:nobody:rw", file)
    assert run("-i", file).returncode == 0 and file.read_text() == smooth(DRAWING)
    assert acl_of(file) == ["user::rw-", "user:nobody:rw-", "group::---", "mask::rw-", "other::---"]


def test_the_folders_acl_is_given_only_to_a_new_file(file):
    file.chmod(0o640)
    set_acl("-d", "-m", "u:nobody:rw", file.parent)
    assert run(file, "-o", file.with_name("new.svg")).returncode == run("-i", file).returncode == 0
    assert acl_of(file) == ["user::rw-", "group::r--", "other::---"]
    assert "user:nobody:rw-" in acl_of(file.with_name("new.svg"))


def test_a_file_whose_acl_cannot_be_kept_stays(file):
    set_acl("-m", "u:nobody:rw", file)
    assert run("-i", file, preexec_fn=refusing(errno.EACCES, "fsetxattr")).returncode == 1
    assert file.read_text() == DRAWING and os.listdir(file.parent) == ["a.svg"]


def test_extended_attributes_are_kept(file):
    attributes = {"user.xdg.tags": b"boats", "user.empty": b"", "user.long": bytes(range(256)) * 8}
    try:
        for name, value in attributes.items():
            os.setxattr(file, name, value)
    except OSError:
        pytest.skip("the file system has no extended attributes")
    assert run("-i", file).returncode == 0 and file.read_text() == smooth(DRAWING)
    assert {name: os.getxattr(file, name) for name in attributes} == attributes


@pytest.mark.parametrize("calls", ["fchown", "fchown fchmod listxattr", "fremovexattr"])
@pytest.mark.parametrize("error", [errno.ENOSYS, errno.EOPNOTSUPP, errno.EACCES, errno.EPERM])
def test_a_file_system_that_stores_no_owner_is_written_to(file, error, calls):
    result = run("-i", file, preexec_fn=refusing(error, *calls.split()))
    assert (result.returncode, result.stderr, file.read_text()) == (0, b"", smooth(DRAWING))


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give the file any group")
def test_another_group_gains_no_access(file):
    os.chown(file, -1, 4321)
    file.chmod(0o664)
    assert run("-i", file, preexec_fn=refusing(errno.EPERM, "fchown")).returncode == 0
    assert file.stat().st_mode & 0o777 == 0o644


@pytest.mark.parametrize("command", [
    "ln -s ../b.svg out/a.svg; $0 -d out a.svg b.svg", "ln -s ../b.svg out/a.svg; $0 -d out b.svg a.svg",
    "ln -s ../b.svg out/a.svgz; $0 -f svgz -d out a.svg b.svg", "ln -s b.svg out/a.svg; $0 -d out a.svg b.svg",
    "ln b.svg spare; ln -s ../b.svg out/a.svg; $0 -d out a.svg b.svg",
    "$0 -f dxf -o a.svg <a.svg", "$0 -f pdf -o a.svg - <a.svg", "ln -s a.svg a.png; $0 -o a.png <a.svg",
    "$0 a.svg >>a.svg", "$0 -f dxf <a.svg 1<>a.svg", "$0 a.svg -o /dev/fd/3 3>>a.svg"])
def test_no_input_and_no_result_is_lost_to_another(file, command):
    file.with_name("b.svg").write_text(OTHER)
    file.with_name("out").mkdir()
    result = subprocess.run(["sh", "-c", command, PNSMOOTH], cwd=file.parent, capture_output=True)
    assert result.returncode == 2 and (b"is an input" in result.stderr or b"would both be" in result.stderr)
    assert (file.read_text(), file.with_name("b.svg").read_text()) == (DRAWING, OTHER)


@pytest.mark.parametrize("command, result", [
    ("$0 -o a.svg <a.svg", "a.svg"), ("$0 -d . a.svg b.svg", "a.svg"),
    ("ln -s ../a.svg out/a.svg; $0 -d out a.svg b.svg", "a.svg"), ("ln b.svg out/a.svg; $0 -d out a.svg b.svg", "out/a.svg")])
def test_an_input_may_be_replaced_by_its_own_result(file, command, result):
    file.with_name("b.svg").write_text(OTHER)
    file.with_name("out").mkdir()
    subprocess.run(["sh", "-c", command, PNSMOOTH], cwd=file.parent, check=True)
    assert (file.parent / result).read_text() == smooth(DRAWING)
    assert file.with_name("b.svg").read_text() in (OTHER, smooth(OTHER))
