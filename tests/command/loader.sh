#!/bin/sh
# Stands in for openFPGALoader: keeps its arguments and its image, and says what it is told to.
PATH=/usr/bin:/bin
for last; do :; done
case $last in
  -V) echo "openFPGALoader v0.10.0" ;;
  --list-boards) printf %s "$LOADER_LISTS" ;;
  --detect)
    echo "$@" >probed
    printf %s "$LOADER_DETECTS"
    ;;
  *)
    echo "$@" >arguments
    cp "$last" flashed
    printf %s "$LOADER_SAYS" >&2
    exit "$LOADER_EXITS"
    ;;
esac
