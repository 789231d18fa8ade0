#include "seams/loose_edges.h"

#include "base/box_tree.h"

#include <stdlib.h>
#include <string.h>

/* An edge is booked in CELLS equal parts. */
enum { CELLS = 64, LEAST_OPEN_CELLS = 3, GAP_SAMPLES = 8 };

/* A heap of edges must not take quadratic time. So each looks at only so many neighbours, or at its
 * share of so many in all. One that has more is still found by those that have fewer. */
enum { LEAST_NEIGHBOURS = 128, NEIGHBOURS_IN_ALL = 2000000 };

/* A gap is narrow within this share of the edge's length, and of the way to the patch's centre. */
static const double length_share = 0.02;
static const double breadth_share = 0.25;

typedef struct {
    double reach;       /* the widest gap that still makes a seam */
    uint64_t taken;     /* one bit for each cell */
    size_t first_point; /* of its curve, in the pool */
    int degree;
    bool crowded; /* it has more neighbours than it may look at */
} loose_edge;

typedef struct {
    tp_seam seam;
    uint32_t edges[2];
} offer;

typedef struct {
    const tp_scene *scene;
    const tp_edge_id *ids;
    double tolerance;
    loose_edge *edges;
    tp_box *boxes; /* each holds all within reach of its edge */
    tp_box_tree tree;
    size_t most_neighbours;
    tp_box_list neighbours; /* of the edge in hand */
    TP_ARRAY(offer) offers;
    TP_ARRAY(tp_vec4) pool;
} matching;

static bool measure_reach(matching *job, size_t number)
{
    const tp_edge_id id = job->ids[number];
    tp_bezier_patch net;
    tp_bezier_curve arc;
    tp_edge_net(job->scene, id, &net);
    tp_bezier_patch_path(&net, tp_edge_path(job->scene, id), &arc);
    const double length = tp_bezier_curve_rough_length(&arc);
    const double breadth = tp_length(
        tp_sub(tp_affine(tp_bezier_patch_at(&net, 0.5, 0.5)), tp_bezier_curve_place(&arc, 0.5)));
    /* Trims end anywhere along each other, so a wide reach would take near ends for the same. */
    const tp_object *surface = &job->scene->surfaces.items[id.surface];
    const double reach =
        surface->trim != NULL || surface->shell > 0
            ? fmin(fmax(job->tolerance, surface->gap), length / 8)
            : fmin(length_share * length, fmax(breadth_share * breadth, job->tolerance));
    tp_box box = tp_box_empty();
    for (int i = 0; i <= 4 * arc.degree; i++) {
        box = tp_box_with(box, tp_bezier_curve_place(&arc, i / (4.0 * arc.degree)));
    }
    job->boxes[number] = tp_box_grown(box, fmax(reach, length / (64.0 * arc.degree * arc.degree)));
    job->edges[number] =
        (loose_edge){.reach = reach, .first_point = job->pool.count, .degree = arc.degree};
    bool ok = true;
    for (int i = 0; ok && i <= arc.degree; i++) {
        ok = TP_PUSH(job->pool, arc.points[i]);
    }
    return ok;
}

static bool holds(const tp_box *box, tp_vec3 p)
{
    return p.x >= box->min.x && p.x <= box->max.x && p.y >= box->min.y && p.y <= box->max.y &&
           p.z >= box->min.z && p.z <= box->max.z;
}

/* The parameter of the arc that lies within reach of a place, if any; an end for choice. */
static bool locate(const tp_bezier_curve *arc, tp_vec3 place, double reach, double *t)
{
    for (int end = 0; end < 2; end++) {
        if (tp_length(tp_sub(tp_affine(arc->points[end ? arc->degree : 0]), place)) <= reach) {
            *t = end;
            return true;
        }
    }
    return tp_bezier_curve_distance(arc, place, t) <= reach;
}

/* Two edges run together between those of their ends that lie on the other. */
static bool find_ranges(const matching *job, const tp_bezier_curve arcs[2], double reach,
                        offer *made)
{
    tp_seam_side *sides = made->seam.sides;
    sides[0].range[0] = INFINITY;
    sides[0].range[1] = -INFINITY;
    for (int i = 0; i < 4; i++) {
        const int own = i / 2;
        const int other = 1 - own;
        double t[2];
        t[own] = i % 2;
        const tp_vec3 end = tp_affine(arcs[own].points[i % 2 ? arcs[own].degree : 0]);
        if (!holds(&job->boxes[made->edges[other]], end) ||
            !locate(&arcs[other], end, reach, &t[other])) {
            continue;
        }
        for (int limit = 0; limit < 2; limit++) {
            if (limit == 0 ? t[0] < sides[0].range[0] : t[0] > sides[0].range[1]) {
                sides[0].range[limit] = t[0];
                sides[1].range[limit] = t[1];
            }
        }
    }
    return sides[0].range[0] < sides[0].range[1] && sides[1].range[0] != sides[1].range[1];
}

/* Sets the gap, by which offers are ranked. */
static bool stays_near(const tp_bezier_curve arcs[2], double reach, tp_seam *seam)
{
    const double *range = seam->sides[0].range;
    tp_vec3 last = tp_bezier_curve_place(&arcs[0], range[0]);
    double length = 0;
    for (int i = 1; i < GAP_SAMPLES && seam->gap <= reach; i++) {
        const tp_vec3 place =
            tp_bezier_curve_place(&arcs[0], range[0] + (range[1] - range[0]) * i / GAP_SAMPLES);
        double t = 0;
        seam->gap = fmax(seam->gap, tp_bezier_curve_distance(&arcs[1], place, &t));
        length += tp_length(tp_sub(place, last));
        last = place;
    }
    return seam->gap <= reach && length > 4 * reach;
}

static bool try_pair(matching *job, uint32_t first, uint32_t second)
{
    const tp_object *surfaces = job->scene->surfaces.items;
    if (surfaces[job->ids[first].surface].shell != surfaces[job->ids[second].surface].shell) {
        return true;
    }
    tp_bezier_curve arcs[2];
    for (size_t i = 0; i < 2; i++) {
        const loose_edge *edge = &job->edges[i == 0 ? first : second];
        arcs[i].degree = edge->degree;
        memcpy(arcs[i].points, &job->pool.items[edge->first_point],
               (size_t)(edge->degree + 1) * sizeof(tp_vec4));
    }
    const double reach = fmin(job->edges[first].reach, job->edges[second].reach);
    offer made = {{.sides = {{.id = job->ids[first]}, {.id = job->ids[second]}}, .paired = true},
                  {first, second}};
    return !find_ranges(job, arcs, reach, &made) || !stays_near(arcs, reach, &made.seam) ||
           TP_PUSH(job->offers, made);
}

static bool collect_offers(matching *job, uint32_t own)
{
    bool ok = tp_box_tree_find(&job->tree, job->boxes[own], job->most_neighbours, &job->neighbours);
    job->edges[own].crowded = job->neighbours.count >= job->most_neighbours;
    for (size_t i = 0; ok && i < job->neighbours.count; i++) {
        const uint32_t other = job->neighbours.items[i];
        if (other > own) {
            ok = try_pair(job, own, other);
        } else if (other < own && job->edges[other].crowded) {
            ok = try_pair(job, other, own); /* an offer that comes twice is taken once */
        }
    }
    return ok;
}

static int by_gap(const void *first, const void *second)
{
    const offer *a = first;
    const offer *b = second;
    if (a->seam.gap != b->seam.gap) {
        return a->seam.gap < b->seam.gap ? -1 : 1;
    }
    const int side = a->edges[0] == b->edges[0];
    return (a->edges[side] > b->edges[side]) - (a->edges[side] < b->edges[side]);
}

/* Books the cells whose centres lie in the range. Returns whether most were free. */
static bool book(uint64_t *taken, const double range[2])
{
    int balance = 0;
    for (unsigned cell = 0; cell < CELLS; cell++) {
        const double centre = (cell + 0.5) / CELLS;
        if ((centre >= range[0]) != (centre >= range[1])) {
            balance += (*taken >> cell) & 1U ? -1 : 1;
            *taken |= UINT64_C(1) << cell;
        }
    }
    return balance > 0;
}

static bool accept_offers(matching *job, tp_seams *seams)
{
    if (job->offers.count > 0) {
        qsort(job->offers.items, job->offers.count, sizeof(offer), by_gap);
    }
    for (size_t i = 0; i < job->offers.count; i++) {
        offer *next = &job->offers.items[i];
        loose_edge *edges[2] = {&job->edges[next->edges[0]], &job->edges[next->edges[1]]};
        uint64_t taken[2] = {edges[0]->taken, edges[1]->taken};
        const bool first_is_free = book(&taken[0], next->seam.sides[0].range);
        if (book(&taken[1], next->seam.sides[1].range) || first_is_free) {
            edges[0]->taken = taken[0];
            edges[1]->taken = taken[1];
            if (!TP_PUSH(seams->list, next->seam)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_open_stretches(tp_seams *seams, tp_edge_id id, uint64_t taken)
{
    unsigned start = 0;
    for (unsigned cell = 0; cell <= CELLS; cell++) {
        if (cell == CELLS || ((taken >> cell) & 1U) != 0) {
            const tp_seam open = {.sides = {{id, {(double)start / CELLS, (double)cell / CELLS}}}};
            if (cell - start >= LEAST_OPEN_CELLS && !TP_PUSH(seams->list, open)) {
                return false;
            }
            start = cell + 1;
        }
    }
    return true;
}

bool tp_pair_loose_edges(tp_seams *seams, const tp_scene *scene, const tp_edge_id *edges,
                         size_t count)
{
    loose_edge *const loose = calloc(count + 1, sizeof *loose);
    tp_box *const boxes = calloc(count + 1, sizeof *boxes);
    matching job = {.scene = scene,
                    .ids = edges,
                    .tolerance = seams->tolerance,
                    .edges = loose,
                    .boxes = boxes};
    job.most_neighbours = (size_t)fmax(LEAST_NEIGHBOURS, NEIGHBOURS_IN_ALL / (double)(count + 1));
    bool ok = job.edges && job.boxes;
    for (size_t i = 0; ok && i < count; i++) {
        ok = measure_reach(&job, i);
    }
    ok = ok && tp_box_tree_build(&job.tree, job.boxes, count, 1);
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = collect_offers(&job, i);
    }
    tp_box_tree_free(&job.tree);
    TP_FREE(job.neighbours);
    ok = ok && accept_offers(&job, seams);
    for (size_t i = 0; ok && i < count; i++) {
        ok = scene->surfaces.items[edges[i].surface].is_solid ||
             add_open_stretches(seams, edges[i], job.edges[i].taken);
    }
    TP_FREE(job.offers);
    TP_FREE(job.pool);
    free(boxes);
    free(loose);
    return ok;
}
