// What the control shader tells the evaluation shader about a tile. TILE is `in` or `out`.

#ifdef RUNS
const vec4 tile_range = vec4(-0.5, -0.5, 0.5, 0.5);
#else
patch TILE vec4 tile_range;     // u from, v from, u to, v to; a whole patch is -1/2 to 1/2
#endif
patch TILE vec4 tile_domain;    // the patch's middle and size in its surface's parameters
patch TILE vec2 tile_levels;
patch TILE vec4 tile_edge_cells; // at v = 0, v = 1, u = 0 and u = 1
patch TILE uvec4 tile_facts;    // patch, tile, shape bits, colour
#if defined(NETS) || defined(LOCAL)
patch TILE ivec2 tile_nets;     // the first texels of its power net, and of its local net
#endif
#if defined(SHADE_LIT) && !defined(CURVE)
patch TILE vec3 tile_colour;
#endif
#ifdef SHADE_LEVEL
patch TILE float tile_density;  // how many of its cells would span the patch
#endif
#ifdef TRIMMED
patch TILE int tile_trim;       // the root of its table
#endif
#ifndef BICUBIC
patch TILE int tile_first_index;
#endif
#ifdef CURVE
patch TILE uint tile_basis;
#endif
