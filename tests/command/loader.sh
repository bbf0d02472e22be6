#!/bin/sh
# Stands in for openFPGALoader: keeps its arguments and its image, and says what it is told to.
PATH=/usr/bin:/bin
echo "$@" >arguments
for image; do :; done
cp "$image" flashed
printf %s "$LOADER_SAYS" >&2
exit "$LOADER_EXITS"
