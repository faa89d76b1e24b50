#!/bin/sh
# Usage: check-layers.sh TOP FOLDER...
# Fails if a file includes from a folder that is later in the list than its own, or is not in it.
set -eu
cd "$1"
shift
allowed=
for folder; do
    allowed="$allowed${allowed:+|}$folder"
    if grep -rn '#include "' "$folder" | grep -Ev "#include \"($allowed)/" >&2; then
        echo "$folder/ may include only from $allowed" >&2
        exit 1
    fi
done
