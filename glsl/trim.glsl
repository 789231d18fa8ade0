// Decides which samples of a fragment a trim keeps, from the table that
// src/gl/pipeline/trim_table.c builds. A point is kept if an odd number of conics lie to its left.

uniform usamplerBuffer trims;
uniform int sample_groups;          // of four samples each
uniform vec4 sample_x[8], sample_y[8]; // from the pixel's centre

const float CELL_MARGIN = 0.25;
const float LAST_PLACE = 0.49999997;

struct Cell {
    uvec4 facts; // first texel; conics; 2 * texels of toggles + parity; cells across, if a grid
    vec2 low;
    float size;
};

Cell cell_at(int root, vec2 point)
{
    Cell cell = Cell(texelFetch(trims, root), vec2(-0.5), 1.0);
    while (cell.facts.w != 0u) {
        float across = float(cell.facts.w);
        cell.size /= across;
        vec2 place = clamp(floor((point - cell.low) / cell.size), 0.0, across - 1.0);
        cell.low += place * cell.size;
        cell.facts = texelFetch(trims, int(cell.facts.x) + int(place.y * across + place.x));
    }
    return cell;
}

// For each of four points, 1 if the conic lies to its left. src/trim/conics.h explains the test.
vec4 conic_crossings(int texel, vec4 u, vec4 v)
{
    vec4 conic = uintBitsToFloat(texelFetch(trims, texel)); // start, top, bulge
    vec4 to_shares = uintBitsToFloat(texelFetch(trims, texel + 1));
    vec4 c = to_shares.x * (u - conic.x) + to_shares.y * (v - conic.y);
    vec4 b = to_shares.z * (u - conic.x) + to_shares.w * (v - conic.y);
    vec4 beyond = vec4(greaterThan(c * abs(c), conic.w * conic.w * max(b, 0.0) * max(1.0 - b - c, 0.0)));
    return (step(conic.y, v) - step(conic.z, v)) * (conic.w < 0.0 ? 1.0 - beyond : beyond);
}

uint bits_of(bvec4 flags)
{
    uvec4 bits = uvec4(flags) << uvec4(0, 1, 2, 3);
    return bits.x | bits.y | bits.z | bits.w;
}

// A bit for each of four points in the cell, or near it.
uint kept_in_cell(Cell cell, vec4 u, vec4 v)
{
    vec4 crossings = vec4(cell.facts.z & 1u);
    int texel = int(cell.facts.x);
    for (uint i = 0u; i < cell.facts.y; i++, texel += 2) {
        crossings += conic_crossings(texel, u, v);
    }
    for (uint i = 0u; i < cell.facts.z >> 1; i++, texel++) {
        vec4 toggles = uintBitsToFloat(texelFetch(trims, texel));
        crossings += step(toggles.x, v) + step(toggles.y, v) + step(toggles.z, v) + step(toggles.w, v);
    }
    return bits_of(bvec4(uvec4(crossings) & 1u));
}

// The same for any four points, from -1/2 to 1/2.
uint kept_points(int root, vec4 u, vec4 v)
{
    u = clamp(u, -0.5, LAST_PLACE);
    v = clamp(v, -0.5, LAST_PLACE);
    uint kept = 0u;
    uint left = 15u;
    while (left != 0u) {
        uint first = left & (~left + 1u);
        vec4 chosen = vec4(equal(uvec4(first), uvec4(1, 2, 4, 8)));
        Cell cell = cell_at(root, vec2(dot(chosen, u), dot(chosen, v)));
        vec2 middle = cell.low + 0.5 * cell.size;
        vec4 apart = max(abs(u - middle.x), abs(v - middle.y));
        uint served = first | left & bits_of(lessThan(apart, vec4((0.499 + CELL_MARGIN) * cell.size)));
        kept |= served & kept_in_cell(cell, u, v);
        left &= ~served;
    }
    return kept;
}

bool is_kept(int root, vec2 point)
{
    return kept_points(root, point.xxxx, point.yyyy) != 0u;
}

// `point` is at the pixel's centre.
uint kept_samples(int root, vec2 point)
{
    vec2 per_x = dFdx(point);
    vec2 per_y = dFdy(point);
    uint kept = 0u;
    for (int i = 0; i < sample_groups; i++) {
        kept |= kept_points(root, point.x + per_x.x * sample_x[i] + per_y.x * sample_y[i],
                            point.y + per_x.y * sample_x[i] + per_y.y * sample_y[i]) << 4 * i;
    }
    return kept;
}
