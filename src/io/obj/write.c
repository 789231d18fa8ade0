/* Free-form OBJ. A mesh keeps its control points if one cstype can describe both directions. */
#include "io/obj/write.h"

#include <string.h>

#include "io/core/losses.h"
#include "io/core/print_number.h"
#include "io/obj/element.h"
#include "io/output/output.h"
#include "ops/pieces.h"
#include "scene/form.h"
#include "scene/span.h"
#include "scene/transform.h"
#include "scene/trim.h"

enum { MOST_PARTS = 64, NUMBERS_PER_LINE = 16 };

static bool can_describe(tp_obj_type type, const tp_axis *axis)
{
    switch (type) {
    case TP_OBJ_BEZIER:
        return axis->basis == TP_BASIS_BEZIER;
    case TP_OBJ_BSPLINE:
        return axis->basis == TP_BASIS_BEZIER || axis->basis == TP_BASIS_BSPLINE;
    case TP_OBJ_CARDINAL:
        return axis->basis == TP_BASIS_CATMULL_ROM;
    case TP_OBJ_BMATRIX:
        return tp_axis_is_uniform(axis) && axis->basis != TP_BASIS_NATURAL;
    default:
        return false;
    }
}

/* TP_OBJ_TYPE_COUNT if none fits. */
static tp_obj_type choose_type(const tp_object *surface)
{
    for (tp_obj_type type = 0; tp_object_is_grid(surface) && type < TP_OBJ_TYPE_COUNT; type++) {
        if (can_describe(type, &surface->axis[TP_U]) &&
            can_describe(type, &surface->axis[tp_form_of(surface)->directions - 1])) {
            return type;
        }
    }
    return TP_OBJ_TYPE_COUNT;
}

/* OBJ stores a point divided by its weight, which a direction does not allow. */
static bool has_direction(const tp_object *surface)
{
    for (size_t i = 0; surface->rational && i < tp_object_point_count(surface); i++) {
        const tp_vec4 point = surface->points[i];
        const double size = tp_length(tp_xyz(point));
        if (size > fabs(point.w) * TP_LARGEST_NUMBER) {
            return true;
        }
    }
    return false;
}

/* The caller frees `pieces`, which are left zeroed on failure. */
static bool cut_into_pieces(const tp_scene *scene, const tp_object *owner, const tp_object *shape,
                            tp_object *pieces, tp_error *error)
{
    /* The weights of ever smaller pieces approach the denominator, which is nowhere 0. */
    for (size_t parts = 1; parts <= MOST_PARTS; parts *= 2) {
        const tp_piece_layout layout = {.extra_cuts = {parts - 1, parts - 1}};
        if (!tp_object_to_pieces(shape, layout, pieces, error)) {
            return false;
        }
        if (!has_direction(pieces)) {
            return true;
        }
        tp_object_free(pieces);
    }
    tp_write_refuse(scene, owner, "has a weight of 0, which .obj cannot hold; use .patch", error);
    return false;
}

static bool replace_by_pieces(tp_scene *scene, tp_object *surface, tp_error *error)
{
    tp_object pieces;
    if (!cut_into_pieces(scene, surface, surface, &pieces, error)) {
        return false;
    }
    pieces.trim = tp_trim_retain(surface->trim);
    if (!tp_object_refresh(&pieces, error)) {
        tp_object_free(&pieces);
        return false;
    }
    if (!tp_object_is_curve(surface)) {
        scene->patch_count += tp_object_patch_count(&pieces) - tp_object_patch_count(surface);
    }
    pieces.name = surface->name;
    surface->name = NULL;
    tp_object_free(surface);
    *surface = pieces;
    return true;
}

/* False if a coordinate will not read back to the last bit. */
static bool unweight(tp_vec4 point, double xyz[3])
{
    const double products[3] = {point.x, point.y, point.z};
    bool exact = true;
    for (size_t i = 0; i < TP_COUNT(products); i++) {
        exact = tp_decimal_unweight(products[i], point.w, &xyz[i]) && exact;
    }
    return exact;
}

/* Replaces what would end the line, start a comment or join the next line on. */
static char safe_character(char c)
{
    return (char)((unsigned char)c < ' ' || c == '#' || c == '\\' ? '_' : c);
}

static bool is_safe_name(const char *name)
{
    for (; name && *name; name++) {
        if (safe_character(*name) != *name) {
            return false;
        }
    }
    return true;
}

static bool prepare_element(tp_scene *scene, tp_object *surface, tp_losses *losses, tp_error *error)
{
    losses->colours += surface->has_colour ? 1 : 0;
    losses->altered_names += is_safe_name(surface->name) ? 0 : 1;
    if (choose_type(surface) == TP_OBJ_TYPE_COUNT || has_direction(surface)) {
        return replace_by_pieces(scene, surface, error);
    }
    for (size_t i = 0; surface->rational && i < tp_object_point_count(surface); i++) {
        double xyz[3];
        losses->rounded_points += unweight(surface->points[i], xyz) ? 0 : 1;
    }
    return true;
}

bool tp_prepare_obj(tp_scene *scene, tp_losses *losses, tp_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < scene->surfaces.count; i++) {
        ok = prepare_element(scene, &scene->surfaces.items[i], losses, error);
    }
    for (size_t i = 0; ok && i < scene->curves.count; i++) {
        ok = prepare_element(scene, &scene->curves.items[i], losses, error);
    }
    return ok;
}

/* Number `position` of a list, which is continued on a new line when it grows long. */
static void write_number(FILE *stream, size_t position, double value)
{
    fputs(position > 0 && position % NUMBERS_PER_LINE == 0 ? " \\\n  " : " ", stream);
    fputs(tp_decimal_of(value).text, stream);
}

static void write_vertices(FILE *stream, const tp_object *surface, bool flat)
{
    for (size_t i = 0; i < tp_object_point_count(surface); i++) {
        const tp_vec4 point = surface->points[i];
        double xyzw[4] = {point.x, point.y, point.z, point.w};
        if (surface->rational) {
            unweight(point, xyzw);
        }
        fputs(flat ? "vp" : "v", stream);
        xyzw[2] = flat ? xyzw[3] : xyzw[2];
        for (size_t k = 0; k < (surface->rational ? 4U : 3U) - flat; k++) {
            write_number(stream, k, xyzw[k]);
        }
        fputc('\n', stream);
    }
}

/* A row for each point, in rising powers: scaled forward differences of its Bézier form. */
static void write_bmat(FILE *stream, const tp_axis *axis)
{
    const int degree = axis->degree;
    tp_span span;
    tp_axis_span(axis, 0, &span);
    size_t position = 0;
    for (int point = 0; point <= degree; point++) {
        double binomial = 1;
        for (int power = 0; power <= degree; power++) {
            write_number(stream, position++,
                         axis->basis == TP_BASIS_MATRIX
                             ? axis->matrix[(degree - power) * (degree + 1) + point]
                             : binomial * span.to_bezier[0][point]);
            for (int i = 0; i < degree - power; i++) {
                span.to_bezier[i][point] = span.to_bezier[i + 1][point] - span.to_bezier[i][point];
            }
            binomial = binomial * (degree - power) / (power + 1);
        }
    }
}

static void write_attributes(FILE *stream, const tp_object *surface, tp_obj_type type)
{
    const int directions = tp_form_of(surface)->directions;
    fprintf(stream, "cstype %s%s\ndeg", surface->rational ? "rat " : "", tp_obj_type_name(type));
    for (int d = TP_U; d < directions; d++) {
        fprintf(stream, " %d", surface->axis[d].degree);
    }
    if (type == TP_OBJ_BMATRIX) {
        fputs("\nstep", stream);
        for (int d = TP_U; d < directions; d++) {
            fprintf(stream, " %d", tp_axis_step(&surface->axis[d]));
        }
        for (int d = TP_U; d < directions; d++) {
            fputs(d == TP_U ? "\nbmat u" : "\nbmat v", stream);
            write_bmat(stream, &surface->axis[d]);
        }
    }
    fputc('\n', stream);
}

/* OBJ has no closed meshes, so they name their first points again. */
static size_t unrolled_count(const tp_axis *axis)
{
    if (!axis->closed) {
        return axis->count;
    }
    return (tp_axis_span_count(axis) - 1) * (size_t)tp_axis_step(axis) + (size_t)axis->degree + 1;
}

/* An axis without knots is given a parameter that runs from 0 to its number of spans. */
static double parm_value(const tp_axis *axis, tp_obj_type type, size_t index)
{
    if (axis->knots) {
        return axis->knots[index];
    }
    if (type != TP_OBJ_BSPLINE) {
        return (double)index;
    }
    if (axis->basis == TP_BASIS_BSPLINE) {
        return (double)index - axis->degree;
    }
    const size_t joint = index > 0 ? (index - 1) / (size_t)axis->degree : 0;
    return fmin((double)joint, (double)tp_axis_span_count(axis));
}

static double range_end(const tp_axis *axis, size_t end)
{
    return axis->knots ? axis->range[end] : (double)(end * tp_axis_span_count(axis));
}

/* All but its end. */
static void write_element(FILE *stream, const tp_object *surface, bool flat, size_t first)
{
    const tp_obj_type type = choose_type(surface);
    write_vertices(stream, surface, flat);
    write_attributes(stream, surface, type);
    const tp_axis *axes = surface->axis;
    const int directions = tp_form_of(surface)->directions;
    size_t position = 0;
    fputs(directions == 2 ? "surf" : flat ? "curv2" : "curv", stream);
    for (int d = TP_U; d < directions && !flat; d++) {
        write_number(stream, position++, range_end(&axes[d], 0));
        write_number(stream, position++, range_end(&axes[d], 1));
    }
    for (size_t j = 0; j < unrolled_count(&axes[TP_V]); j++) {
        for (size_t i = 0; i < unrolled_count(&axes[TP_U]); i++) {
            const size_t index = j % axes[TP_V].count * axes[TP_U].count + i % axes[TP_U].count;
            write_number(stream, position++, (double)(first + index));
        }
    }
    for (int d = TP_U; d < directions; d++) {
        const size_t count = type == TP_OBJ_BSPLINE
                                 ? unrolled_count(&axes[d]) + (size_t)axes[d].degree + 1
                                 : tp_axis_span_count(&axes[d]) + 1;
        fputs(d == TP_U ? "\nparm u" : "\nparm v", stream);
        for (size_t i = 0; i < count; i++) {
            write_number(stream, i, parm_value(&axes[d], type, i));
        }
    }
    fputc('\n', stream);
}

/* The numbers that the next v, vp and curv2 get. */
typedef struct {
    size_t vertex, parameter, curve;
} counters;

/* A curve of the surface's trim, in the values of its parm. The caller frees it. */
static bool make_curv2(const tp_scene *scene, const tp_object *surface, const tp_object *curve,
                       tp_object *made, tp_error *error)
{
    const tp_axis *axes = surface->axis;
    const tp_vec3 low = {range_end(&axes[TP_U], 0), range_end(&axes[TP_V], 0), 0};
    const tp_vec3 high = {range_end(&axes[TP_U], 1), range_end(&axes[TP_V], 1), 1};
    const tp_matrix matrix = tp_matrix_scale_and_shift(tp_sub(high, low), low);
    const bool fits = choose_type(curve) != TP_OBJ_TYPE_COUNT && !has_direction(curve);
    return (fits ? tp_object_copy(made, curve, error)
                 : cut_into_pieces(scene, surface, curve, made, error)) &&
           tp_object_transform(made, &matrix, error) && tp_object_refresh(made, error);
}

static void write_loops(FILE *stream, const tp_trim *trim, double (*ranges)[2], size_t first)
{
    for (size_t i = 0; trim != NULL && i < trim->loops.count; i++) {
        const tp_trim_loop loop = trim->loops.items[i];
        fputs(loop.is_hole ? "hole" : "trim", stream);
        for (size_t k = loop.first, position = 0; k < loop.first + loop.count; k++) {
            write_number(stream, position++, ranges[k][0]);
            write_number(stream, position++, ranges[k][1]);
            write_number(stream, position++, (double)(first + k));
        }
        fputc('\n', stream);
    }
}

static bool write_object(FILE *stream, const tp_scene *scene, const tp_object *object,
                         counters *next, tp_error *error)
{
    const size_t curves = object->trim ? object->trim->curves.count : 0;
    double(*ranges)[2] = calloc(curves + 1, sizeof *ranges);
    bool ok = ranges != NULL || TP_FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < curves; i++) {
        tp_object curve;
        ok = make_curv2(scene, object, &object->trim->curves.items[i], &curve, error);
        if (ok) {
            write_element(stream, &curve, true, next->parameter);
            fputs("end\n", stream);
            next->parameter += tp_object_point_count(&curve);
            ranges[i][0] = range_end(&curve.axis[TP_U], 0);
            ranges[i][1] = range_end(&curve.axis[TP_U], 1);
        }
        tp_object_free(&curve);
    }
    if (ok) {
        write_element(stream, object, false, next->vertex);
        write_loops(stream, object->trim, ranges, next->curve);
        fputs("end\n", stream);
    }
    next->vertex += tp_object_point_count(object);
    next->curve += curves;
    free(ranges);
    return ok;
}

void tp_write_obj_name(FILE *stream, const char *name)
{
    fputs(*name ? "o " : "o", stream);
    for (; *name; name++) {
        fputc(safe_character(*name), stream);
    }
    fputc('\n', stream);
}

static bool write_scene(FILE *stream, const void *content, tp_error *error)
{
    const tp_scene *scene = content;
    const tp_vec3 up = tp_length(scene->up) > 0 ? scene->up : (tp_vec3){0, 0, 1};
    fprintf(stream, "# up %s %s %s\n", tp_decimal_of(up.x).text, tp_decimal_of(up.y).text,
            tp_decimal_of(up.z).text);
    counters next = {1, 1, 1};
    const char *last_name = "";
    for (size_t i = 0; i < scene->surfaces.count + scene->curves.count; i++) {
        const tp_object *surface = tp_scene_object(scene, i);
        const char *name = surface->name ? surface->name : "";
        fputc('\n', stream);
        if (strcmp(name, last_name) != 0) {
            tp_write_obj_name(stream, name);
        }
        last_name = name;
        if (!write_object(stream, scene, surface, &next, error)) {
            return false;
        }
    }
    return true;
}

bool tp_write_obj(const char *path, const tp_scene *scene, tp_error *error)
{
    return tp_output_write(path, write_scene, scene, error);
}
