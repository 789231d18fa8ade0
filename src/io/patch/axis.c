#include "io/patch/axis.h"

#include "bezier/degree.h"
#include "io/patch/draft.h"
#include "io/patch/statements.h"
#include "scene/form.h"

static const char *axis_label(const tp_patch_draft *draft, int direction)
{
    if (tp_object_is_curve(&draft->surface)) {
        return "the curve";
    }
    return direction == TP_U ? "u" : "v";
}

static size_t line_of(const tp_patch_draft *draft, tp_patch_topic topic, int direction)
{
    return draft->said[topic][direction] ? draft->said[topic][direction] : draft->line;
}

static bool settle_degree(tp_reader *reader, tp_patch_draft *draft, int direction)
{
    tp_axis *axis = &draft->surface.axis[direction];
    const int given = draft->degree[direction];
    const size_t line = line_of(draft, TP_SAID_DEGREE, direction);
    if (axis->basis == TP_BASIS_MATRIX) {
        return given == 0 || given == axis->degree ||
               TP_READER_FAIL(reader, line, "the degree is %d, but the matrix is of degree %d",
                              given, axis->degree);
    }
    axis->degree = given ? given : 3;
    if (axis->basis == TP_BASIS_BEZIER && given == 0) {
        const size_t degree = axis->closed ? axis->count : axis->count - 1;
        if (degree < 1 || degree > TP_MAX_DEGREE) {
            return TP_READER_FAIL(reader, line,
                                  "one Bézier piece of %zu points has degree %zu, expected 1 to "
                                  "%d; 'degree 3' chains cubic pieces",
                                  axis->count, degree, TP_MAX_DEGREE);
        }
        axis->degree = (int)degree;
    }
    return axis->basis == TP_BASIS_BEZIER || axis->basis == TP_BASIS_BSPLINE || axis->degree == 3 ||
           TP_READER_FAIL(reader, line, "the degree along %s is %d, expected 3 for %s",
                          axis_label(draft, direction), given, tp_basis_name(axis->basis));
}

bool tp_patch_settle_axis(tp_reader *reader, tp_patch_draft *draft, int direction)
{
    tp_axis *axis = &draft->surface.axis[direction];
    if (axis->knots && !draft->said[TP_SAID_BASIS][direction]) {
        axis->basis = TP_BASIS_BSPLINE;
    }
    return settle_degree(reader, draft, direction);
}

static bool check_knots(tp_reader *reader, size_t line, const tp_axis *axis, const char *label)
{
    if (axis->basis != TP_BASIS_BSPLINE || axis->closed) {
        return TP_READER_FAIL(reader, line,
                              "found knots for %s %s basis along %s, expected an open bspline",
                              axis->closed ? "a closed" : "the", tp_basis_name(axis->basis), label);
    }
    const size_t needed = axis->count + (size_t)axis->degree + 1;
    return axis->knot_count == needed ||
           TP_READER_FAIL(reader, line,
                          "found %zu knots along %s, expected %zu: %zu points + degree %d + 1",
                          axis->knot_count, label, needed, axis->count, axis->degree);
}

static bool check_at(tp_reader *reader, size_t line, const tp_axis *axis, const char *label)
{
    return tp_reader_place(reader, line, tp_axis_check(axis, label, reader->error));
}

/* Adds one statement at a time to an axis that is sound, so the first to fail is the cause. */
bool tp_patch_check_axis(tp_reader *reader, const tp_patch_draft *draft, int direction)
{
    const tp_axis *axis = &draft->surface.axis[direction];
    const char *label = axis_label(draft, direction);
    const size_t knots_line = draft->said[TP_SAID_KNOTS][direction];
    const size_t range_line = draft->said[TP_SAID_RANGE][direction];
    if (range_line && !knots_line) {
        return TP_READER_FAIL(reader, range_line, "found a range along %s, expected knots with it",
                              label);
    }
    if (knots_line && !check_knots(reader, knots_line, axis, label)) {
        return false;
    }
    tp_axis trial = *axis;
    trial.knots = NULL;
    trial.knot_count = 0;
    trial.range[0] = trial.range[1] = 0;
    if (tp_patch_shape_count(axis->basis) > 0) {
        trial.count = 4;
        if (!check_at(reader, line_of(draft, TP_SAID_BASIS, direction), &trial, label)) {
            return false;
        }
        trial.count = axis->count;
    }
    if (!check_at(reader, line_of(draft, TP_SAID_SIZE, direction), &trial, label)) {
        return false;
    }
    trial.knots = axis->knots;
    trial.knot_count = axis->knot_count;
    return (!knots_line || check_at(reader, knots_line, &trial, label)) &&
           (!range_line || check_at(reader, range_line, axis, label));
}
