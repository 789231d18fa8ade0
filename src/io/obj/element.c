#include "io/obj/element.h"

#include <stdlib.h>
#include <string.h>

#include "ops/pieces.h"
#include "scene/span.h"
#include "scene/trim_loops.h"

static const char *const labels[2] = {"u", "v"};

static const struct {
    const char *name;
    tp_basis basis;
} types[TP_OBJ_TYPE_COUNT] = {
    [TP_OBJ_BEZIER] = {"bezier", TP_BASIS_BEZIER},
    [TP_OBJ_BSPLINE] = {"bspline", TP_BASIS_BSPLINE},
    [TP_OBJ_CARDINAL] = {"cardinal", TP_BASIS_CATMULL_ROM},
    [TP_OBJ_TAYLOR] = {"taylor", TP_BASIS_MATRIX},
    [TP_OBJ_BMATRIX] = {"bmatrix", TP_BASIS_MATRIX},
};

const char *tp_obj_type_name(tp_obj_type type)
{
    return types[type].name;
}

static int direction_count(const tp_obj_element *element)
{
    return element->kind == TP_OBJ_SURF ? 2 : 1;
}

/* bmat has a row for each point, in rising powers. Taylor's is the identity. */
static bool make_matrix(tp_reader *reader, const tp_obj_element *element, int d, tp_axis *axis)
{
    const size_t order = (size_t)axis->degree + 1;
    const tp_obj_list *bmat = &element->bmat[d];
    const bool taylor = element->type == TP_OBJ_TAYLOR;
    if (!taylor && (bmat->values.count == 0 || element->step[d] == 0)) {
        return TP_READER_FAIL(reader, element->line,
                              "there is no %s along %s, expected one before a bmatrix element",
                              element->step[d] == 0 ? "step" : "bmat", labels[d]);
    }
    if (!taylor && bmat->values.count != order * order) {
        return TP_READER_FAIL(reader, bmat->line,
                              "bmat %s has %zu numbers, expected %zu for degree %d", labels[d],
                              bmat->values.count, order * order, axis->degree);
    }
    axis->step = taylor ? (int)order : element->step[d];
    axis->matrix = malloc(order * order * sizeof *axis->matrix);
    for (size_t point = 0; axis->matrix && point < order; point++) {
        for (size_t power = 0; power < order; power++) {
            axis->matrix[(order - 1 - power) * order + point] =
                taylor ? (double)(point == power) : bmat->values.items[point * order + power];
        }
    }
    return axis->matrix || TP_FAIL_MEMORY(reader->error);
}

static bool check_parm(tp_reader *reader, const tp_obj_element *element, int d, int degree)
{
    const tp_obj_list *parm = &element->parm[d];
    const double *values = parm->values.items;
    const bool knots = element->type == TP_OBJ_BSPLINE;
    const size_t least = knots ? 2 * ((size_t)degree + 1) : 2;
    if (parm->values.count == 0) {
        return TP_READER_FAIL(reader, element->line,
                              "this element has no 'parm %s', expected one before its 'end'",
                              labels[d]);
    }
    if (parm->values.count < least) {
        return TP_READER_FAIL(reader, parm->line,
                              "parm %s has %zu values, expected at least %zu for degree %d",
                              labels[d], parm->values.count, least, degree);
    }
    for (size_t i = 1; i < parm->values.count; i++) {
        if (values[i] < values[i - 1] || (!knots && values[i] == values[i - 1])) {
            return TP_READER_FAIL(
                reader, parm->line, "parm %s goes from %.15g to %.15g, expected %s", labels[d],
                values[i - 1], values[i], knots ? "knots that never decrease" : "values that rise");
        }
    }
    return true;
}

/* The file gives no size: it follows from the number of parameter values. */
static bool make_axis(tp_reader *reader, const tp_obj_element *element, int d, tp_axis *axis)
{
    axis->basis = types[element->type].basis;
    axis->degree = element->type == TP_OBJ_CARDINAL ? 3 : element->degree[d];
    if (axis->degree == 0) {
        return TP_READER_FAIL(reader, element->line,
                              "there is no degree along %s, expected '%s' before this line",
                              labels[d], element->kind == TP_OBJ_SURF ? "deg N M" : "deg N");
    }
    if (!check_parm(reader, element, d, axis->degree) ||
        (axis->basis == TP_BASIS_MATRIX && !make_matrix(reader, element, d, axis))) {
        return false;
    }
    const size_t order = (size_t)axis->degree + 1;
    const size_t count = element->parm[d].values.count;
    if (element->type != TP_OBJ_BSPLINE) {
        axis->count = (count - 2) * (size_t)tp_axis_step(axis) + order;
        return true;
    }
    axis->count = count - order;
    axis->knot_count = count;
    axis->knots = malloc(count * sizeof *axis->knots);
    if (!axis->knots) {
        return TP_FAIL_MEMORY(reader->error);
    }
    memcpy(axis->knots, element->parm[d].values.items, count * sizeof *axis->knots);
    return true;
}

static bool check_size(tp_reader *reader, const tp_obj_element *element, const tp_axis axis[2])
{
    const size_t count = element->vertices.count;
    if (element->kind == TP_OBJ_SURF) {
        return (double)axis[TP_U].count * (double)axis[TP_V].count == (double)count ||
               TP_READER_FAIL(reader, element->line,
                              "this surface has %zu points, expected %zu x %zu for its degrees and "
                              "its %zu and %zu parm values",
                              count, axis[TP_U].count, axis[TP_V].count,
                              element->parm[TP_U].values.count, element->parm[TP_V].values.count);
    }
    return axis[TP_U].count == count ||
           TP_READER_FAIL(reader, element->line,
                          "this curve has %zu points, expected %zu for its degree and its %zu parm "
                          "values",
                          count, axis[TP_U].count, element->parm[TP_U].values.count);
}

/*
 * Cuts the element's range to the domain. Some programs write an empty range for all of it, and
 * some the whole knot vector, of which unclamped knots allow less.
 */
static bool find_range(tp_reader *reader, const tp_obj_element *element, int d, double range[2])
{
    const double *values = element->parm[d].values.items;
    const size_t last = element->parm[d].values.count - 1;
    const size_t margin = element->type == TP_OBJ_BSPLINE ? (size_t)element->degree[d] : 0;
    const double low = values[margin];
    const double high = values[last - margin];
    const double *given = element->range[d];
    range[0] = given[0] == given[1] ? low : fmax(given[0], low);
    range[1] = given[0] == given[1] ? high : fmin(given[1], high);
    if (given[0] == given[1]) {
        return true;
    }
    const double rounding = 1e-5 * (high - low);
    if (range[0] >= range[1] || given[0] < values[0] - rounding ||
        given[1] > values[last] + rounding) {
        return TP_READER_FAIL(reader, element->line,
                              "the range along %s is %.15g to %.15g, expected it to rise within "
                              "%.15g to %.15g, which parm %s allows",
                              labels[d], given[0], given[1], low, high, labels[d]);
    }
    if (given[0] < low - rounding || given[1] > high + rounding) {
        tp_reader_warn(reader, element->line,
                       "the range along %s is %.15g to %.15g, but the knots allow only %.15g to "
                       "%.15g, so it is cut to that",
                       labels[d], given[0], given[1], low, high);
    }
    return true;
}

/* Whether a basis without knots can stand as it is: whole, and in equal shares. */
static bool is_plain(const tp_obj_list *parm, const double range[2])
{
    const double *values = parm->values.items;
    const size_t last = parm->values.count - 1;
    const double share = (values[last] - values[0]) / (double)last;
    for (size_t i = 1; i < last; i++) {
        if (fabs(values[i] - values[0] - (double)i * share) > 1e-9 * share) {
            return false;
        }
    }
    return range[0] == values[0] && range[1] == values[last];
}

static bool copy_points(tp_reader *reader, const tp_obj_element *element, tp_object *surface)
{
    surface->points = malloc(element->vertices.count * sizeof *surface->points);
    for (size_t i = 0; surface->points && i < element->vertices.count; i++) {
        const tp_vec4 v = element->vertices.items[i];
        const double w = element->rational ? v.w : 1;
        surface->points[i] = (tp_vec4){v.x * w, v.y * w, v.z * w, w};
    }
    return surface->points || TP_FAIL_MEMORY(reader->error);
}

/* Only knots can hold a range or uneven parameters. */
static bool give_knots(tp_reader *reader, const tp_obj_element *element, tp_object *surface)
{
    const tp_piece_layout layout = {
        .joints = {element->parm[TP_U].values.items, element->parm[TP_V].values.items}};
    tp_scene checked = {0};
    const bool ok =
        tp_scene_add(&checked, surface, reader->error) &&
        tp_object_to_pieces(checked.curves.count ? checked.curves.items : checked.surfaces.items,
                            layout, surface, reader->error);
    tp_scene_clear(&checked);
    if (!ok) {
        tp_error_locate(reader->error, reader->file, element->line);
    }
    return ok;
}

static bool make_shape(tp_reader *reader, const tp_obj_element *element, tp_object *surface,
                       double ranges[2][2])
{
    bool plain = true;
    for (int d = TP_U; d < direction_count(element); d++) {
        if (!find_range(reader, element, d, ranges[d])) {
            return false;
        }
        plain = plain && is_plain(&element->parm[d], ranges[d]);
    }
    if (!copy_points(reader, element, surface) ||
        (!plain && element->type != TP_OBJ_BSPLINE && !give_knots(reader, element, surface))) {
        return false;
    }
    for (int d = TP_U; d <= TP_V; d++) {
        if (surface->axis[d].knots) {
            memcpy(surface->axis[d].range, ranges[d], sizeof ranges[d]);
        }
    }
    return true;
}

bool tp_obj_element_make(tp_reader *reader, const tp_obj_element *element, tp_object *shape,
                         double domain[2][2])
{
    *shape = (tp_object){.form = element->kind == TP_OBJ_SURF ? TP_FORM_MESH : TP_FORM_CURVE,
                         .rational = element->rational};
    bool ok = element->has_type ||
              TP_READER_FAIL(reader, element->line,
                             "this element has no type, expected a 'cstype' before it");
    for (int d = TP_U; ok && d < direction_count(element); d++) {
        ok = make_axis(reader, element, d, &shape->axis[d]);
    }
    return ok && check_size(reader, element, shape->axis) &&
           make_shape(reader, element, shape, domain);
}

bool tp_obj_element_add(tp_reader *reader, tp_obj_element *element, const char *name)
{
    tp_object surface;
    double ranges[2][2] = {{0}};
    bool ok = tp_obj_element_make(reader, element, &surface, ranges);
    const tp_rectangle domain = {{{ranges[TP_U][0], ranges[TP_V][0]}},
                                 {{ranges[TP_U][1], ranges[TP_V][1]}}};
    surface.name = ok && name ? strdup(name) : NULL;
    surface.trim = element->trim;
    element->trim = NULL;
    ok = ok && (!name || surface.name || TP_FAIL_MEMORY(reader->error)) &&
         tp_reader_place(reader, element->line,
                         tp_trim_normalise(surface.trim, domain, reader->error)) &&
         tp_reader_add(reader, element->line, &surface);
    tp_object_free(&surface);
    return ok;
}

bool tp_obj_element_add_old(tp_reader *reader, tp_obj_element *element, const char *name)
{
    const bool curve = element->kind == TP_OBJ_CURV;
    const size_t count = element->vertices.count;
    if (curve ? count < 4 : count != 16) {
        return TP_READER_FAIL(reader, element->line, "this statement has %zu points, expected %s",
                              count, curve ? "at least 4" : "16");
    }
    tp_vec4 *points = element->vertices.items;
    for (size_t i = 0; !curve && i < count / 2; i++) {
        const size_t opposite = (3 - i / 4) * 4 + i % 4;
        const tp_vec4 upper = points[i];
        points[i] = points[opposite];
        points[opposite] = upper;
    }
    const size_t patch_values = element->type == TP_OBJ_BSPLINE ? 8 : 2;
    for (size_t i = 0; i < (curve ? count - 2 : patch_values); i++) {
        if (!TP_PUSH(element->parm[TP_U].values, (double)i) ||
            !TP_PUSH(element->parm[TP_V].values, (double)i)) {
            return TP_FAIL_MEMORY(reader->error);
        }
    }
    return tp_obj_element_add(reader, element, name);
}

void tp_obj_element_free(tp_obj_element *element)
{
    for (int d = TP_U; d <= TP_V; d++) {
        TP_FREE(element->bmat[d].values);
        TP_FREE(element->parm[d].values);
    }
    TP_FREE(element->vertices);
    tp_trim_release(element->trim);
    *element = (tp_obj_element){0};
}
