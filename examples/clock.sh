#!/bin/sh
# A clock face, once a second:  examples/clock.sh | rastrum draw
while date '+%H %M %S' | awk '
    # Of whole turns, by its series: the awk in BusyBox may have no sin().
    function sine(turn,  angle, term, sum, n) {
        term = angle = (turn - int(turn + 0.5)) * 6.283185
        for (n = 2; n < 20; n += 2) { sum += term; term *= -angle * angle / (n * (n + 1)) }
        return sum
    }
    function ray(turn, from, to,  x, y) {
        x = sine(turn); y = -sine(turn + 0.25)
        printf "line %.2f %.2f %.2f %.2f\n", 200 + from * x, 200 + from * y, 200 + to * x, 200 + to * y
    }
    {
        print "size 400 400\nclear #101418\nantialias area\ncolor #e8ecf0\nwidth 3\ncircle 200 200 188"
        for (i = 0; i < 60; i++) { print "width", (i % 5 ? 1 : 4); ray(i / 60, i % 5 ? 172 : 164, 178) }
        print "width 2.2\ntextsize 20\nalign center"
        for (i = 1; i <= 12; i++)
            printf "text %.1f %.1f \"%d\"\n", 200 + 140 * sine(i / 12), 210 - 140 * sine(i / 12 + 0.25), i
        print "width 9"; ray(($1 + $2 / 60) / 12, -12, 88)
        print "width 6"; ray(($2 + $3 / 60) / 60, -16, 124)
        print "color #ffb347\nwidth 2"; ray($3 / 60, -28, 156)
        print "fill circle 200 200 6\npresent"
    }'; do
    sleep 1
done
