// Turns a vertex of a tile's grid into a point of the surface, with its normal. The formula is in
// formula.glsl.

#include "real.glsl"
#include "projection.glsl"
#include "shape.glsl"
#define TILE in
#include "tile_block.glsl"
#include "tile_place.glsl"
#include "formula.glsl"
#ifdef LATTICE
#include "lattice.glsl"
#endif

layout(quads, SPACING, ccw) in;

invariant gl_Position;

out Surface {
#include "surface_block.glsl"
} surface;

#ifdef PROBE
out Probe {
#include "probe_block.glsl"
} probe;
#endif

#ifdef CAPTURE
out vec3 captured_position; // in the patch set's coordinates
out vec3 captured_normal;
out vec2 captured_uv;
flat out uint captured_patch;
#endif

#ifdef BICUBIC
in mat4 H_high[]; // a row from each run of the control shader
#ifdef DOUBLES
in mat4 H_low[];
#endif

Points bezier_net()
{
    Points H;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            H.row[i][j] = JOIN(H_high[i][j], H_low[i][j]);
        }
    }
    return H;
}

Jet evaluate(real2 at)
{
    return evaluate_bicubic(bezier_net(), at);
}

real4 corner(bvec2 far)
{
    Points H = bezier_net();
    return far.x ? H.row[0][3] : far.y ? H.row[3][0] : H.row[0][0];
}
#else
#include "any_degree.glsl"
#endif

// Where the partials vanish or line up, the normal is their limit: it steps toward the patch's
// middle until they stand clear of the rounding noise.
vec3 point_and_normal(real2 at, out real4 point)
{
    real3 normal;
    float inward = 0.0;
    for (;;) {
        Jet jet = evaluate(inward == 0.0 ? at : at * (1.0 - 2.0 * inward));
        if (inward == 0.0) {
            point = jet.P;
        }
        real3 du = tangent(jet.P, jet.Ps);
        real3 dv = tangent(jet.P, jet.Pt);
#ifdef LATTICE
        deform_tangents(jet.P.xyz / jet.P.w, du, dv);
#endif
        normal = cross(du, dv);
        real noise = ROUNDING * jet.P.w * (inward == 0.0 ? 4.0 : 100.0);
        if (dot(normal, normal) > noise * noise * max(dot(du, du), dot(dv, dv)) || inward > 0.05) {
            break;
        }
        inward = max(8.0 * inward, 1.0 / 1024.0);
    }
    real3 size = abs(normal);
    real largest = max(size.x, max(size.y, size.z));
    return largest > 0.0 ? normalize(vec3(normal / largest)) : vec3(0.0);
}

// A collapsed edge is one point, but rounding would scatter its vertices round that point.
real4 gathered(real4 point, real2 at)
{
    bvec4 on_edge = equal(at.yyxx, real4(-0.5, 0.5, -0.5, 0.5));
    bvec4 collapsed = collapsed_edges_of(tile_facts.z);
    bool at_corner = any(on_edge.xy) && any(on_edge.zw);
    if (at_corner || dot(vec4(on_edge), vec4(collapsed)) == 0.0) {
        return point;
    }
    return corner(on_edge.wy);
}

void main()
{
    vec2 done, left;
    locate(done, left);
    real2 at = patch_parameters(done, left);
    real4 evaluated;
    vec3 normal = point_and_normal(at, evaluated);
    precise real4 point = gathered(evaluated, at);
#ifdef LATTICE
    point = deformed(point);
#endif

    // The weight stays in gl_Position, so that rational patches are blended as the polynomials
    // that they are in four dimensions.
    float pole_weight = float(evaluated.w / point.w);
    float reweighting = abs(pole_weight - 1.0) < 1e-5 ? 1.0 : pole_weight;
    precise vec4 eye = vec4(eye_from_set * point) * reweighting;
    precise vec4 clip = clip_from_eye * eye;
    gl_Position = clip;

    surface.eye_point = eye;
    surface.normal = normal;
    vec2 uv = tile_domain.xy + vec2(at) * tile_domain.zw;
    float one = sign(tile_levels.x); // a constant would be folded in, and not be blended
    surface.uv = vec3(uv, one);
    vec4 colour = unpackUnorm4x8(tile_facts.w);
    surface.colour = colour.a > 0.0 ? colour.rgb : vec3(-1.0);
    surface.patch_index = tile_facts.x;
#ifdef NETS
    surface.in_patch = vec3(vec2(at) + 0.5, one);
    surface.net = int(tile_facts.y);
#endif
#ifdef SHADE_LEVEL
    vec2 share = (tile_range.zw - tile_range.xy) + (tile_range_low.zw - tile_range_low.xy);
    vec2 across_patch = tile_levels / max(abs(share), 1e-20);
    surface.level = max(across_patch.x, across_patch.y);
#endif
#ifdef WIREFRAME
    surface.barycentric = vec3(0.0);
#endif
#ifdef PROBE
    probe.in_tile = done;
    probe.tile = tile_facts.y;
#endif
#ifdef CAPTURE
    precise vec3 position = vec3(point.xyz / point.w);
    captured_position = position;
    captured_normal = normal;
    captured_uv = uv;
    captured_patch = tile_facts.x;
#endif
}
