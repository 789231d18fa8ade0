/* Pairs edges: neighbours within a surface first, then twins by hashing, then the loose rest. */
#include "seams/search.h"

#include "base/hash_grid.h"
#include "scene/span.h"
#include "scene/trim.h"
#include "seams/continuity.h"
#include "seams/loose_edges.h"

#include <cglm/vec3.h>
#include <stdlib.h>

/* Small edges in a large model must not all be twins. */
static const double length_share = 0.01;

/* Of many patches round one edge, each tries this many as its partner. */
enum { MOST_RIVALS = 8 };

typedef struct {
    tp_edge_id id;
    uint32_t next; /* twin, in a list from the first; 0 ends it */
    bool leads, reversed, paired;
    vec3 inward; /* unit, from the middle of the edge into its patch */
} outer_edge;

typedef struct {
    const tp_scene *scene;
    tp_seams *seams;
    tp_hash_grid grid;
    TP_ARRAY(outer_edge) edges;
    tp_bezier_curve arc; /* of the edge in hand */
    double slack;        /* the tolerance for it */
    uint32_t shell;
    bool reversed; /* it runs against the twin that was found */
} search;

static bool coincide(const tp_bezier_curve *a, const tp_bezier_curve *b, bool reversed,
                     double slack)
{
    const int steps = 1 + (a->degree > b->degree ? a->degree : b->degree);
    for (int i = 0; i <= steps; i++) {
        const double t = (double)i / steps;
        if (tp_length(tp_sub(tp_bezier_curve_place(a, t),
                             tp_bezier_curve_place(b, reversed ? 1 - t : t))) > slack) {
            return false;
        }
    }
    return true;
}

static bool add_pair(search *job, tp_edge_id first, tp_edge_id second, bool reversed)
{
    const tp_seam seam = {.sides = {{first, {0, 1}}, {second, {reversed, !reversed}}},
                          .paired = true,
                          .in_step = true};
    return TP_PUSH(job->seams->list, seam);
}

/* Whether the edge in hand is also that of the next patch in its surface. */
static bool joins_neighbour(const search *job, tp_edge_id id, tp_edge_id *neighbour)
{
    const tp_axis *axes = job->scene->surfaces.items[id.surface].axis;
    const int across = tp_edge_across(id.edge);
    const size_t counts[2] = {tp_axis_span_count(&axes[TP_U]), tp_axis_span_count(&axes[TP_V])};
    size_t spans[2] = {id.patch % counts[TP_U], id.patch / counts[TP_U]};
    const bool forward = tp_edge_end(id.edge);
    if (!axes[across].closed && spans[across] == (forward ? counts[across] - 1 : 0)) {
        return false;
    }
    spans[across] = (spans[across] + (forward ? 1 : counts[across] - 1)) % counts[across];
    *neighbour = (tp_edge_id){id.surface, (uint32_t)(spans[TP_V] * counts[TP_U] + spans[TP_U]),
                              (tp_edge)(forward ? id.edge - 1 : id.edge + 1), 0};
    const double start = tp_edge_path(job->scene, id)->ends[0].at[1 - across];
    const tp_outline outline =
        tp_trim_outline(job->scene->surfaces.items[id.surface].trim, neighbour->patch);
    for (; neighbour->arc < outline.count; neighbour->arc++) {
        const tp_arc *path = &outline.arcs[neighbour->arc];
        if (path->edge == neighbour->edge && path->ends[0].at[1 - across] == start) {
            tp_bezier_curve other;
            tp_edge_arc(job->scene, *neighbour, &other);
            return coincide(&job->arc, &other, false, job->slack);
        }
    }
    return false;
}

static bool is_twin(uint32_t candidate, void *context)
{
    search *job = context;
    if (job->scene->surfaces.items[job->edges.items[candidate].id.surface].shell != job->shell) {
        return false;
    }
    tp_bezier_curve other;
    tp_edge_arc(job->scene, job->edges.items[candidate].id, &other);
    job->reversed = !coincide(&job->arc, &other, false, job->slack);
    return !job->reversed || coincide(&job->arc, &other, true, job->slack);
}

static tp_vec3 inward_of(const tp_bezier_patch *net, const tp_arc *path, const tp_bezier_curve *arc)
{
    tp_uv slope;
    const tp_uv middle = tp_arc_slope(path, 0.5, &slope);
    const double left = path->keeps_left ? 0.01 : -0.01;
    const tp_vec3 step =
        tp_sub(tp_affine(tp_bezier_patch_at(net, middle.at[TP_U] - left * slope.at[TP_V],
                                            middle.at[TP_V] + left * slope.at[TP_U])),
               tp_bezier_curve_place(arc, 0.5));
    const tp_vec3 tangent =
        tp_normalise(tp_sub(tp_bezier_curve_place(arc, 0.51), tp_bezier_curve_place(arc, 0.49)));
    return tp_normalise(tp_sub(step, tp_scale(tangent, tp_dot(step, tangent))));
}

static bool add_outer_edge(search *job, tp_edge_id id, const tp_bezier_patch *net)
{
    const tp_vec3 middle = tp_bezier_curve_place(&job->arc, 0.5);
    const uint32_t number = (uint32_t)job->edges.count;
    uint32_t leader = number;
    if (!tp_hash_grid_find_or_add(&job->grid, (tp_vec4){middle.x, middle.y, middle.z, 0}, is_twin,
                                  job, &leader)) {
        return false;
    }
    const tp_vec3 inward = inward_of(net, tp_edge_path(job->scene, id), &job->arc);
    outer_edge edge = {.id = id,
                       .leads = leader == number,
                       .inward = {(float)inward.x, (float)inward.y, (float)inward.z}};
    if (!edge.leads) {
        edge.reversed = job->reversed;
        edge.next = job->edges.items[leader].next;
        job->edges.items[leader].next = number;
    }
    return TP_PUSH(job->edges, edge);
}

/* An edge that is no longer than this is a point. */
static double point_size_of(double tolerance, const tp_bezier_patch *net)
{
    const double size = tp_box_diagonal(tp_bezier_patch_rough_box(net, tp_box_empty()));
    return fmax(fmin(tolerance, 1e-3 * size), 1e-9 * tolerance);
}

static bool add_patch(search *job, tp_edge_id id, const tp_bezier_patch *net)
{
    const double tolerance = job->seams->tolerance;
    const double point_size = point_size_of(tolerance, net);
    bool ok = true;
    const tp_object *surface = &job->scene->surfaces.items[id.surface];
    const tp_outline outline = tp_trim_outline(surface->trim, id.patch);
    job->shell = surface->shell;
    for (; ok && id.arc < outline.count; id.arc++) {
        const tp_arc *path = &outline.arcs[id.arc];
        id.edge = (tp_edge)path->edge;
        tp_bezier_patch_path(net, path, &job->arc);
        const double length = tp_bezier_curve_rough_length(&job->arc);
        if (length <= fmax(point_size, surface->gap)) {
            continue;
        }
        job->slack = fmin(tolerance, length_share * length);
        tp_edge_id neighbour;
        if (path->is_cut || !joins_neighbour(job, id, &neighbour)) {
            ok = add_outer_edge(job, id, net);
        } else if (tp_edge_end(id.edge)) {
            ok = add_pair(job, id, neighbour, false);
        }
    }
    return ok;
}

/* Lower is better: a free twin before a paired one, and then the one that goes on straightest. CAD
 * files list solids that touch one after the other, so there it is the nearest in the file. */
static float rank(const search *job, outer_edge *edge, outer_edge *twin)
{
    const float apart = fabsf((float)edge->id.surface - (float)twin->id.surface);
    const bool is_face = job->scene->surfaces.items[edge->id.surface].shell > 0;
    return (is_face ? apart / (apart + 16) : glm_vec3_dot(edge->inward, twin->inward)) +
           (twin->paired ? 3.0F : 0.0F);
}

static outer_edge *next_twin(const search *job, const outer_edge *edge)
{
    return edge->next != 0 ? &job->edges.items[edge->next] : NULL;
}

static bool pair_twins(search *job, outer_edge *leader)
{
    for (outer_edge *edge = leader; edge; edge = next_twin(job, edge)) {
        if (edge->paired) {
            continue;
        }
        outer_edge *best = edge == leader ? NULL : leader;
        outer_edge *twin = next_twin(job, edge);
        for (int tried = 0; twin && tried < MOST_RIVALS; tried++, twin = next_twin(job, twin)) {
            best = !best || rank(job, edge, twin) < rank(job, edge, best) ? twin : best;
        }
        if (best) {
            edge->paired = best->paired = true;
            if (!add_pair(job, edge->id, best->id, edge->reversed != best->reversed)) {
                return false;
            }
        }
    }
    return true;
}

static bool pair_outer_edges(search *job)
{
    TP_ARRAY(tp_edge_id) loose = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < job->edges.count; i++) {
        outer_edge *edge = &job->edges.items[i];
        if (edge->leads) {
            ok = edge->next != 0 ? pair_twins(job, edge) : TP_PUSH(loose, edge->id);
        }
    }
    ok = ok && tp_pair_loose_edges(job->seams, job->scene, loose.items, loose.count);
    TP_FREE(loose);
    return ok;
}

bool tp_seams_find(tp_seams *seams, const tp_scene *scene, tp_error *error)
{
    *seams = (tp_seams){.tolerance = scene->patch_count > 0
                                         ? tp_model_tolerance(tp_walk_rough_box(
                                               (tp_walk){.scene = scene, .undeformed = true}))
                                         : 0};
    search job = {.scene = scene, .seams = seams, .grid.tolerance = seams->tolerance};
    tp_walk walk = {.scene = scene, .undeformed = true};
    tp_bezier_patch net;
    bool ok = true;
    for (tp_walk at = walk; ok && tp_walk_next(&walk, &net); at = walk) {
        ok = add_patch(&job, (tp_edge_id){(uint32_t)at.surface, (uint32_t)at.patch, 0, 0}, &net);
    }
    tp_hash_grid_free(&job.grid);
    ok = ok && pair_outer_edges(&job);
    TP_FREE(job.edges);
    return ok || TP_FAIL_MEMORY(error);
}
