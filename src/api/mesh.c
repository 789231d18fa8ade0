/* A model as triangles, in the caller's arrays. */
#include "api/arguments.h"
#include "io/export/prepare.h"
#include "measure/bounds.h"
#include "software/whole_mesh.h"
#include "view/detail.h"

#include <string.h>

static bool check_room(const char *things, bool is_wanted, size_t room, size_t count,
                       tp_error *error)
{
    return !is_wanted || room >= count ||
           TP_FAIL(error, TP_ERROR_INPUT, "there is room for %zu %s, expected %zu", room, things,
                   count);
}

static void copy_vertices(const tp_welded_mesh *mesh, const tp_mesh_params *to)
{
    for (size_t i = 0; i < mesh->wedges.count; i++) {
        if (to->positions != NULL) {
            tp_write_vector(to->positions + 3 * i, tp_wedge_position(mesh, i));
        }
        if (to->normals != NULL) {
            memcpy(to->normals + 3 * i, tp_wedge_vertex(mesh, i)->normal, 3 * sizeof(float));
        }
        if (to->parameters != NULL) {
            memcpy(to->parameters + 2 * i, mesh->wedges.items[i].uv, 2 * sizeof(float));
        }
    }
}

static void copy_triangles(const tp_welded_mesh *mesh, const tp_scene *scene,
                           const tp_mesh_params *to)
{
    for (size_t i = 0; to->corners != NULL && i < 3 * mesh->faces.count; i++) {
        to->corners[i] = mesh->faces.items[i / 3].wedges[i % 3];
    }
    for (size_t i = 0; to->surfaces != NULL && i < mesh->parts.count; i++) {
        const tp_part *part = &mesh->parts.items[i];
        for (size_t face = part->first_face; face < part->first_face + part->face_count; face++) {
            to->surfaces[face] = (size_t)(part->surface - scene->surfaces.items);
        }
    }
}

bool tp_model_triangulate(const tp_model *model, const tp_mesh_params *params, tp_mesh_info *info,
                          tp_error *error)
{
    error = TP_SOME_ERROR(error);
    tp_mesh_params given;
    if (!TP_GIVEN(model, error) ||
        !tp_params_read(&given, params, TP_LAYOUT(tp_mesh_params, surfaces), error) ||
        !tp_check_between("the deviation", given.deviation, 0, TP_LARGEST_NUMBER, error) ||
        !tp_check_between("the level", (double)given.level, 0, TP_MAX_LEVEL, error)) {
        return false;
    }
    if (given.level > 0 && given.deviation > 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "level and deviation conflict, expected one of them");
    }
    tp_scene scene = model->scene;
    scene.left_handed = false; /* or it would be mirrored, as for a file */
    const tp_export_request request = {.bounds = tp_scene_bounds(&scene),
                                       .fineness = {(int)given.level, given.deviation},
                                       .tessellate = tp_software_tessellate};
    tp_welded_mesh mesh = {0};
    const bool ok =
        (scene.patch_count == 0 || tp_box_diagonal(request.bounds) == 0 ||
         tp_export_mesh(&mesh, &scene, &request, NULL, error)) &&
        check_room("vertices", given.positions || given.normals || given.parameters,
                   given.vertex_room, mesh.wedges.count, error) &&
        check_room("triangles", given.corners || given.surfaces, given.triangle_room,
                   mesh.faces.count, error) &&
        tp_result_write(
            info, &(tp_mesh_info){.vertices = mesh.wedges.count, .triangles = mesh.faces.count},
            TP_LAYOUT(tp_mesh_info, triangles), error);
    if (ok) {
        copy_vertices(&mesh, &given);
        copy_triangles(&mesh, &scene, &given);
    }
    tp_welded_mesh_free(&mesh);
    return ok;
}
