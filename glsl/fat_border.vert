// A corner of a fat border, which src/plan/fat_borders.h explains. It is shaded as its surface is.

#include "projection.glsl"
#include "srgb.glsl"

layout(location = 0) in vec4 place; // in the plan's eye space, and the cells across its patch
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 parameters; // of the surface, and of the patch from its middle
layout(location = 3) in uvec4 facts;     // patch, colour, power net, its own number

uniform mat4 eye_from_local;

#ifdef PROBE
flat out uint number;
out float depth;
#else
out Surface {
#include "surface_block.glsl"
} surface;
#endif

void main()
{
    vec4 eye = eye_from_local * vec4(place.xyz, 1.0);
    gl_Position = clip_from_eye * eye;
#ifdef PROBE
    number = facts.w;
    depth = eye.z;
#else
    float one = sign(place.w); // a constant would be folded in, and not be blended
    vec4 colour = unpackUnorm4x8(facts.y);
    surface.eye_point = vec4(eye.xyz, one);
    surface.normal = normal;
    surface.uv = vec3(parameters.xy, one);
    surface.colour = colour.a > 0.0 ? srgb_decode(colour.rgb) : vec3(-1.0);
    surface.patch_index = facts.x;
#ifdef NETS
    surface.in_net = vec3(parameters.zw, one);
    surface.net = int(facts.z);
#endif
#ifdef SHADE_LEVEL
    surface.level = place.w;
#endif
#endif
}
