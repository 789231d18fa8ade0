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

static bool list_ends(filler *work)
{
    for (size_t i = 0, run = 0; i < work->sides.count; i += run) {
        run = tp_sides_on_edge(&work->sides, i);
        const size_t start = work->sides.items[i].number;
        const size_t corners[2] = {start, start - start % 3 + (start + 1) % 3};
        for (size_t end = 0; run == 1 && end < 2; end++) {
            uint32_t *first = &work->first_ends[corner_at(work, corners[end])->place];
            if (!TP_PUSH(work->ends, ((open_end){corners[end], corners[1 - end], *first, false}))) {
                return false;
            }
            *first = (uint32_t)work->ends.count;
        }
    }
    return true;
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

/* The new vertex lies on the surface, and elsewhere along the edge for each pair. */
static bool cut_pair(const tp_soup *soup, const tp_side pair[2], double share, uint32_t place,
                     tp_soup_patches *patches, tp_cuts *cuts)
{
    const tp_soup_corner *from = tp_soup_corner_after(soup, pair[0].number, 0);
    const tp_soup_corner *to = tp_soup_corner_after(soup, pair[0].number, 1);
    tp_soup_patches_load(patches, soup->triangles.items[pair[0].number / 3].patch);
    const tp_uv st =
        tp_uv_between(tp_soup_patches_locate(patches, from), tp_soup_patches_locate(patches, to),
                      from->place < to->place ? share : 1 - share);
    tp_soup_corner middle = {.position = tp_soup_patches_place(patches, st), .place = place};
    tp_soup_patches_describe(patches, st, &middle);
    return TP_PUSH(*cuts, ((tp_cut){pair[0].number, 0.5, middle})) &&
           TP_PUSH(*cuts, ((tp_cut){pair[1].number, 0.5, middle}));
}

static bool are_neighbours(const tp_soup *soup, const tp_side *a, const tp_side *b)
{
    return soup->triangles.items[a->number / 3].patch ==
               soup->triangles.items[b->number / 3].patch &&
           tp_soup_corner_after(soup, a->number, 0)->place ==
               tp_soup_corner_after(soup, b->number, 1)->place;
}

bool tp_part_crowded_edges(tp_soup *soup, size_t *place_count, tp_soup_patches *patches)
{
    enum { MOST_IN_CROWD = 8 };
    tp_sides sides = {0};
    tp_cuts cuts = {0};
    bool ok = tp_sides_list(&sides, soup, NULL);
    for (size_t i = 0, run = 0; ok && i < sides.count; i += run) {
        run = tp_sides_on_edge(&sides, i);
        const tp_side *crowd = &sides.items[i];
        unsigned parted = 0;
        for (size_t n = 0; ok && run > 2 && run <= MOST_IN_CROWD && n < run * run; n++) {
            const unsigned both = 1U << n / run | 1U << n % run;
            if ((parted & both) == 0 && are_neighbours(soup, &crowd[n / run], &crowd[n % run])) {
                parted |= both;
                ok = cut_pair(soup, (const tp_side[]){crowd[n / run], crowd[n % run]},
                              0.4 + 0.2 * (double)n / (double)(run * run),
                              (uint32_t)(*place_count)++, patches, &cuts);
            }
        }
    }
    ok = ok && tp_soup_cut(soup, &cuts);
    TP_FREE(sides);
    TP_FREE(cuts);
    return ok;
}
