// Turns a vertex of a tile's grid into a point of the surface, with its normal. The formula is in
// formula.glsl.

#include "projection.glsl"
#include "shape.glsl"
#define TILE in
#include "tile_block.glsl"
#include "tile_place.glsl"
#include "formula.glsl"
#include "bernstein.glsl"
#ifdef LOCAL
#include "power_net.glsl"
#include "local_net.glsl"
#endif
#ifdef LATTICE
#include "lattice.glsl"
#endif

layout(quads, SPACING, ccw) in;

out gl_PerVertex {
    invariant vec4 gl_Position;
};

out Surface {
#include "surface_block.glsl"
} surface;

#ifdef PROBE
out Probe {
#include "probe_block.glsl"
} probe;
#endif

#ifdef CAPTURE
uniform mat4 set_from_local;
out vec3 captured_position; // in the patch set's coordinates
out vec3 captured_normal;
out vec2 captured_uv;
flat out uint captured_patch;
#endif

#ifdef BICUBIC
in mat4 H_row[]; // one from each run of the control shader

Jet evaluate(vec2 at)
{
    return evaluate_bicubic(Points(mat4[4](H_row[0], H_row[1], H_row[2], H_row[3])), at);
}

vec4 corner(bvec2 far)
{
    return far.x ? H_row[0][3] : far.y ? H_row[3][0] : H_row[0][0];
}
#else
#include "any_degree.glsl"
#endif

const float ROUNDING = 4e-7;

// The normal, of any length, and whether it stands `margin` times clear of the rounding.
bool normal_at(vec2 at, vec2 in_tile, float margin, out vec4 point, out vec3 normal)
{
    Jet jet = evaluate(at);
    point = jet.P;
#ifdef LOCAL
    normal = net_normal(tile_nets.x, in_tile, margin);
    return normal != vec3(0.0);
#else
    vec3 du = tangent(jet.P, jet.Ps);
    vec3 dv = tangent(jet.P, jet.Pt);
#ifdef LATTICE
    deform_tangents(jet.P.xyz / jet.P.w, du, dv);
#endif
    normal = cross(du, dv);
    float noise = ROUNDING * jet.P.w * margin;
    return dot(normal, normal) > noise * noise * max(dot(du, du), dot(dv, dv));
#endif
}

// Where the partials vanish or line up, the normal is their limit: it steps toward the middle until
// they stand clear of the rounding.
vec3 point_and_normal(vec2 at, vec2 in_tile, out vec4 point)
{
    vec3 normal;
    for (float inward = 0.0;; inward = max(8.0 * inward, 1.0 / 1024.0)) {
        float keep = 1.0 - 2.0 * inward;
        vec4 here;
        bool clear = normal_at(at * keep, in_tile * keep, inward == 0.0 ? 4.0 : 100.0, here, normal);
        if (inward == 0.0) {
            point = here;
        }
        if (clear || inward > 0.05) {
            break;
        }
    }
    vec3 size = abs(normal);
    float largest = max(size.x, max(size.y, size.z));
    return largest > 0.0 ? normalize(normal / largest) : vec3(0.0);
}

// A collapsed edge is one point, but rounding would scatter its vertices round that point. So they
// take a corner's place, and `far` says which corner's.
bool is_at_pole(vec2 in_tile, out bvec2 far)
{
    vec4 on_edge = vec4(equal(in_tile.yyxx, vec4(-0.5, 0.5, -0.5, 0.5))) * vec4(patch_edges_of(tile_facts.z));
    far = bvec2(on_edge.wy);
    bool at_corner = on_edge.x + on_edge.y > 0.0 && on_edge.z + on_edge.w > 0.0;
    return !at_corner && dot(on_edge, vec4(collapsed_edges_of(tile_facts.z))) > 0.0;
}

// The weight stays in gl_Position, so that rational patches are blended as the polynomials that
// they are in four dimensions. A vertex that has moved to a pole keeps its own.
vec4 with_weight(vec4 point, float weight)
{
    float factor = weight / point.w;
    precise vec4 scaled = point * (abs(factor - 1.0) < 1e-5 ? 1.0 : factor);
    return scaled;
}

void main()
{
    vec2 done, left;
    locate(done, left);
    vec2 at = patch_parameters(done, left);
    precise vec2 in_tile = 0.5 * (done - left);
    vec4 evaluated;
    vec3 normal = point_and_normal(at, in_tile, evaluated);
    bvec2 far;
    bool at_pole = is_at_pole(in_tile, far);
    precise vec4 point = at_pole ? corner(far) : evaluated;
#ifdef LATTICE
    point = deformed(point);
#endif
    precise vec4 eye = with_weight(eye_from_set * point, evaluated.w);
#ifdef LOCAL
    if (is_near(point)) {
        evaluated = local_point(in_tile);
        precise vec4 local = at_pole ? local_corner(far) : evaluated;
        eye = with_weight(eye_from_local * local, evaluated.w);
#ifdef CAPTURE
        point = set_from_local * local;
#endif
    }
#endif
#if defined(LOCAL) || defined(LATTICE) // the power net is the tile's own
    vec4 net_range = vec4(-0.5, -0.5, 0.5, 0.5);
    vec2 in_net = in_tile;
#else
    vec4 net_range = tile_range;
    vec2 in_net = at;
#endif
    precise vec4 clip = clip_from_eye * eye;
    gl_Position = clip;

    surface.eye_point = eye;
    surface.normal = normal;
    vec2 uv = tile_domain.xy + at * tile_domain.zw;
    float one = sign(tile_levels.x); // a constant would be folded in, and not be blended
    surface.uv = vec3(uv, one);
#ifdef SHADE_LIT
    surface.colour = tile_colour;
#else
    surface.colour = vec3(0.0);
#endif
    surface.patch_index = tile_facts.x;
#ifdef NETS
    surface.in_net = vec3(in_net, one);
    surface.net = tile_nets.x;
#endif
#ifdef TRIMMED
#ifdef LOCAL // the table is the tile's own
    vec4 trim_range = vec4(-0.5, -0.5, 0.5, 0.5);
    surface.in_trim = vec3(in_tile, one);
#else
    vec4 trim_range = tile_range;
    surface.in_trim = vec3(at, one);
#endif
    surface.trim = tile_trim;
#ifdef PROBE
    probe.trim_range = trim_range;
#endif
#endif
#ifdef SHADE_LEVEL
    surface.level = tile_density;
#endif
#ifdef WIREFRAME
    surface.barycentric = vec3(0.0);
#endif
#ifdef PROBE
    probe.in_tile = done;
    probe.tile = tile_facts.y;
    probe.net_range = net_range;
#endif
#ifdef CAPTURE
    precise vec3 position = point.xyz / point.w;
    captured_position = position;
    captured_normal = normal;
    captured_uv = uv;
    captured_patch = tile_facts.x;
#endif
}
