// The surface of a bicubic patch:
//
//     P(s, t) = T · M · G · Mᵀ · Sᵀ        S = [s³ s² s 1],  T = [t³ t² t 1]
//
// G is the geometry matrix: the 16 control points, each row running along s. M is the basis matrix,
// and the only thing that tells a Bézier patch from a B-spline or a Catmull-Rom one. Files and the
// host call the parameters u and v. docs/formulas.md derives all that follows.
//
// THE TWO STAGES. M · G · Mᵀ is the same for every vertex of a patch, so most of it is done once.
// Write M = Mb · B, where Mb is the Bézier matrix and B = Mb⁻¹ · M arrives as data:
//
//     P = (T · Mb) · (B · G · Bᵀ) · (S · Mb)ᵀ
//                    `-----,----'
//                          H
//
// The control shader computes H, which is the same patch as a Bézier net. The evaluation shader
// computes the rest at each vertex. Mb stays on that side because T · Mb is the four Bernstein
// polynomials, which lie between 0 and 1: no digits cancel, and H is a hull to cull by.
//
// PARTIALS AND NORMAL. Only S depends on s, and only T on t:
//
//     Ps = T · M · G · Mᵀ · S'ᵀ        S' = [3s² 2s 1 0]
//     Pt = T' · M · G · Mᵀ · Sᵀ        T' = [3t² 2t 1 0]
//
// Points are homogeneous, so the surface is P.xyz / P.w, and its tangents follow by the quotient
// rule. The normal is their cross product.
//
// THE ORDER OF THE SUMS. Two patches that share an edge must compute the same bits on it, or pixels
// fall between them. They have the same terms there, but a neighbour may run the other way, or swap
// s and t, and floats round differently in another order:
//
//          +---------+                     Only a + b equals b + a for certain. So each sum pairs
//          | a b c d |  s runs -->         the terms that such a change exchanges, as in
//          +=========+                     (a + d) + (b + c), and is `precise`, which forbids the
//          | d c b a |  <-- s runs         compiler to regroup it. That is also why the products
//          +---------+                     below are not GLSL's own matrix products.
//
// For the same reason a parameter arrives as x = s - 1/2: reversing it only changes a sign.

// A point and its first partials.
struct Jet {
    vec4 P, Ps, Pt;
};

// A 4 × 4 matrix of homogeneous points. row[i][j] is the point in row i and column j.
struct Points {
    mat4 row[4];
};

// ---- The control shader's part ----

// Four terms of left · G · rightᵀ: those whose row has the parity of i, and whose column that of j.
vec4 parity_sum(vec4 left, Points G, vec4 right, int i, int j)
{
    precise vec4 diagonal = (right[j] * left[i]) * G.row[i][j] +
                             (right[j + 2] * left[i + 2]) * G.row[i + 2][j + 2];
    precise vec4 crosswise = (right[j + 2] * left[i]) * G.row[i][j + 2] +
                              (right[j] * left[i + 2]) * G.row[i + 2][j];
    precise vec4 sum = diagonal + crosswise;
    return sum;
}

// H[i][j] = B[i] · G · B[j]ᵀ, given those two rows of B. The next span of a spline also sees the
// shared points shifted by a place. Grouping by parity survives that, as well as the changes above.
vec4 bezier_point(vec4 Bi, Points G, vec4 Bj)
{
    precise vec4 Hij = (parity_sum(Bi, G, Bj, 0, 0) + parity_sum(Bi, G, Bj, 1, 1)) +
                        (parity_sum(Bi, G, Bj, 0, 1) + parity_sum(Bi, G, Bj, 1, 0));
    return Hij;
}

// ---- The evaluation shader's part ----

//                 | -1  3 -3  1 |
// [t³ t² t 1]  ·  |  3 -6  3  0 |  =  [(1-t)³  3t(1-t)²  3t²(1-t)  t³]
//                 | -3  3  0  0 |
//                 |  1  0  0  0 |
vec4 powers_times_Mb(float x)
{
    precise float t = 0.5 + x;
    precise float r = 0.5 - x; // 1 - t
    precise vec4 weights = vec4(r * r * r, 3.0 * (r * r * t), 3.0 * (t * t * r), t * t * t);
    return weights;
}

// [3t² 2t 1 0] · Mb, as the weights of the three steps between four points. Blending steps and not
// points keeps the digits of a patch that is long and thin.
vec3 slopes_times_Mb(float x)
{
    float t = 0.5 + x;
    float r = 0.5 - x;
    return 3.0 * vec3(r * r, 2.0 * r * t, t * t);
}

vec4 blend(vec4 weights, mat4 points)
{
    precise vec4 sum = (weights[0] * points[0] + weights[3] * points[3]) +
                        (weights[1] * points[1] + weights[2] * points[2]);
    return sum;
}

vec4 blend_steps(vec3 weights, mat4 points)
{
    precise vec4 first = points[1] - points[0];
    precise vec4 second = points[2] - points[1];
    precise vec4 third = points[3] - points[2];
    return weights[0] * first + weights[1] * second + weights[2] * third;
}

mat4 column(Points H, int j)
{
    return mat4(H.row[0][j], H.row[1][j], H.row[2][j], H.row[3][j]);
}

// P = T · Mb · H · Mbᵀ · Sᵀ and its two partials, at (s, t) = x + 1/2.
Jet evaluate_bicubic(Points H, vec2 x)
{
    vec4 SM = powers_times_Mb(x.s);
    vec4 TM = powers_times_Mb(x.t);
    vec3 dSM = slopes_times_Mb(x.s);
    vec3 dTM = slopes_times_Mb(x.t);

    mat4 HMS, HMdS, dTMH;
    for (int i = 0; i < 4; i++) {
        HMS[i] = blend(SM, H.row[i]);
        HMdS[i] = blend_steps(dSM, H.row[i]);
        dTMH[i] = blend_steps(dTM, column(H, i));
    }
    return Jet(blend(TM, HMS), blend(TM, HMdS), blend(SM, dTMH));
}

// The tangent of P.xyz / P.w, given a partial of P. It lacks a factor of 1 / P.w, which a normal
// does not need.
vec3 tangent(vec4 P, vec4 partial)
{
    return partial.xyz - P.xyz / P.w * partial.w;
}
