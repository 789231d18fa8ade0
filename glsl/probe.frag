// Writes what was drawn at this pixel into float targets, for src/gl/probe.c to read.

#include "projection.glsl"
#ifdef NETS
#include "power_net.glsl"
#endif
#ifdef TRIMMED
#include "trim.glsl"
#endif

in Surface {
#include "surface_block.glsl"
} surface;

in Probe {
#include "probe_block.glsl"
} probe;

in Corners {
#include "corner_block.glsl"
} corners;

layout(location = 0) out vec4 place;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 first_corners;
layout(location = 3) out vec4 last_corner_and_tile;

const float SLIVER_PX = 0.25;

float area(vec2 a, vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

// How far along the edge from a to b its point nearest to the origin lies.
float nearest_on_edge(vec2 a, vec2 b)
{
    return clamp(dot(a, a - b) / max(dot(a - b, a - b), 1e-30), 0.0, 1.0);
}

// The shares of the corners in the triangle's point nearest to the origin.
vec3 nearest_shares(mat3x2 at, vec3 areas)
{
    vec3 best = vec3(1.0, 0.0, 0.0);
    if (all(greaterThan(areas, vec3(0.0))) || all(lessThan(areas, vec3(0.0)))) {
        best = areas / (areas.x + areas.y + areas.z);
    }
    for (int i = 0; i < 3; i++) {
        float t = nearest_on_edge(at[i], at[(i + 1) % 3]);
        vec3 shares = vec3(0.0);
        shares[i] = 1.0 - t;
        shares[(i + 1) % 3] = t;
        best = length(at * shares) < length(at * best) ? shares : best;
    }
    return best;
}

// A rasteriser covers pixels by the snapped corners but may interpolate from the true ones. On a
// triangle seen edge-on that gives values from far outside it, which say nothing about the mesh.
bool sliver_shares(out vec3 shares)
{
    mat3x2 at;
    vec3 w = vec3(corners.screen[0].z, corners.screen[1].z, corners.screen[2].z);
    for (int i = 0; i < 3; i++) {
        at[i] = (corners.screen[i].xy / w[i] + 1.0) * 0.5 * viewport_size - gl_FragCoord.xy;
    }
    vec3 areas = vec3(area(at[1], at[2]), area(at[2], at[0]), area(at[0], at[1]));
    float longest = max(distance(at[0], at[1]), max(distance(at[1], at[2]), distance(at[2], at[0])));
    shares = nearest_shares(at, areas) / w;
    shares /= shares.x + shares.y + shares.z;
    return all(greaterThan(w, vec3(0.0))) && abs(areas.x + areas.y + areas.z) <= SLIVER_PX * longest;
}

void main()
{
    vec4 blended = vec4(probe.in_tile, surface.eye_point.zw);
    normal = vec4(surface.normal, 0.0);
    vec3 shares;
    if (sliver_shares(shares)) {
        blended = mat3x4(corners.place[0], corners.place[1], corners.place[2]) * shares;
        normal.xyz = mat3(corners.normal[0], corners.normal[1], corners.normal[2]) * shares;
    }
#ifdef TRIMMED
    if (!is_kept(surface.trim, mix(probe.trim_range.xy, probe.trim_range.zw, blended.xy))) {
        discard;
    }
#endif
#ifdef EXACT_NORMALS
    vec2 in_net = mix(probe.net_range.xy, probe.net_range.zw, blended.xy);
    normal.xyz = exact_normal(surface.net, in_net, normal.xyz);
#endif
    float depth = blended.z / blended.w;
    place = vec4(blended.xy, depth, 1.0);
    first_corners = vec4(corners.place[0].xy, corners.place[1].xy);
    last_corner_and_tile = vec4(corners.place[2].xy, probe.tile >> 16, probe.tile & 0xffffu);
#ifdef LOG_DEPTH
    gl_FragDepth = log_depth(depth);
#endif
}
