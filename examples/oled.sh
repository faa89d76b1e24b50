#!/bin/sh
# This machine's figures on a 128x64 OLED. Arguments are passed on to `rastrum draw`.
# It wants the package fonts-terminus-otb.
loads=''

frame() {
    read -r load _ </proc/loadavg
    loads=$(echo "$loads $load" | tr ' ' '\n' | tail -n 60 | xargs)
    used=$(awk '/^MemTotal/ { all = $2 } /^MemAvail/ { print int(100 - 100 * $2 / all) }' \
        /proc/meminfo)
    cat <<END
size 128 64
reset
clear black
font "Terminus"
fontsize 14
valign top
textbox 0 0 84 14 $(rastrum quote "$(uname -n)")
align right
text 127 0 "$(date +%H:%M)"
line 0 15 127 15
fontsize 12
align left
text 0 19 "Mem $used%"
rect 60 21 68 9
fill rect 62 23 $((used * 64 / 100)) 5
text 0 36 "Load"
text 0 49 "$load"
rect 36 35 92 29
chart 38 37 88 25 0..$(nproc) $loads
present
END
}

while frame; do sleep 1; done | rastrum draw "$@"
