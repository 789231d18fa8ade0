// Computes H = B · G · Bᵀ for a bicubic patch, as formula.glsl explains; culls by the hull of the
// Bézier net; and sets the tile's levels. A span of a curve is a tile of one isoline.

#include "projection.glsl"
#include "shape.glsl"
#include "srgb.glsl"
#define TILE out
#include "tile_block.glsl"

uniform usamplerBuffer records;
uniform ivec2 firsts; // this draw's first record, and its first packed levels

// The texels of a record, as src/gl/pipeline/records.h lays them out.
const int DOMAIN = 0, FACTS = 1, SOURCES = 2, RANGE = 3, GRID = 4, TRIM = 5;

#ifdef RUNS
const int TEXELS_PER_RECORD = 3;
uniform usamplerBuffer packed_levels;
#else
const int TEXELS_PER_RECORD = 6;
#endif

uvec4 record(int texel)
{
    return texelFetch(records, TEXELS_PER_RECORD * (firsts.x + gl_PrimitiveID) + texel);
}

// Sets what differs from frame to frame, and returns the levels.
vec2 read_grid()
{
#ifdef RUNS
    uint bits = texelFetch(packed_levels, firsts.y + gl_PrimitiveID).x;
    vec2 levels = vec2(uvec2(bits, bits >> 8) & 255u);
    uvec4 edges = uvec4(bits) >> uvec4(16, 20, 24, 28) & 15u;
    float density = max(levels.x, levels.y);
#else
    uvec4 grid = record(GRID);
    vec2 levels = uintBitsToFloat(grid.xy);
    uvec4 edges = uvec4(grid.z) >> uvec4(0, 8, 16, 24) & 255u;
    float density = uintBitsToFloat(grid.w);
    tile_range = uintBitsToFloat(record(RANGE));
#endif
#ifdef TRIMMED
    tile_trim = int(record(TRIM).x);
#endif
    tile_levels = levels;
    tile_edge_cells = edges.x == 0u ? levels.xxyy : vec4(edges);
#ifdef SHADE_LEVEL
    tile_density = density;
#endif
    return levels;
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
#define HULL_POINT(i) fetch_point(int(sources.x) + i)
#endif

// Whether the hull lies beyond one side of the view, by more than rounding could explain.
bool hidden(uvec4 sources, uint shape)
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
    uvec4 sources = record(SOURCES); // two bases, or the first index and a basis; then two nets
#ifdef BICUBIC
    compute_row_of_H(sources.xy);
#endif
#ifdef CULL
    barrier();
#endif
    if (gl_InvocationID != 0) {
        return;
    }

    tile_domain = uintBitsToFloat(record(DOMAIN));
    uvec4 facts = record(FACTS);
    tile_facts = facts;
#if defined(NETS) || defined(LOCAL)
    tile_nets = ivec2(sources.zw);
#endif
#if defined(SHADE_LIT) && !defined(CURVE)
    vec4 colour = unpackUnorm4x8(facts.w);
    tile_colour = colour.a > 0.0 ? srgb_decode(colour.rgb) : vec3(-1.0);
#endif
#ifndef BICUBIC
    tile_first_index = int(sources.x);
#endif
#ifdef CURVE
    tile_basis = sources.y;
#endif

    vec2 levels = read_grid();
#ifdef CULL
    if (hidden(sources, facts.z)) {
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
