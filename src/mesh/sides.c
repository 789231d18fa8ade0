#include "mesh/sides.h"

static int by_ends(const void *first, const void *second)
{
    const tp_side *a = first;
    const tp_side *b = second;
    return (a->ends > b->ends) - (a->ends < b->ends);
}

static int by_ends_and_number(const void *first, const void *second)
{
    const tp_side *a = first;
    const tp_side *b = second;
    return a->ends != b->ends ? by_ends(a, b) : (a->number > b->number) - (a->number < b->number);
}

bool tp_sides_list(tp_sides *sides, const tp_soup *soup, const bool *chosen)
{
    sides->count = 0;
    for (size_t i = 0; i < 3 * soup->triangles.count; i++) {
        const tp_soup_triangle *triangle = &soup->triangles.items[i / 3];
        const bool is_chosen = chosen == NULL || (chosen[tp_soup_corner_after(soup, i, 0)->place] &&
                                                  chosen[tp_soup_corner_after(soup, i, 1)->place]);
        if (is_chosen && !tp_soup_triangle_repeats_a_place(triangle) &&
            !TP_PUSH(*sides, ((tp_side){tp_soup_side_key(triangle, i % 3), i}))) {
            return false;
        }
    }
    if (sides->count > 0) {
        qsort(sides->items, sides->count, sizeof(tp_side), by_ends_and_number);
    }
    return true;
}

bool tp_sides_list_near_borders(tp_sides *sides, const tp_soup *soup, size_t place_count)
{
    bool *open = tp_soup_open_places(soup, place_count);
    for (size_t i = 0; open != NULL && i < 3 * soup->triangles.count; i++) {
        open[tp_soup_corner_after(soup, i, 0)->place] |= soup->triangles.items[i / 3].is_solid;
    }
    const bool ok = open != NULL && tp_sides_list(sides, soup, open);
    free(open);
    return ok;
}

size_t tp_sides_on_edge(const tp_sides *sides, size_t first)
{
    size_t end = first + 1;
    while (end < sides->count && sides->items[end].ends == sides->items[first].ends) {
        end++;
    }
    return end - first;
}

int tp_sides_excess(const tp_soup *soup, const tp_side *sides, size_t run)
{
    int excess = 0;
    for (size_t k = 0; k < run; k++) {
        excess += tp_side_ascends(soup, sides[k].number) ? 1 : -1;
    }
    return run == 1 || soup->triangles.items[sides->number / 3].is_solid ? excess : 0;
}

bool tp_sides_have_edge(const tp_sides *sides, uint32_t a, uint32_t b)
{
    const tp_side sought = {.ends = a < b ? (uint64_t)a << 32U | b : (uint64_t)b << 32U | a};
    return sides->count > 0 &&
           bsearch(&sought, sides->items, sides->count, sizeof sought, by_ends) != NULL;
}

static int along_sides(const void *first, const void *second)
{
    const tp_cut *a = first;
    const tp_cut *b = second;
    return a->side != b->side ? (a->side > b->side) - (a->side < b->side)
                              : tp_compare_doubles(&a->share, &b->share);
}

bool tp_soup_cut(tp_soup *soup, tp_cuts *cuts)
{
    if (cuts->count > 0) {
        qsort(cuts->items, cuts->count, sizeof(tp_cut), along_sides);
    }
    size_t holders[3] = {0}; /* the pieces that have what is left of each side of the triangle */
    for (size_t i = 0; i < cuts->count; i++) {
        const tp_cut *next = &cuts->items[i];
        if (i == 0 || next->side / 3 != next[-1].side / 3) {
            holders[0] = holders[1] = holders[2] = next->side / 3;
        }
        const size_t from = next->side % 3;
        const size_t to = (from + 1) % 3;
        const size_t held = holders[from];
        tp_soup_triangle rest = soup->triangles.items[held];
        rest.corners[from] = soup->triangles.items[held].corners[to] = next->corner;
        holders[from] = soup->triangles.count;
        holders[to] = holders[to] == held ? soup->triangles.count : holders[to];
        if (!TP_PUSH(soup->triangles, rest)) {
            return false;
        }
    }
    return true;
}
