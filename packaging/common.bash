# Shared by the scripts here, which set `target` and source this from the top of the tree.
: "${target:?}"
sources=$PWD/build/sources
work=$PWD/build/$target
dist=$PWD/build/dist
jobs=$(getconf _NPROCESSORS_ONLN)

# Unpacks Debian's source packages, from the mirrors that the system already uses. It needs no
# deb-src line, and changes nothing outside build/.
fetch_sources() {
    [ ! -d "$sources/libxml2" ] || return 0
    rm -rf "$sources" && mkdir -p "$sources"/apt/{lists/partial,cache,none}
    local apt=(apt-get -qq -o Dir::Etc::SourceList="$sources/apt/list" -o Dir::Etc::SourceParts="$sources/apt/none"
        -o Dir::State::Lists="$sources/apt/lists" -o Dir::Cache="$sources/apt/cache" -o APT::Sandbox::User="$(id -un)")
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Created-By: Packages' 'Origin: Debian' |
        sort -u >"$sources/apt/list"
    "${apt[@]}" update
    (cd "$sources/apt" && "${apt[@]}" source --download-only zlib libxml2 >/dev/null)
    for name in zlib libxml2; do
        dpkg-source -q --no-check -x "$sources/apt/${name}_"*.dsc "$sources/$name.part" >/dev/null
        mv "$sources/$name.part" "$sources/$name"
    done
    rm -rf "$sources/apt"
}

# build_libraries CC AR CFLAGS CMAKE...: static, with only the parser of libxml2, in $work/prefix.
build_libraries() {
    local cc=$1 ar=$2 flags prefix=$work/prefix off=()
    read -ra flags <<<"$3"
    shift 3
    [ ! -f "$prefix/lib/libz.a" ] || return 0
    fetch_sources
    for part in C14N CATALOG DEBUG DOCB FTP HTML HTTP ICONV ISO8859X LZMA MODULES OUTPUT PATTERN PROGRAMS PUSH PYTHON \
        READER REGEXPS SCHEMAS SCHEMATRON TESTS TREE VALID WRITER XINCLUDE XPATH XPTR ZLIB; do
        off+=("-DLIBXML2_WITH_$part=OFF")
    done
    mkdir -p "$work/zlib"
    {
        "$@" -S "$sources/libxml2" -B "$work/libxml2" -DBUILD_SHARED_LIBS=OFF -DCMAKE_C_FLAGS="${flags[*]}" \
            -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib "${off[@]}" &&
            cmake --build "$work/libxml2" -j "$jobs" --target install &&
            (cd "$work/zlib" && "$cc" "${flags[@]}" -c "$sources"/zlib/{adler32,crc32,deflate,inf{fast,late,trees},trees,zutil}.c)
    } >"$work/libraries.log" 2>&1 || { cat "$work/libraries.log" >&2 && return 1; }
    cp "$sources"/zlib/{zlib,zconf}.h "$prefix/include"
    "$ar" rcs "$prefix/lib/libz.a" "$work"/zlib/*.o
}

# build_program PROGRAM CONFIGURE_ARGUMENT...: in $work, with those libraries.
build_program() {
    local program=$1 prefix=$work/prefix
    shift
    [ "$work/Makefile" -nt "packaging/$target" ] ||
        (cd "$work" && ../../configure -q --enable-werror --disable-editor "$@" \
            XML_CFLAGS="-DLIBXML_STATIC -I$prefix/include -I$prefix/include/libxml2" \
            XML_LIBS="$prefix/lib/libxml2.a $prefix/lib/libz.a")
    make -s -C "$work" -j"$jobs" "$program"
}

# notices [NAME FILE]...: of libxml2, zlib and those.
notices() {
    set -- libxml2 "$sources/libxml2/Copyright" zlib "$sources/zlib/README" "$@"
    echo "pnsmooth is linked with these libraries, whose notices follow."
    while [ $# -gt 0 ]; do
        printf '\n==== %s\n\n' "$1"
        cat "$2"
        shift 2
    done
}

# zip_extension PROGRAM [NAME FILE]...: a folder for Inkscape's extensions, which runs it directly.
zip_extension() {
    local program=$1 folder=$work/zip/pnsmooth zip=$dist/pnsmooth-$target.zip
    shift
    rm -rf "$folder" "$zip" && mkdir -p "$folder" "$dist"
    cp "$work/$program" packaging/README.txt "$folder"
    for inx in pnsmooth.inx pnsmooth-update.inx; do
        sed -e "s|>pnsmooth-inkscape<|>$program<|" \
            -e 's|^  <effect|  <param name="from-inkscape" type="string" gui-hidden="true">true</param>\n&|' \
            "src/inkscape/$inx" >"$folder/$inx"
    done
    mandoc -Thtml man/pnsmooth.1 >"$folder/manual.html"
    notices "$@" >"$folder/NOTICES.txt"
    (cd "$work/zip" && zip -qrX "$zip" pnsmooth)
    echo "$zip"
}
