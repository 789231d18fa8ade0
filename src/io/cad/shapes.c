#include "io/cad/shapes.h"

#include "io/cad/sewing.h"
#include "io/core/utf8.h"
#include "scene/form.h"
#include "scene/transform.h"
#include "scene/trim_loops.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LOSSES_NAMED = 10 };

static bool malformed(tp_error *error)
{
    return TP_FAIL(error, TP_ERROR_INPUT, "tesspot-cad sent a record that makes no sense");
}

static bool is_count(double value, size_t most)
{
    return value >= 0 && value <= (double)most;
}

static void *copy_of(const double *numbers, size_t count)
{
    void *copy = calloc(count + 1, sizeof *numbers);
    return copy ? memcpy(copy, numbers, count * sizeof *numbers) : NULL;
}

/* The caller frees it either way. */
static bool unpack_spline(tp_object *spline, const tp_cad_helper *record, tp_error *error)
{
    const double *numbers = record->numbers.items;
    const size_t total = record->numbers.count;
    size_t used = 4;
    bool ok = total > used;
    for (size_t k = 0; ok && k < 2; k++) {
        ok = is_count(numbers[2 * k], TP_MAX_ORDER) && is_count(numbers[2 * k + 1], total);
        if (ok && numbers[2 * k] > 0) {
            tp_axis *axis = &spline->axis[k];
            *axis = (tp_axis){.basis = TP_BASIS_BSPLINE,
                              .degree = (int)numbers[2 * k],
                              .count = (size_t)numbers[2 * k + 1]};
            axis->knot_count = axis->count + (size_t)axis->degree + 1;
            ok = used + axis->knot_count <= total;
            axis->knots = ok ? copy_of(numbers + used, axis->knot_count) : NULL;
            used += axis->knot_count;
            if (ok && axis->knots == NULL) {
                return TP_FAIL_MEMORY(error);
            }
        }
    }
    spline->form = spline->axis[TP_V].degree > 0 ? TP_FORM_MESH : TP_FORM_CURVE;
    const size_t count =
        spline->axis[TP_U].count * (spline->form == TP_FORM_MESH ? spline->axis[TP_V].count : 1);
    if (!ok || total - used != 4 * count) {
        return malformed(error);
    }
    spline->points = copy_of(numbers + used, 4 * count);
    for (size_t i = 0; i < count; i++) {
        spline->rational = spline->rational || numbers[used + 4 * i + 3] != 1;
    }
    return spline->points != NULL || TP_FAIL_MEMORY(error);
}

/* A definition that the scene would not accept costs only its own faces. */
static bool note_fault(tp_cad_definition *definition, tp_error *error)
{
    if (error->kind == TP_ERROR_INPUT && definition->fault == NULL) {
        definition->fault = strdup(error->message);
    }
    return (error->kind == TP_ERROR_INPUT && definition->fault != NULL) || TP_FAIL_MEMORY(error);
}

static bool add_to_trim(tp_cad_shapes *shapes, const tp_cad_helper *record, tp_error *error)
{
    if (shapes->definitions.count == 0 || record->numbers.count == 0) {
        return malformed(error);
    }
    tp_cad_definition *last = &shapes->definitions.items[shapes->definitions.count - 1];
    if (record->kind == TP_CAD_TRIM_CURVE && last->given.trim == NULL) {
        return malformed(error);
    }
    if (record->kind == TP_CAD_LOOP) {
        return tp_trim_add_loop(&last->given.trim, record->numbers.items[0] != 0, error);
    }
    tp_object curve = {0};
    const bool ok = unpack_spline(&curve, record, error) &&
                    (tp_trim_add_curve(last->given.trim, &curve, error) || note_fault(last, error));
    tp_object_free(&curve);
    return ok;
}

/* Loops that only run round the whole surface are dropped, since whole patches cost less. */
static bool prepare(tp_cad_definition *definition, bool turned, tp_error *error)
{
    tp_object *object = &definition->sides[turned];
    if (object->points != NULL || definition->fault != NULL) {
        return true;
    }
    if (!tp_object_copy(object, &definition->given, error) ||
        (turned && !tp_turn_face(object, error)) || !tp_object_refresh(object, error)) {
        return note_fault(definition, error);
    }
    if (!tp_trim_cuts_anything(object->trim)) {
        tp_trim_release(object->trim);
        object->trim = NULL;
    }
    return true;
}

static bool report_loss(tp_cad_shapes *shapes, size_t line, bool is_curve, const char *which)
{
    if (shapes->losses++ < MOST_LOSSES_NAMED) {
        tp_reader_warn(shapes->reader, line, "cannot make %s", which);
    }
    return is_curve ? tp_reader_omit(shapes->reader, line, "curve that cannot be made",
                                     "curves that cannot be made", 1)
                    : tp_reader_omit(shapes->reader, line, "face that cannot be made",
                                     "faces that cannot be made", 1);
}

static bool add_copy(tp_reader *reader, const tp_object *original, const tp_cad_placement *place,
                     const char *name)
{
    tp_matrix matrix = tp_identity;
    for (size_t row = 0; row < 4; row++) {
        memcpy(matrix.at[row], place->matrix[row], sizeof place->matrix[row]);
    }
    tp_object copy;
    if (!tp_object_copy(&copy, original, reader->error)) {
        return false;
    }
    copy.name = *name ? tp_utf8_repair(name) : NULL;
    copy.shell = (uint32_t)place->shell;
    copy.is_solid = place->is_solid != 0;
    copy.gap = (float)place->gap;
    copy.has_colour = place->has_colour != 0;
    for (size_t k = 0; k < 3; k++) {
        copy.colour[k] = (float)fmin(fmax(place->colour[k], 0), 1);
    }
    const bool ok = (copy.name != NULL || !*name || TP_FAIL_MEMORY(reader->error)) &&
                    tp_object_transform(&copy, &matrix, reader->error) &&
                    tp_reader_add(reader, 0, &copy);
    tp_object_free(&copy);
    return ok;
}

static bool place(tp_cad_shapes *shapes, const tp_cad_helper *record)
{
    tp_reader *reader = shapes->reader;
    tp_cad_placement placement;
    if (record->numbers.count * sizeof(double) != sizeof placement) {
        return malformed(reader->error);
    }
    memcpy(&placement, record->numbers.items, sizeof placement);
    if (!(placement.definition >= 0 && placement.definition < (double)shapes->definitions.count) ||
        !is_count(placement.shell, UINT32_MAX) || !(placement.gap >= 0 && placement.gap < 1e30)) {
        return malformed(reader->error);
    }
    tp_cad_definition *definition = &shapes->definitions.items[(size_t)placement.definition];
    const bool is_curve = tp_object_is_curve(&definition->given);
    const bool turned = placement.is_turned != 0;
    if (is_curve && reader->scene->surfaces.count > 0 && !reader->options->loose_curves) {
        return tp_reader_omit(reader, 0, "loose curve (--loose-curves draws it)",
                              "loose curves (--loose-curves draws them)", 1);
    }
    if (!prepare(definition, turned, reader->error)) {
        return false;
    }
    if (definition->fault == NULL) {
        return add_copy(reader, &definition->sides[turned], &placement, record->text.items);
    }
    char which[sizeof reader->error->message];
    (void)snprintf(which, sizeof which, "a %s of '%.60s': %s", is_curve ? "curve" : "face",
                   record->text.items, definition->fault);
    return report_loss(shapes, 0, is_curve, which);
}

bool tp_cad_shapes_take(tp_cad_shapes *shapes, const tp_cad_helper *record)
{
    tp_error *error = shapes->reader->error;
    switch (record->kind) {
    case TP_CAD_SPLINE:
        return (TP_PUSH(shapes->definitions, (tp_cad_definition){0}) || TP_FAIL_MEMORY(error)) &&
               unpack_spline(&shapes->definitions.items[shapes->definitions.count - 1].given,
                             record, error);
    case TP_CAD_LOOP:
    case TP_CAD_TRIM_CURVE:
        return add_to_trim(shapes, record, error);
    case TP_CAD_PLACE:
        return place(shapes, record);
    case TP_CAD_LOST_FACE:
    case TP_CAD_LOST_CURVE:
        return report_loss(shapes, tp_cad_record_count(record), record->kind == TP_CAD_LOST_CURVE,
                           record->text.items);
    default:
        return malformed(error);
    }
}

void tp_cad_shapes_free(tp_cad_shapes *shapes)
{
    for (size_t i = 0; i < shapes->definitions.count; i++) {
        tp_object_free(&shapes->definitions.items[i].given);
        tp_object_free(&shapes->definitions.items[i].sides[0]);
        tp_object_free(&shapes->definitions.items[i].sides[1]);
        free(shapes->definitions.items[i].fault);
    }
    TP_FREE(shapes->definitions);
}
