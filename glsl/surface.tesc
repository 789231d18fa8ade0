// Computes H = B · G · Bᵀ for a bicubic patch, as formula.glsl explains; culls by the hull of the
// Bézier net; and sets the tile's levels. A span of a curve is a tile of one isoline.

#include "projection.glsl"
#include "shape.glsl"
#include "srgb.glsl"
#define TILE out
#include "tile_block.glsl"

uniform usamplerBuffer tiles;
uniform int first_tile;  // of this draw, in the buffer

// The texels of one tile, as src/gl/pipeline/records.c writes them.
const int RANGE = 0, DOMAIN = 1, GRID = 2, FACTS = 3, EXTRAS = 4, TEXELS_PER_TILE = 5;

uvec4 tile_texel(int which)
{
    return texelFetch(tiles, TEXELS_PER_TILE * (first_tile + gl_PrimitiveID) + which);
}

#ifdef BICUBIC
layout(vertices = 4) out; // one for each row of H

in vec4 control_point[];
out mat4 H_row[];

#include "basis.glsl"
#include "formula.glsl"

Points geometry_matrix()
{
    Points G;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            G.row[i][j] = control_point[4 * i + j];
        }
    }
    return G;
}

// Each direction may have a basis of its own.
void compute_row_of_H(uvec2 basis)
{
    Points G = geometry_matrix();
    vec4 Bi = basis_row(basis.t, gl_InvocationID);
    mat4 row;
    for (int j = 0; j < 4; j++) {
        row[j] = bezier_point(Bi, G, basis_row(basis.s, j));
    }
    H_row[gl_InvocationID] = row;
}

#define HULL_SIZE 16
#define HULL_POINT(i) H_row[i / 4][i % 4]
#else
layout(vertices = 1) out;

#define HULL_SIZE ((degrees_of(shape).x + 1) * (degrees_of(shape).y + 1))
#define HULL_POINT(i) fetch_point(int(grid.z) + i)
#endif

// Whether the hull lies beyond one side of the view, by more than rounding could explain.
bool hidden(uvec4 grid, uint shape)
{
    vec2 widened = 1.0 + 4.0 / viewport_size;
    vec4 most_inside = vec4(-1.0);
    float most_beyond_near = -1.0;
    for (int i = 0; i < HULL_SIZE; i++) {
        vec4 clip = clip_from_eye * (eye_from_set * HULL_POINT(i));
        most_inside = max(most_inside, widened.xyxy * clip.w + vec4(clip.xy, -clip.xy));
        most_beyond_near = max(most_beyond_near, clip.z + clip.w + 1e-5 * abs(clip.w));
    }
    return any(lessThan(most_inside, vec4(0.0))) || most_beyond_near < 0.0;
}

void main()
{
    uvec4 grid = tile_texel(GRID); // two levels, then two bases, or the first index and a basis
#ifdef BICUBIC
    compute_row_of_H(grid.zw);
#endif
#ifdef CULL
    barrier();
#endif
    if (gl_InvocationID != 0) {
        return;
    }

    tile_range = uintBitsToFloat(tile_texel(RANGE));
    tile_domain = uintBitsToFloat(tile_texel(DOMAIN));
    uvec4 facts = tile_texel(FACTS);
    tile_facts = facts;
#if defined(NETS) || defined(LOCAL)
    tile_nets = ivec2(tile_texel(EXTRAS).xy);
#endif
#if defined(SHADE_LIT) && !defined(CURVE)
    vec4 colour = unpackUnorm4x8(facts.w);
    tile_colour = colour.a > 0.0 ? srgb_decode(colour.rgb) : vec3(-1.0);
#endif
#ifdef SHADE_LEVEL
    tile_density = uintBitsToFloat(tile_texel(EXTRAS).z);
#endif
#ifndef BICUBIC
    tile_first_index = int(grid.z);
#endif
#ifdef CURVE
    tile_basis = grid.w;
#endif

    vec2 levels = uintBitsToFloat(grid.xy);
    tile_levels = levels;
#ifdef CULL
    if (hidden(grid, facts.z)) {
        levels = vec2(0.0);
    }
#endif
    gl_TessLevelOuter[0] = levels.y;
    gl_TessLevelOuter[1] = levels.x;
    gl_TessLevelOuter[2] = levels.y;
    gl_TessLevelOuter[3] = levels.x;
    gl_TessLevelInner[0] = levels.x;
    gl_TessLevelInner[1] = levels.y;
}
