// Turns a vertex of an isoline into a point of the curve: T · M · G, with M = Mb · B as in
// formula.glsl.

#include "real.glsl"
#include "shape.glsl"
#define TILE in
#include "tile_block.glsl"
#include "tile_place.glsl"
#include "basis.glsl"
#include "bernstein.glsl"
#ifdef LATTICE
#include "lattice.glsl"
#endif

layout(isolines, SPACING) in;

out Vertex {
    vec4 eye_point;
    float in_tile;
    flat uvec2 facts;
} vertex;

real4 evaluate(real x)
{
    int degree = degrees_of(tile_facts.z).x;
    real4 cubic_weights = real4(0.0);
    for (int i = 0; i < 4 && degree == 3; i++) {
        cubic_weights += bernstein(3, i, x) * basis_row(tile_basis, i);
    }
    real4 point = real4(0.0);
    for (int i = 0; i <= degree; i++) {
        real weight = degree == 3 ? cubic_weights[i & 3] : bernstein(degree, i, x);
        point += weight * fetch_point(tile_first_index + i);
    }
    return point;
}

void main()
{
    vec2 done, left;
    locate(done, left);
    real4 point = evaluate(patch_parameters(done, left).x);
#ifdef LATTICE
    point = deformed(point);
#endif
    vertex.eye_point = vec4(eye_from_set * point);
    vertex.in_tile = done.x;
    vertex.facts = tile_facts.yw;
}
