// Turns a vertex of an isoline into a point of the curve: T · M · G, with M = Mb · B as in
// formula.glsl.

#include "projection.glsl"
#include "shape.glsl"
#define TILE in
#include "tile_block.glsl"
#include "tile_place.glsl"
#include "basis.glsl"
#include "bernstein.glsl"
#ifdef LOCAL
#include "power_net.glsl"
#include "local_net.glsl"
#endif
#ifdef LATTICE
#include "lattice.glsl"
#endif

layout(isolines, SPACING) in;

out Vertex {
    vec4 eye_point;
    float in_tile;
    flat uvec2 facts;
} vertex;

vec4 evaluate(float x)
{
    int degree = degrees_of(tile_facts.z).x;
    vec4 cubic_weights = vec4(0.0);
    for (int i = 0; i < 4 && degree == 3; i++) {
        cubic_weights += bernstein(3, i, x) * basis_row(tile_basis, i);
    }
    vec4 point = vec4(0.0);
    for (int i = 0; i <= degree; i++) {
        float weight = degree == 3 ? cubic_weights[i & 3] : bernstein(degree, i, x);
        point += weight * fetch_point(tile_first_index + i);
    }
    return point;
}

void main()
{
    vec2 done, left;
    locate(done, left);
    vec4 point = evaluate(patch_parameters(done, left).x);
#ifdef LATTICE
    point = deformed(point);
#endif
    vertex.eye_point = eye_from_set * point;
#ifdef LOCAL
    if (is_near(point)) {
        vertex.eye_point = eye_from_local * local_point(0.5 * (done - left));
    }
#endif
    vertex.in_tile = done.x;
    vertex.facts = tile_facts.yw;
}
