// Cubic bases as data: each is the change to Bezier form, B = Mb⁻¹ · M. See formula.glsl.

uniform samplerBuffer bases; // per basis, the rows of B: high, low, high, low, ...

real4 basis_row(uint basis, int row)
{
    int at = 8 * int(basis) + 2 * row;
    return JOIN(texelFetch(bases, at), texelFetch(bases, at + 1));
}
