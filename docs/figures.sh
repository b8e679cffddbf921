#!/bin/sh
# Draws the pictures in docs/ with the program itself: docs/figures.sh build/pnsmooth
set -eu
pnsmooth=$(realpath "$1")
docs=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
count=0
panels=

# panel CAPTION SAMPLE [OPTION]...; the option --input shows the sample as it is.
panel() {
    caption=$1 sample=$docs/../samples/$2.svg
    shift 2
    if [ "${1-}" = --input ]; then
        cp "$sample" "$work/$count.svg"
    else
        "$pnsmooth" -q "$sample" -o "$work/$count.svg" "$@"
    fi
    "$pnsmooth" -q "$work/$count.svg" -s m4pt --levels 0 --dpi 288 -o "$work/$count.png"
    panels="$panels<g transform='translate($((count * 320)))'>
        <image href='$count.png' x='10' y='6' width='300' height='225'/>
        <text x='160' y='256'>$caption</text></g>"
    count=$((count + 1))
}

figure() {
    echo "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 $((count * 320)) 268'
        font-family='DejaVu Sans Mono, monospace' font-size='13' text-anchor='middle'>
        <rect width='100%' height='100%' fill='white'/>$panels</svg>" >"$work/figure.svg"
    "$pnsmooth" -q "$work/figure.svg" --dpi 120 -o "$docs/$1.png"
    count=0 panels=
}

panel before bracket --input
panel pnsmooth bracket
panel before whale --input
panel 'pnsmooth --scheme fair' whale -s fair
figure before-after

panel input whale --input
panel '--scheme m4pt' whale -s m4pt --compare
panel '--scheme mlr' whale -s mlr --compare
panel '--scheme m4pt --corners 100' whale -s m4pt --corners 100 --compare
figure schemes

panel 'L4Pt' square -s l4pt --compare
panel 'M4Pt' square -s m4pt --compare
panel 'M4Pt as published' uneven -s m4pt --levels 8 --compare
panel '--scheme m4pt' uneven -s m4pt --compare
figure comparison

panel input island --input
panel '--scheme mlr --borders separate' island -s mlr --borders separate
panel '--scheme mlr' island -s mlr
figure borders

panel 'from OpenSCAD' plate --input
panel '--holes --emit arcs' plate --holes --emit arcs
figure plate

panel input chart --input
panel '--scheme monotone' chart -s monotone
panel '--scheme m4pt' chart -s m4pt --id line
figure chart

panel input loose-lines --input
panel '--join --emit arcs' loose-lines --join --emit arcs
figure join

panel input traces --input
panel '--denoise auto' traces --denoise auto
figure denoise

python3 "$docs/combs.py" "$pnsmooth"
