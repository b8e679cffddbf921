#!/bin/sh
# Installs from the tarball, deletes the sources, and uses what was installed.
#   install.sh TARBALL
set -eu
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
unset MAKEFLAGS MAKELEVEL MFLAGS
cd "$work"

fail() {
    echo "install.sh: $1" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && fail "failed: $*"; }
}

cat >in.svg <<'END'
<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200">
<polygon id="a" points="190,100 187,123 178,145 164,164 145,178 123,187 100,190 100,100"/>
<polygon id="b" points="390,100 387,123 378,145 364,164 345,178 323,187 300,190 300,100"/>
</svg>
END

only_a_is_smoothed() {
    xmllint --xpath 'string(//*[@id="a"]/@d)' "$1" | grep -qi c || fail "$1: a is not smoothed"
    xmllint --xpath 'string(//*[@id="b"]/@points)' "$1" | grep -q '^390,100 ' || fail "$1: b changed"
}

# run_extension PROFILE OUTPUT
run_extension() {
    quietly env INKSCAPE_PROFILE_DIR="$1" timeout 120 xvfb-run -a inkscape --batch-process in.svg \
        --actions="select-by-id:a;pnsmooth.smooth.noprefs;export-filename:$2;export-do"
    only_a_is_smoothed "$2"
}

# Builds the sample as C and as C++ with the shared library, and as C with the static one.
use_library() {
    flags=$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs pnsmooth)
    static=$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --static --cflags --libs pnsmooth)
    for command in "cc -std=c99 library.c $flags -lm" "c++ -x c++ library.c $flags" "cc -static library.c $static"; do
        # shellcheck disable=SC2086 # it is several words
        quietly $command -Wall -Wextra -Wpedantic -Werror -o library
        LD_LIBRARY_PATH=$1/lib ./library >library.txt || fail "it does not run: $command"
        [ "$(tr -cd CLZ <library.txt | fold -w1 | sort | tr -d '\n')" = CCCCLLZ ] || fail "no slot from: $command"
    done
}

# Takes the sources in the folder $1, and deletes them.
check() {
    prefix=$work/$1-prefix
    stage=$work/$1-stage
    profile="$work/$1 profile"
    mkdir "$1/build"
    (
        cd "$1/build"
        quietly ../configure --enable-werror --prefix="$prefix"
        quietly make -j2
        quietly make install DESTDIR="$stage"
        [ ! -e "$prefix" ] || fail "DESTDIR was ignored"
        quietly make install
        diff -r "$stage$prefix" "$prefix" || fail "DESTDIR changes what is installed"
        quietly make uninstall DESTDIR="$stage"
        [ -z "$(find "$stage" ! -type d)" ] || fail "uninstall leaves files"
        quietly env INKSCAPE_PROFILE_DIR="$profile" make install-inkscape-user
    )
    cp "$1/samples/library.c" library.c
    rm -rf "$1"
    use_library "$prefix"

    "$prefix/bin/pnsmooth" in.svg --id a -o "$1.svg"
    only_a_is_smoothed "$1.svg"
    "$prefix/bin/pnsmooth" in.svg -o "$1.pdf"
    pdfinfo "$1.pdf" | grep -q '^Page size: *300 x 150 pts' || fail "$1.pdf is wrong"
    for file in man/man1/pnsmooth.1 man/man3/pnsmooth.3 bash-completion/completions/pnsmooth; do
        [ -s "$prefix/share/$file" ] || fail "$file is not installed"
    done

    # The extension under the prefix runs the installed program.
    mkdir -p "$1-linked/extensions"
    ln -s "$prefix/share/inkscape/extensions/pnsmooth" "$1-linked/extensions"
    run_extension "$work/$1-linked" "$1-linked.svg"
    # The one in the profile needs nothing else.
    rm -rf "$prefix"
    run_extension "$profile" "$1-profile.svg"
    echo "install.sh: from the $1: passed"
}

mkdir tarball
tar -xzf "$tarball" -C tarball --strip-components=1
check tarball
