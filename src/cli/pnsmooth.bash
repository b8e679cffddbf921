# Bash completion for pnsmooth. Needs the bash-completion package.
# shellcheck shell=bash

_pnsmooth_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$cur")
}

_pnsmooth() {
    # shellcheck disable=SC2034 # _init_completion sets them all
    local cur prev words cword split
    _init_completion -s || return

    # An optional value counts only after an equals sign.
    [[ $split == false && ($prev == --handles || $prev == --join) ]] && prev=

    case $prev in
    -o | --output) _filedir ;;
    -d | --output-dir) _filedir -d ;;
    -f | --format) _pnsmooth_offer 'svg svgz pdf png eps dxf cairo-svg' ;;
    -s | --scheme) _pnsmooth_offer 'auto fair m4pt mlr monotone l4pt llr' ;;
    --corners) _pnsmooth_offer 'auto none' ;;
    --normals) _pnsmooth_offer 'given naive' ;;
    --emit) _pnsmooth_offer 'curves arcs lines' ;;
    --borders) _pnsmooth_offer 'shared separate' ;;
    --dxf-version) _pnsmooth_offer 'r12 2007' ;;
    --unit) _pnsmooth_offer '1mm 1cm 1in' ;;
    --handles) _pnsmooth_offer 'remove' ;;
    -m | --degree | -t | --tolerance | -j | --jobs | --levels | --precision | --dpi) ;;
    --id | --skip | --selected-nodes | --join | --render-time | --render-memory) ;;
    --denoise) _pnsmooth_offer 'auto' ;;
    *)
        if [[ $cur == -* ]]; then
            _pnsmooth_offer '--output --output-dir --in-place --format --dpi --scheme --degree
                --dxf-version --unit
                --corners --holes --normals --borders --join --denoise --max-move --refit --handles --explain
                --emit --tolerance --levels --precision --compare --id --skip --selected-nodes
                --jobs --render-time --render-memory --strict --quiet --verbose --help --version'
        else
            _filedir '@(svg|svgz|dxf)'
        fi
        ;;
    esac
}

complete -F _pnsmooth pnsmooth
