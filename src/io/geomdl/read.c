/* The JSON that NURBS-Python (geomdl) exports: v runs fastest, and the weights stand apart. */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/input.h"
#include "io/core/reader.h"
#include "scene/form.h"
#include "scene/trim_loops.h"

/* A value and the way to it. jansson keeps no lines, so messages give the path. */
typedef struct {
    const json_t *value; /* NULL if it is missing */
    char path[160];
} node;

static node member(const node *object, const char *key)
{
    node found = {.value = json_object_get(object->value, key)};
    snprintf(found.path, sizeof found.path, "%.120s%s%.30s", object->path, *object->path ? "." : "",
             key);
    return found;
}

static node item(const node *array, size_t index)
{
    node found = {.value = json_array_get(array->value, index)};
    snprintf(found.path, sizeof found.path, "%.120s[%zu]", array->path, index);
    return found;
}

/* Puts the path before the message of an error that has been set. */
static void locate(tp_reader *reader, const node *where)
{
    const tp_error cause = *reader->error;
    tp_error_set(reader->error, cause.kind, "%s: %s", *where->path ? where->path : "the top level",
                 cause.message);
    tp_error_locate(reader->error, reader->file, 0);
}

#define FAIL_AT(reader, where, ...)                                                                \
    (tp_error_set((reader)->error, TP_ERROR_INPUT, __VA_ARGS__), locate(reader, where), false)

static const char *kind_of(const node *found)
{
    static const char *const kinds[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "text",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    return found->value ? kinds[json_typeof(found->value)] : "nothing";
}

#define EXPECTED(reader, found, expected)                                                          \
    FAIL_AT(reader, found, "found %s, expected %s", kind_of(found), expected)

static bool read_whole(tp_reader *reader, const node *object, const char *key, size_t most,
                       size_t *whole)
{
    const node found = member(object, key);
    if (!json_is_number(found.value)) {
        return EXPECTED(reader, &found, "a whole number");
    }
    const double value = json_number_value(found.value);
    if (!tp_reader_check_whole(reader, 0, "the value", value, 1, most)) {
        locate(reader, &found);
        return false;
    }
    *whole = (size_t)value;
    return true;
}

static bool read_number(tp_reader *reader, const node *list, size_t index, double *number)
{
    const json_t *value = json_array_get(list->value, index);
    if (!json_is_number(value)) {
        const node found = item(list, index);
        return EXPECTED(reader, &found, "a number");
    }
    *number = json_number_value(value);
    return true;
}

static bool check_list(tp_reader *reader, const node *list, size_t count, const char *things)
{
    if (!json_is_array(list->value)) {
        return EXPECTED(reader, list, "a list");
    }
    return json_array_size(list->value) == count ||
           FAIL_AT(reader, list, "found %zu %s, expected %zu", json_array_size(list->value), things,
                   count);
}

typedef struct {
    const char *degree, *knots, *size;
} axis_keys;

/* Without a key for its size, the axis has its count already. */
static bool read_axis(tp_reader *reader, const node *shape, axis_keys keys, tp_axis *axis)
{
    size_t degree = 0;
    if (!read_whole(reader, shape, keys.degree, TP_MAX_DEGREE, &degree) ||
        (keys.size && !read_whole(reader, shape, keys.size, TP_MAX_INPUT_BYTES, &axis->count))) {
        return false;
    }
    axis->basis = TP_BASIS_BSPLINE;
    axis->degree = (int)degree;
    axis->knot_count = axis->count + degree + 1;
    const node knots = member(shape, keys.knots);
    if (!check_list(reader, &knots, axis->knot_count, "knots")) {
        return false;
    }
    axis->knots = calloc(axis->knot_count, sizeof *axis->knots);
    bool ok = axis->knots || TP_FAIL_MEMORY(reader->error);
    for (size_t i = 0; ok && i < axis->knot_count; i++) {
        ok = read_number(reader, &knots, i, &axis->knots[i]);
    }
    return ok;
}

static bool read_point(tp_reader *reader, const node *point, double weight, tp_vec4 *weighted)
{
    const size_t size = json_array_size(point->value);
    double xyz[3] = {0};
    bool ok = size == 2 || check_list(reader, point, 3, "coordinates");
    for (size_t i = 0; ok && i < size && i < TP_COUNT(xyz); i++) {
        ok = read_number(reader, point, i, &xyz[i]);
    }
    *weighted = (tp_vec4){xyz[0] * weight, xyz[1] * weight, xyz[2] * weight, weight};
    return ok;
}

/* One list, or a list for each place along u. */
static bool check_grid(tp_reader *reader, const node *list, bool nested, size_t columns,
                       size_t rows, const char *things)
{
    bool ok = check_list(reader, list, nested ? columns : columns * rows, nested ? "rows" : things);
    for (size_t i = 0; ok && nested && i < columns; i++) {
        const node row = item(list, i);
        ok = check_list(reader, &row, rows, things);
    }
    return ok;
}

static bool read_points(tp_reader *reader, const node *points, const node *weights,
                        tp_object *surface)
{
    const size_t columns = surface->axis[TP_U].count;
    const size_t rows = tp_object_is_curve(surface) ? 1 : surface->axis[TP_V].count;
    const bool weighted = weights->value && !json_is_null(weights->value);
    const bool nested = json_is_array(json_array_get(json_array_get(points->value, 0), 0));
    const bool nested_weights = json_is_array(json_array_get(weights->value, 0));
    if (!check_grid(reader, points, nested, columns, rows, "points") ||
        (weighted && !check_grid(reader, weights, nested_weights, columns, rows, "weights"))) {
        return false;
    }
    surface->points = calloc(columns * rows + 1, sizeof *surface->points);
    bool ok = surface->points || TP_FAIL_MEMORY(reader->error);
    for (size_t i = 0; ok && i < columns * rows; i++) {
        const node row = nested ? item(points, i / rows) : *points;
        const node point = item(&row, nested ? i % rows : i);
        const node row_of_weights = nested_weights ? item(weights, i / rows) : *weights;
        double weight = 1;
        ok = (!weighted ||
              read_number(reader, &row_of_weights, nested_weights ? i % rows : i, &weight)) &&
             read_point(reader, &point, weight, &surface->points[i % rows * columns + i / rows]);
        surface->rational = surface->rational || weight != 1;
    }
    return ok;
}

static bool read_geometry(tp_reader *reader, const node *shape, tp_object *surface)
{
    static const axis_keys curve = {"degree", "knotvector", NULL};
    static const axis_keys along_u = {"degree_u", "knotvector_u", "size_u"};
    static const axis_keys along_v = {"degree_v", "knotvector_v", "size_v"};
    const node control = member(shape, "control_points");
    const node points = member(&control, "points");
    const node weights = member(&control, "weights");
    if (!json_is_array(points.value)) {
        return EXPECTED(reader, &points, "a list of points");
    }
    surface->axis[TP_U].count = json_array_size(points.value);
    const bool ok = tp_object_is_curve(surface)
                        ? read_axis(reader, shape, curve, &surface->axis[TP_U])
                        : read_axis(reader, shape, along_u, &surface->axis[TP_U]) &&
                              read_axis(reader, shape, along_v, &surface->axis[TP_V]);
    return ok && read_points(reader, &points, &weights, surface);
}

/* A loop may be one curve or a container of them. */
static bool has(const node *shape, const char *key)
{
    return json_object_get(shape->value, key) != NULL;
}

/* Passes on the outcome of a call that knows no file. */
static bool place(tp_reader *reader, const node *where, bool ok)
{
    if (!ok) {
        locate(reader, where);
    }
    return ok;
}

static bool read_corners(tp_reader *reader, const node *curve, tp_trim *trim)
{
    const node points = member(curve, "points");
    const size_t count = json_array_size(points.value);
    tp_uv *corners = calloc(count + 1, sizeof *corners);
    bool ok = (corners || TP_FAIL_MEMORY(reader->error)) &&
              (count > 0 || EXPECTED(reader, &points, "a list of points"));
    for (size_t i = 0; ok && i < count; i++) {
        const node point = item(&points, i);
        tp_vec4 corner;
        ok = read_point(reader, &point, 1, &corner);
        corners[i] = (tp_uv){{corner.x, corner.y}};
    }
    ok =
        ok && place(reader, curve, tp_trim_add_polygon(trim, corners, count, false, reader->error));
    free(corners);
    return ok;
}

static bool read_trim_curve(tp_reader *reader, const node *shape, tp_trim *trim)
{
    if (!has(shape, "control_points") && has(shape, "points")) {
        return read_corners(reader, shape, trim);
    }
    tp_object curve = {.form = TP_FORM_CURVE};
    bool ok = read_geometry(reader, shape, &curve);
    for (size_t i = 0; ok && i < curve.axis[TP_U].count; i++) {
        curve.points[i].z = 0;
    }
    ok = ok && place(reader, shape, tp_trim_add_curve(trim, &curve, reader->error));
    tp_object_free(&curve);
    return ok;
}

/* Files from Rhino give its type of loop. Otherwise the inside is cut, unless that is reversed. */
static bool is_hole(const node *loop)
{
    const double type = json_number_value(json_object_get(loop->value, "loop_type"));
    const json_t *sense =
        json_object_get(loop->value, has(loop, "reversed") ? "reversed" : "sense");
    return type == 1 || type == 2 ? type == 2
                                  : !json_is_true(sense) && json_number_value(sense) == 0;
}

/* A loop may be one curve or a container of them. */
static bool read_loop(tp_reader *reader, const node *loop, tp_trim **trim)
{
    const node parts = member(loop, "data");
    bool ok = tp_trim_add_loop(trim, is_hole(loop), reader->error) &&
              (json_is_array(parts.value) || read_trim_curve(reader, loop, *trim));
    for (size_t i = 0; ok && i < json_array_size(parts.value); i++) {
        const node curve = item(&parts, i);
        ok = read_trim_curve(reader, &curve, *trim);
    }
    return ok;
}

static bool read_trims(tp_reader *reader, const node *shape, tp_object *surface)
{
    const node trims = member(shape, "trims");
    const node loops = json_is_object(trims.value) ? member(&trims, "data") : trims;
    bool ok = !loops.value || json_is_null(loops.value) || json_is_array(loops.value) ||
              EXPECTED(reader, &loops, "a list of trim curves");
    /* Outer loops first, since a hole in that place would mean that there are none. */
    for (int holes = 0; holes < 2; holes++) {
        for (size_t i = 0; ok && i < json_array_size(loops.value); i++) {
            const node loop = item(&loops, i);
            ok = is_hole(&loop) != holes || read_loop(reader, &loop, &surface->trim);
        }
    }
    tp_rectangle domain = TP_UNIT_SQUARE;
    for (int d = TP_U; ok && d < tp_form_of(surface)->directions; d++) {
        domain.low.at[d] = surface->axis[d].knots[surface->axis[d].degree];
        domain.high.at[d] = surface->axis[d].knots[surface->axis[d].count];
    }
    return ok && place(reader, &trims, tp_trim_normalise(surface->trim, domain, reader->error));
}

static bool read_spline(tp_reader *reader, const node *shape, tp_form form)
{
    const char *name = json_string_value(json_object_get(shape->value, "name"));
    tp_object surface = {.form = form, .name = name ? strdup(name) : NULL};
    if (!read_geometry(reader, shape, &surface) || !read_trims(reader, shape, &surface) ||
        !(!name || surface.name || TP_FAIL_MEMORY(reader->error))) {
        tp_object_free(&surface);
        return false;
    }
    return place(reader, shape, tp_reader_add(reader, 0, &surface));
}

/* The keys say what it is, since "type" means something else at each level. */
static bool read_leaf(tp_reader *reader, const node *shape)
{
    if (has(shape, "degree_w")) {
        return tp_reader_omit(reader, 0, "volume", "volumes", 1);
    }
    if (has(shape, "degree_u") || has(shape, "degree_v") || has(shape, "size_u")) {
        return read_spline(reader, shape, TP_FORM_MESH);
    }
    if (has(shape, "degree") || has(shape, "control_points")) {
        return read_spline(reader, shape, TP_FORM_CURVE);
    }
    if (has(shape, "points")) {
        return tp_reader_omit(reader, 0, "polyline", "polylines", 1);
    }
    return EXPECTED(reader, shape, "a geomdl object with 'shape', 'data' or 'control_points'");
}

static void check_count(const tp_reader *reader, const node *container, const node *data)
{
    const node count = member(container, "count");
    if (json_is_number(count.value) && json_is_array(data->value) &&
        json_number_value(count.value) != (double)json_array_size(data->value)) {
        tp_reader_warn(reader, 0, "%s is %.15g, but the list holds %zu", count.path,
                       json_number_value(count.value), json_array_size(data->value));
    }
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
static bool read_shapes(tp_reader *reader, const node *shape, int depth)
{
    if (depth > TP_MAX_NESTING) {
        return FAIL_AT(reader, shape, "the nesting is too deep, expected at most %d levels",
                       TP_MAX_NESTING);
    }
    if (json_is_array(shape->value)) {
        bool ok = true;
        for (size_t i = 0; ok && i < json_array_size(shape->value); i++) {
            const node each = item(shape, i);
            ok = read_shapes(reader, &each, depth + 1);
        }
        return ok;
    }
    const node inner = member(shape, has(shape, "shape") ? "shape" : "data");
    if (!inner.value) {
        return read_leaf(reader, shape);
    }
    check_count(reader, shape, &inner);
    return read_shapes(reader, &inner, json_is_array(inner.value) ? depth : depth + 1);
}

/* The tokenizer passes over the byte-order mark, comments and Markdown fences round the JSON. */
static bool read_geomdl(tp_reader *reader)
{
    const tp_token first = reader->tokens.token;
    json_error_t fault;
    json_t *root = json_loads(
        first.text, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES | JSON_DISABLE_EOF_CHECK,
        &fault);
    if (!root) {
        for (char *c = fault.text; *c; c++) {
            *c = (char)((unsigned char)*c < ' ' ? '?' : *c);
        }
        return TP_READER_FAIL(reader, first.line + (fault.line > 0 ? (size_t)fault.line - 1 : 0),
                              "this is not valid JSON at column %d: %s", fault.column, fault.text);
    }
    while (reader->tokens.token.text < first.text + fault.position) {
        tp_tokenizer_advance(&reader->tokens);
    }
    const bool ok = (reader->tokens.token.kind == TP_TOKEN_END ||
                     TP_READER_EXPECTED(reader, "the end of the file after the JSON")) &&
                    read_shapes(reader, &(node){.value = root}, 0);
    json_decref(root);
    return ok;
}

static bool recognise(tp_tokenizer tokens)
{
    tp_tokenizer_accept(&tokens, "[");
    return tp_tokenizer_accept(&tokens, "{") &&
           (tokens.token.kind == TP_TOKEN_STRING || tp_token_is(&tokens.token, "}"));
}

static const tp_syntax syntax = {
    .comments = {"#", "//", "```"}, .symbols = "{}[]:", .strings = true};
const tp_format tp_format_geomdl = {"geomdl", &syntax, recognise, read_geomdl};
