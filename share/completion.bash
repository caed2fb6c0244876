# shellcheck shell=bash
# Completion for freelat and freelat-check. The options are read from their help.

_freelat() {
    local word=${COMP_WORDS[COMP_CWORD]} program=("${COMP_WORDS[0]}") choices=
    if [[ ${program[0]} != *-check ]] && ((COMP_CWORD > 1)); then
        program+=("${COMP_WORDS[1]}")
    fi
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --order) choices='associated group-ring generated maximal' ;;
    --question) choices='solve compare cancellation classes class-group lattices' ;;
    --lattice) choices='integers inverse-different sqrt-inverse-different' ;;
    --side) choices='left right' ;;
    *)
        if [[ $word == -* ]]; then
            choices=$("${program[@]}" --help 2>/dev/null | grep -E '^ +-' | grep -oE -- '--[a-z-]+')
        elif [[ ${program[0]} != *-check ]] && ((COMP_CWORD == 1)); then
            choices='solve compare cancellation classes class-group lattices info statement batch table'
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _freelat freelat freelat-check
