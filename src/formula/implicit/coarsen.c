/* Collapses short edges, in passes that allow ever longer ones, and flips edges in between. */
#include "formula/implicit/coarsen.h"

#define NONE UINT32_MAX

enum { MOST_NEIGHBOURS = 48 };

static const double least_cosine = 0.92; /* between the normals at the ends of an edge */

/* Corner c is number c % 3 of triangle c / 3. Those at one vertex are a linked list. */
typedef struct {
    tp_iso_mesh *mesh;
    uint32_t *first, *next;
    bool *is_gone; /* of a triangle */
    double longest;
} collapser;

/* What lies round a vertex. A neighbour with one triangle between them is along the border. */
typedef struct {
    uint32_t vertices[MOST_NEIGHBOURS];
    int triangles[MOST_NEIGHBOURS];
    int count;
    bool is_border;
} ring;

static uint32_t vertex_at(const collapser *work, uint32_t corner, uint32_t after)
{
    return work->mesh->triangles.items[corner / 3].corners[(corner + after) % 3];
}

static int place_in(const ring *around, uint32_t vertex)
{
    int place = 0;
    while (place < around->count && around->vertices[place] != vertex) {
        place++;
    }
    return place;
}

/* Drops the corners that are gone on its way. False if there are too many neighbours. */
static bool find_ring(collapser *work, uint32_t vertex, ring *around)
{
    around->count = 0;
    int corners = 0;
    for (uint32_t *link = &work->first[vertex]; *link != NONE;) {
        if (work->is_gone[*link / 3]) {
            *link = work->next[*link];
            continue;
        }
        for (uint32_t after = 1; after <= 2; after++) {
            const int place = place_in(around, vertex_at(work, *link, after));
            if (place == MOST_NEIGHBOURS) {
                return false;
            }
            if (place == around->count) {
                around->vertices[around->count] = vertex_at(work, *link, after);
                around->triangles[around->count++] = 0;
            }
            around->triangles[place]++;
        }
        corners++;
        link = &work->next[*link];
    }
    around->is_border = around->count > corners;
    return true;
}

/* 1 if it is equilateral and faces as its vertices do, 0 if it is flat, and less if it is turned.
 */
static double quality(const tp_iso_vertex *a, const tp_iso_vertex *b, const tp_iso_vertex *c)
{
    const tp_vec3 sides[3] = {tp_sub(b->place, a->place), tp_sub(c->place, b->place),
                              tp_sub(a->place, c->place)};
    const double squares =
        tp_dot(sides[0], sides[0]) + tp_dot(sides[1], sides[1]) + tp_dot(sides[2], sides[2]);
    const tp_vec3 area = tp_cross(sides[0], sides[1]);
    const double facing =
        tp_dot(area, tp_normalise(tp_add(a->normal, tp_add(b->normal, c->normal))));
    return squares > 0 ? 2 * sqrt(3) * (3 * facing - 2 * tp_length(area)) / squares : 0;
}

static bool keeps_shape(const collapser *work, uint32_t from, uint32_t to, bool is_tiny)
{
    const tp_iso_vertex *vertices = work->mesh->vertices.items;
    double before = 0.3, after = 1;
    for (uint32_t corner = work->first[from]; corner != NONE; corner = work->next[corner]) {
        const uint32_t others[2] = {vertex_at(work, corner, 1), vertex_at(work, corner, 2)};
        before = fmin(before, quality(&vertices[from], &vertices[others[0]], &vertices[others[1]]));
        if (others[0] == to || others[1] == to) {
            continue;
        }
        after = fmin(after, quality(&vertices[to], &vertices[others[0]], &vertices[others[1]]));
        for (int i = 0; i < 2; i++) {
            const tp_iso_vertex *other = &vertices[others[i]];
            const double length = tp_length(tp_sub(other->place, vertices[to].place));
            const bool may_turn = is_tiny || length < 1.0 / TP_ISO_CELLS;
            if (length > 2 * work->longest + 2.0 / TP_ISO_CELLS ||
                (!may_turn && tp_dot(other->normal, vertices[to].normal) < least_cosine)) {
                return false;
            }
        }
    }
    return after >= before - (is_tiny ? 0.01 : 0);
}

/* Only the corners opposite the edge may be neighbours of both its ends. */
static bool keeps_topology(collapser *work, const ring *around, int place)
{
    ring other;
    if (!find_ring(work, around->vertices[place], &other)) {
        return false;
    }
    int shared = 0;
    for (int i = 0; i < other.count; i++) {
        shared += place_in(around, other.vertices[i]) < around->count;
    }
    return shared == around->triangles[place] && around->count + other.count > 6;
}

static void move_corner(collapser *work, uint32_t corner, uint32_t to)
{
    uint32_t *link = &work->first[vertex_at(work, corner, 0)];
    while (*link != corner) {
        link = &work->next[*link];
    }
    *link = work->next[corner];
    work->mesh->triangles.items[corner / 3].corners[corner % 3] = to;
    work->next[corner] = work->first[to];
    work->first[to] = corner;
}

static void collapse(collapser *work, uint32_t from, uint32_t to)
{
    while (work->first[from] != NONE) {
        const uint32_t corner = work->first[from];
        work->is_gone[corner / 3] =
            vertex_at(work, corner, 1) == to || vertex_at(work, corner, 2) == to;
        move_corner(work, corner, to);
    }
}

static void try_to_remove(collapser *work, uint32_t from)
{
    const tp_iso_vertex *vertices = work->mesh->vertices.items;
    ring around;
    if (!find_ring(work, from, &around)) {
        return;
    }
    double shortest = work->longest;
    uint32_t best = NONE;
    for (int i = 0; i < around.count; i++) {
        const uint32_t to = around.vertices[i];
        const double length = tp_length(tp_sub(vertices[to].place, vertices[from].place));
        const bool is_tiny = length < 0.15 / TP_ISO_CELLS;
        const bool keeps_border =
            !around.is_border ||
            (around.triangles[i] == 1 && (vertices[from].walls & ~vertices[to].walls) == 0 &&
             (vertices[from].walls != 0 || is_tiny));
        if (length < shortest && keeps_border &&
            (length < 0.5 / TP_ISO_CELLS ||
             tp_dot(vertices[from].normal, vertices[to].normal) > least_cosine) &&
            keeps_shape(work, from, to, is_tiny) && keeps_topology(work, &around, i)) {
            shortest = length;
            best = to;
        }
    }
    if (best != NONE) {
        collapse(work, from, best);
    }
}

/* The corner at which an edge starts, or NONE. */
static uint32_t find_side(const collapser *work, uint32_t from, uint32_t to)
{
    uint32_t corner = work->first[from];
    while (corner != NONE && (work->is_gone[corner / 3] || vertex_at(work, corner, 1) != to)) {
        corner = work->next[corner];
    }
    return corner;
}

/* The triangles a b c and b a d become d b c and c a d, if those are better. */
static void try_to_flip(collapser *work, uint32_t corner)
{
    const uint32_t a = vertex_at(work, corner, 0), b = vertex_at(work, corner, 1),
                   c = vertex_at(work, corner, 2);
    const uint32_t opposite = work->is_gone[corner / 3] || a > b ? NONE : find_side(work, b, a);
    if (opposite == NONE) {
        return;
    }
    const uint32_t d = vertex_at(work, opposite, 2);
    const tp_iso_vertex *at = work->mesh->vertices.items;
    const double before = fmin(quality(&at[a], &at[b], &at[c]), quality(&at[b], &at[a], &at[d]));
    if (before < 0.8 && c != d &&
        tp_dot(at[c].normal, at[d].normal) >
            fmin(least_cosine, tp_dot(at[a].normal, at[b].normal)) &&
        fmin(quality(&at[d], &at[b], &at[c]), quality(&at[c], &at[a], &at[d])) > before &&
        find_side(work, c, d) == NONE && find_side(work, d, c) == NONE) {
        move_corner(work, corner, d);
        move_corner(work, opposite, c);
    }
}

static void run_passes(collapser *work)
{
    /* In cells of the grid. With longer edges a small bump could hide between the checks. */
    static const double lengths[] = {0.15, 0.3, 0.5, 0.7, 1,   1,   1.3,
                                     1.7,  2.2, 2.2, 2.8, 3.5, 4.2, 4.2};
    tp_iso_mesh *mesh = work->mesh;
    for (size_t pass = 0; pass < TP_COUNT(lengths); pass++) {
        work->longest = lengths[pass] / TP_ISO_CELLS;
        for (uint32_t vertex = 0; vertex < mesh->vertices.count; vertex++) {
            try_to_remove(work, vertex);
        }
        for (uint32_t corner = 0; corner < 3 * mesh->triangles.count; corner++) {
            try_to_flip(work, corner);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < mesh->triangles.count; i++) {
        if (!work->is_gone[i]) {
            mesh->triangles.items[kept++] = mesh->triangles.items[i];
        }
    }
    mesh->triangles.count = kept;
}

bool tp_coarsen(tp_iso_mesh *mesh)
{
    collapser work = {.mesh = mesh,
                      .first = calloc(mesh->vertices.count + 1, sizeof *work.first),
                      .next = calloc(3 * mesh->triangles.count + 1, sizeof *work.next),
                      .is_gone = calloc(mesh->triangles.count + 1, sizeof *work.is_gone)};
    const bool ok = work.first && work.next && work.is_gone;
    for (size_t i = 0; ok && i < mesh->vertices.count; i++) {
        work.first[i] = NONE;
    }
    for (uint32_t corner = 0; ok && corner < 3 * mesh->triangles.count; corner++) {
        work.next[corner] = work.first[vertex_at(&work, corner, 0)];
        work.first[vertex_at(&work, corner, 0)] = corner;
    }
    if (ok) {
        run_passes(&work);
    }
    free(work.first);
    free(work.next);
    free(work.is_gone);
    return ok;
}
