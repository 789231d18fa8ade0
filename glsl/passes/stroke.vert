// Four like vertices per projected stroke make a quad round it, with room for the soft edge.

#include "projection.glsl"
#include "srgb.glsl"

layout(location = 0) in vec4 ends;
layout(location = 1) in vec2 depths;
layout(location = 2) in vec4 pen; // sRGB and width
layout(location = 3) in vec2 finish; // opacity, and 1 for square ends

out Stroke {
#include "stroke_block.glsl"
} stroke;

void main()
{
    stroke.ends = ends;
    stroke.depths = depths;
    stroke.colour = srgb_decode(pen.rgb);
    stroke.opacity = finish.x;
    stroke.square_ends = finish.y;
    stroke.radius = 0.5 * pen.w;

    vec2 span = ends.zw - ends.xy;
    vec2 along = length(span) > 1e-3 ? normalize(span) : vec2(1.0, 0.0);
    vec2 across = vec2(-along.y, along.x);
    // Every sample of a pixel whose centre gets ink must lie inside.
    float reach = 0.5 * pen.w + 1.25;
    vec2 cap = (finish.y > 0.5 ? 0.75 : reach) * along;
    vec2 corner = gl_VertexID % 4 < 2 ? ends.xy - cap : ends.zw + cap;
    corner += (gl_VertexID % 2 == 0 ? reach : -reach) * across;
    gl_Position = vec4(2.0 * corner / viewport_size - 1.0, 0.0, 1.0);
}
