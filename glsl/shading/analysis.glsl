// The exact surface at a pixel, from the net that src/gl/pipeline/nets.c streams, and the colour scales.
// src/reference/curvature.c and src/view/ramp.c have the same in C.

const int RAMP_STOPS = 7;
uniform vec3 ramp[RAMP_STOPS];

vec3 ramp_colour(float place)
{
    float along = clamp(place, 0.0, 1.0) * float(RAMP_STOPS - 1);
    int below = clamp(int(along), 0, RAMP_STOPS - 2);
    return srgb_decode(mix(ramp[below], ramp[below + 1], along - float(below)));
}

#ifdef NETS
uniform samplerBuffer nets;
uniform float curvature_radius; // of a sphere at the end of the scale, in the patch set's units

// A value and its first two derivatives.
struct Series {
    vec4 value, first, second;
};

const Series NOTHING = Series(vec4(0.0), vec4(0.0), vec4(0.0));

// One step of Horner's rule in Bernstein form: sum * (1 - t) + term * point. `term` is the
// binomial times the power of t, with its derivatives.
Series horner(Series sum, float t, vec3 term, vec4 point)
{
    float s = 1.0 - t;
    return Series(sum.value * s + term.x * point, sum.first * s - sum.value + term.y * point,
                  sum.second * s - 2.0 * sum.first + term.z * point);
}

vec3 next_term(vec3 term, float t, int i, int degree)
{
    return (term * t + vec3(0.0, term.x, 2.0 * term.y)) * (float(degree - i) / float(i + 1));
}

struct Partials {
    vec3 u, v, uu, uv, vv;
};

Partials partials_at(int first_point, ivec2 degrees, vec2 at)
{
    Series plain = NOTHING, by_u = NOTHING, by_uu = NOTHING; // each a series in v
    vec3 row_term = vec3(1.0, 0.0, 0.0);
    for (int j = 0; j <= degrees.y; j++) {
        Series row = NOTHING;
        vec3 term = vec3(1.0, 0.0, 0.0);
        for (int i = 0; i <= degrees.x; i++) {
            row = horner(row, at.x, term, texelFetch(nets, first_point + (degrees.x + 1) * j + i));
            term = next_term(term, at.x, i, degrees.x);
        }
        plain = horner(plain, at.y, row_term, row.value);
        by_u = horner(by_u, at.y, row_term, row.first);
        by_uu = horner(by_uu, at.y, row_term, row.second);
        row_term = next_term(row_term, at.y, j, degrees.y);
    }
    // The quotient rule, less the tangential parts of the second partials, which bend nothing.
    float w = plain.value.w;
    vec3 place = plain.value.xyz / w;
#define AFFINE(partial) ((partial.xyz - place * partial.w) / w)
    return Partials(AFFINE(by_u.value), AFFINE(plain.first), AFFINE(by_uu.value),
                    AFFINE(by_u.first), AFFINE(plain.second));
}

struct Exact {
    vec3 normal;     // in model space; zero where the patch has no area
    mat2x3 turn;     // its derivatives along the two parameters
    vec2 curvatures; // Gaussian and mean, as shares of the range; convex along the normal is > 0
};

// `reach` is how far beyond the patch it may be continued.
Exact exact_surface(int net, vec2 at, float reach)
{
    vec4 header = texelFetch(nets, net); // size, degrees, collapsed edges
#ifdef BICUBIC
    const ivec2 degrees = ivec2(3);
#else
    ivec2 degrees = ivec2(header.yz);
#endif
    // Curvature at a pole is a limit, which floats cannot approach much closer than this.
    bvec4 collapsed = notEqual(ivec4(header.w) & ivec4(4, 1, 8, 2), ivec4(0));
    vec4 inset = mix(vec4(1e-4 - reach), vec4(1.0 / 256.0), collapsed);
    Partials d = partials_at(net + 1, degrees, clamp(at, inset.xy, 1.0 - inset.zw));

    vec2 speed = max(vec2(length(d.u), length(d.v)), 1e-15);
    vec3 u = d.u / speed.x, v = d.v / speed.y;
    vec3 normal = cross(u, v);
    float sine_squared = max(dot(normal, normal), 1e-12);
    normal *= inversesqrt(sine_squared);
    vec3 bend = -(normal * mat3(d.uu, d.uv, d.vv)) / (speed.xxy * speed.xyy);
    // Weingarten's equations, in the basis that is dual to u and v.
    mat2x3 dual = mat2x3(cross(v, normal), cross(normal, u)) * inversesqrt(sine_squared);
    mat2x3 turn = mat2x3(dual * bend.xy * speed.x, dual * bend.yz * speed.y);
    bend = clamp(bend * (curvature_radius / header.x), -1e12, 1e12);
    return Exact(normal, turn,
                 vec2(bend.x * bend.z - bend.y * bend.y,
                      0.5 * (bend.x + bend.z) - dot(u, v) * bend.y) / sine_squared);
}
#endif
