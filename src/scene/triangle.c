#include "scene/triangle.h"

#include "bezier/curve.h"
#include "scene/mesh.h"

#include <stdlib.h>
#include <string.h>

bool tp_triangle_prepare(tp_object *surface, size_t taken, tp_error *error)
{
    for (int direction = TP_U; direction <= TP_V; direction++) {
        const tp_axis *axis = &surface->axis[direction];
        if (axis->basis != TP_BASIS_BEZIER || axis->closed ||
            axis->degree != surface->axis[TP_U].degree || axis->count != (size_t)axis->degree + 1) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the axes do not fit a triangle, expected one open bezier piece of the "
                           "same degree along u and v");
        }
    }
    return tp_mesh_prepare(surface, taken, error);
}

/* Each row of a triangle is a Bézier curve in u, and the rows blend as a Bézier curve in v. */
void tp_triangle_net(const tp_object *surface, size_t number, tp_bezier_patch *net)
{
    (void)number;
    const int degree = surface->axis[TP_U].degree;
    net->degree[TP_U] = net->degree[TP_V] = degree;
    const tp_vec4 *given = surface->points;
    tp_vec4 *made = net->points;
    for (int j = 0; j <= degree; j++) {
        tp_bezier_curve row = {.degree = degree - j};
        memcpy(row.points, given, (size_t)(row.degree + 1) * sizeof *given);
        given += row.degree + 1;
        tp_bezier_curve_raise(&row, degree);
        memcpy(made, row.points, (size_t)(degree + 1) * sizeof *made);
        made += degree + 1;
    }
    tp_object_drop_weights(surface, net);
}

/* From degree n - 1 to n, in place: each point needs only itself and two before it. */
static void raise_rows(tp_vec4 rows[TP_MAX_ORDER][TP_MAX_ORDER], int n)
{
    for (int j = n; j >= 0; j--) {
        for (int i = n - j; i >= 0; i--) {
            tp_vec4 sum = tp_scale4(rows[j][i], (double)(n - i - j) / n);
            sum = i > 0 ? tp_add_scaled(sum, (double)i / n, rows[j][i - 1]) : sum;
            rows[j][i] = j > 0 ? tp_add_scaled(sum, (double)j / n, rows[j - 1][i]) : sum;
        }
    }
}

bool tp_triangle_raise(const tp_object *triangle, int degree, tp_object *raised, tp_error *error)
{
    const int given = triangle->axis[TP_U].degree;
    tp_vec4 rows[TP_MAX_ORDER][TP_MAX_ORDER] = {0};
    const tp_vec4 *from = triangle->points;
    for (int j = 0; j <= given; j++) {
        for (int i = 0; i <= given - j; i++) {
            rows[j][i] = *from++;
        }
    }
    for (int n = given + 1; n <= degree; n++) {
        raise_rows(rows, n);
    }
    tp_object made = {.form = TP_FORM_TRIANGLE,
                      .axis = {tp_axis_one_piece(degree), tp_axis_one_piece(degree)},
                      .rational = triangle->rational};
    made.points = calloc(tp_object_point_count(&made), sizeof *made.points);
    if (!made.points) {
        return TP_FAIL_MEMORY(error);
    }
    tp_vec4 *to = made.points;
    for (int j = 0; j <= degree; j++) {
        for (int i = 0; i <= degree - j; i++, to++) {
            *to = rows[j][i];
            to->w = made.rational ? to->w : 1;
        }
    }
    *raised = made;
    return true;
}
