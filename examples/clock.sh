#!/bin/sh
# A clock face, once a second:  examples/clock.sh | rastrum draw
while date '+%H %M %S' | awk '
    function ray(turn, from, to,  x, y) {
        x = sin(turn * 6.283185); y = -cos(turn * 6.283185)
        printf "line %.2f %.2f %.2f %.2f\n", 200 + from * x, 200 + from * y, 200 + to * x, 200 + to * y
    }
    {
        print "size 400 400\nclear #101418\nantialias area\ncolor #e8ecf0\nwidth 3\ncircle 200 200 188"
        for (i = 0; i < 60; i++) { print "width", (i % 5 ? 1 : 4); ray(i / 60, i % 5 ? 172 : 164, 178) }
        print "width 2.2\ntextsize 20\nalign center"
        for (i = 1; i <= 12; i++)
            printf "text %.1f %.1f \"%d\"\n", 200 + 140 * sin(i * 0.5236), 210 - 140 * cos(i * 0.5236), i
        print "width 9"; ray(($1 + $2 / 60) / 12, -12, 88)
        print "width 6"; ray(($2 + $3 / 60) / 60, -16, 124)
        print "color #ffb347\nwidth 2"; ray($3 / 60, -28, 156)
        print "fill circle 200 200 6\npresent"
    }'; do
    sleep 1
done
