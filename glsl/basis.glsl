// Cubic bases as data: each is the change to Bezier form, B = Mb⁻¹ · M. See formula.glsl.

uniform samplerBuffer bases; // per basis, the four rows of B

vec4 basis_row(uint basis, int row)
{
    return texelFetch(bases, 4 * int(basis) + row);
}
