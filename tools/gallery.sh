#!/usr/bin/env bash
# Draws the README's pictures. Usage: gallery.sh TESSPOT FOLDER
set -euo pipefail

program=$1
folder=$2

draw() {
    "$program" render "${@:3}" --size "$2" -o "$folder/$1.png"
    echo "$folder/$1.png"
}

draw teapot 1280x720 teapot

small=560x370
draw gaussian $small teapot --shade gaussian
draw zebra $small bspline --shade zebra
draw mean $small catmull-rom --shade mean
draw control-net $small nurbs --overlay control-net,isolines
draw seams $small teapot --overlay seams
draw flange $small flange --overlay borders
draw housing $small "$(dirname "$0")/../examples/housing.step" --overlay edges \
    --eye 46,-70,62 --target 3,-6,17
draw seashell $small seashell
draw level $small torus --shade level --wireframe --tolerance 1 \
    --eye 0.6,-4.3,1.9 --target 0,-0.6,-0.2 --fov 60
