/* Rivara's bisection of the longest edge, which keeps the triangles well shaped. An edge that
 * crosses a crease is split there instead, so that the crease comes to run along edges. */
#include "formula/implicit/refine.h"

#define NONE UINT32_MAX

/* Halving cures a bend at once, but a rough place slowly or, where the surface crosses itself,
 * never. So only so many of those are split, and fewer if that finds no crease. */
enum { MOST_ROUNDS = 24, ROUGH_BUDGET = 12000, COST_WITHOUT_CREASE = 6 };

typedef struct {
    uint64_t ends;
    uint32_t side;    /* 3 × triangle + corner */
    uint32_t split;   /* the new vertex, in the first entry of each edge */
    bool is_searched; /* for a crease */
} edge;

typedef struct {
    const tp_locus *locus;
    tp_iso_mesh *mesh;
    tp_curved_triangles *triangles;
    double tolerance;
    edge *edges;
    uint32_t *edge_of; /* each side */
    size_t rough_cost;
    bool ok;
} refiner;

static int compare_edges(const void *first, const void *second)
{
    const edge *a = first, *b = second;
    return a->ends != b->ends ? (a->ends > b->ends) - (a->ends < b->ends)
                              : (a->side > b->side) - (a->side < b->side);
}

static bool list_edges(refiner *work)
{
    const size_t count = 3 * work->triangles->count;
    free(work->edges);
    free(work->edge_of);
    work->edges = calloc(count + 1, sizeof *work->edges);
    work->edge_of = calloc(count + 1, sizeof *work->edge_of);
    if (work->edges == NULL || work->edge_of == NULL) {
        return false;
    }
    for (uint32_t side = 0; side < count; side++) {
        const uint32_t *corners = work->triangles->items[side / 3].flat.corners;
        const uint64_t a = corners[side % 3], b = corners[(side + 1) % 3];
        work->edges[side] = (edge){a < b ? a << 32U | b : b << 32U | a, side, NONE, false};
    }
    qsort(work->edges, count, sizeof *work->edges, compare_edges);
    for (uint32_t i = 0; i < count; i++) {
        const edge *here = &work->edges[i];
        const bool is_second = i > 0 && here[-1].ends == here->ends;
        work->edge_of[here->side] = is_second ? i - 1 : i;
        work->triangles->items[here->side / 3].is_border[here->side % 3] =
            !is_second && here[1].ends != here->ends;
    }
    return true;
}

static double length_between(const refiner *work, uint32_t a, uint32_t b)
{
    return tp_length(
        tp_sub(work->mesh->vertices.items[a].place, work->mesh->vertices.items[b].place));
}

static double length_of(const refiner *work, const edge *line)
{
    return length_between(work, (uint32_t)(line->ends >> 32U), (uint32_t)line->ends);
}

static edge *edge_at(const refiner *work, size_t triangle, size_t side)
{
    return &work->edges[work->edge_of[3 * triangle + side]];
}

static edge *longest_edge(const refiner *work, size_t triangle)
{
    edge *longest = edge_at(work, triangle, 0);
    for (size_t side = 1; side < 3; side++) {
        edge *other = edge_at(work, triangle, side);
        longest = length_of(work, other) > length_of(work, longest) ? other : longest;
    }
    return longest;
}

/* At a crease if it crosses one; otherwise in the middle, if `anyway`. */
static void split_edge(refiner *work, edge *line, bool anyway)
{
    if (line->split != NONE) {
        return;
    }
    const tp_iso_vertex from = work->mesh->vertices.items[line->ends >> 32U];
    const tp_iso_vertex to = work->mesh->vertices.items[(uint32_t)line->ends];
    const bool is_border = work->triangles->items[line->side / 3].is_border[line->side % 3];
    const double near = fmax(1e-3 * length_of(work, line), 3e-6);
    tp_iso_vertex vertex;
    const bool is_crease = !line->is_searched &&
                           tp_iso_find_crease(work->locus, from, to, is_border, &vertex) &&
                           tp_length(tp_sub(vertex.place, from.place)) > near &&
                           tp_length(tp_sub(vertex.place, to.place)) > near;
    line->is_searched = true;
    if (!is_crease && anyway) {
        vertex = tp_iso_edge_point(work->locus, &from, &to, is_border, 0.5);
        vertex.normal = vertex.on_crease ? vertex.normal : tp_iso_normal(work->locus, vertex.place);
    }
    if (is_crease || anyway) {
        work->ok = work->ok && TP_PUSH(work->mesh->vertices, vertex);
        line->split = (uint32_t)work->mesh->vertices.count - 1;
    }
}

static bool is_split_at_crease(const refiner *work, const edge *line)
{
    return line->split != NONE && work->mesh->vertices.items[line->split].on_crease;
}

static bool mark_misfit(refiner *work, size_t triangle)
{
    edge *longest = longest_edge(work, triangle);
    const double length = length_of(work, longest) * tp_length(work->locus->extent);
    const bool is_rough = work->triangles->items[triangle].error > 3e-3 * length;
    if (length < work->tolerance || (is_rough && work->rough_cost >= ROUGH_BUDGET)) {
        return false;
    }
    bool has_crease = false;
    for (size_t side = 0; side < 3; side++) {
        split_edge(work, edge_at(work, triangle, side), false);
        has_crease = has_crease || is_split_at_crease(work, edge_at(work, triangle, side));
    }
    split_edge(work, longest, !has_crease);
    work->rough_cost += !is_rough ? 0 : has_crease ? 1 : COST_WITHOUT_CREASE;
    return true;
}

/* A triangle with any split side has its longest one split too, unless a crease is the cause. */
static void spread_marks(refiner *work)
{
    for (bool spread = true; spread && work->ok;) {
        spread = false;
        for (size_t side = 0; side < 3 * work->triangles->count; side++) {
            const edge *line = edge_at(work, side / 3, side % 3);
            if (line->split != NONE && !is_split_at_crease(work, line) &&
                longest_edge(work, side / 3)->split == NONE) {
                split_edge(work, longest_edge(work, side / 3), true);
                spread = true;
            }
        }
    }
}

typedef struct {
    uint32_t corners[3], splits[3];
} part;

static void divide(refiner *work, part whole, tp_curved_triangles *result)
{
    part waiting[4] = {whole};
    for (size_t count = 1; count > 0 && work->ok;) {
        const part next = waiting[--count];
        int side = -1;
        double longest = -1;
        for (int i = 0; i < 3; i++) {
            const double length = length_between(work, next.corners[i], next.corners[(i + 1) % 3]);
            if (next.splits[i] != NONE && length > longest) {
                longest = length;
                side = i;
            }
        }
        if (side < 0) {
            const tp_curved_triangle triangle = {
                .flat = {{next.corners[0], next.corners[1], next.corners[2]}}};
            work->ok = TP_PUSH(*result, triangle);
            continue;
        }
        const int b = (side + 1) % 3, c = (side + 2) % 3;
        waiting[count++] = (part){{next.corners[side], next.splits[side], next.corners[c]},
                                  {NONE, NONE, next.splits[c]}};
        waiting[count++] = (part){{next.splits[side], next.corners[b], next.corners[c]},
                                  {NONE, next.splits[b], NONE}};
    }
}

static void divide_marked(refiner *work)
{
    tp_curved_triangles result = {0};
    for (size_t i = 0; work->ok && i < work->triangles->count; i++) {
        part whole;
        for (size_t side = 0; side < 3; side++) {
            whole.corners[side] = work->triangles->items[i].flat.corners[side];
            whole.splits[side] = edge_at(work, i, side)->split;
        }
        if ((whole.splits[0] & whole.splits[1] & whole.splits[2]) == NONE) {
            work->ok = TP_PUSH(result, work->triangles->items[i]);
        } else {
            divide(work, whole, &result);
        }
    }
    TP_FREE(*work->triangles);
    *work->triangles = result;
}

/* Returns whether it split any. */
static bool run_round(refiner *work, bool may_split)
{
    work->ok = list_edges(work);
    bool has_split = false;
    for (size_t i = 0; work->ok && i < work->triangles->count; i++) {
        tp_curved_triangle *triangle = &work->triangles->items[i];
        if (!triangle->is_made) {
            tp_curved_triangle_make(triangle, work->locus, work->mesh->vertices.items);
            has_split = (may_split && triangle->error > work->tolerance && mark_misfit(work, i)) ||
                        has_split;
        }
    }
    spread_marks(work);
    divide_marked(work);
    return has_split;
}

bool tp_refine(const tp_locus *locus, tp_iso_mesh *mesh, double tolerance,
               tp_curved_triangles *triangles, tp_error *error)
{
    refiner work = {
        .locus = locus, .mesh = mesh, .triangles = triangles, .tolerance = tolerance, .ok = true};
    for (size_t i = 0; work.ok && i < mesh->triangles.count; i++) {
        work.ok = TP_PUSH(*triangles, ((tp_curved_triangle){.flat = mesh->triangles.items[i]}));
    }
    bool goes_on = true;
    for (int round = 1; work.ok && goes_on && triangles->count <= TP_MAX_FORMULA_TRIANGLES;
         round++) {
        goes_on = run_round(&work, round < MOST_ROUNDS && !tp_formula_is_exhausted(locus->formula));
    }
    free(work.edges);
    free(work.edge_of);
    return (work.ok || TP_FAIL_MEMORY(error)) &&
           (triangles->count <= TP_MAX_FORMULA_TRIANGLES ||
            tp_fail_too_many(TP_MAX_FORMULA_TRIANGLES, error));
}
