#!/bin/sh
# Two builds must write the same bytes, however wide their lanes are. Usage: same_bytes.sh ONE OTHER
set -eu
samples=$(dirname "$0")/../samples
results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT

for options in '' '-s fair' '-s m4pt' '-s mlr' '-s mlr -m 2' '-s monotone' '--emit arcs' '--emit lines' \
    '--denoise auto' '--denoise 0.5 --emit arcs' '--refit -t 0.01' '--join'; do
    for sample in "$samples"/*.svg; do
        # shellcheck disable=SC2086 # the options are several words
        "$1" -q --precision 12 $options "$sample" >"$results/one"
        # shellcheck disable=SC2086
        "$2" -q --precision 12 $options "$sample" >"$results/other"
        cmp -s "$results/one" "$results/other" ||
            { echo "$1 and $2 differ on $sample with '$options'" >&2; exit 1; }
    done
done
