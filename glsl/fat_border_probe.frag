// Tells src/gl/probe.c which piece of a fat border shows at this pixel.

#include "projection.glsl"

flat in uint number;
in float depth;

layout(location = 0) out vec4 place;
layout(location = 3) out vec4 last_corner_and_tile;

void main()
{
    place = vec4(0.0, 0.0, depth, 2.0);
    last_corner_and_tile = vec4(0.0, 0.0, number >> 16, number & 0xffffu);
#ifdef LOG_DEPTH
    gl_FragDepth = log_depth(depth);
#endif
}
