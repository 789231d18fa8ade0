// Where in its tile, and in its patch, a vertex of the tessellator lies.

// How far along the tile the vertex is, and how far from its end.
void locate(out vec2 done, out vec2 left)
{
#ifdef WHOLE_CELLS
    // Tessellators work in 16-bit fixed point, which makes some cells a per cent wider than others.
    vec2 vertex = round(gl_TessCoord.xy * tile_levels);
    // A vertex on an edge moves to the nearest of the edge's own, as src/plan/tile.h explains.
    bvec2 first = equal(vertex.yx, vec2(0.0));
    bvec2 last = equal(vertex.yx, tile_levels.yx);
    vec2 cells = mix(mix(tile_levels, tile_edge_cells.xz, first), tile_edge_cells.yw, last);
    vec2 tie = mix(vec2(1.0, -1.0), vec2(-1.0, 1.0), first) / 256.0;
    precise vec2 cell = 1.0 / cells;
    precise vec2 before = floor(vertex * cells / tile_levels + 0.5 + tie);
    precise vec2 after = cells - before;
    precise vec2 exact_done = mix(before * cell, vec2(1.0), equal(after, vec2(0.0)));
    precise vec2 exact_left = mix(after * cell, vec2(1.0), equal(before, vec2(0.0)));
    // A grid one cell wide has a row of vertices down its middle.
    bvec2 middle = equal(gl_TessCoord.xy * tile_levels, vec2(0.5));
    done = mix(exact_done, vec2(0.5), middle);
    left = mix(exact_left, vec2(0.5), middle);
#else
    precise vec2 rest = 1.0 - gl_TessCoord.xy;
    done = gl_TessCoord.xy;
    left = rest;
#endif
}

vec2 patch_parameters(vec2 done, vec2 left)
{
    vec4 range = tile_range;
    // Measured from the tile's middle, so that a tiny tile keeps all of its digits.
    precise vec2 middle = 0.5 * (range.xy + range.zw);
    precise vec2 inside = middle + (0.5 * (range.zw - range.xy)) * vec2(done - left);
    return mix(mix(inside, range.xy, equal(done, vec2(0.0))), range.zw, equal(left, vec2(0.0)));
}
