#include "mesh/stitch.h"

#include "base/union_find.h"
#include "measure/differential.h"
#include "scene/span.h"

#include <stdlib.h>

typedef struct {
    double domain[2][2];
    uint32_t surface;
    unsigned edges, poles; /* bit (1 << tp_edge) for each in the plan, and each of those unpaired */
} patch_note;

/* A triangle's side, from corner `from` to the next, that lies on the edge of its patch. */
typedef struct {
    uint64_t ends; /* both places, the lower first */
    uint32_t edge; /* 4 * patch + tp_edge */
    uint32_t triangle, from;
    double t[2]; /* along the edge, at those two corners */
} border;

typedef struct {
    uint32_t triangle, from;
    double share; /* of the way along that side */
    tp_soup_corner corner;
} cut;

typedef struct {
    tp_soup *soup;
    const tp_scene *scene;
    const tp_seams *seams;
    uint32_t *first_patches; /* per surface */
    patch_note *patches;
    tp_member *places;
    TP_ARRAY(border) borders; /* by edge, and along it */
    TP_ARRAY(cut) cuts;
} stitcher;

static uint32_t edge_number(const stitcher *work, tp_edge_id id)
{
    return TP_EDGE_COUNT * (work->first_patches[id.surface] + id.patch) + id.edge;
}

static void note_patches(stitcher *work)
{
    uint32_t number = 0;
    for (uint32_t i = 0; i < work->scene->surfaces.count; i++) {
        const tp_object *surface = &work->scene->surfaces.items[i];
        work->first_patches[i] = number;
        for (size_t k = 0; k < tp_object_patch_count(surface); k++, number++) {
            work->patches[number].surface = i;
            tp_object_patch_domain(surface, k, work->patches[number].domain);
        }
    }
    for (size_t i = 0; i < work->seams->list.count; i++) {
        const tp_seam *seam = &work->seams->list.items[i];
        for (size_t k = 0; k < (seam->paired ? 2U : 1U); k++) {
            const tp_edge_id id = seam->sides[k].id;
            patch_note *patch = &work->patches[edge_number(work, id) / TP_EDGE_COUNT];
            patch->edges |= 1U << id.edge;
            patch->poles |= seam->paired ? 0 : 1U << id.edge;
        }
    }
}

static tp_soup_corner *corner_of(const stitcher *work, const border *side, size_t end)
{
    return &work->soup->triangles.items[side->triangle].corners[(side->from + end) % 3];
}

static bool take_if_on_edge(stitcher *work, uint32_t triangle, uint32_t from, tp_edge edge)
{
    const uint32_t patch = work->soup->triangles.items[triangle].patch;
    const int across = tp_edge_across(edge);
    const double level = work->patches[patch].domain[across][tp_edge_end(edge)];
    const double *range = work->patches[patch].domain[1 - across];
    border side = {.edge = TP_EDGE_COUNT * patch + edge, .triangle = triangle, .from = from};
    for (size_t end = 0; end < 2; end++) {
        const float *uv = corner_of(work, &side, end)->uv;
        if (fabs(uv[across] - level) > TP_UV_ROUNDING) {
            return true;
        }
        side.t[end] = fmin(fmax((uv[1 - across] - range[0]) / (range[1] - range[0]), 0), 1);
    }
    if (work->patches[patch].poles & (1U << edge)) {
        tp_union_find_join(work->places, corner_of(work, &side, 0)->place,
                           corner_of(work, &side, 1)->place, false);
        return true;
    }
    side.ends = tp_soup_side_key(&work->soup->triangles.items[triangle], from);
    return side.t[0] == side.t[1] || TP_PUSH(work->borders, side);
}

static int order(double a, double b)
{
    return (a > b) - (a < b);
}

static double start_of(const border *side)
{
    return fmin(side->t[0], side->t[1]);
}

static int by_ends(const void *first, const void *second)
{
    const border *a = first;
    const border *b = second;
    return (a->ends > b->ends) - (a->ends < b->ends);
}

static int along_edges(const void *first, const void *second)
{
    const border *a = first;
    const border *b = second;
    return a->edge != b->edge ? order(a->edge, b->edge) : order(start_of(a), start_of(b));
}

/* Lists the sides along the seams that welding has not joined to another, and shrinks the poles. */
static bool find_borders(stitcher *work)
{
    bool ok = true;
    for (uint32_t i = 0; ok && i < 3 * work->soup->triangles.count; i++) {
        const unsigned edges = work->patches[work->soup->triangles.items[i / 3].patch].edges;
        for (tp_edge edge = 0; ok && edge < TP_EDGE_COUNT; edge++) {
            ok = (edges & (1U << edge)) == 0 || take_if_on_edge(work, i / 3, i % 3, edge);
        }
    }
    border *sides = work->borders.items;
    const size_t count = work->borders.count;
    if (!ok || count == 0) {
        return ok;
    }
    qsort(sides, count, sizeof *sides, by_ends);
    work->borders.count = 0;
    for (size_t i = 0, next = 1; i < count; i = next++) {
        while (next < count && sides[next].ends == sides[i].ends) {
            next++;
        }
        if (next == i + 1) {
            sides[work->borders.count++] = sides[i];
        }
    }
    qsort(sides, work->borders.count, sizeof *sides, along_edges);
    return true;
}

/* How many borders start at or before this point of this edge. */
static size_t borders_up_to(const stitcher *work, uint32_t edge, double t)
{
    const border sought = {.edge = edge, .t = {t, t}};
    size_t low = 0;
    for (size_t high = work->borders.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (along_edges(&work->borders.items[middle], &sought) <= 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* What the floats of (u, v) leave uncertain of an edge's own parameter. */
static double blur_of(const stitcher *work, uint32_t edge)
{
    const int along = 1 - tp_edge_across((tp_edge)(edge % TP_EDGE_COUNT));
    const double *range = work->patches[edge / TP_EDGE_COUNT].domain[along];
    return TP_UV_ROUNDING / (range[1] - range[0]);
}

/* The guest's place, with the (u, v) and the normal of the patch that takes it in at `t`. */
static tp_soup_corner adopt(const stitcher *work, uint32_t edge, double t, tp_soup_corner guest)
{
    const patch_note *patch = &work->patches[edge / TP_EDGE_COUNT];
    const tp_edge which = (tp_edge)(edge % TP_EDGE_COUNT);
    double inside[2]; /* on a joint, the next patch would give the normal */
    for (int d = TP_U; d <= TP_V; d++) {
        const double share = d == tp_edge_across(which) ? tp_edge_end(which) : t;
        const double width = patch->domain[d][1] - patch->domain[d][0];
        guest.uv[d] = (float)(patch->domain[d][0] + share * width);
        inside[d] = patch->domain[d][0] + fmin(share, 1 - 1e-9) * width;
    }
    const tp_vec3 normal =
        tp_scene_differential(work->scene, patch->surface, inside[TP_U], inside[TP_V]).normal;
    guest.normal[0] = (float)normal.x;
    guest.normal[1] = (float)normal.y;
    guest.normal[2] = (float)normal.z;
    return guest;
}

/* Makes the guest one with a vertex of the edge that lies at `t`, or else cuts a side there. */
static bool receive(stitcher *work, uint32_t edge, double t, const tp_soup_corner *guest)
{
    const double blur = blur_of(work, edge);
    const size_t before = borders_up_to(work, edge, t + blur);
    const border *side = before > 0 ? &work->borders.items[before - 1] : NULL;
    if (!side || side->edge != edge || t > fmax(side->t[0], side->t[1]) + blur) {
        return true;
    }
    const double share = (t - side->t[0]) / (side->t[1] - side->t[0]);
    const size_t end = share > 0.5 ? 1 : 0;
    const double off = fabs(share - (double)end);
    const double length =
        tp_length(tp_sub(corner_of(work, side, 0)->position, corner_of(work, side, 1)->position));
    if (fabs(t - side->t[end]) <= blur || (off < 0.25 && off * length <= work->seams->tolerance)) {
        tp_union_find_join(work->places, guest->place, corner_of(work, side, end)->place, false);
        return true;
    }
    const cut made = {side->triangle, side->from, share, adopt(work, edge, t, *guest)};
    return TP_PUSH(work->cuts, made);
}

/* Sends the vertices of one side of a seam to the other. */
static bool send_across(stitcher *work, const tp_seam *seam, size_t sender)
{
    const tp_seam_side *own = &seam->sides[sender];
    const tp_seam_side *other = &seam->sides[1 - sender];
    const uint32_t edge = edge_number(work, own->id);
    const double low = fmin(own->range[0], own->range[1]) - blur_of(work, edge);
    const double high = fmax(own->range[0], own->range[1]) + blur_of(work, edge);
    tp_bezier_curve arcs[2];
    tp_edge_arc(work->scene, own->id, &arcs[0]);
    tp_edge_arc(work->scene, other->id, &arcs[1]);
    bool ok = true;
    const size_t last = borders_up_to(work, edge, high);
    for (size_t i = 2 * borders_up_to(work, edge, -1); ok && i < 2 * last; i++) {
        const border *side = &work->borders.items[i / 2];
        const double t = side->t[i % 2];
        if (t < low || t > high) {
            continue;
        }
        double there = own->range[0] == other->range[0] ? t : 1 - t;
        if (!seam->in_step) {
            (void)tp_bezier_curve_distance(&arcs[1], tp_bezier_curve_place(&arcs[0], t), &there);
        }
        ok = receive(work, edge_number(work, other->id), there, corner_of(work, side, i % 2));
    }
    return ok;
}

static int along_sides(const void *first, const void *second)
{
    const cut *a = first;
    const cut *b = second;
    const int side = order(3.0 * a->triangle + a->from, 3.0 * b->triangle + b->from);
    return side != 0 ? side : order(a->share, b->share);
}

/* A cut that repeats the one before leaves a triangle of no area, which goes with the others. */
static bool make_cuts(stitcher *work)
{
    tp_soup *soup = work->soup;
    if (work->cuts.count > 0) {
        qsort(work->cuts.items, work->cuts.count, sizeof(cut), along_sides);
    }
    size_t holders[3] = {0}; /* the pieces that have what is left of each side of the triangle */
    for (size_t i = 0; i < work->cuts.count; i++) {
        const cut *next = &work->cuts.items[i];
        if (i == 0 || next->triangle != next[-1].triangle) {
            holders[0] = holders[1] = holders[2] = next->triangle;
        }
        const size_t held = holders[next->from];
        const size_t to = (next->from + 1) % 3;
        tp_soup_triangle rest = soup->triangles.items[held];
        rest.corners[next->from] = soup->triangles.items[held].corners[to] = next->corner;
        holders[next->from] = soup->triangles.count;
        holders[to] = holders[to] == held ? soup->triangles.count : holders[to];
        if (!TP_PUSH(soup->triangles, rest)) {
            return false;
        }
    }
    return true;
}

static bool merge_places(const stitcher *work, size_t place_count)
{
    tp_vec3 *positions = calloc(place_count + 1, sizeof *positions);
    const size_t count = positions ? 3 * work->soup->triangles.count : 0;
    for (size_t i = 0; i < count; i++) {
        const tp_soup_corner *corner = &work->soup->triangles.items[i / 3].corners[i % 3];
        positions[corner->place] = corner->position;
    }
    for (size_t i = 0; i < count; i++) {
        tp_soup_corner *corner = &work->soup->triangles.items[i / 3].corners[i % 3];
        corner->place = tp_union_find_root(work->places, corner->place)->parent;
        corner->position = positions[corner->place];
    }
    const bool ok = positions != NULL;
    free(positions);
    return ok;
}

bool tp_stitch(tp_soup *soup, size_t place_count, const tp_scene *scene, const tp_seams *seams)
{
    if (seams->list.count == 0) {
        return true;
    }
    stitcher work = {.soup = soup,
                     .scene = scene,
                     .seams = seams,
                     .first_patches = calloc(scene->surfaces.count, sizeof(uint32_t)),
                     .patches = calloc(scene->patch_count, sizeof(patch_note)),
                     .places = tp_union_find_make(place_count)};
    bool ok = work.first_patches != NULL && work.patches != NULL && work.places != NULL;
    if (ok) {
        note_patches(&work);
        ok = find_borders(&work);
    }
    for (size_t i = 0; ok && i < 2 * seams->list.count; i++) {
        const tp_seam *seam = &seams->list.items[i / 2];
        ok = !seam->paired || send_across(&work, seam, i % 2);
    }
    ok = ok && make_cuts(&work) && merge_places(&work, place_count);
    free(work.first_patches);
    free(work.patches);
    free(work.places);
    TP_FREE(work.borders);
    TP_FREE(work.cuts);
    return ok;
}
