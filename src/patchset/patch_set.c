#include "patchset/patch_set.h"

#include "base/hash_grid.h"
#include "patchset/adjacency.h"
#include "patchset/basis_table.h"
#include "patchset/borders.h"
#include "patchset/exact_joins.h"
#include "patchset/match_degrees.h"
#include "patchset/strips.h"
#include "patchset/validate.h"
#include "scene/form.h"
#include "scene/span.h"

#include <assert.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    tp_patch_set *set;
    const tp_scene *scene;
    bool *as_nets;        /* per surface: it goes up as Bézier nets, not as its own control mesh */
    int weight_exponent;  /* of the scene's largest weight */
    double tolerance;     /* points this close, in the set's coordinates, are one */
    tp_hash_grid borders; /* the border points of the nets */
    tp_hash_grid bases;
    tp_refit *refits;  /* per patch, or NULL */
    bool unlike_edges; /* some shared edge needs them */
} builder;

static int weight_exponent(const tp_object *surface)
{
    if (!surface->rational || tp_object_has_borders(surface)) {
        return 0;
    }
    double largest = 0;
    const size_t count = tp_object_point_count(surface);
    for (size_t i = 0; i < count; i++) {
        largest = fmax(largest, fabs(surface->points[i].w));
    }
    return ilogb(largest);
}

static double largest_part(tp_vec3 a)
{
    return fmax(fabs(a.x), fmax(fabs(a.y), fabs(a.z)));
}

static void choose_coordinates(builder *build)
{
    const tp_box box = build->scene->patch_count > 0
                           ? tp_walk_rough_box((tp_walk){.scene = build->scene, .undeformed = true})
                           : (tp_box){{0, 0, 0}, {0, 0, 0}};
    const double extent = largest_part(tp_sub(box.max, box.min));
    const double largest = fmax(largest_part(box.min), largest_part(box.max));
    build->set->origin = tp_box_centre(box);
    build->set->tolerance = tp_model_tolerance(box);
    build->set->unit = extent > 1e-300 ? ldexp(1, ilogb(extent)) : 1;
    /* Rounding grows with the distance from the model's origin, but must not eat the shape. */
    build->tolerance = ldexp(1, ilogb(fmin(fmax(largest / build->set->unit, 1), 0x1p26)) - 44);
    build->weight_exponent = INT_MIN;
    for (size_t i = 0; i < build->scene->surfaces.count; i++) {
        const int own = weight_exponent(&build->scene->surfaces.items[i]);
        build->weight_exponent = own > build->weight_exponent ? own : build->weight_exponent;
    }
}

/* One factor for all, so that shared points stay equal; but a far lighter surface gets its own. */
static double weight_factor(const builder *build, const tp_object *surface)
{
    const int own = weight_exponent(surface);
    return ldexp(1, own < build->weight_exponent - 12 ? -own : -build->weight_exponent);
}

tp_vec4 tp_patch_set_point(const tp_patch_set *set, tp_vec4 point, double factor)
{
    const tp_vec3 moved = tp_sub(tp_xyz(point), tp_scale(set->origin, point.w));
    const tp_vec3 scaled = tp_scale(tp_scale(moved, factor), 1 / set->unit);
    return (tp_vec4){scaled.x, scaled.y, scaled.z, point.w * factor};
}

typedef struct {
    const builder *build;
    tp_vec4 sought;
} point_search;

static bool is_same_point(uint32_t candidate, void *context)
{
    const point_search *search = context;
    const tp_vec4 point = search->sought;
    const tp_vec4 gap = tp_add_scaled(search->build->set->points.items[candidate], -1, point);
    const double apart = fabs(gap.x) + fabs(gap.y) + fabs(gap.z) + fabs(gap.w);
    /* A light point is a small one, and a small gap moves it far. */
    const double size = fabs(point.x) + fabs(point.y) + fabs(point.z) + fabs(point.w);
    return apart <= search->build->tolerance * (size < 1 ? size : 1);
}

/* Where a neighbour in the same surface has point (i, j) of the newest patch, if it does. */
static const uint32_t *neighbours_index(const tp_patch_set *set, size_t columns, int i, int j)
{
    const tp_patch *patch = &set->patches.items[set->patches.count - 1];
    const int across = i == 0 && patch->domain[TP_U][0] > 0 ? TP_U : TP_V;
    if (across == TP_V && (j > 0 || patch->domain[TP_V][0] == 0)) {
        return NULL;
    }
    const tp_patch *other = patch - (across == TP_U ? 1 : columns);
    const tp_edge_layout edge = tp_patch_edge(other, across == TP_U ? TP_EDGE_U1 : TP_EDGE_V1);
    const int along = across == TP_U ? j : i;
    return along <= edge.degree
               ? &set->indices
                      .items[other->first_index + (uint32_t)(edge.first + along * edge.stride)]
               : NULL;
}

/* Trying the `likely` index, which may be NULL, saves a slow search of the grid. */
static bool weld(builder *build, tp_vec4 point, const uint32_t *likely, uint32_t *index)
{
    point_search search = {build, point};
    if (likely != NULL && is_same_point(*likely, &search)) {
        *index = *likely;
        return true;
    }
    return tp_hash_grid_find_or_add(&build->borders, point, is_same_point, &search, index);
}

/* The points of the newest patch, in a surface of this many patches along u. */
static bool add_net_points(builder *build, const tp_bezier_patch *net, double factor,
                           size_t columns)
{
    tp_patch_set *set = build->set;
    const tp_vec4 *given = net->points;
    for (int j = 0; j <= net->degree[TP_V]; j++) {
        for (int i = 0; i <= net->degree[TP_U]; i++) {
            const tp_vec4 point = tp_patch_set_point(set, *given++, factor);
            const bool inside = i > 0 && j > 0 && i < net->degree[TP_U] && j < net->degree[TP_V];
            uint32_t index = (uint32_t)set->points.count;
            if (!(inside || weld(build, point, neighbours_index(set, columns, i, j), &index)) ||
                !(index < set->points.count || TP_PUSH(set->points, point)) ||
                !TP_PUSH(set->indices, index)) {
                return false;
            }
        }
    }
    return true;
}

/* Appends the patch at this place in surface `number`; its indices are to follow. There is room. */
static tp_patch *start_patch(builder *build, size_t number, size_t place, const int degree[2])
{
    tp_patch_set *set = build->set;
    const tp_axis *axes = build->scene->surfaces.items[number].axis;
    const size_t columns = tp_axis_span_count(&axes[TP_U]);
    const size_t spans[2] = {place % columns, place / columns};
    tp_patch *patch = &set->patches.items[set->patches.count++];
    *patch = (tp_patch){.surface = (uint32_t)number, .first_index = (uint32_t)set->indices.count};
    for (int direction = TP_U; direction <= TP_V; direction++) {
        patch->degree[direction] = (uint8_t)degree[direction];
        patch->domain[direction][0] = tp_axis_joint(&axes[direction], spans[direction]);
        patch->domain[direction][1] = tp_axis_joint(&axes[direction], spans[direction] + 1);
    }
    return patch;
}

/* Raises the next patch as planned, and gives the factor for its points. */
static double refit(const builder *build, tp_bezier_patch *net)
{
    if (build->refits == NULL) {
        return 1;
    }
    const tp_refit *plan = &build->refits[build->set->patches.count];
    tp_bezier_patch_raise(net, TP_U, plan->degree[TP_U]);
    tp_bezier_patch_raise(net, TP_V, plan->degree[TP_V]);
    return plan->factor;
}

static bool add_nets(builder *build, size_t number)
{
    const tp_object *surface = &build->scene->surfaces.items[number];
    const double own_factor = weight_factor(build, surface);
    const size_t count = tp_object_patch_count(surface);
    for (size_t patch = 0; patch < count; patch++) {
        tp_bezier_patch net;
        tp_object_net(surface, patch, &net);
        tp_bezier_patch_make_positive(&net);
        const double factor = own_factor * refit(build, &net);
        start_patch(build, number, patch, net.degree);
        if (!add_net_points(build, &net, factor, tp_axis_span_count(&surface->axis[TP_U]))) {
            return false;
        }
    }
    return true;
}

static double denominator_sign(const tp_object *surface, size_t patch)
{
    tp_bezier_patch net;
    tp_object_net(surface, patch, &net);
    return copysign(1, net.points[0].w);
}

static bool add_mesh_points(builder *build, const tp_object *surface)
{
    double places[2][TP_MAX_ORDER] = {{0}};
    size_t steps[2];
    for (int direction = TP_U; direction <= TP_V; direction++) {
        (void)tp_axis_place_weights(&surface->axis[direction], places[direction]);
        steps[direction] = (size_t)tp_axis_step(&surface->axis[direction]);
    }
    const double factor = weight_factor(build, surface) * denominator_sign(surface, 0);
    const size_t row = tp_axis_blended_count(&surface->axis[TP_U]);
    for (size_t i = 0; i < row * tp_axis_blended_count(&surface->axis[TP_V]); i++) {
        tp_vec4 point = tp_object_blended_points(surface)[i];
        if (!surface->rational) {
            point.w = places[TP_U][i % row % steps[TP_U]] * places[TP_V][i / row % steps[TP_V]];
        }
        if (!TP_PUSH(build->set->points, tp_patch_set_point(build->set, point, factor))) {
            return false;
        }
    }
    return true;
}

static bool add_mesh(builder *build, size_t number)
{
    tp_patch_set *set = build->set;
    const tp_object *surface = &build->scene->surfaces.items[number];
    const size_t count = tp_object_patch_count(surface);
    const size_t first = set->points.count;
    const size_t columns = tp_axis_blended_count(&surface->axis[TP_U]);
    uint32_t basis[2];
    if (!tp_add_cubic_basis(set, &build->bases, &surface->axis[TP_U], &basis[TP_U]) ||
        !tp_add_cubic_basis(set, &build->bases, &surface->axis[TP_V], &basis[TP_V]) ||
        !add_mesh_points(build, surface) ||
        !TP_RESERVE(set->indices, set->indices.count + 16 * count)) {
        return false;
    }
    for (size_t patch = 0; patch < count; patch++) {
        tp_span spans[2];
        tp_object_spans(surface, patch, spans);
        memcpy(start_patch(build, number, patch, (const int[]){3, 3})->basis, basis, sizeof basis);
        for (int k = 0; k < 16; k++) {
            const size_t row = spans[TP_V].index[k / 4] * columns;
            set->indices.items[set->indices.count++] =
                (uint32_t)(first + row + spans[TP_U].index[k % 4]);
        }
    }
    return true;
}

/* Whether the shader can take the surface's own control mesh. A Bézier mesh is its nets. */
static bool can_keep_mesh(const tp_object *surface)
{
    if (surface->axis[TP_U].basis == TP_BASIS_BEZIER &&
        surface->axis[TP_V].basis == TP_BASIS_BEZIER) {
        return false;
    }
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const tp_axis *axis = &surface->axis[direction];
        double places[TP_MAX_ORDER];
        if (axis->degree != 3 || !tp_axis_is_uniform(axis) ||
            (!surface->rational && !tp_axis_place_weights(axis, places))) {
            return false;
        }
    }
    const double sign = denominator_sign(surface, 0);
    for (size_t i = 1; surface->rational && i < tp_object_patch_count(surface); i++) {
        if (denominator_sign(surface, i) != sign) {
            return false;
        }
    }
    return true;
}

/* Starts the set's arrays afresh. */
static bool add_surfaces(builder *build)
{
    tp_patch_set *set = build->set;
    set->patches.count = set->points.count = set->indices.count = set->bases.count = 0;
    build->borders = (tp_hash_grid){.tolerance = build->tolerance};
    build->bases = (tp_hash_grid){.tolerance = 1};
    const tp_axis bezier = {.basis = TP_BASIS_BEZIER, .degree = 3, .count = 4};
    uint32_t index = 0;
    bool ok = TP_RESERVE(set->patches, build->scene->patch_count) &&
              tp_add_cubic_basis(set, &build->bases, &bezier, &index);
    for (size_t i = 0; ok && i < build->scene->surfaces.count; i++) {
        ok = build->as_nets[i] ? add_nets(build, i) : add_mesh(build, i);
    }
    tp_hash_grid_free(&build->borders);
    tp_hash_grid_free(&build->bases);
    return ok;
}

static size_t count_meshes(const builder *build)
{
    size_t count = 0;
    for (size_t i = 0; i < build->scene->surfaces.count; i++) {
        count += !build->as_nets[i];
    }
    return count;
}

static void note_unlike_edges(tp_contact contact, void *context)
{
    builder *build = context;
    build->unlike_edges = build->unlike_edges || !tp_edges_are_alike(build->set, contact);
}

static bool link_and_match_degrees(builder *build, double tolerance)
{
    if (!tp_link_strips(build->set, tolerance, note_unlike_edges, build)) {
        return false;
    }
    if (!build->unlike_edges) {
        return true;
    }
    build->refits = tp_plan_refits(build->set, tolerance);
    return build->refits != NULL && add_surfaces(build) &&
           tp_link_strips(build->set, tolerance, note_unlike_edges, build);
}

static tp_vec3 place_in_set(const tp_patch_set *set, tp_vec3 place)
{
    return tp_scale(tp_sub(place, set->origin), 1 / set->unit);
}

/* Shifts are carried over as such, so that a point at rest stays exactly at rest. */
bool tp_patch_set_copy_lattice(tp_patch_set *set, const tp_lattice *given, tp_error *error)
{
    const tp_box box = {place_in_set(set, given->box.min), place_in_set(set, given->box.max)};
    if (!tp_lattice_make(&set->lattice, box, given->count, error)) {
        return false;
    }
    for (size_t i = 0; i < tp_lattice_size(given); i++) {
        const tp_vec3 shift = tp_sub(given->points[i], tp_lattice_rest(given, i));
        set->lattice.points[i] = tp_add(set->lattice.points[i], tp_scale(shift, 1 / set->unit));
    }
    return true;
}

static bool fill_set(builder *build)
{
    choose_coordinates(build);
    for (size_t i = 0; i < build->scene->surfaces.count; i++) {
        build->as_nets[i] = !can_keep_mesh(&build->scene->surfaces.items[i]);
    }
    const size_t meshes = count_meshes(build);
    /* Welding may have moved both sides of a seam, and the division by w adds to that. */
    const double seam_tolerance = 4 * build->tolerance;
    if (!add_surfaces(build) ||
        (meshes > 0 && !tp_find_inexact_joins(build->set, seam_tolerance, build->as_nets))) {
        return false;
    }
    if (count_meshes(build) < meshes) {
        return add_surfaces(build) && link_and_match_degrees(build, seam_tolerance);
    }
    const bool linked = meshes > 0 && meshes == build->scene->surfaces.count;
    return linked || link_and_match_degrees(build, seam_tolerance);
}

bool tp_patch_set_build(tp_patch_set *set, const tp_scene *scene, tp_error *error)
{
    *set = (tp_patch_set){0};
    bool *as_nets = calloc(scene->surfaces.count + 1, sizeof *as_nets);
    builder build = {.set = set, .scene = scene, .as_nets = as_nets};
    const bool ok = ((as_nets != NULL && fill_set(&build) && tp_find_borders(set, scene)) ||
                     TP_FAIL_MEMORY(error)) &&
                    (!tp_lattice_exists(&scene->lattice) ||
                     tp_patch_set_copy_lattice(set, &scene->lattice, error));
    free(as_nets);
    free(build.refits);
    if (!ok) {
        tp_patch_set_free(set);
    }
    assert(!ok || tp_patch_set_fault(set) == NULL);
    return ok;
}

void tp_patch_set_free(tp_patch_set *set)
{
    TP_FREE(set->patches);
    TP_FREE(set->points);
    TP_FREE(set->indices);
    TP_FREE(set->bases);
    TP_FREE(set->strips);
    for (size_t i = 0; i < set->trims.count; i++) {
        tp_trim_release(set->trims.items[i]);
    }
    TP_FREE(set->trims);
    free(set->outlines);
    TP_FREE(set->borders);
    tp_lattice_free(&set->lattice);
    *set = (tp_patch_set){0};
}

size_t tp_patch_set_first_of(const tp_patch_set *set, size_t surface)
{
    size_t low = 0;
    size_t high = set->patches.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (set->patches.items[middle].surface < surface) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The term of a 4 × 4 sum, and those two places to its right and below. */
static tp_vec4 parity_sum(const tp_vec4 *term)
{
    return tp_add4(tp_add4(term[0], term[10]), tp_add4(term[2], term[8]));
}

tp_vec4 tp_patch_bezier_point(const tp_patch_set *set, const tp_patch *patch, int index)
{
    const uint32_t *indices = &set->indices.items[patch->first_index];
    if (patch->basis[TP_U] == TP_CUBIC_BEZIER && patch->basis[TP_V] == TP_CUBIC_BEZIER) {
        return set->points.items[indices[index]];
    }
    const double *along_u = set->bases.items[patch->basis[TP_U]].to_bezier[index % 4];
    const double *along_v = set->bases.items[patch->basis[TP_V]].to_bezier[index / 4];
    /* In the order of bezier_point in glsl/formula.glsl, and for its reason. */
    tp_vec4 terms[16];
    for (size_t k = 0; k < 16; k++) {
        terms[k] = k < tp_patch_point_count(patch)
                       ? tp_scale4(set->points.items[indices[k]], along_u[k % 4] * along_v[k / 4])
                       : (tp_vec4){0};
    }
    return tp_add4(tp_add4(parity_sum(terms), parity_sum(terms + 5)),
                   tp_add4(parity_sum(terms + 1), parity_sum(terms + 4)));
}

void tp_patch_bezier(const tp_patch_set *set, const tp_patch *patch, tp_vec4 *net)
{
    for (int i = 0; i < (patch->degree[TP_U] + 1) * (patch->degree[TP_V] + 1); i++) {
        net[i] = tp_patch_bezier_point(set, patch, i);
    }
}

void tp_patch_net(const tp_patch_set *set, const tp_patch *patch, tp_bezier_patch *net)
{
    net->degree[TP_U] = patch->degree[TP_U];
    net->degree[TP_V] = patch->degree[TP_V];
    tp_patch_bezier(set, patch, net->points);
}
