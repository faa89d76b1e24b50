#!/bin/sh
# A greenhouse's panel, with made-up readings. Arguments are passed on to `rastrum draw`.
cd "$(dirname "$0")" || exit
fifo=$(mktemp -u) && mkfifo "$fifo" || exit
trap 'rm "$fifo"' EXIT
fan=0 heater=1 tenths=190 ppm=640 history='' beat=0

text() { printf 'color %s\ntextsize %s\ntext %s %s "%s"\n' "$@"; }

button() { # NAME X IS_ON
    if [ "$3" = 1 ]; then echo 'color #17855c' && state=on; else echo 'color #2a3440' && state=off; fi
    printf 'fill rect %s 384 368 72 16\nbutton %s %s 384 368 72\n' "$2" "$1" "$2"
    text white 22 $(($2 + 184)) 431 "$1 $state"
}

measure() {
    beat=$((beat + 1))
    tenths=$((tenths + (180 + 100 * heater - 40 * fan - tenths) / 24))
    ppm=$((ppm + (880 - 440 * fan - ppm) / 24 + beat * beat % 29 - 14))
    history="$history $ppm"
    [ $beat -le 48 ] || history=" ${history#" "*" "}"
}

frame() {
    cat <<END
size 800 480
clear #10151b
antialias fast
image 24 18 48 48 "logo.png"
color #1b232c
fill rect 24 84 300 280 16
fill rect 340 84 436 280 16
color #2a3440
width 20
arc 174 232 108 135 405
gradient linear 66 0 282 0 #3aa0ff #4ade9a #ffb347
arc 174 232 108 135 $((135 + tenths * 27 / 40))
width 3
gradient linear 0 220 0 344 #4ade9a70 #4ade9a00
fill chart 364 228 388 116 $history
color #4ade9a
chart 364 228 388 116 $history
END
    printf 'align left\nfont "sans-serif:bold"\n' && text white 24 86 55 Greenhouse
    text white 54 364 204 $ppm && printf 'font "sans-serif"\n' && text '#9aa6b2' 18 364 128 'CO₂, ppm'
    echo align center && text white 34 174 246 "$((tenths / 10)).$((tenths % 10))°"
    text '#9aa6b2' 18 174 334 Air && button Fan 24 $fan && button Heater 408 $heater && echo present
}

for _ in $(seq 48); do measure; done
# shellcheck disable=SC2094 # the FIFO takes frames back to rastrum
{ (while echo tick; do sleep 1; done) & rastrum draw --events "$@" <"$fifo"; kill $!; } |
    while read -r event; do
        case $event in
        tick) measure ;; 'click Fan') fan=$((!fan)) ;; 'click Heater') heater=$((!heater)) ;;
        *) continue ;;
        esac && frame
    done >"$fifo"
