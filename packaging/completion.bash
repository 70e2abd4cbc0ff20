#!/usr/bin/env bash
# Bash completion for aps. The subcommands, options and choices are read from its --help.

_aps_complete() {
  local aps=${1/#\~\//$HOME/} current=$2 previous=$3 words
  if ((COMP_CWORD == 1)) && [[ $current != -* ]]; then
    words=$("$aps" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z][^ ]*\).*/\1/p')
  else
    local subcommand=() options
    ((COMP_CWORD == 1)) || subcommand=("${COMP_WORDS[1]}")
    # Bash splits --engine=jit into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    # One line for each option: its names, then its value, as in `-o,--output OUT`.
    options=$("$aps" "${subcommand[@]}" --help 2>/dev/null | sed -n 's/^  -/-/; T; s/  .*//; p')
    if [[ $current == -* ]]; then
      words=$(cut -d ' ' -f 1 <<<"$options" | tr , ' ')
    else
      words=$(awk -v option=",$previous," 'index("," $1 ",", option) && gsub(/\|/, " ", $2) { print $2 }' \
        <<<"$options")
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# Where there is nothing to offer, Bash offers file names.
complete -o default -F _aps_complete aps
