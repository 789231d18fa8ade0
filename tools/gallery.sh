#!/usr/bin/env bash
# Draws the pictures of the README and the manual. Usage: gallery.sh TESSPOT FOLDER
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
draw patch $small teapot --shade patch
draw checker $small torus --shade checker
draw normals $small teapot --overlay borders,normals
draw comb $small curves --overlay comb
draw frame $small knot --overlay frame --t 0.3
draw lattice $small column --overlay lattice --contrast
draw scenery $small teapot --grid --shadow --occlusion --triad --eye 3,-10,5.5 --target 0.2,0,1.2
draw section $small "$(dirname "$0")/../examples/housing.step" --section 0,-1,0,0 --overlay edges

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
sed -n '/^# hill.patch/,/^end/p' "$(dirname "$0")/../docs/tutorial.md" >"$work/hill.patch"
sed 's/^1 1 2/1 1 3/' "$work/hill.patch" >"$work/higher.patch"
net=(--control-net --grid --eye "4,-5,4" --target "1.5,1.5,0.7")
draw tutorial-bezier $small "$work/hill.patch" "${net[@]}"
draw tutorial-catmull-rom $small "$work/hill.patch" --basis catmull-rom "${net[@]}"
draw tutorial-gaussian $small "$work/hill.patch" --shade gaussian
"$program" render "$work/hill.patch" --size 320x240 -o "$work/good.png"
"$program" render "$work/higher.patch" --size 320x240 --reference "$work/good.png" \
    --diff "$folder/tutorial-diff.png" || (($? == 1))
