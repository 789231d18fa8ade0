// Tells each fragment about its triangle, for the wireframe and for the probe.

layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;

// GLSL 4.10, section 4.6.1: what one stage writes as invariant, the next must read as such.
in gl_PerVertex {
    invariant vec4 gl_Position;
} gl_in[];

out gl_PerVertex {
    invariant vec4 gl_Position;
};

in Surface {
#include "surface_block.glsl"
} vertices[];

out Surface {
#include "surface_block.glsl"
} surface;

#ifdef PROBE
in Probe {
#include "probe_block.glsl"
} probes[];

out Probe {
#include "probe_block.glsl"
} probe;

out Corners {
#include "corner_block.glsl"
} corners;
#endif

void main()
{
    for (int i = 0; i < 3; i++) {
        gl_Position = gl_in[i].gl_Position;
        surface.eye_point = vertices[i].eye_point;
        surface.normal = vertices[i].normal;
        surface.uv = vertices[i].uv;
        surface.colour = vertices[i].colour;
        surface.patch_index = vertices[i].patch_index;
#ifdef NETS
        surface.in_net = vertices[i].in_net;
        surface.net = vertices[i].net;
#endif
#ifdef TRIMMED
        surface.in_trim = vertices[i].in_trim;
        surface.trim = vertices[i].trim;
#ifdef PROBE
        probe.trim_range = probes[i].trim_range;
#endif
#endif
#ifdef SHADE_LEVEL
        surface.level = vertices[i].level;
#endif
#ifdef WIREFRAME
        surface.barycentric = vec3(equal(ivec3(i), ivec3(0, 1, 2)));
#endif
#ifdef PROBE
        probe.in_tile = probes[i].in_tile;
        probe.tile = probes[i].tile;
        probe.net_range = probes[i].net_range;
        for (int k = 0; k < 3; k++) {
            corners.screen[k] = gl_in[k].gl_Position.xyw;
            corners.place[k] = vec4(probes[k].in_tile, vertices[k].eye_point.zw);
            corners.normal[k] = vertices[k].normal;
        }
#endif
        EmitVertex();
    }
}
