// Free-form deformation, as src/bezier/lattice.h defines it, in the patch set's coordinates.

uniform samplerBuffer lattice; // high and low of: the box's corner, 1 / its size, then each shift
uniform ivec3 lattice_counts;

const int MAX_LATTICE_COUNT = 8;

real3 lattice_texel(int index)
{
    return JOIN(texelFetch(lattice, 2 * index), texelFetch(lattice, 2 * index + 1)).xyz;
}

// How far the lattice moves a place, and how that changes along two directions.
real3 lattice_shift(real3 place, real3 du, real3 dv, out real3 shift_du, out real3 shift_dv)
{
    real3 scale = lattice_texel(1);
    precise real3 t = (place - lattice_texel(0)) * scale;

    // The Bernstein polynomials of all three axes and their slopes, each raised to its own degree.
    precise real3 weights[MAX_LATTICE_COUNT];
    real3 slopes[MAX_LATTICE_COUNT];
    weights[0] = real3(1.0);
    slopes[0] = real3(0.0);
    for (int n = 1; n < max(lattice_counts.x, max(lattice_counts.y, lattice_counts.z)); n++) {
        real3 rising = real3(lessThan(ivec3(n), lattice_counts));
        weights[n] = slopes[n] = real3(0.0);
        for (int i = n; i >= 0; i--) {
            precise real3 step = (i > 0 ? weights[max(i - 1, 0)] : real3(0.0)) - weights[i];
            slopes[i] += rising * (real(n) * step - slopes[i]);
            weights[i] += rising * t * step;
        }
    }

    precise real3 shift = real3(0.0);
    shift_du = shift_dv = real3(0.0);
    int index = 2;
    for (int k = 0; k < lattice_counts.z; k++) {
        for (int j = 0; j < lattice_counts.y; j++) {
            for (int i = 0; i < lattice_counts.x; i++) {
                precise real3 w = real3(weights[i].x, weights[j].y, weights[k].z);
                real3 gradient = scale * real3(slopes[i].x, slopes[j].y, slopes[k].z) * w.yzx * w.zxy;
                real3 moved = lattice_texel(index++);
                shift += (w.x * w.y * w.z) * moved;
                shift_du += dot(gradient, du) * moved;
                shift_dv += dot(gradient, dv) * moved;
            }
        }
    }
    return shift;
}

// The homogeneous point where the lattice puts it.
real4 deformed(real4 point)
{
    real3 unused_u, unused_v;
    precise real3 place = point.xyz / point.w;
    precise real3 shift = lattice_shift(place, real3(0.0), real3(0.0), unused_u, unused_v);
    precise real4 moved = real4(point.xyz + point.w * shift, point.w);
    return moved;
}

// Takes two tangents at a place through the lattice's Jacobian.
void deform_tangents(real3 place, inout real3 du, inout real3 dv)
{
    real3 shift_du, shift_dv;
    lattice_shift(place, du, dv, shift_du, shift_dv);
    du += shift_du;
    dv += shift_dv;
}
