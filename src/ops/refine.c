/* Inserting knots, and splitting by inserting them until the shape falls apart. */
#include "ops/refine.h"

#include "ops/curve_rows.h"
#include "scene/span.h"

#include <string.h>

/* A parameter this close to a knot means that knot, rather than a sliver beside it. */
static const double knot_tolerance = 1e-14;

static bool unroll_uniform(tp_curve_rows *rows, tp_error *error)
{
    const size_t spans = tp_axis_span_count(&rows->axis);
    const size_t degree = (size_t)rows->axis.degree;
    const tp_axis axis = {.basis = TP_BASIS_BSPLINE,
                          .degree = rows->axis.degree,
                          .count = spans + degree,
                          .knot_count = spans + 2 * degree + 1,
                          .range = {0, (double)spans}};
    tp_curve_rows made;
    if (!tp_curve_rows_make(&made, rows, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.knot_count; i++) {
        made.axis.knots[i] = (double)i - (double)degree;
    }
    for (size_t i = 0; i < axis.count; i++) {
        memcpy(tp_curve_rows_at(&made, i), tp_curve_rows_at(rows, i % rows->axis.count),
               made.width * sizeof *made.points);
    }
    tp_curve_rows_replace(rows, &made);
    return true;
}

static bool give_knots(tp_curve_rows *rows, tp_error *error)
{
    if (rows->axis.basis == TP_BASIS_BSPLINE) {
        return rows->axis.knots != NULL || unroll_uniform(rows, error);
    }
    tp_curve_rows pieces;
    if (!tp_curve_rows_pieces(rows, rows->axis.degree, &pieces, error)) {
        return false;
    }
    tp_curve_rows_join(&pieces);
    tp_curve_rows_replace(rows, &pieces);
    return true;
}

typedef struct {
    double value;
    size_t below, repeats; /* how many knots are less, and how many equal */
} knot_place;

static bool find_knot(const tp_axis *axis, double parameter, knot_place *place, tp_error *error)
{
    const double length = axis->range[1] - axis->range[0];
    const double wanted = axis->range[0] + parameter * length;
    const double near = knot_tolerance * fmax(fabs(axis->range[0]), fabs(axis->range[1]));
    *place = (knot_place){.value = wanted};
    for (size_t i = 0; i < axis->knot_count; i++) {
        place->value = fabs(axis->knots[i] - wanted) <= near ? axis->knots[i] : place->value;
    }
    for (size_t i = 0; i < axis->knot_count; i++) {
        place->below += axis->knots[i] < place->value;
        place->repeats += axis->knots[i] == place->value;
    }
    return (place->value > axis->range[0] && place->value < axis->range[1]) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "the parameter %.15g is not inside the shape, expected above 0 and below 1",
                   parameter);
}

/* Boehm's algorithm. */
static bool insert(tp_curve_rows *rows, knot_place *place, tp_error *error)
{
    const double *knots = rows->axis.knots;
    const size_t degree = (size_t)rows->axis.degree;
    tp_axis axis = rows->axis;
    axis.count++;
    axis.knot_count++;
    axis.knots = NULL;
    tp_curve_rows made;
    if (!tp_curve_rows_make(&made, rows, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.knot_count; i++) {
        made.axis.knots[i] = i == place->below ? place->value : knots[i - (i > place->below)];
    }
    for (size_t i = 0; i < axis.count; i++) {
        const bool after = i >= place->below;
        const bool blended = !after && i + degree >= place->below + place->repeats;
        tp_vec4 *row = tp_curve_rows_at(&made, i);
        memcpy(row, tp_curve_rows_at(rows, i - after), made.width * sizeof *row);
        for (size_t curve = 0; blended && curve < made.width; curve++) {
            row[curve] = tp_lerp4(tp_curve_rows_at(rows, i - 1)[curve], row[curve],
                                  (place->value - knots[i]) / (knots[i + degree] - knots[i]));
        }
    }
    place->repeats++;
    tp_curve_rows_replace(rows, &made);
    return true;
}

static bool insert_along(tp_curve_rows *rows, const void *context, tp_scene *result,
                         tp_error *error)
{
    const double *parameter = context;
    knot_place place;
    return give_knots(rows, error) && find_knot(&rows->axis, *parameter, &place, error) &&
           (place.repeats <= (size_t)rows->axis.degree ||
            TP_FAIL(error, TP_ERROR_INPUT,
                    "the knot at %.15g is a break already, expected it at most %d times",
                    *parameter, rows->axis.degree)) &&
           insert(rows, &place, error) && tp_curve_rows_add(rows, result, error);
}

bool tp_insert_knot(const tp_object *shape, tp_along along, double parameter, tp_scene *result,
                    tp_error *error)
{
    return tp_curve_rows_apply(shape, along, insert_along, &parameter, result, error);
}

/* Side 0 comes before the break, and side 1 after it. */
static bool add_side(const tp_curve_rows *rows, knot_place place, int side, tp_scene *result,
                     tp_error *error)
{
    tp_axis axis = rows->axis;
    const size_t order = (size_t)axis.degree + 1;
    const size_t first = side == 0 ? 0 : place.below + place.repeats - order;
    axis.count = side == 0 ? place.below : axis.count - first;
    axis.knots += first;
    axis.knot_count = axis.count + order;
    axis.range[1 - side] = place.value;
    tp_curve_rows part;
    if (!tp_curve_rows_make(&part, rows, axis, error)) {
        return false;
    }
    memcpy(part.points, tp_curve_rows_at(rows, first), axis.count * part.width * sizeof(tp_vec4));
    tp_curve_rows_simplify(&part, false);
    const bool ok = tp_curve_rows_add(&part, result, error);
    tp_curve_rows_free(&part);
    return ok;
}

static bool split_along(tp_curve_rows *rows, const void *context, tp_scene *result, tp_error *error)
{
    const double *parameter = context;
    knot_place place;
    bool ok = give_knots(rows, error) && find_knot(&rows->axis, *parameter, &place, error);
    while (ok && place.repeats <= (size_t)rows->axis.degree) {
        ok = insert(rows, &place, error);
    }
    return ok && add_side(rows, place, 0, result, error) && add_side(rows, place, 1, result, error);
}

bool tp_split(const tp_object *shape, tp_along along, double parameter, tp_scene *result,
              tp_error *error)
{
    return tp_curve_rows_apply(shape, along, split_along, &parameter, result, error);
}
