// The curvature at a pixel, and the colour scales. src/reference/curvature.c and src/view/ramp.c have
// the same in C.

const int RAMP_STOPS = 7;
uniform vec3 ramp[RAMP_STOPS];

vec3 ramp_colour(float place)
{
    float along = clamp(place, 0.0, 1.0) * float(RAMP_STOPS - 1);
    int below = clamp(int(along), 0, RAMP_STOPS - 2);
    return srgb_decode(mix(ramp[below], ramp[below + 1], along - float(below)));
}

#ifdef NETS
uniform float curvature_radius; // of a sphere at the end of the scale, in the patch set's units

struct Exact {
    vec3 normal;     // in model space; zero where the patch has no area
    mat2x3 turn;     // its derivatives along the two parameters
    vec2 curvatures; // Gaussian and mean, as shares of the range; convex along the normal is > 0
};

// `reach` is how far beyond the patch it may be continued.
Exact exact_surface(int net, vec2 at, float reach)
{
    NetHeader header = net_header(net);
    // Curvature at a pole is a limit, which floats cannot approach much closer than this.
    bvec4 collapsed = notEqual(ivec4(header.collapsed) & ivec4(4, 1, 8, 2), ivec4(0));
    vec4 limit = 0.5 - mix(vec4(1e-4 - reach), vec4(1.0 / 256.0), collapsed);
    Partials d = partials_at(net, header.degrees, clamp(at, -limit.xy, limit.zw));

    vec2 speed = max(vec2(length(d.u), length(d.v)), 1e-18);
    vec3 u = d.u / speed.x, v = d.v / speed.y;
    vec3 normal = cross(u, v);
    float sine_squared = max(dot(normal, normal), 1e-12);
    normal *= inversesqrt(sine_squared);
    vec3 bend = -(normal * mat3(d.uu, d.uv, d.vv)) / (speed.xxy * speed.xyy);
    // Weingarten's equations, in the basis that is dual to u and v.
    mat2x3 dual = mat2x3(cross(v, normal), cross(normal, u)) * inversesqrt(sine_squared);
    mat2x3 turn = mat2x3(dual * bend.xy * speed.x, dual * bend.yz * speed.y);
    bend = clamp(bend * (d.weight * curvature_radius / header.size), -1e12, 1e12);
    return Exact(normal, turn,
                 vec2(bend.x * bend.z - bend.y * bend.y,
                      0.5 * (bend.x + bend.z) - dot(u, v) * bend.y) / sine_squared);
}
#endif
