#include "mesh/collapse.h"

#include <stdlib.h>

typedef struct {
    uint32_t first; /* of its chain of corners, plus one */
    uint32_t seen;  /* the number of the last edge that had it as a neighbour */
    double moved;   /* the furthest that one of its corners has come */
} place;

typedef struct {
    tp_soup *soup;
    double reach;
    place *places;
    uint32_t *next; /* per corner: the next of its place, plus one */
    bool *open;     /* per place */
    uint32_t edges_tried;
} collapser;

static double side_length(const tp_soup *soup, size_t corner)
{
    return tp_length(tp_sub(tp_soup_corner_after(soup, corner, 1)->position,
                            tp_soup_corner_after(soup, corner, 0)->position));
}

bool tp_soup_has_short_side(const tp_soup *soup, double reach)
{
    for (size_t i = 0; i < 3 * soup->triangles.count; i++) {
        const double length = side_length(soup, i);
        if (length > 0 && length <= reach) {
            return true;
        }
    }
    return false;
}

static bool is_gone(const tp_soup *soup, size_t corner)
{
    return tp_soup_triangle_repeats_a_place(&soup->triangles.items[corner / 3]);
}

static void unchain_gone(const collapser *work, uint32_t owner)
{
    for (uint32_t *link = &work->places[owner].first; *link != 0;) {
        if (is_gone(work->soup, *link - 1)) {
            *link = work->next[*link - 1];
        } else {
            link = &work->next[*link - 1];
        }
    }
}

/* The link condition: the ends may have no common neighbours but the tips of the edge's triangles.
 */
static bool keeps_topology(collapser *work, uint32_t kept, uint32_t lost)
{
    const uint32_t mark = ++work->edges_tried;
    size_t triangles = 0;
    for (uint32_t at = work->places[kept].first; at != 0; at = work->next[at - 1]) {
        for (size_t k = 1; k <= 2; k++) {
            const uint32_t neighbour = tp_soup_corner_after(work->soup, at - 1, k)->place;
            work->places[neighbour].seen = mark;
            triangles += neighbour == lost;
        }
    }
    size_t common = 0;
    for (uint32_t at = work->places[lost].first; at != 0; at = work->next[at - 1]) {
        for (size_t k = 1; k <= 2; k++) {
            place *neighbour = &work->places[tp_soup_corner_after(work->soup, at - 1, k)->place];
            common += neighbour->seen == mark;
            neighbour->seen = 0;
        }
    }
    return common == triangles && triangles == (work->open[lost] ? 1 : 2);
}

static bool try_collapse(collapser *work, tp_soup_corner kept, uint32_t lost, double length)
{
    place *from = &work->places[lost];
    place *into = &work->places[kept.place];
    if (from->moved + length > work->reach) {
        return false;
    }
    unchain_gone(work, kept.place);
    unchain_gone(work, lost);
    if (!keeps_topology(work, kept.place, lost)) {
        return false;
    }
    uint32_t *link = &from->first;
    for (; *link != 0; link = &work->next[*link - 1]) {
        tp_soup_corner *corner = tp_soup_corner_after(work->soup, *link - 1, 0);
        corner->place = kept.place;
        corner->position = kept.position;
    }
    *link = into->first;
    into->first = from->first;
    into->moved = fmax(into->moved, from->moved + length);
    from->first = 0;
    return true;
}

static bool collapse_round(collapser *work, double longest)
{
    bool any = false;
    for (size_t i = 0; i < 3 * work->soup->triangles.count; i++) {
        const double length = side_length(work->soup, i);
        if (length <= longest && !is_gone(work->soup, i)) {
            const tp_soup_corner a = *tp_soup_corner_after(work->soup, i, 0);
            const tp_soup_corner b = *tp_soup_corner_after(work->soup, i, 1);
            any = try_collapse(work, a, b.place, length) ||
                  try_collapse(work, b, a.place, length) || any;
        }
    }
    return any;
}

bool tp_collapse_short_edges(tp_soup *soup, size_t place_count, double reach)
{
    const size_t corners = 3 * soup->triangles.count;
    collapser work = {.soup = soup,
                      .reach = reach,
                      .places = calloc(place_count + 1, sizeof(place)),
                      .next = calloc(corners + 1, sizeof(uint32_t)),
                      .open = tp_soup_open_places(soup, place_count)};
    const bool ok = work.places != NULL && work.next != NULL && work.open != NULL;
    for (uint32_t i = 0; ok && i < corners; i++) {
        place *owner = &work.places[tp_soup_corner_after(soup, i, 0)->place];
        work.next[i] = owner->first;
        owner->first = i + 1;
    }
    /* The shortest go first, since they use up least of the reach. */
    for (int halvings = 8; ok && halvings >= 0; halvings--) {
        while (collapse_round(&work, ldexp(reach, -halvings))) {
        }
    }
    free(work.places);
    free(work.next);
    free(work.open);
    return ok;
}
