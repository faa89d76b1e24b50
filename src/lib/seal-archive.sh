#!/bin/sh
# Usage: seal-archive.sh INPUT OUTPUT OBJCOPY AR COMPILER...
# Links an archive into one object and makes its hidden symbols local, so that a program that
# links it statically cannot clash with the library's internal names.
set -eu
input=$1 output=$2 objcopy=$3 ar=$4
shift 4
"$@" -r -nostdlib -Wl,--whole-archive "$input" -o "$output.o"
"$objcopy" --localize-hidden "$output.o"
rm -f "$output"
"$ar" rcsD "$output" "$output.o"
rm "$output.o"
