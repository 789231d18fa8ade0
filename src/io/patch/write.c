#include "io/patch/write.h"

#include <float.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/print_number.h"
#include "io/output/output.h"
#include "io/patch/draft.h"
#include "io/patch/formula.h"
#include "io/patch/statements.h"
#include "scene/form.h"
#include "scene/trim.h"

enum { KNOTS_PER_LINE = 16 };

/* Tells 0 from -0. */
static bool identical(double a, double b)
{
    return a == b && !signbit(a) == !signbit(b);
}

/* Ends the line, and starts a new one after every `per_line` numbers. */
static void write_numbers(FILE *stream, const double *numbers, size_t count, size_t per_line)
{
    for (size_t i = 0; i < count; i++) {
        fputs(tp_decimal_of(numbers[i]).text, stream);
        if (i + 1 < count) {
            fputs((i + 1) % per_line ? " " : "\n  ", stream);
        }
    }
    fputc('\n', stream);
}

static void write_row(FILE *stream, const double *numbers, size_t count)
{
    write_numbers(stream, numbers, count, count);
}

static void write_quoted(FILE *stream, const char *name)
{
    fputc('"', stream);
    for (; *name; name++) {
        const unsigned char c = (unsigned char)*name;
        if (c < ' ' || c == 0x7f) {
            fprintf(stream, "\\x%02x", c);
        } else {
            fprintf(stream, "%s%c", c == '"' || c == '\\' ? "\\" : "", c);
        }
    }
    fputc('"', stream);
}

/* The shortest decimal for a double would have 17 digits, of which a float needs at most 9. */
static double shorten_float(float value)
{
    double scale = 1;
    for (int places = 0; places <= DBL_DIG; places++) {
        const double rounded = round(value * scale) / scale;
        if ((float)rounded == value) {
            return rounded;
        }
        scale *= 10;
    }
    return value;
}

static void write_name(FILE *stream, const char *name)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
    if (name) {
        fputc(' ', stream);
        if (*name && name[strspn(name, plain)] == '\0') {
            fputs(name, stream);
        } else {
            write_quoted(stream, name);
        }
    }
    fputc('\n', stream);
}

static void write_name_and_colour(FILE *stream, const tp_object *surface)
{
    write_name(stream, surface->name);
    if (surface->has_colour) {
        const float *c = surface->colour;
        fputs("colour ", stream);
        write_row(stream, (double[]){shorten_float(c[0]), shorten_float(c[1]), shorten_float(c[2])},
                  3);
    }
    if (surface->shell > 0 || surface->gap > 0 || surface->is_solid) {
        fputs(surface->is_solid ? "solid " : "shell ", stream);
        write_row(stream, (double[]){surface->shell, shorten_float(surface->gap)},
                  surface->gap > 0 ? 2 : 1);
    }
}

static bool has_parameters(tp_basis basis)
{
    return basis == TP_BASIS_MATRIX || tp_patch_shape_count(basis) > 0;
}

/* `suffix` is "-u", "-v" or empty. */
static void write_basis(FILE *stream, const tp_axis *axis, const char *suffix)
{
    fprintf(stream, "basis%s %s%s", suffix, tp_basis_name(axis->basis),
            has_parameters(axis->basis) ? " " : "");
    if (axis->basis == TP_BASIS_MATRIX) {
        const size_t order = (size_t)axis->degree + 1;
        fprintf(stream, "%d\n  ", axis->step);
        write_numbers(stream, axis->matrix, order * order, order);
    } else {
        write_row(stream, axis->shape, tp_patch_shape_count(axis->basis));
    }
}

static void write_knots(FILE *stream, const tp_axis *axis, const char *suffix)
{
    if (!axis->knots) {
        return;
    }
    fprintf(stream, "knots%s ", suffix);
    write_numbers(stream, axis->knots, axis->knot_count, KNOTS_PER_LINE);
    if (!identical(axis->range[0], axis->knots[axis->degree]) ||
        !identical(axis->range[1], axis->knots[axis->count])) {
        fprintf(stream, "range%s ", suffix);
        write_row(stream, axis->range, 2);
    }
}

/* Finds x y z weight, if some such numbers give the point back. */
static bool unweight(tp_vec4 point, double row[4])
{
    const double products[3] = {point.x, point.y, point.z};
    row[3] = point.w;
    for (int i = 0; i < 3; i++) {
        if (!tp_decimal_unweight(products[i], point.w, &row[i]) ||
            !identical(row[i] * point.w, products[i])) {
            return false;
        }
    }
    return true;
}

static bool needs_homogeneous(const tp_object *surface, size_t count)
{
    if (!surface->rational) {
        return false;
    }
    bool weighted = false;
    for (size_t i = 0; i < count; i++) {
        double row[4];
        if (!unweight(surface->points[i], row)) {
            return true;
        }
        weighted = weighted || row[3] != 1;
    }
    /* Plain weights that are all 1 would read back as no weights. */
    return !weighted || surface->axis[TP_U].basis == TP_BASIS_HERMITE ||
           surface->axis[TP_V].basis == TP_BASIS_HERMITE;
}

static void write_points(FILE *stream, const tp_object *surface, bool flat)
{
    const size_t count = tp_object_point_count(surface);
    const bool homogeneous = needs_homogeneous(surface, count);
    fprintf(stream, "points%s%s\n", flat ? " xy" : "", homogeneous ? " homogeneous" : "");
    for (size_t i = 0; i < count; i++) {
        const tp_vec4 point = surface->points[i];
        double row[4] = {point.x, point.y, point.z, point.w};
        if (surface->rational && !homogeneous) {
            unweight(point, row);
        }
        row[2] = flat ? row[3] : row[2];
        write_row(stream, row, (surface->rational ? 4U : 3U) - flat);
    }
    fputs("end\n", stream);
}

static void write_mesh(FILE *stream, const tp_object *mesh)
{
    const tp_axis *u = &mesh->axis[TP_U];
    const tp_axis *v = &mesh->axis[TP_V];
    if (u->basis == v->basis && !has_parameters(u->basis)) {
        write_basis(stream, u, "");
    } else {
        write_basis(stream, u, "-u");
        write_basis(stream, v, "-v");
    }
    fprintf(stream, "degree %d %d\nsize %zu %zu\n", u->degree, v->degree, u->count, v->count);
    if (u->closed || v->closed) {
        fprintf(stream, "closed%s%s\n", u->closed ? " u" : "", v->closed ? " v" : "");
    }
    write_knots(stream, u, "-u");
    write_knots(stream, v, "-v");
    write_points(stream, mesh, false);
}

static void write_curve_axis(FILE *stream, const tp_axis *axis)
{
    write_basis(stream, axis, "");
    fprintf(stream, "degree %d\n%s", axis->degree, axis->closed ? "closed\n" : "");
    write_knots(stream, axis, "");
}

static void write_curve(FILE *stream, const tp_object *curve)
{
    write_curve_axis(stream, &curve->axis[TP_U]);
    write_points(stream, curve, false);
}

static void write_trim(FILE *stream, const tp_trim *trim)
{
    for (size_t i = 0; trim != NULL && i < trim->loops.count; i++) {
        const tp_trim_loop loop = trim->loops.items[i];
        fputs(loop.is_hole ? "hole\n" : "trim\n", stream);
        for (size_t k = loop.first; k < loop.first + loop.count; k++) {
            fputs("curve", stream);
            write_name_and_colour(stream, &trim->curves.items[k]);
            write_curve_axis(stream, &trim->curves.items[k].axis[TP_U]);
            write_points(stream, &trim->curves.items[k], true);
        }
        fputs("end\n", stream);
    }
}

static void write_triangle(FILE *stream, const tp_object *triangle)
{
    fprintf(stream, "degree %d\n", triangle->axis[TP_U].degree);
    write_points(stream, triangle, false);
}

static void write_coons(FILE *stream, const tp_object *coons)
{
    for (size_t k = 0; k < TP_BORDER_COUNT; k++) {
        fprintf(stream, "border %s", tp_patch_border_names[k]);
        write_name_and_colour(stream, &coons->borders[k]);
        write_curve(stream, &coons->borders[k]);
    }
    fputs("end\n", stream);
}

size_t tp_write_patch_block(FILE *stream, const tp_scene *scene, const tp_object *objects,
                            size_t count)
{
    static const struct {
        const char *keyword;
        void (*write)(FILE *stream, const tp_object *surface);
    } blocks[] = {
        [TP_FORM_MESH] = {"surface", write_mesh},
        [TP_FORM_TRIANGLE] = {"triangle", write_triangle},
        [TP_FORM_COONS] = {"coons", write_coons},
        [TP_FORM_CURVE] = {"curve", write_curve},
    };
    _Static_assert(TP_COUNT(blocks) == TP_FORM_COUNT, "every form needs its words");
    const tp_scene_formula *formula = tp_patch_formula_of(scene, objects, count);
    fputs(formula ? "formula" : blocks[objects->form].keyword, stream);
    if (formula) {
        write_name(stream, objects->name);
        fprintf(stream, "%send\n", formula->text);
        return formula->count;
    }
    write_name_and_colour(stream, objects);
    blocks[objects->form].write(stream, objects);
    write_trim(stream, objects->trim);
    return 1;
}

static void write_blocks(FILE *stream, const tp_scene *scene, const tp_object *objects,
                         size_t count, const char **gap)
{
    for (size_t i = 0; i < count; *gap = "\n") {
        fputs(*gap, stream);
        i += tp_write_patch_block(stream, scene, objects + i, count - i);
    }
}

void tp_write_patch_up(FILE *stream, tp_vec3 up)
{
    const double parts[3] = {up.x, up.y, up.z};
    for (int i = 0; i < 3; i++) {
        if (parts[i] == 1 && identical(parts[(i + 1) % 3], 0) && identical(parts[(i + 2) % 3], 0)) {
            fprintf(stream, "up %c\n", "xyz"[i]);
            return;
        }
    }
    if (tp_length(up) > 0) {
        fputs("up ", stream);
        write_row(stream, parts, 3);
    }
}

void tp_write_patch_lattice(FILE *stream, const tp_lattice *lattice)
{
    const tp_vec3 low = lattice->box.min;
    const tp_vec3 high = lattice->box.max;
    const int *count = lattice->count;
    const bool in_plane = count[2] == 1 && identical(low.z, 0) && identical(high.z, 0);
    if (in_plane) {
        fprintf(stream, "lattice\nsize %d %d\nbox ", count[0], count[1]);
        write_row(stream, (double[]){low.x, low.y, high.x, high.y}, 4);
    } else {
        fprintf(stream, "lattice\nsize %d %d %d\nbox ", count[0], count[1], count[2]);
        write_row(stream, (double[]){low.x, low.y, low.z, high.x, high.y, high.z}, 6);
    }
    fputs("points\n", stream);
    for (size_t i = 0; i < tp_lattice_size(lattice); i++) {
        const tp_vec3 point = lattice->points[i];
        write_row(stream, (double[]){point.x, point.y, point.z},
                  in_plane && identical(point.z, 0) ? 2 : 3);
    }
    fputs("end\n", stream);
}

typedef struct {
    const tp_scene *scene;
    const char *heading;
} headed_scene;

/* A blank line sets off every block, except a first one under the user's own heading. */
static bool write_scene(FILE *stream, const void *content, tp_error *error)
{
    const headed_scene *parts = content;
    const tp_scene *scene = parts->scene;
    if (scene->surfaces.count + scene->curves.count == 0 && !tp_lattice_exists(&scene->lattice)) {
        return TP_FAIL(error, TP_ERROR_INPUT, "the scene is empty, expected a surface or a curve");
    }
    fputs(parts->heading ? parts->heading : "# tesspot .patch file\n", stream);
    tp_write_patch_up(stream, scene->up);
    if (scene->left_handed) {
        fputs("left-handed\n", stream);
    }
    const char *gap = !parts->heading || scene->left_handed || tp_length(scene->up) > 0 ? "\n" : "";
    write_blocks(stream, scene, scene->surfaces.items, scene->surfaces.count, &gap);
    write_blocks(stream, scene, scene->curves.items, scene->curves.count, &gap);
    if (tp_lattice_exists(&scene->lattice)) {
        fputs(gap, stream);
        tp_write_patch_lattice(stream, &scene->lattice);
    }
    return true;
}

bool tp_write_patch_headed(const char *path, const tp_scene *scene, const char *heading,
                           tp_error *error)
{
    return tp_output_write(path, write_scene, &(headed_scene){scene, heading}, error);
}

bool tp_write_patch(const char *path, const tp_scene *scene, tp_error *error)
{
    return tp_write_patch_headed(path, scene, NULL, error);
}
