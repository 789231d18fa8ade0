// The shape bits of a tile, as src/gl/pipeline/tiles.c packs them, and the points of patches that do not
// arrive as vertices.

ivec2 degrees_of(uint shape)
{
    return ivec2(shape & 15u, (shape >> 4) & 15u);
}

// In the order v = 0, v = 1, u = 0, u = 1.
bvec4 collapsed_edges_of(uint shape)
{
    return notEqual(uvec4(shape >> 8) & uvec4(1u, 2u, 4u, 8u), uvec4(0u));
}

#ifndef BICUBIC
uniform usamplerBuffer indices;
uniform samplerBuffer points_high;
uniform samplerBuffer points_low;

real4 fetch_point(int position)
{
    int index = int(texelFetch(indices, position).x);
    return JOIN(texelFetch(points_high, index), texelFetch(points_low, index));
}
#endif
