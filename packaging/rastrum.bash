# shellcheck shell=bash
# Commands, options and their choices are read from --help, so they are never out of date.
_rastrum() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices help
    if ((COMP_CWORD == 1)); then
        choices="$("$1" --help | awk '/^Examples/ { exit } /^  / { print $1 }') --help --version"
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
        if [[ $word == -* ]]; then
            choices=$(awk '/^  --/ { print $1 }' <<<"$help")
        elif [[ $before == trace ]]; then
            choices="line circle ellipse"
        else
            choices=$(awk -v option="$before" \
                '$1 == option && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }' <<<"$help")
        fi
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _rastrum rastrum
