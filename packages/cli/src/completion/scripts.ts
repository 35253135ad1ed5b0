/** Each asks hidkit itself, and so never goes stale. Where it offers nothing, the shell completes a file name. */
export const SCRIPTS: Readonly<Record<"bash" | "zsh" | "fish", string>> = {
  bash: `_hidkit() {
  local IFS=$'\\n'
  COMPREPLY=($(hidkit complete-word -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _hidkit hidkit`,
  zsh: `#compdef hidkit
_hidkit() {
  local -a found
  found=(\${(f)"$(hidkit complete-word -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
if [[ $funcstack[1] == _hidkit ]]; then _hidkit; else compdef _hidkit hidkit; fi`,
  fish: `function __hidkit_complete
    set -l current (commandline -ct)
    set -l found (hidkit complete-word -- (commandline -opc)[2..] "$current" 2>/dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        __fish_complete_path "$current"
    end
end
complete -c hidkit -f -a '(__hidkit_complete)'`,
};
