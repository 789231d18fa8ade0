// Near the eye, a float in the patch set's coordinates is coarser than a pixel needs. A tile there
// has a Bézier net of its own, measured from the eye; see src/plan/local_net.h.
//
// A vertex takes its place from that net only if it is near itself. All the tiles that share a vertex
// agree on that, so a tile with such a net still meets one without, bit for bit.

uniform mat4 eye_from_local;
uniform vec4 local_limit; // the plane before which vertices are near

// The degrees come first. Three corners of the whole patch follow, and then the points.
const int LOCAL_CORNERS = 1, LOCAL_POINTS = 4;

bool is_near(vec4 point)
{
    precise vec4 terms = local_limit * point;
    precise float beyond = (terms.x + terms.y) + (terms.z + terms.w);
    return !(beyond > 0.0);
}

vec4 local_corner(bvec2 far)
{
    return texelFetch(nets, tile_nets.y + LOCAL_CORNERS + (far.x ? 1 : far.y ? 2 : 0));
}

// Each sum pairs a term with its mirror image, for the reason that formula.glsl gives.
vec4 local_point(vec2 x)
{
    ivec2 degrees = ivec2(texelFetch(nets, tile_nets.y).xy);
    precise vec4 sum = vec4(0.0);
    for (int j = 0; 2 * j <= degrees.t; j++) {
        int J = degrees.t - j;
        int row = tile_nets.y + LOCAL_POINTS + (degrees.s + 1) * j;
        int mirror_row = row + (degrees.s + 1) * (J - j);
        precise mat2x4 rows = mat2x4(0.0);
        for (int i = 0; 2 * i <= degrees.s; i++) {
            int I = degrees.s - i;
            vec2 along = bernstein_pair(degrees.s, i, x.s);
            rows[0] += along.x * texelFetch(nets, row + i) + along.y * texelFetch(nets, row + I);
            rows[1] += along.x * texelFetch(nets, mirror_row + i) +
                       along.y * texelFetch(nets, mirror_row + I);
        }
        vec2 down = bernstein_pair(degrees.t, j, x.t);
        sum += down.x * rows[0] + down.y * rows[1];
    }
    return sum;
}
