#include "mesh/winding.h"

#include "base/union_find.h"
#include "mesh/cavities.h"

#include <stdlib.h>

enum { MOST_FLIP_ROUNDS = 16 };

/* Runs from corner `from` of its triangle to the next. */
typedef struct {
    uint64_t ends; /* both places, the lower first */
    uint32_t triangle;
    uint8_t from;
    bool ascends;
    uint8_t bond; /* with the next side, once they are being oriented */
} side;

typedef struct {
    side *items;
    size_t count;
} side_list;

static int compare_sides(const void *a, const void *b)
{
    const side *first = a;
    const side *second = b;
    if (first->ends != second->ends) {
        return first->ends < second->ends ? -1 : 1;
    }
    return (first->triangle > second->triangle) - (first->triangle < second->triangle);
}

/* The sides of one edge stand together. `items` is NULL when memory runs out. */
static side_list list_sides(const tp_soup *soup)
{
    const size_t count = 3 * soup->triangles.count;
    side *sides = calloc(count + 1, sizeof *sides);
    if (sides == NULL) {
        return (side_list){0};
    }
    for (size_t i = 0; i < count; i++) {
        const tp_soup_triangle *triangle = &soup->triangles.items[i / 3];
        sides[i] = (side){tp_soup_side_key(triangle, i % 3), (uint32_t)(i / 3), (uint8_t)(i % 3),
                          triangle->corners[i % 3].place < triangle->corners[(i + 1) % 3].place, 0};
    }
    qsort(sides, count, sizeof *sides, compare_sides);
    return (side_list){sides, count};
}

static size_t sides_on_edge(side_list sides, size_t first)
{
    size_t end = first + 1;
    while (end < sides.count && sides.items[end].ends == sides.items[first].ends) {
        end++;
    }
    return end - first;
}

static double side_length(const tp_soup_triangle *triangle, size_t from)
{
    return tp_length(
        tp_sub(triangle->corners[(from + 1) % 3].position, triangle->corners[from].position));
}

static size_t longest_side(const tp_soup_triangle *triangle)
{
    const size_t longer = side_length(triangle, 1) > side_length(triangle, 0) ? 1 : 0;
    return side_length(triangle, 2) > side_length(triangle, longer) ? 2 : longer;
}

/* Whether its corners lie in one line. Thin triangles that are merely near a pole must stay. */
static bool is_flat(const tp_soup_triangle *triangle, double rounding)
{
    const double longest = side_length(triangle, longest_side(triangle));
    const double shortest =
        fmin(side_length(triangle, 0), fmin(side_length(triangle, 1), side_length(triangle, 2)));
    return tp_length(tp_soup_triangle_normal(triangle)) <=
           longest * fmin(rounding, 1e-4 * shortest);
}

/* Cuts the neighbour in two at the flat triangle's middle corner, which takes the flat one's job.
 */
static void flip(tp_soup_triangle *flat, size_t flat_from, tp_soup_triangle *neighbour, size_t from)
{
    const size_t to = (from + 1) % 3;
    const tp_soup_corner *start = &neighbour->corners[from];
    const tp_soup_corner *end = &neighbour->corners[to];
    tp_soup_corner middle = flat->corners[(flat_from + 2) % 3];
    if (flat->patch != neighbour->patch) {
        const tp_soup_corner given = middle;
        middle = tp_soup_corner_between(start, end,
                                        tp_length(tp_sub(given.position, start->position)) /
                                            side_length(neighbour, from));
        middle.position = given.position;
        middle.place = given.place;
    }
    *flat = *neighbour;
    flat->corners[from] = middle;
    neighbour->corners[to] = middle;
}

/* Returns whether it flipped anything. A triangle changes once, as its sides are then stale. */
static bool flip_round(tp_soup *soup, side_list sides, bool *changed)
{
    bool any = false;
    for (size_t i = 0, run = 0; i < sides.count; i += run) {
        run = sides_on_edge(sides, i);
        for (size_t k = 0; run == 2 && k < 2; k++) {
            const side own = sides.items[i + k];
            const side other = sides.items[i + 1 - k];
            tp_soup_triangle *flat = &soup->triangles.items[own.triangle];
            tp_soup_triangle *neighbour = &soup->triangles.items[other.triangle];
            if (!changed[own.triangle] && !changed[other.triangle] &&
                is_flat(flat, soup->rounding) && longest_side(flat) == own.from &&
                !is_flat(neighbour, soup->rounding)) {
                flip(flat, own.from, neighbour, other.from);
                changed[own.triangle] = changed[other.triangle] = any = true;
            }
        }
    }
    return any;
}

static bool has_flat_triangle(const tp_soup *soup)
{
    for (size_t i = 0; i < soup->triangles.count; i++) {
        if (is_flat(&soup->triangles.items[i], soup->rounding)) {
            return true;
        }
    }
    return false;
}

/* Groups neighbouring flat triangles. `loose` tells the roots of those whose loss leaves no hole.
 */
static void group_flat_triangles(const tp_soup *soup, side_list sides, tp_member *groups,
                                 bool *loose)
{
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0, run = 0; i < sides.count; i += run) {
            run = sides_on_edge(sides, i);
            for (size_t k = i; k < i + run; k++) {
                const uint32_t own = sides.items[k].triangle;
                const uint32_t first = sides.items[i].triangle;
                const tp_soup_triangle *triangle = &soup->triangles.items[own];
                if (!is_flat(triangle, soup->rounding)) {
                    continue;
                }
                if (pass == 0 && is_flat(&soup->triangles.items[first], soup->rounding)) {
                    tp_union_find_join(groups, own, first, false);
                } else if (pass == 1 &&
                           (run != 2 || tp_length(tp_soup_triangle_normal(triangle)) == 0)) {
                    loose[tp_union_find_root(groups, own)->parent] = true;
                }
            }
        }
    }
}

static bool remove_flat_groups(tp_soup *soup)
{
    const size_t count = soup->triangles.count;
    const side_list sides = list_sides(soup);
    tp_member *groups = tp_union_find_make(count);
    bool *loose = calloc(count + 1, sizeof *loose);
    const bool ok = sides.items != NULL && groups != NULL && loose != NULL;
    if (ok) {
        group_flat_triangles(soup, sides, groups, loose);
        soup->triangles.count = 0;
        for (uint32_t i = 0; i < count; i++) {
            if (!loose[tp_union_find_root(groups, i)->parent]) {
                soup->triangles.items[soup->triangles.count++] = soup->triangles.items[i];
            }
        }
    }
    free(sides.items);
    free(groups);
    free(loose);
    return ok;
}

bool tp_soup_remove_degenerate(tp_soup *soup)
{
    tp_soup_remove_repeats(soup);
    bool ok = true;
    bool flipped = true;
    for (int round = 0; flipped && round < MOST_FLIP_ROUNDS && has_flat_triangle(soup); round++) {
        const side_list sides = list_sides(soup);
        bool *changed = calloc(soup->triangles.count + 1, sizeof *changed);
        ok = sides.items != NULL && changed != NULL;
        flipped = ok && flip_round(soup, sides, changed);
        free(sides.items);
        free(changed);
    }
    return ok && (!has_flat_triangle(soup) || remove_flat_groups(soup));
}

/* Kept by the root triangle of a part, for the whole of it. */
typedef struct {
    tp_vec3 anchor;
    double volume, area; /* signed, with the root's winding as positive */
    bool anchored, open, odd;
} tally;

typedef struct {
    tp_soup *soup;
    side_list sides;
    tp_member *triangles;
    tally *tallies;
    bool *turned; /* per patch */
} orienter;

static tally *part_of(const orienter *work, uint32_t triangle)
{
    return &work->tallies[tp_union_find_root(work->triangles, triangle)->parent];
}

/*
 * Bonds are made in this order, so where they cannot all hold the later ones give way. A patch is
 * not taken as a whole, because its normals change sides where it passes through a point.
 */
typedef enum { WITHIN_PATCH, SMOOTH, SLIVER, FOLDED, CROWDED, NO_BOND } bond;

/* Stitching may have laid such a triangle the wrong way. */
static bool is_sliver(const tp_soup_triangle *triangle)
{
    const double longest = side_length(triangle, longest_side(triangle));
    return tp_length(tp_soup_triangle_normal(triangle)) < 0.02 * longest * longest;
}

/* Between a side and the next, of the `run` on their edge. */
static bond bond_of(const orienter *work, const side pair[2], size_t run)
{
    const tp_soup_triangle *a = &work->soup->triangles.items[pair[0].triangle];
    const tp_soup_triangle *b = &work->soup->triangles.items[pair[1].triangle];
    const bool opposed = pair[0].ascends == pair[1].ascends;
    const bool within_patch = a->patch == b->patch && !opposed;
    if (run > 2) {
        return within_patch ? CROWDED : NO_BOND;
    }
    if ((tp_dot(tp_soup_triangle_normal(a), tp_soup_triangle_normal(b)) < 0) != opposed) {
        return FOLDED;
    }
    if (within_patch) {
        return WITHIN_PATCH;
    }
    return is_sliver(a) || is_sliver(b) ? SLIVER : SMOOTH;
}

static void join_neighbours(const orienter *work)
{
    side *sides = work->sides.items;
    for (size_t i = 0, run = 0; i < work->sides.count; i += run) {
        run = sides_on_edge(work->sides, i);
        for (size_t k = i; k < i + run; k++) {
            sides[k].bond = (uint8_t)(k + 1 < i + run ? bond_of(work, &sides[k], run) : NO_BOND);
        }
    }
    for (bond kind = 0; kind < NO_BOND; kind++) {
        for (size_t i = 0; i < work->sides.count; i++) {
            if (sides[i].bond == kind) {
                tp_union_find_join(work->triangles, sides[i].triangle, sides[i + 1].triangle,
                                   sides[i].ascends == sides[i + 1].ascends);
            }
        }
    }
}

static bool ascends_in_part(const orienter *work, side own)
{
    (void)part_of(work, own.triangle);
    return own.ascends != work->triangles[own.triangle].reversed;
}

static void count_edges(const orienter *work, tp_winding_report *report)
{
    for (size_t i = 0, run = 0; i < work->sides.count; i += run) {
        run = sides_on_edge(work->sides, i);
        report->open_edges += run == 1;
        report->crowded_edges += run > 2;
        report->twisted_edges += run == 2 && ascends_in_part(work, work->sides.items[i]) ==
                                                 ascends_in_part(work, work->sides.items[i + 1]);
    }
}

/* A part is closed if it has an even number of triangles on every edge. */
static void find_open_parts(const orienter *work)
{
    for (size_t i = 0, run = 0; i < work->sides.count; i += run) {
        run = sides_on_edge(work->sides, i);
        for (size_t k = i; k < i + run; k++) {
            tally *part = part_of(work, work->sides.items[k].triangle);
            part->odd = !part->odd;
        }
        for (size_t k = i; k < i + run; k++) {
            tally *part = part_of(work, work->sides.items[k].triangle);
            part->open = part->open || part->odd;
            part->odd = false;
        }
    }
}

static void measure_parts(const orienter *work)
{
    for (uint32_t i = 0; i < work->soup->triangles.count; i++) {
        const tp_soup_triangle *triangle = &work->soup->triangles.items[i];
        tally *part = part_of(work, i);
        if (!part->anchored) {
            part->anchor = triangle->corners[0].position;
            part->anchored = true;
        }
        const double sign = work->triangles[i].reversed ? -1 : 1;
        const tp_vec3 normal = tp_soup_triangle_normal(triangle);
        part->area += sign * tp_length(normal);
        part->volume += sign * tp_dot(normal, tp_sub(triangle->corners[0].position, part->anchor));
    }
}

/* The wall of a cavity faces its hollow, so it counts as a negative volume. */
static bool turn_cavities(const orienter *work)
{
    const size_t count = work->soup->triangles.count;
    uint32_t *parts = calloc(count + 1, sizeof *parts);
    bool *cavities = calloc(count + 1, sizeof *cavities);
    bool ok = parts != NULL && cavities != NULL;
    uint32_t part_count = 0;
    for (uint32_t i = 0; ok && i < count; i++) {
        if (part_of(work, i) == &work->tallies[i]) {
            parts[i] = work->tallies[i].open ? TP_OPEN_PART : part_count++;
        }
    }
    for (uint32_t i = 0; ok && i < count; i++) {
        parts[i] = parts[part_of(work, i) - work->tallies];
    }
    ok = ok && tp_find_cavities(work->soup, parts, part_count, cavities);
    for (uint32_t i = 0; ok && i < count; i++) {
        work->tallies[i].volume *= parts[i] != TP_OPEN_PART && cavities[parts[i]] ? -1 : 1;
    }
    free(parts);
    free(cavities);
    return ok;
}

/* Solids already face outward, even within each other, unless a lattice has mirrored them all. */
static void turn_triangles(const orienter *work, tp_winding_report *report)
{
    const tp_soup_triangle *all = work->soup->triangles.items;
    double solids = 0;
    for (size_t i = 0; i < work->soup->triangles.count; i++) {
        solids += all[i].is_solid
                      ? tp_dot(tp_soup_triangle_normal(&all[i]),
                               tp_sub(all[i].corners[0].position, all->corners[0].position))
                      : 0;
    }
    for (uint32_t i = 0; i < work->soup->triangles.count; i++) {
        tp_soup_triangle *triangle = &work->soup->triangles.items[i];
        const tally *part = part_of(work, i);
        const bool backward = (part->open ? part->area : part->volume) < 0;
        if (triangle->is_solid ? solids < 0 : work->triangles[i].reversed != backward) {
            tp_soup_triangle_turn(triangle);
            report->turned_patches += !work->turned[triangle->patch];
            work->turned[triangle->patch] = true;
        }
    }
}

bool tp_soup_orient(tp_soup *soup, size_t patch_count, tp_winding_report *report)
{
    const size_t count = soup->triangles.count;
    const orienter work = {soup, list_sides(soup), tp_union_find_make(count),
                           calloc(count + 1, sizeof(tally)), calloc(patch_count + 1, sizeof(bool))};
    bool ok = work.sides.items != NULL && work.triangles != NULL && work.tallies != NULL &&
              work.turned != NULL;
    *report = (tp_winding_report){0};
    if (ok) {
        join_neighbours(&work);
        count_edges(&work, report);
        find_open_parts(&work);
        measure_parts(&work);
        ok = turn_cavities(&work);
        turn_triangles(&work, report);
    }
    free(work.sides.items);
    free(work.triangles);
    free(work.turned);
    free(work.tallies);
    return ok;
}
