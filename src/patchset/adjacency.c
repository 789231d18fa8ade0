#include "patchset/adjacency.h"

#include "base/hash_grid.h"
#include "bezier/curve.h"
#include "bezier/net.h"

#include <stdlib.h>

tp_edge_layout tp_patch_edge(const tp_patch *patch, tp_edge edge)
{
    const int u = patch->degree[TP_U];
    const int v = patch->degree[TP_V];
    const tp_edge_layout layouts[TP_EDGE_COUNT] = {
        [TP_EDGE_V0] = {0, 1, u},
        [TP_EDGE_V1] = {v * (u + 1), 1, u},
        [TP_EDGE_U0] = {0, u + 1, v},
        [TP_EDGE_U1] = {u, u + 1, v},
    };
    return layouts[edge];
}

static void read_edge(const tp_patch_set *set, uint32_t edge, tp_bezier_curve *curve)
{
    const tp_patch *patch = &set->patches.items[edge / 4];
    const tp_edge_layout layout = tp_patch_edge(patch, (tp_edge)(edge % 4));
    curve->degree = layout.degree;
    for (int i = 0; i <= layout.degree; i++) {
        curve->points[i] = tp_patch_bezier_point(set, patch, layout.first + i * layout.stride);
    }
}

static bool are_close(tp_vec3 a, tp_vec3 b, double tolerance)
{
    return fabs(a.x - b.x) <= tolerance && fabs(a.y - b.y) <= tolerance &&
           fabs(a.z - b.z) <= tolerance;
}

static bool is_collapsed(const tp_bezier_curve *curve, double tolerance)
{
    const tp_vec3 start = tp_affine(curve->points[0]);
    for (int i = 1; i <= curve->degree; i++) {
        const tp_vec4 point = curve->points[i];
        const double weight = fmax(curve->points[0].w, fabs(point.w));
        if (!are_close(tp_xyz(point), tp_scale(start, point.w), tolerance * weight)) {
            return false;
        }
    }
    return true;
}

/* The places at t = 0, 1/4, 3/4 and 1, which neither a common factor in the weights nor a raised
 * degree changes. */
typedef struct {
    tp_vec3 at[4];
} edge_samples;

static edge_samples sample_edge(const tp_bezier_curve *curve)
{
    double blend[TP_MAX_ORDER] = {0};
    tp_bernstein(curve->degree, 0.25, blend, NULL);
    tp_vec4 early = {0};
    tp_vec4 late = {0};
    for (int i = 0; i <= curve->degree; i++) {
        early = tp_add_scaled(early, blend[i], curve->points[i]);
        late = tp_add_scaled(late, blend[i], curve->points[curve->degree - i]);
    }
    return (edge_samples){{tp_affine(curve->points[0]), tp_affine(early), tp_affine(late),
                           tp_affine(curve->points[curve->degree])}};
}

static bool samples_agree(const edge_samples *a, const edge_samples *b, bool reversed,
                          double tolerance)
{
    for (int i = 0; i < 4; i++) {
        if (!are_close(a->at[i], b->at[reversed ? 3 - i : i], tolerance)) {
            return false;
        }
    }
    return true;
}

/* The same for either direction, and it moves no further than the samples do. Its w tells apart
 * edges with one centre, such as the spokes of a wheel. */
static tp_vec4 edge_position(const edge_samples *samples)
{
    const tp_vec3 *at = samples->at;
    const tp_vec3 centre = tp_scale(tp_add(tp_add(at[0], at[3]), tp_add(at[1], at[2])), 0.25);
    const double chords = fabs(tp_dot(tp_sub(at[3], at[0]), (tp_vec3){0.053, 0.079, 0.113})) +
                          fabs(tp_dot(tp_sub(at[2], at[1]), (tp_vec3){0.107, 0.047, 0.083}));
    return (tp_vec4){centre.x, centre.y, centre.z, chords};
}

typedef struct {
    const tp_patch_set *set;
    double tolerance;
    edge_samples sought;
    bool reversed;
} edge_search;

static bool is_same_edge(uint32_t candidate, void *context)
{
    edge_search *search = context;
    tp_bezier_curve curve;
    read_edge(search->set, candidate, &curve);
    const edge_samples samples = sample_edge(&curve);
    search->reversed = !samples_agree(&samples, &search->sought, false, search->tolerance);
    return !search->reversed || samples_agree(&samples, &search->sought, true, search->tolerance);
}

bool tp_match_edges(tp_patch_set *set, double tolerance, tp_contact_visitor visit, void *context)
{
    tp_hash_grid grid = {.tolerance = tolerance};
    /* In a mesh an edge meets the patch after the one that the same edge of the last patch met. */
    uint32_t guesses[TP_EDGE_COUNT] = {0};
    bool ok = true;
    for (uint32_t edge = 0; ok && edge < 4 * set->patches.count; edge++) {
        tp_bezier_curve curve;
        read_edge(set, edge, &curve);
        if (is_collapsed(&curve, tolerance)) {
            set->patches.items[edge / 4].collapsed |= (uint8_t)(1U << (edge % 4));
            continue;
        }
        edge_search search = {.set = set, .tolerance = tolerance, .sought = sample_edge(&curve)};
        uint32_t first = guesses[edge % 4];
        if (first >= edge || !is_same_edge(first, &search)) {
            first = edge;
            ok = tp_hash_grid_find_or_add(&grid, edge_position(&search.sought), is_same_edge,
                                          &search, &first);
        }
        guesses[edge % 4] = first + 4;
        if (first != edge) {
            visit((tp_contact){first, edge, search.reversed}, context);
        }
        if (samples_agree(&search.sought, &search.sought, true, tolerance)) {
            visit((tp_contact){edge, edge, true}, context);
        }
    }
    tp_hash_grid_free(&grid);
    return ok;
}

static tp_vec3 corner_place(const tp_patch_set *set, uint32_t corner)
{
    const tp_patch *patch = &set->patches.items[corner / 4];
    const tp_edge_layout row = tp_patch_edge(patch, corner % 4 < 2 ? TP_EDGE_V0 : TP_EDGE_V1);
    return tp_affine(tp_patch_bezier_point(set, patch, row.first + (int)(corner % 2) * row.degree));
}

typedef struct {
    const tp_patch_set *set;
    double tolerance;
    tp_vec3 sought;
} corner_search;

static bool is_same_corner(uint32_t candidate, void *context)
{
    const corner_search *search = context;
    return are_close(corner_place(search->set, candidate), search->sought, search->tolerance);
}

bool tp_match_corners(const tp_patch_set *set, double tolerance, tp_contact_visitor visit,
                      void *context)
{
    tp_hash_grid grid = {.tolerance = tolerance};
    bool ok = true;
    for (uint32_t corner = 0; ok && corner < 4 * set->patches.count; corner++) {
        corner_search search = {set, tolerance, corner_place(set, corner)};
        const tp_vec4 position = {search.sought.x, search.sought.y, search.sought.z, 0};
        uint32_t first = corner;
        ok = tp_hash_grid_find_or_add(&grid, position, is_same_corner, &search, &first);
        if (first != corner) {
            visit((tp_contact){first, corner, false}, context);
        }
    }
    tp_hash_grid_free(&grid);
    return ok;
}
