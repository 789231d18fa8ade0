// Free-form deformation, as src/bezier/lattice.h defines it, in the patch set's coordinates.

uniform samplerBuffer lattice; // the box's corner, 1 / its size, then each shift
uniform ivec3 lattice_counts;

const int MAX_LATTICE_COUNT = 8;

vec3 lattice_texel(int index)
{
    return texelFetch(lattice, index).xyz;
}

// How far the lattice moves a place, and how that changes along two directions.
vec3 lattice_shift(vec3 place, vec3 du, vec3 dv, out vec3 shift_du, out vec3 shift_dv)
{
    vec3 scale = lattice_texel(1);
    precise vec3 t = (place - lattice_texel(0)) * scale;

    // The Bernstein polynomials of all three axes and their slopes, each raised to its own degree.
    precise vec3 weights[MAX_LATTICE_COUNT];
    vec3 slopes[MAX_LATTICE_COUNT];
    weights[0] = vec3(1.0);
    slopes[0] = vec3(0.0);
    for (int n = 1; n < max(lattice_counts.x, max(lattice_counts.y, lattice_counts.z)); n++) {
        vec3 rising = vec3(lessThan(ivec3(n), lattice_counts));
        weights[n] = slopes[n] = vec3(0.0);
        for (int i = n; i >= 0; i--) {
            precise vec3 step = (i > 0 ? weights[max(i - 1, 0)] : vec3(0.0)) - weights[i];
            slopes[i] += rising * (float(n) * step - slopes[i]);
            weights[i] += rising * t * step;
        }
    }

    precise vec3 shift = vec3(0.0);
    shift_du = shift_dv = vec3(0.0);
    int index = 2;
    for (int k = 0; k < lattice_counts.z; k++) {
        for (int j = 0; j < lattice_counts.y; j++) {
            for (int i = 0; i < lattice_counts.x; i++) {
                precise vec3 w = vec3(weights[i].x, weights[j].y, weights[k].z);
                vec3 gradient = scale * vec3(slopes[i].x, slopes[j].y, slopes[k].z) * w.yzx * w.zxy;
                vec3 moved = lattice_texel(index++);
                shift += (w.x * w.y * w.z) * moved;
                shift_du += dot(gradient, du) * moved;
                shift_dv += dot(gradient, dv) * moved;
            }
        }
    }
    return shift;
}

// The homogeneous point where the lattice puts it.
vec4 deformed(vec4 point)
{
    vec3 unused_u, unused_v;
    precise vec3 place = point.xyz / point.w;
    precise vec3 shift = lattice_shift(place, vec3(0.0), vec3(0.0), unused_u, unused_v);
    precise vec4 moved = vec4(point.xyz + point.w * shift, point.w);
    return moved;
}

// Takes two tangents at a place through the lattice's Jacobian.
void deform_tangents(vec3 place, inout vec3 du, inout vec3 dv)
{
    vec3 shift_du, shift_dv;
    lattice_shift(place, du, dv, shift_du, shift_dv);
    du += shift_du;
    dv += shift_dv;
}
