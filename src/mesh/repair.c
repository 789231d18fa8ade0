#include "mesh/repair.h"

#include "mesh/sides.h"

enum { LONGEST_SLIT = 2048 };

/* An end of an open side. */
typedef struct {
    size_t corner, far_corner;
    uint32_t next; /* at the same place, plus one */
    bool is_used;
} open_end;

typedef struct {
    tp_soup *soup;
    const tp_soup_patches *patches;
    double tolerance, widest;
    tp_sides sides;
    TP_ARRAY(open_end) ends; /* the two of a side stand together */
    uint32_t *first_ends;    /* per place, plus one */
    uint32_t *steps;         /* per place: where it stands in the path, plus one */
    TP_ARRAY(size_t) path;   /* corners */
} filler;

static const tp_soup_corner *corner_at(const filler *work, size_t corner)
{
    return tp_soup_corner_after(work->soup, corner, 0);
}

/* The sides of a solid are only followed backward, so that what fills a loop agrees with them. */
static bool add_ends(filler *work, size_t start)
{
    const size_t corners[2] = {start, start - start % 3 + (start + 1) % 3};
    for (size_t end = 0; end < 2; end++) {
        uint32_t *first = &work->first_ends[corner_at(work, corners[end])->place];
        const bool is_barred = end == 0 && work->soup->triangles.items[start / 3].is_solid;
        if (!TP_PUSH(work->ends, ((open_end){corners[end], corners[1 - end], *first, is_barred}))) {
            return false;
        }
        *first = (uint32_t)work->ends.count;
    }
    return true;
}

/* Each place of a solid has as many open sides in as out, so they fall into loops however wrongly
 * the faces were stitched. */
static bool list_ends(filler *work)
{
    bool ok = true;
    for (size_t i = 0, run = 0; ok && i < work->sides.count; i += run) {
        run = tp_sides_on_edge(&work->sides, i);
        const tp_side *sides = &work->sides.items[i];
        int excess = tp_sides_excess(work->soup, sides, run);
        for (size_t k = 0; ok && excess != 0 && k < run; k++) {
            if (tp_side_ascends(work->soup, sides[k].number) == (excess > 0)) {
                excess += excess > 0 ? -1 : 1;
                ok = add_ends(work, sides[k].number);
            }
        }
    }
    return ok;
}

/* The corner whose neighbours are nearest to each other, of those that no edge joins already. */
static size_t choose_ear(const filler *work, const size_t *loop, size_t count)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        const tp_soup_corner *before = corner_at(work, loop[(i + count - 1) % count]);
        const tp_soup_corner *after = corner_at(work, loop[(i + 1) % count]);
        const double length = tp_length(tp_sub(after->position, before->position));
        if (length < least && !tp_sides_have_edge(&work->sides, before->place, after->place)) {
            least = length;
            best = i;
        }
    }
    return best;
}

/* The most area that the loop may have, as a slit; negative if it is clearly none. */
static double allowed_area(const filler *work, const size_t *loop, size_t count)
{
    const uint32_t patch = work->soup->triangles.items[loop[0] / 3].patch;
    const tp_object *surface = tp_soup_patches_surface(work->patches, patch);
    const tp_vec3 origin = corner_at(work, loop[0])->position;
    tp_vec3 area = {0};
    double length = 0;
    for (size_t i = 0; i < count; i++) {
        const tp_vec3 from = tp_sub(corner_at(work, loop[i])->position, origin);
        const tp_vec3 to = tp_sub(corner_at(work, loop[(i + 1) % count])->position, origin);
        area = tp_add(area, tp_scale(tp_cross(from, to), 0.5));
        length += tp_length(tp_sub(to, from));
    }
    const double gap = fmax(work->tolerance, surface->gap);
    /* The rim of a sheet that is itself so small must stay open. */
    const double width = surface->is_solid ? fmax(4 * gap, work->widest) : fmin(gap, 1e-3 * length);
    return count <= LONGEST_SLIT && tp_length(area) <= width * length / 2 ? width * length / 2 : -1;
}

/* Spoils the loop. */
static bool fill(const filler *work, size_t *loop, size_t count)
{
    tp_soup *soup = work->soup;
    const size_t before = soup->triangles.count;
    double area_left = allowed_area(work, loop, count);
    for (; count >= 3 && area_left >= 0; count--) {
        const size_t ear = choose_ear(work, loop, count);
        tp_soup_triangle made = soup->triangles.items[loop[ear] / 3];
        for (size_t k = 0; k < 3; k++) {
            const tp_soup_corner *corner = corner_at(work, loop[(ear + count - 1 + k) % count]);
            made.corners[k] = *corner_at(work, loop[ear]);
            made.corners[k].position = corner->position;
            made.corners[k].place = corner->place;
        }
        area_left -= tp_length(tp_soup_triangle_normal(&made)) / 2;
        if (!TP_PUSH(soup->triangles, made)) {
            return false;
        }
        for (size_t i = ear; i + 1 < count; i++) {
            loop[i] = loop[i + 1];
        }
    }
    soup->triangles.count = area_left >= 0 ? soup->triangles.count : before;
    return true;
}

static void shorten_path(filler *work, size_t length)
{
    for (; work->path.count > length; work->path.count--) {
        work->steps[corner_at(work, work->path.items[work->path.count - 1])->place] = 0;
    }
}

/* Walks along open edges, and fills a loop each time that it comes back to a place. */
static bool walk_from(filler *work, uint32_t place)
{
    for (;;) {
        if (work->steps[place] != 0) {
            const size_t start = work->steps[place] - 1;
            const size_t count = work->path.count - start;
            shorten_path(work, start);
            if (!fill(work, &work->path.items[start], count)) {
                return false;
            }
        }
        uint32_t *at = &work->first_ends[place];
        while (*at != 0 && work->ends.items[*at - 1].is_used) {
            *at = work->ends.items[*at - 1].next;
        }
        if (*at == 0) {
            shorten_path(work, 0);
            return true;
        }
        open_end *end = &work->ends.items[*at - 1];
        end->is_used = work->ends.items[(*at - 1) ^ 1U].is_used = true;
        if (!TP_PUSH(work->path, end->corner)) {
            return false;
        }
        work->steps[place] = (uint32_t)work->path.count;
        place = corner_at(work, end->far_corner)->place;
    }
}

bool tp_fill_slits(tp_soup *soup, size_t place_count, const tp_soup_patches *patches,
                   double tolerance, double widest)
{
    filler work = {soup,
                   patches,
                   tolerance,
                   widest,
                   .first_ends = calloc(place_count + 1, sizeof(uint32_t)),
                   .steps = calloc(place_count + 1, sizeof(uint32_t))};
    bool ok = work.first_ends != NULL && work.steps != NULL &&
              tp_sides_list_near_borders(&work.sides, soup, place_count) && list_ends(&work);
    for (uint32_t place = 0; ok && place < place_count; place++) {
        ok = walk_from(&work, place);
    }
    TP_FREE(work.sides);
    TP_FREE(work.ends);
    TP_FREE(work.path);
    free(work.first_ends);
    free(work.steps);
    return ok;
}

/* The new vertex lies elsewhere along the edge for each pair. */
static bool cut_pair(const tp_soup *soup, const tp_side pair[2], double share, uint32_t place,
                     tp_cuts *cuts)
{
    bool ok = true;
    for (size_t i = 0; ok && i < 2; i++) {
        const bool rises = tp_side_ascends(soup, pair[i].number);
        const tp_soup_corner *from = tp_soup_corner_after(soup, pair[i].number, !rises);
        const tp_soup_corner *to = tp_soup_corner_after(soup, pair[i].number, rises);
        tp_soup_corner middle = tp_soup_corner_between(from, to, share);
        middle.place = place;
        ok = TP_PUSH(*cuts, ((tp_cut){pair[i].number, 0.5, middle}));
    }
    return ok;
}

/* Sides of one patch are paired first; then, in a solid, any that run against each other. */
static bool are_partners(const tp_soup *soup, const tp_side *a, const tp_side *b,
                         bool is_last_resort)
{
    const tp_soup_triangle *first = &soup->triangles.items[a->number / 3];
    return tp_side_ascends(soup, a->number) != tp_side_ascends(soup, b->number) &&
           (is_last_resort ? first->is_solid
                           : first->patch == soup->triangles.items[b->number / 3].patch);
}

/* Two triangles that lie back to back enclose nothing. They are left with one place each. */
static bool cancel_doubles(const tp_soup *soup, const tp_side *crowd, size_t run)
{
    for (size_t n = 0; n < run * run; n++) {
        const size_t sides[2] = {crowd[n / run].number, crowd[n % run].number};
        if (are_partners(soup, &crowd[n / run], &crowd[n % run], true) &&
            tp_soup_corner_after(soup, sides[0], 2)->place ==
                tp_soup_corner_after(soup, sides[1], 2)->place &&
            !tp_soup_triangle_repeats_a_place(&soup->triangles.items[sides[0] / 3]) &&
            !tp_soup_triangle_repeats_a_place(&soup->triangles.items[sides[1] / 3])) {
            for (size_t i = 0; i < 4; i++) {
                *tp_soup_corner_after(soup, sides[i / 2], 1 + i % 2) =
                    *tp_soup_corner_after(soup, sides[i / 2], 0);
            }
            return true;
        }
    }
    return false;
}

static bool part_crowd(const tp_soup *soup, const tp_side *crowd, size_t run, size_t *place_count,
                       tp_cuts *cuts)
{
    uint32_t parted = 0;
    size_t left = run;
    bool ok = true;
    for (size_t n = 0; ok && left > 2 && n < 2 * run * run; n++) {
        const size_t a = n / run % run;
        const size_t b = n % run;
        if ((parted >> a & 1U) == 0 && (parted >> b & 1U) == 0 &&
            are_partners(soup, &crowd[a], &crowd[b], n >= run * run)) {
            parted |= 1U << a | 1U << b;
            left -= 2;
            ok = cut_pair(soup, (const tp_side[]){crowd[a], crowd[b]}, (double)left / (double)run,
                          (uint32_t)(*place_count)++, cuts);
        }
    }
    return ok;
}

bool tp_part_crowded_edges(tp_soup *soup, size_t *place_count)
{
    enum { MOST_IN_CROWD = 32 };
    tp_sides sides = {0};
    tp_cuts cuts = {0};
    bool ok = true;
    for (bool has_doubles = true; ok && has_doubles;) {
        ok = tp_sides_list(&sides, soup, NULL);
        has_doubles = false;
        for (size_t i = 0, run = 0; ok && i < sides.count; i += run) {
            run = tp_sides_on_edge(&sides, i);
            has_doubles |= run <= MOST_IN_CROWD && cancel_doubles(soup, &sides.items[i], run);
        }
    }
    for (size_t i = 0, run = 0; ok && i < sides.count; i += run) {
        run = tp_sides_on_edge(&sides, i);
        ok = run > MOST_IN_CROWD || part_crowd(soup, &sides.items[i], run, place_count, &cuts);
    }
    ok = ok && tp_soup_cut(soup, &cuts);
    TP_FREE(sides);
    TP_FREE(cuts);
    return ok;
}
