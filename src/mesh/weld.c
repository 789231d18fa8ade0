#include "mesh/weld.h"

#include "mesh/collapse.h"
#include "mesh/places.h"
#include "mesh/repair.h"
#include "mesh/stitch.h"
#include "scene/span.h"

#include <stdlib.h>
#include <string.h>

/* Half a degree, in radians: above what a limit normal at a pole is off by. */
static const double least_crease = 0.0087;

/* Chains of the items of one owner, newest first. Indices are held plus one, so 0 ends a chain. */
typedef struct {
    tp_welded_mesh *mesh;
    uint32_t *kept_place;                 /* per place of the soup: its index in the mesh */
    uint32_t *last_vertex;                /* per place of the mesh */
    uint32_t *vertex_before, *last_wedge; /* per vertex */
    uint32_t *wedge_before;               /* per wedge */
} indexer;

static bool find_vertex(indexer *work, const tp_soup_corner *corner, tp_vec3 normal,
                        uint32_t *vertex)
{
    tp_welded_mesh *mesh = work->mesh;
    if (work->kept_place[corner->place] == 0) {
        if (!TP_PUSH(mesh->places, corner->position)) {
            return false;
        }
        work->kept_place[corner->place] = (uint32_t)mesh->places.count;
    }
    const uint32_t place = work->kept_place[corner->place] - 1;
    uint32_t *last = &work->last_vertex[place];
    for (uint32_t at = *last; at != 0; at = work->vertex_before[at - 1]) {
        const float *known = mesh->vertices.items[at - 1].normal;
        if (tp_length(tp_sub((tp_vec3){known[0], known[1], known[2]}, normal)) < least_crease) {
            *vertex = at - 1;
            return true;
        }
    }
    const tp_welded_vertex made = {place, {(float)normal.x, (float)normal.y, (float)normal.z}};
    *vertex = (uint32_t)mesh->vertices.count;
    work->vertex_before[*vertex] = *last;
    *last = *vertex + 1;
    return TP_PUSH(mesh->vertices, made);
}

static bool find_wedge(indexer *work, tp_wedge sought, const tp_part *part, uint32_t *wedge)
{
    tp_welded_mesh *mesh = work->mesh;
    uint32_t *last = &work->last_wedge[sought.vertex];
    for (uint32_t at = *last; at > part->first_wedge; at = work->wedge_before[at - 1]) {
        const float *uv = mesh->wedges.items[at - 1].uv;
        if (fabsf(uv[0] - sought.uv[0]) <= TP_UV_ROUNDING &&
            fabsf(uv[1] - sought.uv[1]) <= TP_UV_ROUNDING) {
            *wedge = at - 1;
            return true;
        }
    }
    *wedge = (uint32_t)mesh->wedges.count;
    work->wedge_before[*wedge] = *last;
    *last = *wedge + 1;
    return TP_PUSH(mesh->wedges, sought);
}

static tp_vec3 given_normal(const tp_soup_triangle *triangle, size_t corner)
{
    const float *given = triangle->corners[corner % 3].normal;
    return (tp_vec3){given[0], given[1], given[2]};
}

/* Where the surface has no normal, the triangle's serves. Where a patch passes through a point, the
 * normal there may be that of the far side. */
static tp_vec3 normal_at(const tp_soup_triangle *triangle, size_t corner)
{
    const tp_vec3 normal = given_normal(triangle, corner);
    if (!(tp_length(normal) > 0.1)) {
        return tp_normalise(tp_soup_triangle_normal(triangle));
    }
    const bool backward = tp_dot(normal, given_normal(triangle, corner + 1)) < -0.5 &&
                          tp_dot(normal, given_normal(triangle, corner + 2)) < -0.5 &&
                          tp_dot(normal, tp_normalise(tp_soup_triangle_normal(triangle))) < -0.5;
    return tp_normalise(backward ? tp_sub((tp_vec3){0}, normal) : normal);
}

static bool add_face(indexer *work, const tp_soup_triangle *triangle, tp_part *part)
{
    tp_face face;
    for (size_t k = 0; k < 3; k++) {
        const tp_soup_corner *corner = &triangle->corners[k];
        tp_wedge wedge = {0};
        for (size_t d = 0; d < 2; d++) {
            wedge.uv[d] = fminf(fmaxf(corner->uv[d], 0), 1);
        }
        if (!find_vertex(work, corner, normal_at(triangle, k), &wedge.vertex) ||
            !find_wedge(work, wedge, part, &face.wedges[k])) {
            return false;
        }
    }
    part->face_count++;
    part->wedge_count = work->mesh->wedges.count - part->first_wedge;
    return TP_PUSH(work->mesh->faces, face);
}

static bool look_alike(const tp_object *a, const tp_object *b)
{
    bool alike = a->has_colour == b->has_colour &&
                 strcmp(a->name ? a->name : "", b->name ? b->name : "") == 0;
    for (size_t k = 0; a->has_colour && k < 3; k++) {
        alike = alike && a->colour[k] == b->colour[k];
    }
    return alike;
}

/* The part for the next face, or NULL when memory runs out. */
static tp_part *part_for(tp_welded_mesh *mesh, const tp_object *surface)
{
    if (mesh->parts.count == 0 ||
        !look_alike(mesh->parts.items[mesh->parts.count - 1].surface, surface)) {
        const tp_part part = {surface, mesh->faces.count, 0, mesh->wedges.count, 0};
        if (!TP_PUSH(mesh->parts, part)) {
            return NULL;
        }
    }
    return &mesh->parts.items[mesh->parts.count - 1];
}

/* The triangles' indices in the order of their patches, or NULL when memory runs out. */
static uint32_t *order_by_patch(const tp_soup *soup, size_t patch_count)
{
    uint32_t *next = calloc(patch_count + 1, sizeof *next);
    uint32_t *order = next ? calloc(soup->triangles.count + 1, sizeof *order) : NULL;
    if (order != NULL) {
        for (size_t i = 0; i < soup->triangles.count; i++) {
            next[soup->triangles.items[i].patch + 1]++;
        }
        for (size_t patch = 0; patch < patch_count; patch++) {
            next[patch + 1] += next[patch];
        }
        for (size_t i = 0; i < soup->triangles.count; i++) {
            order[next[soup->triangles.items[i].patch]++] = (uint32_t)i;
        }
    }
    free(next);
    return order;
}

static bool index_faces(tp_welded_mesh *mesh, const tp_soup *soup, const tp_scene *scene,
                        size_t place_count)
{
    const size_t corners = 3 * soup->triangles.count;
    indexer work = {
        .mesh = mesh,
        .kept_place = calloc(place_count + 1, sizeof(uint32_t)),
        .last_vertex = calloc(place_count + 1, sizeof(uint32_t)),
        .vertex_before = calloc(corners + 1, sizeof(uint32_t)),
        .last_wedge = calloc(corners + 1, sizeof(uint32_t)),
        .wedge_before = calloc(corners + 1, sizeof(uint32_t)),
    };
    uint32_t *order = order_by_patch(soup, scene->patch_count);
    bool ok = work.kept_place != NULL && work.last_vertex != NULL && work.vertex_before != NULL &&
              work.last_wedge != NULL && work.wedge_before != NULL && order != NULL;
    size_t surfaces_begun = 0;
    size_t patches_begun = 0;
    for (size_t i = 0; ok && i < soup->triangles.count; i++) {
        const tp_soup_triangle *triangle = &soup->triangles.items[order[i]];
        while (triangle->patch >= patches_begun) {
            patches_begun += tp_object_patch_count(&scene->surfaces.items[surfaces_begun++]);
        }
        tp_part *part = part_for(mesh, &scene->surfaces.items[surfaces_begun - 1]);
        ok = part != NULL && add_face(&work, triangle, part);
    }
    free(order);
    free(work.kept_place);
    free(work.last_vertex);
    free(work.vertex_before);
    free(work.last_wedge);
    free(work.wedge_before);
    return ok;
}

/* Returns whether any triangle belongs to a shell or a trimmed surface. */
static bool mark_faces(const tp_soup *soup, const tp_soup_patches *patches)
{
    bool has_faces = false;
    for (size_t i = 0; i < soup->triangles.count; i++) {
        const tp_object *surface = tp_soup_patches_surface(patches, soup->triangles.items[i].patch);
        soup->triangles.items[i].shell = surface->shell;
        soup->triangles.items[i].is_solid = surface->is_solid;
        has_faces = has_faces || surface->shell > 0 || surface->trim != NULL;
    }
    return has_faces;
}

typedef struct {
    tp_soup *soup;
    tp_soup_patches patches;
    tp_weld_limits limits;
    size_t places;
    bool has_faces;
} welder;

static bool repair(welder *work)
{
    return tp_fill_slits(work->soup, work->places, &work->patches, work->limits.tolerance,
                         work->limits.widest) &&
           (!work->has_faces || tp_part_crowded_edges(work->soup, &work->places));
}

/* Where steep weights crowd vertices together, nearness alone would join them out of order. */
static bool join_corners(welder *work)
{
    tp_soup *soup = work->soup;
    const bool is_crowded = tp_soup_has_short_side(soup, work->limits.reach / 8);
    return (is_crowded ? tp_find_places_by_parameter(soup, &work->places)
                       : tp_find_places(soup, NULL, &work->places)) &&
           tp_stitch(soup, work->places, &work->patches, work->limits.tolerance) && repair(work) &&
           (!(is_crowded || work->has_faces) ||
            tp_collapse_short_edges(soup, work->places, work->limits.reach)) &&
           (!is_crowded || tp_find_places(soup, NULL, &work->places));
}

/* Rounding comes after the joining, or it could part two corners that lie either side of a float.
 * Among faces, it and the loss of flat triangles can spoil an edge again. */
static bool clean(welder *work, const tp_vec3 *float_origin)
{
    enum { MOST_ROUNDS = 4 };
    tp_soup *soup = work->soup;
    bool ok = true;
    bool is_sound = false;
    for (int round = 0; ok && !is_sound && round < MOST_ROUNDS; round++) {
        ok = (float_origin == NULL || tp_find_places(soup, float_origin, &work->places)) &&
             tp_soup_remove_degenerate(soup);
        const size_t count = soup->triangles.count;
        ok = ok && (!work->has_faces || repair(work));
        is_sound = soup->triangles.count == count;
    }
    tp_soup_remove_repeats(soup);
    return ok;
}

bool tp_weld(tp_welded_mesh *mesh, tp_soup *soup, const tp_scene *scene,
             const tp_vec3 *float_origin, tp_weld_limits limits, tp_error *error)
{
    welder work = {.soup = soup, .patches.scene = scene, .limits = limits};
    bool ok = tp_soup_patches_list(&work.patches);
    work.has_faces = ok && mark_faces(soup, &work.patches);
    ok = ok && join_corners(&work);
    if (ok && scene->left_handed) {
        tp_soup_mirror(soup);
    }
    ok = ok && clean(&work, float_origin) &&
         tp_soup_orient(soup, scene->patch_count, &mesh->winding) &&
         index_faces(mesh, soup, scene, work.places);
    free(work.patches.list);
    return ok || TP_FAIL_MEMORY(error);
}

void tp_welded_mesh_free(tp_welded_mesh *mesh)
{
    TP_FREE(mesh->places);
    TP_FREE(mesh->vertices);
    TP_FREE(mesh->wedges);
    TP_FREE(mesh->faces);
    TP_FREE(mesh->parts);
    *mesh = (tp_welded_mesh){0};
}
