// The shape bits of a tile, as src/gl/pipeline/records.c packs them, and the points of patches that
// do not arrive as vertices.

ivec2 degrees_of(uint shape)
{
    return ivec2(shape & 15u, (shape >> 4) & 15u);
}

// In the order v = 0, v = 1, u = 0, u = 1.
bvec4 collapsed_edges_of(uint shape)
{
    return notEqual(uvec4(shape >> 8) & uvec4(1u, 2u, 4u, 8u), uvec4(0u));
}

// The sides of the tile that lie on the edge of its patch, in the same order.
bvec4 patch_edges_of(uint shape)
{
    return collapsed_edges_of(shape >> 4);
}

#ifndef BICUBIC
uniform usamplerBuffer indices;
uniform samplerBuffer points;

vec4 fetch_point(int position)
{
    return texelFetch(points, int(texelFetch(indices, position).x));
}
#endif
