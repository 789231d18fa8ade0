#include "app/commands/convert_options.h"

#include "app/options/values.h"
#include "scene/transform.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t object_count(const tp_scene *scene)
{
    return scene->surfaces.count + scene->curves.count;
}

static tp_object *object_at(const tp_scene *scene, size_t index)
{
    const size_t surfaces = scene->surfaces.count;
    return index < surfaces ? &scene->surfaces.items[index]
                            : &scene->curves.items[index - surfaces];
}

/* Replaces the parts of one object by what the operation makes of them. */
static bool run_on_parts(const operation *step, tp_scene *parts, double *furthest, tp_error *error)
{
    tp_scene made = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < object_count(parts); i++) {
        ok = tp_op_apply(&step->op, object_at(parts, i), &made, furthest, error);
    }
    tp_scene_clear(parts);
    *parts = made;
    return ok;
}

static bool add_object(const operation_settings *settings, const tp_scene *scene, size_t index,
                       tp_scene *result, double *furthest, tp_error *error)
{
    const bool chosen = settings->index < 0 || (size_t)settings->index == index;
    if (!chosen && settings->only) {
        return true;
    }
    const tp_object *object = object_at(scene, index);
    tp_scene parts = {0};
    tp_object copy;
    bool ok = tp_object_copy(&copy, object, error) && tp_scene_add(&parts, &copy, error);
    for (size_t i = 0; ok && chosen && i < settings->count; i++) {
        tp_error cause;
        ok = run_on_parts(&settings->items[i], &parts, furthest, &cause) ||
             TP_FAIL(error, cause.kind, "--%s on object %zu (%.100s): %s",
                     settings->items[i].option->name, index,
                     object->name ? object->name : "unnamed", cause.message);
    }
    for (size_t i = 0; ok && i < object_count(&parts); i++) {
        ok = tp_scene_add(result, object_at(&parts, i), error);
    }
    tp_scene_clear(&parts);
    return ok;
}

static void report_distance(const operation_settings *settings, double furthest)
{
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].op.kind == TP_OP_QUADRATICS) {
            (void)fprintf(stderr, "--quadratics moves no point further than %.9g\n", furthest);
            return;
        }
    }
}

bool operations_apply(const operation_settings *settings, tp_scene *scene, tp_error *error)
{
    const size_t count = object_count(scene);
    if (settings->index >= 0 && (size_t)settings->index >= count) {
        return TP_FAIL(error, TP_ERROR_INPUT, "there is no object %d: expected --index below %zu",
                       settings->index, count);
    }
    if (settings->count == 0 && !settings->only) {
        return true;
    }
    tp_scene result = {.up = scene->up, .left_handed = scene->left_handed};
    double furthest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!add_object(settings, scene, i, &result, &furthest, error)) {
            tp_scene_clear(&result);
            return false;
        }
    }
    result.lattice = scene->lattice;
    scene->lattice = (tp_lattice){0};
    tp_scene_clear(scene);
    *scene = result;
    report_distance(settings, furthest);
    return true;
}

static const char *read_direction(const char *text, tp_along *along)
{
    static const char *const prefixes[] = {
        [TP_ALONG_BOTH] = "both:", [TP_ALONG_U] = "u:", [TP_ALONG_V] = "v:"};
    for (size_t i = 0; i < TP_COUNT(prefixes); i++) {
        if (strncmp(text, prefixes[i], strlen(prefixes[i])) == 0) {
            *along = (tp_along)i;
            return text + strlen(prefixes[i]);
        }
    }
    return text;
}

/* Whether the rest of a name is exactly `count` numbers, each after a comma. */
static bool read_shape(const char *rest, double *numbers, size_t count)
{
    return count == 0 ? *rest == '\0'
                      : *rest == ',' && read_number_list(rest + 1, numbers, count) == count;
}

static bool read_matrix(const char *text, tp_target_basis *target, tp_error *error)
{
    double numbers[1 + TP_COUNT(target->matrix)] = {0};
    const size_t count = *text == ',' ? read_number_list(text + 1, numbers, TP_COUNT(numbers)) : 0;
    const double step = numbers[0];
    for (int order = 2; order <= TP_MAX_ORDER; order++) {
        if (count == 1 + (size_t)order * (size_t)order && step >= 1 && step <= order &&
            step == floor(step)) {
            target->degree = order - 1;
            target->step = (int)step;
            memcpy(target->matrix, numbers + 1, sizeof target->matrix);
            return true;
        }
    }
    return TP_FAIL(error, TP_ERROR_INPUT,
                   "expected matrix,STEP and the rows of a square matrix, apart by commas");
}

static const char *basis_choice(unsigned index)
{
    return index < TP_BASIS_COUNT ? tp_basis_name((tp_basis)index) : NULL;
}

static bool read_basis(const char *text, tp_target_basis *target, tp_error *error)
{
    static const struct {
        size_t count;
        const char *names;
    } numbers[TP_BASIS_COUNT] = {
        [TP_BASIS_KOCHANEK_BARTELS] = {3, ",TENSION,CONTINUITY,BIAS"},
        [TP_BASIS_BETA] = {2, ",BIAS,TENSION"},
    };
    const size_t length = strcspn(text, ",");
    char name[32];
    (void)snprintf(name, sizeof name, "%.*s", (int)length, text);
    unsigned basis = 0;
    if (!parse_choice(&(option_spec){.choice = basis_choice}, name, &basis, error)) {
        return false;
    }
    target->basis = (tp_basis)basis;
    if (basis == TP_BASIS_MATRIX) {
        return read_matrix(text + length, target, error);
    }
    return read_shape(text + length, target->shape, numbers[basis].count) ||
           TP_FAIL(error, TP_ERROR_INPUT, "expected %s%s", name,
                   numbers[basis].names ? numbers[basis].names : " alone");
}

static bool read_value(operation *step, const char *text, tp_error *error)
{
    const option_spec *option = step->option;
    int whole = 0;
    switch (step->op.kind) {
    case TP_OP_CHANGE_BASIS:
        return read_basis(text, &step->op.target, error);
    case TP_OP_FLATTEN:
        return parse_positive(option, text, &step->op.number, error);
    case TP_OP_RAISE_DEGREE:
    case TP_OP_FLATTEN_STEPS:
        if (!parse_integer(option, text, &whole, error)) {
            return false;
        }
        step->op.number = whole;
        return true;
    default:
        return (parse_positive(option, text, &step->op.number, error) && step->op.number < 1) ||
               TP_FAIL(error, TP_ERROR_INPUT, "expected %s, with T above 0 and below 1",
                       option->value);
    }
}

static bool parse_operation(const option_spec *option, const char *text, void *field,
                            tp_error *error)
{
    operation_settings *settings = field;
    if (settings->count == MOST_OPERATIONS) {
        return TP_FAIL(error, TP_ERROR_INPUT, "expected at most %d operations", MOST_OPERATIONS);
    }
    operation *step = &settings->items[settings->count++];
    step->option = option;
    step->op.kind = (tp_op_kind)option->bit;
    if (!option->value) {
        return true;
    }
    const bool directed = strncmp(option->value, "[D:]", 4) == 0;
    return read_value(step, directed ? read_direction(text, &step->op.along) : text, error);
}

static void start_operations(void *data)
{
    ((operation_settings *)data)->index = -1;
}

static bool finish_operations(void *data, tp_error *error)
{
    const operation_settings *settings = data;
    if (settings->only && settings->index < 0) {
        return TP_FAIL(error, TP_ERROR_INPUT, "--only has nothing to go by: expected --index I");
    }
    return settings->index < 0 || settings->only || settings->count > 0 ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   "--index has nothing to do: expected an operation, or --only");
}

static const option_spec operation_table[] = {
    {.name = "split",
     .value = "[D:]T",
     .help = "cut in two at the parameter T, from 0 to 1",
     .parse = parse_operation,
     .bit = TP_OP_SPLIT},
    {.name = "insert-knot",
     .value = "[D:]T",
     .help = "add a knot at T, which makes a B-spline",
     .parse = parse_operation,
     .bit = TP_OP_INSERT_KNOT},
    {.name = "raise-degree",
     .value = "[D:]N",
     .help = "write the same shape in degree N",
     .parse = parse_operation,
     .bit = TP_OP_RAISE_DEGREE,
     .min = 1,
     .max = TP_MAX_DEGREE},
    {.name = "pieces",
     .help = "one Bezier object for each patch or span",
     .parse = parse_operation,
     .bit = TP_OP_PIECES},
    {.name = "to-basis",
     .value = "[D:]NAME",
     .help = "new points that keep the shape, whereas --basis keeps the points and changes it",
     .parse = parse_operation,
     .bit = TP_OP_CHANGE_BASIS},
    {.name = "quadratic-through",
     .value = "T",
     .help = "the quadratic through a curve's three points, the middle one at T",
     .parse = parse_operation,
     .bit = TP_OP_QUADRATIC_THROUGH},
    {.name = "quadratics",
     .help = "approximate each cubic span of a curve by two quadratics",
     .parse = parse_operation,
     .bit = TP_OP_QUADRATICS},
    {.name = "flatten",
     .value = "DISTANCE",
     .help = "a polyline within this distance of the curve",
     .parse = parse_operation,
     .bit = TP_OP_FLATTEN},
    {.name = "flatten-steps",
     .value = "N",
     .help = "a polyline of N equal steps for each span, by forward differences",
     .parse = parse_operation,
     .bit = TP_OP_FLATTEN_STEPS,
     .min = 1,
     .max = TP_MAX_PATCHES},
    {.name = "index",
     .value = "I",
     .help = "work on this object alone; from 0, surfaces and then curves",
     .parse = parse_integer,
     .offset = offsetof(operation_settings, index),
     .max = 2 * TP_MAX_PATCHES},
    {.name = "only",
     .help = "leave out every object but that of --index",
     .parse = parse_flag,
     .offset = offsetof(operation_settings, only)},
    {0},
};

const option_group operation_options = {.title =
                                            "Operations, in the order given (D is u, v or both)",
                                        .options = operation_table,
                                        .start = start_operations,
                                        .finish = finish_operations};
