#include "mesh/places.h"

#include "base/hash_grid.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    TP_ARRAY(tp_vec4) known; /* with the shell in w */
    tp_vec4 sought;
    double tolerance;
} place_search;

static bool is_sought(uint32_t candidate, void *context)
{
    const place_search *search = context;
    const tp_vec4 apart = tp_add_scaled(search->known.items[candidate], -1, search->sought);
    return apart.w == 0 &&
           fmax(fabs(apart.x), fmax(fabs(apart.y), fabs(apart.z))) <= search->tolerance;
}

static tp_vec3 on_floats(tp_vec3 position, tp_vec3 origin)
{
    const tp_vec3 offset = tp_sub(position, origin);
    /* Volatile keeps an optimiser from folding away the trip through float. */
    const volatile float rounded[3] = {(float)offset.x, (float)offset.y, (float)offset.z};
    return tp_add(origin, (tp_vec3){rounded[0], rounded[1], rounded[2]});
}

/* Renumbers, from `*count` on, the corners whose place is `chosen`; all of them if that is NULL. */
static bool join_near(tp_soup *soup, const bool *chosen, const tp_vec3 *float_origin, size_t *count)
{
    tp_hash_grid grid = {.tolerance = soup->rounding};
    place_search search = {.tolerance = soup->rounding};
    bool ok = true;
    for (size_t i = 0; ok && i < 3 * soup->triangles.count; i++) {
        tp_soup_corner *corner = tp_soup_corner_after(soup, i, 0);
        if (chosen && !chosen[corner->place]) {
            continue;
        }
        const tp_vec3 at =
            float_origin ? on_floats(corner->position, *float_origin) : corner->position;
        const uint32_t shell = soup->triangles.items[i / 3].shell;
        search.sought = (tp_vec4){at.x, at.y, at.z, shell};
        uint32_t place = (uint32_t)search.known.count;
        ok = TP_PUSH(search.known, search.sought) &&
             tp_hash_grid_find_or_add(&grid, (tp_vec4){at.x, at.y, at.z, 0}, is_sought, &search,
                                      &place);
        if (ok && place != search.known.count - 1) {
            search.known.count--;
        }
        corner->position = ok ? tp_xyz(search.known.items[place]) : at;
        corner->place = (uint32_t)*count + place;
    }
    *count += search.known.count;
    TP_FREE(search.known);
    tp_hash_grid_free(&grid);
    return ok;
}

bool tp_find_places(tp_soup *soup, const tp_vec3 *float_origin, size_t *count)
{
    *count = 0;
    return join_near(soup, NULL, float_origin, count);
}

typedef struct {
    tp_soup_corner *corner;
    uint32_t patch;
} patch_corner;

static int by_parameter(const void *first, const void *second)
{
    double keys[2][6];
    for (size_t i = 0; i < 2; i++) {
        const patch_corner *of = i == 0 ? first : second;
        const tp_vec3 at = of->corner->position;
        const double key[] = {of->patch, of->corner->uv[0], of->corner->uv[1], at.x, at.y, at.z};
        memcpy(keys[i], key, sizeof key);
    }
    for (size_t k = 0; k < TP_COUNT(keys[0]); k++) {
        if (keys[0][k] != keys[1][k]) {
            return keys[0][k] < keys[1][k] ? -1 : 1;
        }
    }
    return 0;
}

static bool number_by_parameter(tp_soup *soup, size_t *count)
{
    const size_t corners = 3 * soup->triangles.count;
    patch_corner *sorted = calloc(corners + 1, sizeof *sorted);
    if (sorted == NULL) {
        return false;
    }
    for (size_t i = 0; i < corners; i++) {
        sorted[i] =
            (patch_corner){tp_soup_corner_after(soup, i, 0), soup->triangles.items[i / 3].patch};
    }
    qsort(sorted, corners, sizeof *sorted, by_parameter);
    *count = 0;
    for (size_t i = 0; i < corners; i++) {
        *count += i == 0 || by_parameter(&sorted[i - 1], &sorted[i]) != 0;
        sorted[i].corner->place = (uint32_t)*count - 1;
    }
    free(sorted);
    return true;
}

bool tp_find_places_by_parameter(tp_soup *soup, size_t *count)
{
    bool *on_border = number_by_parameter(soup, count) ? tp_soup_open_places(soup, *count) : NULL;
    const bool ok = on_border != NULL && join_near(soup, on_border, NULL, count);
    free(on_border);
    return ok;
}
