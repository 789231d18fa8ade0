// A patch or a tile as T · C · Sᵀ, where C = M · G · Mᵀ holds the coefficients of the powers of x, which
// runs from -1/2 to 1/2. Each coefficient has an exponent of its own, so the derivatives keep their
// digits however small or thin the piece is. src/gl/pipeline/power_net.c writes them.

uniform samplerBuffer nets;

// The first coefficient is always (0, 0, 0, 1), so its texel holds these instead.
struct NetHeader {
    float size; // of the net's unit, in that of the patch set
    ivec2 degrees;
    int collapsed;
    vec2 noise; // what rounding may add to each tangent
};

NetHeader net_header(int net)
{
    vec4 texel = texelFetch(nets, net);
    int shape = int(texel.y);
#if defined(BICUBIC) && !defined(LATTICE)
    ivec2 degrees = ivec2(3);
#else
    ivec2 degrees = ivec2(shape, shape >> 4) & 15;
#endif
    return NetHeader(texel.x, degrees, shape >> 8, texel.zw);
}

// Each lacks a factor of 1 / weight. The second ones also lack parts along the surface, which bend
// nothing.
struct Partials {
    vec3 u, v, uu, uv, vv;
    float weight;
};

// Horner's rule along each row, and then down the rows.
Partials partials_at(int net, ivec2 degrees, vec2 x)
{
    vec4 P = vec4(0.0), Ps = P, Pt = P, Pss = P, Pst = P, Ptt = P;
    for (int j = degrees.t; j >= 0; j--) {
        vec4 row = vec4(0.0), row_s = row, row_ss = row;
        for (int i = degrees.s; i >= 0; i--) {
            int index = (degrees.s + 1) * j + i;
            row_ss = row_ss * x.s + row_s;
            row_s = row_s * x.s + row;
            row = row * x.s + (index == 0 ? vec4(0.0, 0.0, 0.0, 1.0) : texelFetch(nets, net + index));
        }
        Ptt = Ptt * x.t + Pt;
        Pt = Pt * x.t + P;
        P = P * x.t + row;
        Pst = Pst * x.t + Ps;
        Ps = Ps * x.t + row_s;
        Pss = Pss * x.t + row_ss;
    }
    mat4x3 project = mat4x3(1.0);
    project[3] = -P.xyz / P.w;
    return Partials(project * Ps, project * Pt, project * Pss * 2.0, project * Pst,
                    project * Ptt * 2.0, P.w);
}

// The unit normal, or zero unless it stands `margin` times clear of the rounding.
vec3 net_normal(int net, vec2 x, float margin)
{
    NetHeader header = net_header(net);
    Partials d = partials_at(net, header.degrees, x);
    vec3 u = d.u / header.noise.s, v = d.v / header.noise.t;
    vec3 normal = cross(u, v);
    float squared = dot(normal, normal);
    return squared > margin * margin * max(dot(u, u), dot(v, v)) ? normal * inversesqrt(squared)
                                                                 : vec3(0.0);
}

// The normal to light a pixel by. Where the surface has none to speak of, the blended one serves.
vec3 exact_normal(int net, vec2 x, vec3 blended)
{
    vec3 normal = net_normal(net, clamp(x, -0.5, 0.5), 256.0);
    return normal != vec3(0.0) ? normal : blended;
}
