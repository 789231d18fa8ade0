/* Inserting knots, and splitting by inserting them until the shape falls apart. */
#include "ops/curve_rows.h"
#include "scene/span.h"

#include <string.h>

/* A parameter this close to a knot means that knot, rather than a sliver beside it. */
static const double knot_tolerance = 1e-14;

static bool unroll_uniform(tp_bundle *bundle, tp_error *error)
{
    const size_t spans = tp_axis_span_count(&bundle->axis);
    const size_t degree = (size_t)bundle->axis.degree;
    const tp_axis axis = {.basis = TP_BASIS_BSPLINE,
                          .degree = bundle->axis.degree,
                          .count = spans + degree,
                          .knot_count = spans + 2 * degree + 1,
                          .range = {0, (double)spans}};
    tp_bundle made;
    if (!tp_bundle_make(&made, bundle, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.knot_count; i++) {
        made.axis.knots[i] = (double)i - (double)degree;
    }
    for (size_t i = 0; i < axis.count; i++) {
        memcpy(tp_bundle_row(&made, i), tp_bundle_row(bundle, i % bundle->axis.count),
               made.width * sizeof *made.points);
    }
    tp_bundle_replace(bundle, &made);
    return true;
}

static bool give_knots(tp_bundle *bundle, tp_error *error)
{
    if (bundle->axis.basis == TP_BASIS_BSPLINE) {
        return bundle->axis.knots != NULL || unroll_uniform(bundle, error);
    }
    tp_bundle pieces;
    if (!tp_bundle_pieces(bundle, bundle->axis.degree, &pieces, error)) {
        return false;
    }
    tp_bundle_join(&pieces);
    tp_bundle_replace(bundle, &pieces);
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
static bool insert(tp_bundle *bundle, knot_place *place, tp_error *error)
{
    const double *knots = bundle->axis.knots;
    const size_t degree = (size_t)bundle->axis.degree;
    tp_axis axis = bundle->axis;
    axis.count++;
    axis.knot_count++;
    axis.knots = NULL;
    tp_bundle made;
    if (!tp_bundle_make(&made, bundle, axis, error)) {
        return false;
    }
    for (size_t i = 0; i < axis.knot_count; i++) {
        made.axis.knots[i] = i == place->below ? place->value : knots[i - (i > place->below)];
    }
    for (size_t i = 0; i < axis.count; i++) {
        const bool after = i >= place->below;
        const bool blended = !after && i + degree >= place->below + place->repeats;
        tp_vec4 *row = tp_bundle_row(&made, i);
        memcpy(row, tp_bundle_row(bundle, i - after), made.width * sizeof *row);
        for (size_t curve = 0; blended && curve < made.width; curve++) {
            row[curve] = tp_lerp4(tp_bundle_row(bundle, i - 1)[curve], row[curve],
                                  (place->value - knots[i]) / (knots[i + degree] - knots[i]));
        }
    }
    place->repeats++;
    tp_bundle_replace(bundle, &made);
    return true;
}

static bool insert_along(tp_bundle *bundle, const void *context, tp_scene *result, tp_error *error)
{
    const double *parameter = context;
    knot_place place;
    return give_knots(bundle, error) && find_knot(&bundle->axis, *parameter, &place, error) &&
           (place.repeats <= (size_t)bundle->axis.degree ||
            TP_FAIL(error, TP_ERROR_INPUT,
                    "the knot at %.15g is a break already, expected it at most %d times",
                    *parameter, bundle->axis.degree)) &&
           insert(bundle, &place, error) && tp_bundle_add(bundle, result, error);
}

bool tp_insert_knot(const tp_surface *shape, tp_along along, double parameter, tp_scene *result,
                    tp_error *error)
{
    return tp_bundle_apply(shape, along, insert_along, &parameter, result, error);
}

/* Side 0 comes before the break, and side 1 after it. */
static bool add_side(const tp_bundle *bundle, knot_place place, int side, tp_scene *result,
                     tp_error *error)
{
    tp_axis axis = bundle->axis;
    const size_t order = (size_t)axis.degree + 1;
    const size_t first = side == 0 ? 0 : place.below + place.repeats - order;
    axis.count = side == 0 ? place.below : axis.count - first;
    axis.knots += first;
    axis.knot_count = axis.count + order;
    axis.range[1 - side] = place.value;
    tp_bundle part;
    if (!tp_bundle_make(&part, bundle, axis, error)) {
        return false;
    }
    memcpy(part.points, tp_bundle_row(bundle, first), axis.count * part.width * sizeof(tp_vec4));
    tp_bundle_simplify(&part, false);
    const bool ok = tp_bundle_add(&part, result, error);
    tp_bundle_free(&part);
    return ok;
}

static bool split_along(tp_bundle *bundle, const void *context, tp_scene *result, tp_error *error)
{
    const double *parameter = context;
    knot_place place;
    bool ok = give_knots(bundle, error) && find_knot(&bundle->axis, *parameter, &place, error);
    while (ok && place.repeats <= (size_t)bundle->axis.degree) {
        ok = insert(bundle, &place, error);
    }
    return ok && add_side(bundle, place, 0, result, error) &&
           add_side(bundle, place, 1, result, error);
}

bool tp_split(const tp_surface *shape, tp_along along, double parameter, tp_scene *result,
              tp_error *error)
{
    return tp_bundle_apply(shape, along, split_along, &parameter, result, error);
}
