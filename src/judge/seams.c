#include "judge/seams.h"

#include "bezier/degree.h"

#include <stdint.h>
#include <stdlib.h>

enum { POINTS = TP_REF_MAX_GRID };

/* Symmetrical, and off the simple fractions at which different curves tend to meet. */
static const double along_edge[POINTS] = {0, 0.28125, 0.5, 0.71875, 1};

/* Edges are sorted by how far their centroid lies along this, to which no model is aligned. */
static const tp_vec3 sort_direction = {0.4142135623730951, 0.3183098861837907, 0.2236067977499790};

typedef struct {
    double key;
    size_t edge;
} edge_entry;

typedef struct {
    tp_vec3 point[POINTS];
    double tolerance;
} edge_shape;

void tp_ref_edge_st(size_t edge, double along, double st[2])
{
    const size_t direction = edge % TP_REF_EDGES / 2;
    st[direction] = along;
    st[1 - direction] = (double)(edge % 2);
}

static edge_shape sample_edge(const tp_reference *reference, size_t edge)
{
    const tp_ref_patch patch = tp_ref_patch_at(reference, edge / TP_REF_EDGES);
    const double side = (double)(edge % 2);
    edge_shape shape = {.tolerance = 64 * patch.rounding};
    if (edge % TP_REF_EDGES / 2 == TP_U) {
        tp_ref_patch_grid(&patch, along_edge, POINTS, &side, 1, shape.point);
    } else {
        tp_ref_patch_grid(&patch, &side, 1, along_edge, POINTS, shape.point);
    }
    return shape;
}

static bool is_collapsed(const edge_shape *shape)
{
    for (int k = 1; k < POINTS; k++) {
        if (tp_length(tp_sub(shape->point[k], shape->point[0])) > shape->tolerance) {
            return false;
        }
    }
    return true;
}

static bool coincide(const edge_shape *a, const edge_shape *b, bool reversed)
{
    const double tolerance = fmax(a->tolerance, b->tolerance);
    for (int k = 0; k < POINTS; k++) {
        if (tp_length(tp_sub(a->point[k], b->point[reversed ? POINTS - 1 - k : k])) > tolerance) {
            return false;
        }
    }
    return true;
}

static double sort_key(const edge_shape *shape)
{
    double sum = 0;
    for (int k = 0; k < POINTS; k++) {
        sum += tp_dot(shape->point[k], sort_direction);
    }
    return sum / POINTS;
}

static int compare_entries(const void *a, const void *b)
{
    const double first = ((const edge_entry *)a)->key;
    const double second = ((const edge_entry *)b)->key;
    return (first > second) - (first < second);
}

/* Looks among the entries with nearly the same key for exactly one that coincides. */
static tp_ref_edge find_partner(const tp_reference *reference, const edge_entry *entries,
                                size_t count, size_t own)
{
    const edge_shape shape = sample_edge(reference, entries[own].edge);
    tp_ref_edge found = {.kind = TP_REF_EDGE_BORDER};
    /* Unsigned arithmetic takes the downward scan out of range after entry 0. */
    static const size_t steps[] = {1, SIZE_MAX};
    for (size_t way = 0; way < TP_COUNT(steps); way++) {
        for (size_t i = own + steps[way];
             i < count && fabs(entries[i].key - entries[own].key) <= shape.tolerance;
             i += steps[way]) {
            const edge_shape other = sample_edge(reference, entries[i].edge);
            const bool forward = coincide(&shape, &other, false);
            if (!forward && !coincide(&shape, &other, true)) {
                continue;
            }
            if (found.kind == TP_REF_EDGE_SHARED) {
                return (tp_ref_edge){.kind = TP_REF_EDGE_BORDER};
            }
            found = (tp_ref_edge){TP_REF_EDGE_SHARED, !forward, entries[i].edge};
        }
    }
    return found;
}

tp_ref_edge *tp_ref_find_seams(const tp_reference *reference, tp_error *error)
{
    const size_t edge_count = TP_REF_EDGES * tp_reference_scene(reference)->patch_count;
    tp_ref_edge *edges = calloc(edge_count + 1, sizeof *edges);
    edge_entry *entries = calloc(edge_count + 1, sizeof *entries);
    if (!edges || !entries) {
        free(edges);
        free(entries);
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    size_t count = 0;
    for (size_t edge = 0; edge < edge_count; edge++) {
        const edge_shape shape = sample_edge(reference, edge);
        const double key = sort_key(&shape);
        if (is_collapsed(&shape)) {
            edges[edge].kind = TP_REF_EDGE_COLLAPSED;
        } else if (isfinite(key)) {
            entries[count++] = (edge_entry){key, edge};
        }
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t i = 0; i < count; i++) {
        edges[entries[i].edge] = find_partner(reference, entries, count, i);
    }
    free(entries);
    return edges;
}
