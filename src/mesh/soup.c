#include "mesh/soup.h"
#include <stdlib.h>

bool tp_check_triangle_count(double count, tp_error *error)
{
    return count <= TP_MOST_TRIANGLES ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the mesh would have about %.0f triangles, expected at most %d; choose a "
                   "larger deviation or a lower level",
                   count, TP_MOST_TRIANGLES);
}

bool tp_check_deviation(tp_fineness fineness, double least, const char *cause, tp_error *error)
{
    /* The two digits that are printed must themselves pass. */
    return fineness.level > 0 || fineness.deviation >= least ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "a deviation of %g is finer than %s can deliver on this model: expected %.2g "
                   "or more",
                   fineness.deviation, cause, 1.06 * least);
}

tp_vec3 tp_soup_triangle_normal(const tp_soup_triangle *triangle)
{
    const tp_soup_corner *corners = triangle->corners;
    return tp_cross(tp_sub(corners[1].position, corners[0].position),
                    tp_sub(corners[2].position, corners[0].position));
}

uint64_t tp_soup_side_key(const tp_soup_triangle *triangle, size_t from)
{
    const uint64_t a = triangle->corners[from].place;
    const uint64_t b = triangle->corners[(from + 1) % 3].place;
    return a < b ? a << 32U | b : b << 32U | a;
}

static void reverse_winding(tp_soup_triangle *triangle)
{
    const tp_soup_corner second = triangle->corners[1];
    triangle->corners[1] = triangle->corners[2];
    triangle->corners[2] = second;
}

void tp_soup_triangle_turn(tp_soup_triangle *triangle)
{
    reverse_winding(triangle);
    for (size_t k = 0; k < 3; k++) {
        for (size_t axis = 0; axis < 3; axis++) {
            triangle->corners[k].normal[axis] = 0 - triangle->corners[k].normal[axis];
        }
    }
}

void tp_soup_mirror(tp_soup *soup)
{
    for (size_t i = 0; i < soup->triangles.count; i++) {
        tp_soup_triangle *triangle = &soup->triangles.items[i];
        reverse_winding(triangle);
        for (size_t k = 0; k < 3; k++) {
            triangle->corners[k].position.z = 0 - triangle->corners[k].position.z;
            triangle->corners[k].normal[2] = 0 - triangle->corners[k].normal[2];
        }
    }
}

void tp_soup_free(tp_soup *soup)
{
    TP_FREE(soup->triangles);
    TP_FREE(soup->arcs);
}

bool *tp_soup_open_places(const tp_soup *soup, size_t place_count)
{
    /* Round an inner place every neighbour occurs twice, so their scrambled numbers cancel. */
    uint64_t *unpaired = calloc(place_count + 1, sizeof *unpaired);
    bool *open = unpaired ? calloc(place_count + 1, sizeof *open) : NULL;
    for (size_t i = 0; open != NULL && i < 3 * soup->triangles.count; i++) {
        const tp_soup_triangle *triangle = &soup->triangles.items[i / 3];
        uint64_t key = tp_soup_side_key(triangle, i % 3) * 0x9E3779B97F4A7C15U;
        key = (key ^ key >> 32U) * 0xD6E8FEB86659FD93U;
        unpaired[triangle->corners[i % 3].place] ^= key;
        unpaired[triangle->corners[(i + 1) % 3].place] ^= key;
    }
    for (size_t i = 0; open != NULL && i < place_count; i++) {
        open[i] = unpaired[i] != 0;
    }
    free(unpaired);
    return open;
}

tp_soup_corner tp_soup_corner_between(const tp_soup_corner *from, const tp_soup_corner *to,
                                      double share)
{
    tp_soup_corner middle = *from;
    middle.position = tp_add(from->position, tp_scale(tp_sub(to->position, from->position), share));
    for (size_t k = 0; k < 3; k++) {
        middle.normal[k] += (float)share * (to->normal[k] - from->normal[k]);
    }
    for (size_t k = 0; k < 2; k++) {
        middle.uv[k] += (float)share * (to->uv[k] - from->uv[k]);
    }
    return middle;
}

void tp_soup_remove_repeats(tp_soup *soup)
{
    size_t kept = 0;
    for (size_t i = 0; i < soup->triangles.count; i++) {
        if (!tp_soup_triangle_repeats_a_place(&soup->triangles.items[i])) {
            soup->triangles.items[kept++] = soup->triangles.items[i];
        }
    }
    soup->triangles.count = kept;
}
