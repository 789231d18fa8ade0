/*
 * Branch and bound: a piece is halved until its hull shows that it holds nothing nearer, and
 * Newton's method polishes each point that is. Passes go from coarse to fine, so that when the work
 * runs out among ties, no patch has gone unseen.
 */
#include "measure/nearest.h"

#include "bezier/lattice_fit.h"
#include "measure/differential.h"
#include "measure/edge.h"
#include "scene/span.h"
#include "scene/trim.h"

#include <float.h>
#include <stdlib.h>

enum { MOST_HALVINGS = 80, PIECES_PER_PASS = 40000, PIECES_PER_PATCH = 64, PIECES_PER_FIT = 20 };
enum { MOST_TRIMMED_HALVINGS = 16, MOST_STEPS = 40, MOST_RETREATS = 12 };

typedef struct {
    size_t object, patch;
    double bound;
    const tp_arc *path; /* if it is only this arc of the patch's outline */
} candidate;

typedef TP_ARRAY(candidate) candidates;

typedef struct {
    const tp_scene *scene;
    tp_vec3 place;
    tp_nearest best;
    double tolerance;
    ptrdiff_t pieces_left;
    const candidate *current;
    tp_bezier_patch net; /* its shape, undeformed */
    tp_outline outline;
} search;

typedef struct {
    double from[2], size[2];
    double miss; /* between its net and the deformed shape */
    int halvings;
} region;

/* No point of the piece is nearer than this: its hull lies beyond a plane that faces the place. */
static double lower_bound(const tp_bezier_patch *piece, tp_vec3 place, tp_vec3 centre)
{
    const tp_vec3 away = tp_normalise(tp_sub(centre, place));
    double least = INFINITY;
    for (int i = 0; i < tp_bezier_patch_point_count(piece); i++) {
        const tp_vec4 point = piece->points[i];
        const double reach = point.w > 0 ? tp_dot(tp_sub(tp_affine(point), place), away) : 0;
        least = reach < least ? reach : least;
    }
    return least;
}

static double distance_at(const search *job, const double uv[2])
{
    const tp_vec3 point =
        tp_bezier_patch_partials(&job->net, &job->scene->lattice, uv[TP_U], uv[TP_V], 0).point;
    return tp_length(tp_sub(point, job->place));
}

/* Newton's step for the squared distance, along one direction or, for -1, both. */
static void newton_step(const tp_differential *at, tp_vec3 place, int direction, double step[2])
{
    const tp_vec3 offset = tp_sub(at->point, place);
    const tp_vec3 first[2] = {at->partial[1][0], at->partial[0][1]};
    const double slope[2] = {tp_dot(offset, first[0]), tp_dot(offset, first[1])};
    const double bend[2] = {tp_dot(first[0], first[0]) + tp_dot(offset, at->partial[2][0]),
                            tp_dot(first[1], first[1]) + tp_dot(offset, at->partial[0][2])};
    const double mixed = tp_dot(first[0], first[1]) + tp_dot(offset, at->partial[1][1]);
    for (int k = TP_U; k <= TP_V; k++) {
        step[k] = 0;
        if (direction == k && bend[k] != 0) {
            step[k] = -slope[k] / fabs(bend[k]);
        } else if (direction < 0 && bend[1 - k] > 0) {
            const double share = mixed / bend[1 - k];
            const double left = bend[k] - share * mixed;
            step[k] = left > 0 ? (share * slope[1 - k] - slope[k]) / left : 0;
        }
    }
}

/* Returns how far the parameters moved. A distance that is equal but for rounding is accepted,
 * since near its minimum it no longer tells the parameters apart. */
static double advance(const search *job, int direction, double uv[2])
{
    const tp_differential at =
        tp_bezier_patch_partials(&job->net, &job->scene->lattice, uv[TP_U], uv[TP_V], 2);
    const double distance = tp_length(tp_sub(at.point, job->place));
    const double limit = distance + 4 * DBL_EPSILON * (distance + tp_length(at.point));
    double step[2];
    newton_step(&at, job->place, direction, step);
    for (int i = 0; i < MOST_RETREATS; i++) {
        const double next[2] = {fmin(fmax(uv[TP_U] + ldexp(step[TP_U], -i), 0), 1),
                                fmin(fmax(uv[TP_V] + ldexp(step[TP_V], -i), 0), 1)};
        if (distance_at(job, next) <= limit) {
            const double moved = fabs(next[TP_U] - uv[TP_U]) + fabs(next[TP_V] - uv[TP_V]);
            uv[TP_U] = next[TP_U];
            uv[TP_V] = next[TP_V];
            return moved;
        }
    }
    return 0;
}

/* The steps along one direction slide along an edge, where that along both is cut short. */
static void polish(search *job, region part)
{
    double uv[2] = {part.from[TP_U] + part.size[TP_U] / 2, part.from[TP_V] + part.size[TP_V] / 2};
    double moved = 1;
    for (int i = 0; i < MOST_STEPS && moved > 1e-14; i++) {
        moved = 0;
        for (int direction = -1; direction <= TP_V; direction++) {
            moved += advance(job, direction, uv);
        }
    }
    const double distance = distance_at(job, uv);
    const tp_uv local = job->current->path ? tp_arc_at(job->current->path, uv[TP_U])
                                           : (tp_uv){{uv[TP_U], uv[TP_V]}};
    if (distance < job->best.distance && tp_outline_holds(job->outline, local)) {
        job->best = (tp_nearest){.object = job->current->object,
                                 .patch = job->current->patch,
                                 .local = {local.at[TP_U], local.at[TP_V]},
                                 .distance = distance};
    }
}

static int longer_direction(const tp_bezier_patch *piece)
{
    double lengths[2];
    for (int direction = TP_U; direction <= TP_V; direction++) {
        tp_bezier_curve middle;
        tp_bezier_patch_isoline(piece, 1 - direction, 0.5, &middle);
        lengths[direction] = tp_bezier_curve_rough_length(&middle);
    }
    return piece->degree[TP_V] > 0 && lengths[TP_V] > lengths[TP_U] ? TP_V : TP_U;
}

/* Makes the region's net afresh from the patch. A smaller region has a closer fit. */
static void fit(search *job, region *part, tp_bezier_patch *piece)
{
    tp_bezier_patch_copy(piece, &job->net);
    part->miss = 0;
    if (tp_lattice_exists(&job->scene->lattice)) {
        for (int k = TP_U; k <= TP_V; k++) {
            tp_bezier_patch_restrict(piece, k, part->from[k], part->from[k] + part->size[k]);
        }
        part->miss = tp_bezier_patch_deform(piece, &job->scene->lattice, job->tolerance / 4);
        job->pieces_left -= PIECES_PER_FIT;
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_HALVINGS */
static void descend(search *job, const tp_bezier_patch *piece, region part)
{
    const tp_trim_state state = tp_outline_classify(
        job->outline,
        (tp_rectangle){{{part.from[TP_U], part.from[TP_V]}},
                       {{part.from[TP_U] + part.size[TP_U], part.from[TP_V] + part.size[TP_V]}}});
    if (state == TP_CUT_AWAY) {
        return;
    }
    const tp_vec3 centre = tp_affine(tp_bezier_patch_at(piece, 0.5, 0.5));
    if (tp_length(tp_sub(centre, job->place)) + part.miss <
        job->best.distance - job->tolerance / 8) {
        polish(job, part);
    }
    const double bound = fmax(lower_bound(piece, job->place, centre) - part.miss, 0);
    if (bound >= job->best.distance - job->tolerance ||
        part.halvings >= (state == TP_TRIMMED ? MOST_TRIMMED_HALVINGS : MOST_HALVINGS) ||
        --job->pieces_left < 0) {
        return;
    }
    const int direction = longer_direction(piece);
    const tp_vec3 ends[2] = {tp_affine(piece->points[0]),
                             tp_affine(tp_bezier_patch_corner(piece, 1U << (unsigned)direction))};
    const int nearer =
        tp_length(tp_sub(ends[1], job->place)) < tp_length(tp_sub(ends[0], job->place));
    part.size[direction] /= 2;
    part.halvings++;
    for (int turn = 0; turn < 2; turn++) {
        const int half = turn == 0 ? nearer : 1 - nearer;
        region inner = part;
        inner.from[direction] += half * part.size[direction];
        tp_bezier_patch net;
        if (part.miss > job->tolerance / 4) {
            fit(job, &inner, &net);
        } else {
            tp_bezier_patch_copy(&net, piece);
            tp_bezier_patch_restrict(&net, direction, 0.5 * half, 0.5 * (half + 1));
        }
        descend(job, &net, inner);
    }
}

/* The arcs of an outline are searched as curves, so the patch itself need not close in on them. */
static void load(search *job, candidate shape)
{
    const tp_object *object = tp_scene_object(job->scene, shape.object);
    tp_object_net(object, shape.patch, &job->net);
    tp_bezier_patch_make_positive(&job->net);
    job->outline = shape.path ? tp_whole_outline() : tp_trim_outline(object->trim, shape.patch);
    if (shape.path != NULL) {
        tp_bezier_patch_path_net(&job->net, shape.path, &job->net);
    }
}

static bool list_shape(search *job, candidate shape, candidates *list, tp_box *box)
{
    load(job, shape);
    job->tolerance = tp_box_diagonal(tp_bezier_patch_rough_box(&job->net, tp_box_empty()));
    region whole = {.size = {1, 1}};
    tp_bezier_patch net;
    fit(job, &whole, &net);
    *box = tp_bezier_patch_rough_box(&net, *box);
    const tp_vec3 centre = tp_affine(tp_bezier_patch_at(&net, 0.5, 0.5));
    shape.bound = lower_bound(&net, job->place, centre) - whole.miss;
    return TP_PUSH(*list, shape);
}

/* Lists an object's patches with their bounds, and extends the box round them. */
static bool list_patches(search *job, size_t object, candidates *list, tp_box *box)
{
    const size_t count = tp_object_patch_count(tp_scene_object(job->scene, object));
    bool ok = true;
    for (size_t patch = 0; ok && patch < count; patch++) {
        const tp_outline outline =
            tp_trim_outline(tp_scene_object(job->scene, object)->trim, patch);
        ok = outline.state == TP_CUT_AWAY ||
             list_shape(job, (candidate){object, .patch = patch}, list, box);
        for (size_t i = 0; ok && outline.state == TP_TRIMMED && i < outline.count; i++) {
            ok = list_shape(job, (candidate){object, patch, .path = &outline.arcs[i]}, list, box);
        }
    }
    return ok;
}

static int by_bound(const void *a, const void *b)
{
    const double bounds[2] = {((const candidate *)a)->bound, ((const candidate *)b)->bound};
    return (bounds[0] > bounds[1]) - (bounds[0] < bounds[1]);
}

static void run_pass(search *job, const candidates *list)
{
    job->pieces_left = PIECES_PER_PASS;
    for (size_t i = 0; i < list->count && list->items[i].bound < job->best.distance; i++) {
        job->current = &list->items[i];
        job->pieces_left = (job->pieces_left > 0 ? job->pieces_left : 0) + PIECES_PER_PATCH;
        load(job, *job->current);
        region whole = {.size = {1, 1}};
        tp_bezier_patch net;
        fit(job, &whole, &net);
        descend(job, &net, whole);
    }
}

static void describe(search *job, tp_nearest *found)
{
    *found = job->best;
    double domain[2][2];
    tp_object_patch_domain(tp_scene_object(job->scene, found->object), found->patch, domain);
    const double *local = found->local;
    for (int k = TP_U; k <= TP_V; k++) {
        found->uv[k] = (1 - local[k]) * domain[k][0] + local[k] * domain[k][1];
    }
    load(job, (candidate){found->object, .patch = found->patch});
    found->point =
        tp_bezier_patch_partials(&job->net, &job->scene->lattice, local[TP_U], local[TP_V], 0)
            .point;
}

bool tp_scene_nearest(const tp_scene *scene, size_t first, size_t count, tp_vec3 place,
                      tp_nearest *found, tp_error *error)
{
    static const double shares[] = {1e-2, 1e-4, 1e-6, 1e-8, 1e-10};
    search job = {.scene = scene, .place = place, .best = {.object = first, .distance = INFINITY}};
    candidates list = {0};
    tp_box box = tp_box_empty();
    bool ok = true;
    for (size_t object = first; ok && object < first + count; object++) {
        ok = list_patches(&job, object, &list, &box);
    }
    if (ok && list.count > 0) {
        qsort(list.items, list.count, sizeof *list.items, by_bound);
        const double noise = 16 * DBL_EPSILON * (tp_length(place) + tp_length(tp_box_centre(box)));
        job.pieces_left = 1;
        for (size_t i = 0; i < TP_COUNT(shares) && job.pieces_left > 0; i++) {
            job.tolerance = shares[i] * tp_box_diagonal(box) + noise;
            run_pass(&job, &list);
        }
        describe(&job, found);
    }
    TP_FREE(list);
    return (ok || TP_FAIL_MEMORY(error)) &&
           (isfinite(job.best.distance) ||
            TP_FAIL(error, TP_ERROR_INPUT, "the trims leave no point to be nearest"));
}

void tp_nearest_stay_in_patch(const tp_scene *scene, tp_nearest *found)
{
    double domain[2][2];
    tp_object_patch_domain(tp_scene_object(scene, found->object), found->patch, domain);
    for (int k = TP_U; k <= TP_V; k++) {
        const double last = domain[k][1] < 1 ? nextafter(domain[k][1], 0) : 1;
        found->uv[k] = fmax(fmin(found->uv[k], last), domain[k][0]);
    }
}
