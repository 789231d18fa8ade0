// The formula of formula.glsl for a Bézier net of any degree, whose points come from a texture.
// Its sums are paired in the same way, so it gives a cubic edge the same bits as a bicubic patch.

vec4 net(int i, int j)
{
    return fetch_point(tile_first_index + i + (degrees_of(tile_facts.z).x + 1) * j);
}

vec4 corner(bvec2 far)
{
    ivec2 at = ivec2(far) * degrees_of(tile_facts.z);
    return net(at.x, at.y);
}

float u_weights[16], du_weights[16];

// A row's point and slope along u, and the step from it to the next row.
Jet evaluate_row(int j, ivec2 degrees)
{
    int next_row = min(j + 1, degrees.y);
    Jet row = Jet(vec4(0.0), vec4(0.0), vec4(0.0));
    precise vec4 sum = vec4(0.0);
    for (int i = 0; 2 * i <= degrees.x; i++) {
        int mirror = degrees.x - i;
        vec4 a = net(i, j);
        vec4 b = net(mirror, j);
        float weight = u_weights[i];
        float mirror_weight = i == mirror ? 0.0 : u_weights[mirror];
        sum += weight * a + mirror_weight * b;
        row.Pt += weight * (net(i, next_row) - a) + mirror_weight * (net(mirror, next_row) - b);
        if (i < mirror) {
            row.Ps += du_weights[i] * (net(i + 1, j) - a);
        }
        if (i + 1 < mirror) {
            row.Ps += du_weights[mirror - 1] * (b - net(mirror - 1, j));
        }
    }
    row.P = sum;
    return row;
}

Jet evaluate(vec2 at)
{
    ivec2 degrees = degrees_of(tile_facts.z);
    for (int i = 0; i <= degrees.x; i++) {
        u_weights[i] = bernstein(degrees.x, i, at.x);
        du_weights[i] = float(degrees.x) * bernstein(degrees.x - 1, min(i, degrees.x - 1), at.x);
    }
    Jet jet = Jet(vec4(0.0), vec4(0.0), vec4(0.0));
    precise vec4 sum = vec4(0.0);
    precise vec4 waiting = vec4(0.0);
    // Rows come in the order first, last, second, last but one, ...
    for (int turn = 0; turn <= degrees.y; turn++) {
        bool opens_pair = (turn & 1) == 0;
        int j = opens_pair ? turn / 2 : degrees.y - turn / 2;
        Jet row = evaluate_row(j, degrees);
        float weight = bernstein(degrees.y, j, at.y);
        precise vec4 term = weight * row.P;
        sum += opens_pair ? vec4(0.0) : waiting + term;
        waiting = opens_pair ? term : vec4(0.0);
        jet.Ps += weight * row.Ps;
        jet.Pt += float(degrees.y) * bernstein(degrees.y - 1, min(j, degrees.y - 1), at.y) * row.Pt;
    }
    sum += waiting;
    jet.P = sum;
    return jet;
}
