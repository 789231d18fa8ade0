#include "mesh/stitch.h"

#include "base/box_tree.h"
#include "mesh/sides.h"

enum { CHORDS = 4, MOST_NEIGHBOURS = 256, MOST_STEPS = 12 };

/* A vertex moves by no more than this share of its shortest open side, which keeps their order. */
static const double side_share = 0.3;
/* An edge that is shorter than this share of its patch, and than the tolerance, is a pole. */
static const double pole_share = 1e-3;

typedef struct {
    size_t number;
    const tp_arc *arc; /* NULL if it is straight in (u, v) */
    double t[2];
    tp_uv ends[2];
    tp_vec3 points[CHORDS + 1]; /* of its true curve */
    double tolerance, sag;
} open_side;

typedef struct {
    size_t corner; /* plus one; 0 if no open side ends at the place */
    double tolerance, reach;
    uint32_t leader; /* the place that it becomes, plus one */
} open_place;

typedef struct {
    tp_soup *soup;
    tp_soup_patches *patches;
    double tolerance;
    size_t place_count;
    open_place *places;
    TP_ARRAY(open_side) sides;
    tp_box_tree tree;
    tp_box_list near;
} stitcher;

static const tp_soup_triangle *triangle_of(const stitcher *work, size_t corner)
{
    return &work->soup->triangles.items[corner / 3];
}

static tp_uv parameters_at(const open_side *side, double share)
{
    return side->arc ? tp_arc_at(side->arc, side->t[0] + share * (side->t[1] - side->t[0]))
                     : tp_uv_between(side->ends[0], side->ends[1], share);
}

static int by_number(const void *first, const void *second)
{
    const size_t a = *(const size_t *)first;
    const size_t b = *(const size_t *)second;
    return (a > b) - (a < b);
}

static void trace(const stitcher *work, open_side *side)
{
    const tp_soup *soup = work->soup;
    const uint32_t patch = triangle_of(work, side->number)->patch;
    const tp_soup_arc *arc =
        soup->arcs.count > 0
            ? bsearch(&side->number, soup->arcs.items, soup->arcs.count, sizeof *arc, by_number)
            : NULL;
    tp_soup_patches_load(work->patches, patch);
    side->arc = arc ? arc->arc : NULL;
    side->tolerance = fmax(work->tolerance, tp_soup_patches_surface(work->patches, patch)->gap);
    for (size_t end = 0; end < 2; end++) {
        side->t[end] = arc ? arc->t[end] : 0;
        side->ends[end] =
            tp_soup_patches_locate(work->patches, tp_soup_corner_after(soup, side->number, end));
    }
    for (int i = 0; i <= CHORDS; i++) {
        side->points[i] =
            tp_soup_patches_place(work->patches, parameters_at(side, (double)i / CHORDS));
    }
    for (int i = 1; i < CHORDS; i++) {
        const tp_vec3 middle = tp_scale(tp_add(side->points[i - 1], side->points[i + 1]), 0.5);
        side->sag = fmax(side->sag, tp_length(tp_sub(side->points[i], middle)));
    }
}

/* Which of the sides on one edge is open, or else `run`. Where a face has a further vertex between
 * two that it shares, its own inner edge may double that of its neighbour. */
static size_t open_side_among(const stitcher *work, const tp_side *sides, size_t run)
{
    for (size_t i = 0; run == 3 && i < run; i++) {
        const uint32_t next = triangle_of(work, sides[(i + 1) % 3].number)->patch;
        if (next == triangle_of(work, sides[(i + 2) % 3].number)->patch &&
            next != triangle_of(work, sides[i].number)->patch) {
            return i;
        }
    }
    const int excess = tp_sides_excess(work->soup, sides, run);
    size_t open = 0;
    while (open < run &&
           (excess == 0 || tp_side_ascends(work->soup, sides[open].number) != (excess > 0))) {
        open++;
    }
    return open;
}

static bool list_open_sides(stitcher *work)
{
    tp_sides sides = {0};
    work->sides.count = 0;
    bool ok = tp_sides_list_near_borders(&sides, work->soup, work->place_count);
    for (size_t i = 0, run = 0; ok && i < sides.count; i += run) {
        run = tp_sides_on_edge(&sides, i);
        const size_t open = open_side_among(work, &sides.items[i], run);
        ok = open == run ||
             TP_PUSH(work->sides, (open_side){.number = sides.items[i + open].number});
    }
    TP_FREE(sides);
    if (ok && work->sides.count > 0) {
        qsort(work->sides.items, work->sides.count, sizeof(open_side), by_number);
    }
    for (size_t i = 0; ok && i < work->sides.count; i++) {
        trace(work, &work->sides.items[i]);
    }
    return ok;
}

static bool lies_on_pole(const stitcher *work, const open_side *side)
{
    tp_soup_patches_load(work->patches, triangle_of(work, side->number)->patch);
    for (int k = TP_U; k <= TP_V; k++) {
        const double level = side->ends[0].at[k];
        if (level == side->ends[1].at[k] && (level == 0 || level == 1)) {
            tp_box edge = tp_box_empty();
            for (int i = 0; i <= CHORDS; i++) {
                tp_uv st = {{level, level}};
                st.at[1 - k] = (double)i / CHORDS;
                edge = tp_box_with(edge, tp_soup_patches_place(work->patches, st));
            }
            const double size =
                tp_box_diagonal(tp_bezier_patch_rough_box(&work->patches->net, tp_box_empty()));
            return tp_box_diagonal(edge) <= fmin(side->tolerance, pole_share * size);
        }
    }
    return false;
}

static void note_places(const stitcher *work)
{
    for (size_t i = 0; i < work->place_count; i++) {
        work->places[i] = (open_place){.reach = INFINITY};
    }
    for (const open_side *side = work->sides.items; side < work->sides.items + work->sides.count;
         side++) {
        const double length = tp_length(tp_sub(side->points[CHORDS], side->points[0]));
        const bool is_point = length <= side->tolerance && lies_on_pole(work, side);
        for (size_t end = 0; end < 2; end++) {
            open_place *place =
                &work->places[tp_soup_corner_after(work->soup, side->number, end)->place];
            place->corner = side->number - side->number % 3 + (side->number + end) % 3 + 1;
            place->tolerance = fmax(place->tolerance, side->tolerance);
            place->reach = fmin(place->reach, is_point ? INFINITY : side_share * length);
        }
    }
}

static tp_vec3 position_of(const stitcher *work, size_t place)
{
    return tp_soup_corner_after(work->soup, work->places[place].corner - 1, 0)->position;
}

static bool build_tree(stitcher *work)
{
    tp_box *boxes = calloc(work->sides.count + 1, sizeof *boxes);
    for (size_t i = 0; boxes != NULL && i < work->sides.count; i++) {
        const open_side *side = &work->sides.items[i];
        boxes[i] = tp_box_empty();
        for (int k = 0; k <= CHORDS; k++) {
            boxes[i] = tp_box_with(boxes[i], side->points[k]);
        }
        boxes[i] = tp_box_grown(boxes[i], side->tolerance + side->sag);
    }
    tp_box_tree_free(&work->tree);
    const bool ok = boxes != NULL && tp_box_tree_build(&work->tree, boxes, work->sides.count, 1);
    free(boxes);
    return ok;
}

static bool survey(stitcher *work)
{
    if (!list_open_sides(work)) {
        return false;
    }
    note_places(work);
    return build_tree(work);
}

/* Lists the open sides of its shell that may pass near a place. */
static bool find_near(stitcher *work, size_t place)
{
    const tp_vec3 at = position_of(work, place);
    const uint32_t shell = triangle_of(work, work->places[place].corner - 1)->shell;
    const bool ok =
        tp_box_tree_find(&work->tree, tp_box_grown((tp_box){at, at}, work->places[place].tolerance),
                         MOST_NEIGHBOURS, &work->near);
    size_t kept = 0;
    for (size_t i = 0; ok && i < work->near.count; i++) {
        work->near.items[kept] = work->near.items[i];
        kept += triangle_of(work, work->sides.items[work->near.items[i]].number)->shell == shell;
    }
    work->near.count = kept;
    return ok;
}

static bool merge_places(stitcher *work)
{
    for (uint32_t i = 0; i < work->place_count; i++) {
        open_place *own = &work->places[i];
        if (own->corner == 0 || own->leader != 0) {
            continue;
        }
        own->leader = i + 1;
        if (!find_near(work, i)) {
            return false;
        }
        for (size_t k = 0; k < 2 * work->near.count; k++) {
            const tp_soup_corner *end = tp_soup_corner_after(
                work->soup, work->sides.items[work->near.items[k / 2]].number, k % 2);
            open_place *other = &work->places[end->place];
            const double reach =
                fmin(fmax(own->tolerance, other->tolerance), fmin(own->reach, other->reach));
            if (other->leader == 0 &&
                tp_length(tp_sub(end->position, position_of(work, i))) <= reach) {
                other->leader = i + 1;
            }
        }
    }
    for (size_t i = 0; i < 3 * work->soup->triangles.count; i++) {
        tp_soup_corner *corner = tp_soup_corner_after(work->soup, i, 0);
        const uint32_t leader = work->places[corner->place].leader;
        if (leader != 0) {
            corner->position = position_of(work, leader - 1);
            corner->place = leader - 1;
        }
    }
    return true;
}

/* The distance to the side's true curve, or infinity if that is beyond the limit. */
static double approach(const stitcher *work, const open_side *side, tp_vec3 place, double limit,
                       double *share)
{
    double least = INFINITY;
    for (int i = 0; i < CHORDS; i++) {
        const tp_vec3 chord = tp_sub(side->points[i + 1], side->points[i]);
        const tp_vec3 offset = tp_sub(place, side->points[i]);
        const double along =
            fmin(fmax(tp_dot(offset, chord) / (tp_dot(chord, chord) + 1e-300), 0), 1);
        const double distance = tp_length(tp_sub(offset, tp_scale(chord, along)));
        *share = distance < least ? (i + along) / CHORDS : *share;
        least = fmin(least, distance);
    }
    if (least > limit + side->sag) {
        return INFINITY;
    }
    tp_soup_patches_load(work->patches, triangle_of(work, side->number)->patch);
    for (int i = 0;; i++) {
        const double step = *share < 0.5 ? 1e-4 : -1e-4;
        const tp_vec3 at = tp_soup_patches_place(work->patches, parameters_at(side, *share));
        const tp_vec3 way =
            tp_sub(tp_soup_patches_place(work->patches, parameters_at(side, *share + step)), at);
        const double move = step * tp_dot(tp_sub(place, at), way) / (tp_dot(way, way) + 1e-300);
        const double next = fmin(fmax(*share + fmin(fmax(move, -0.25), 0.25), 0), 1);
        if (i == MOST_STEPS || fabs(next - *share) < 1e-10) {
            const double distance = tp_length(tp_sub(place, at));
            return distance <= limit ? distance : INFINITY;
        }
        *share = next;
    }
}

/* A side of another patch is chosen before one of its own, which may be a sliver's far side. */
static bool cut_in(const stitcher *work, uint32_t place, tp_cuts *cuts)
{
    const open_place *own = &work->places[place];
    tp_cut best = {.corner = *tp_soup_corner_after(work->soup, own->corner - 1, 0)};
    const open_side *host = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < work->near.count; i++) {
        const open_side *side = &work->sides.items[work->near.items[i]];
        const tp_soup_triangle *triangle = triangle_of(work, side->number);
        if (triangle->corners[0].place == place || triangle->corners[1].place == place ||
            triangle->corners[2].place == place) {
            continue;
        }
        const double limit = fmax(own->tolerance, side->tolerance);
        double share = 0;
        const double rank =
            approach(work, side, best.corner.position, limit, &share) +
            (triangle->patch == triangle_of(work, own->corner - 1)->patch ? limit : 0);
        if (rank < least && share > 0 && share < 1) {
            least = rank;
            host = side;
            best.share = share;
        }
    }
    if (host == NULL) {
        return true;
    }
    best.side = host->number;
    tp_soup_patches_load(work->patches, triangle_of(work, host->number)->patch);
    tp_soup_patches_describe(work->patches, parameters_at(host, best.share), &best.corner);
    return TP_PUSH(*cuts, best);
}

bool tp_stitch(tp_soup *soup, size_t place_count, tp_soup_patches *patches, double tolerance)
{
    stitcher work = {soup, patches, tolerance, place_count,
                     .places = calloc(place_count + 1, sizeof(open_place))};
    tp_cuts cuts = {0};
    bool ok = work.places != NULL && survey(&work) &&
              (work.sides.count == 0 || (merge_places(&work) && survey(&work)));
    for (uint32_t i = 0; ok && i < place_count; i++) {
        ok = work.places[i].corner == 0 || (find_near(&work, i) && cut_in(&work, i, &cuts));
    }
    ok = ok && tp_soup_cut(soup, &cuts);
    TP_FREE(soup->arcs);
    TP_FREE(cuts);
    free(work.places);
    TP_FREE(work.sides);
    tp_box_tree_free(&work.tree);
    TP_FREE(work.near);
    return ok;
}
