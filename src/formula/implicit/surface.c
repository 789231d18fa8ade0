#include "formula/implicit/surface.h"

#include "formula/implicit/coarsen.h"
#include "formula/implicit/refine.h"

static double size_of(const tp_locus *locus, const tp_iso_mesh *mesh)
{
    tp_box box = tp_box_empty();
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        box = tp_box_with(box, tp_locus_to_model(locus, mesh->vertices.items[i].place));
    }
    return tp_box_diagonal(box);
}

static bool add_triangle(const tp_locus *locus, const tp_curved_triangle *triangle,
                         tp_fitted *fitted, tp_error *error)
{
    tp_object shape = {.form = TP_FORM_TRIANGLE,
                       .axis = {tp_axis_one_piece(3), tp_axis_one_piece(3)},
                       .points = calloc(TP_CUBIC_TRIANGLE_POINTS, sizeof(tp_vec4))};
    if (shape.points == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < TP_CUBIC_TRIANGLE_POINTS; i++) {
        const tp_vec3 point = tp_locus_to_model(locus, triangle->points[i]);
        shape.points[i] = (tp_vec4){point.x, point.y, point.z, 1};
    }
    fitted->error = fmax(fitted->error, triangle->error);
    return tp_scene_add(&fitted->shapes, &shape, error);
}

bool tp_fit_implicit_surface(tp_formula *formula, tp_fitted *fitted, tp_error *error)
{
    tp_locus locus = tp_locus_of(formula);
    tp_iso_mesh mesh = {0};
    tp_curved_triangles triangles = {0};
    bool ok =
        ((tp_march(&locus, &mesh) && tp_locus_warn(&locus, fitted)) || TP_FAIL_MEMORY(error)) &&
        (mesh.triangles.count <= TP_MAX_MARCHED_TRIANGLES ||
         tp_fail_too_many(TP_MAX_FORMULA_TRIANGLES, error));
    fitted->size = size_of(&locus, &mesh);
    ok = ok && (tp_coarsen(&mesh) || TP_FAIL_MEMORY(error)) &&
         tp_refine(&locus, &mesh, formula->accuracy * fitted->size / 2, &triangles, error);
    for (size_t i = 0; ok && i < triangles.count; i++) {
        ok = add_triangle(&locus, &triangles.items[i], fitted, error);
    }
    TP_FREE(mesh.vertices);
    TP_FREE(mesh.triangles);
    TP_FREE(triangles);
    return ok;
}
