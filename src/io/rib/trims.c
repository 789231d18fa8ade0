#include "io/rib/trims.h"

#include "io/core/input.h"
#include "io/rib/state/arguments.h"
#include "scene/trim_loops.h"

#include <string.h>

enum { LOOPS, ORDERS, KNOTS, STARTS, ENDS, COUNTS, US, VS, WS, ARRAY_COUNT };

static const char *const names[ARRAY_COUNT] = {
    "the curves of each loop", "the orders", "the knots", "the starts", "the ends",
    "the counts of points",    "the u",      "the v",     "the w"};

static bool take_arrays(tp_rib_machine *machine, tp_rib_array *arrays, size_t curves)
{
    size_t orders = 0;
    size_t points = 0;
    for (int i = ORDERS; i < ARRAY_COUNT; i++) {
        const bool ok =
            i == ORDERS
                ? tp_rib_take_counts(machine, names[i], 2, TP_MAX_ORDER, &arrays[i], &orders)
            : i == COUNTS
                ? tp_rib_take_counts(machine, names[i], 2, TP_MAX_INPUT_BYTES, &arrays[i], &points)
                : tp_rib_take_array(machine, names[i], &arrays[i]);
        if (!ok) {
            return false;
        }
    }
    const size_t needed[ARRAY_COUNT] = {0,      curves, orders + points, curves, curves,
                                        curves, points, points,          points};
    for (int i = ORDERS; i < ARRAY_COUNT; i++) {
        if (arrays[i].count != needed[i]) {
            return TP_RIB_FAIL(machine, "TrimCurve has %zu numbers for %s, expected %zu",
                               arrays[i].count, names[i], needed[i]);
        }
    }
    return true;
}

/* A request without loops ends the trimming. */
bool tp_rib_trim_curve(tp_rib_machine *machine)
{
    const tp_rib_range arguments = machine->request.values;
    tp_rib_array arrays[ARRAY_COUNT] = {{0}};
    size_t curves = 0;
    const bool ok =
        tp_rib_take_counts(machine, names[LOOPS], 0, TP_MAX_INPUT_BYTES, &arrays[LOOPS], &curves) &&
        (curves == 0 || (take_arrays(machine, arrays, curves) && tp_rib_take_end(machine)));
    machine->state.trim = curves == 0 ? (tp_rib_range){0} : arguments;
    machine->steps += arrays[LOOPS].count + arrays[ORDERS].count;
    return ok;
}

static const tp_rib_value *argument(const tp_rib_machine *machine, int which)
{
    return &machine->library->program.values.items[machine->state.trim.first + (size_t)which];
}

size_t tp_rib_trim_size(const tp_rib_machine *machine)
{
    return machine->state.trim.end > 0 ? argument(machine, WS)->count : 0;
}

/* Makes the next curve, and moves each pointer past its numbers. */
static bool add_curve(tp_trim *trim, const double *next[ARRAY_COUNT], tp_error *error)
{
    const size_t order = (size_t)*next[ORDERS]++;
    const size_t count = (size_t)*next[COUNTS]++;
    const double *knots = next[KNOTS];
    const double range[2] = {fmax(*next[STARTS]++, knots[order - 1]),
                             fmin(*next[ENDS]++, knots[count])};
    next[KNOTS] += count + order;
    tp_object curve = {.form = TP_FORM_CURVE,
                       .axis = {{.basis = TP_BASIS_BSPLINE,
                                 .degree = (int)order - 1,
                                 .count = count,
                                 .knots = malloc((count + order) * sizeof *knots),
                                 .knot_count = count + order,
                                 .range = {range[0], range[1]}}},
                       .points = calloc(count, sizeof(tp_vec4))};
    bool ok = (curve.points && curve.axis[TP_U].knots) || TP_FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < count; i++) {
        curve.points[i] = (tp_vec4){*next[US]++, *next[VS]++, 0, *next[WS]++};
        curve.rational = curve.rational || curve.points[i].w != 1;
    }
    if (ok && range[0] != range[1]) {
        memcpy(curve.axis[TP_U].knots, knots, (count + order) * sizeof *knots);
        ok = tp_trim_add_curve(trim, &curve, error);
    }
    tp_object_free(&curve);
    return ok;
}

bool tp_rib_apply_trim(tp_rib_machine *machine, tp_object *surface)
{
    if (tp_rib_trim_size(machine) == 0) {
        return true;
    }
    tp_error *error = machine->reader->error;
    const double *next[ARRAY_COUNT];
    for (int i = 0; i < ARRAY_COUNT; i++) {
        next[i] = machine->library->program.numbers.items + argument(machine, i)->first;
    }
    bool ok = true;
    for (size_t i = 0; ok && i < argument(machine, LOOPS)->count; i++) {
        const size_t curves = (size_t)next[LOOPS][i];
        ok = curves == 0 || tp_trim_add_loop(&surface->trim, false, error);
        for (size_t k = 0; ok && k < curves; k++) {
            ok = add_curve(surface->trim, next, error);
        }
    }
    const double *u = surface->axis[TP_U].range;
    const double *v = surface->axis[TP_V].range;
    return ok &&
           tp_trim_normalise(surface->trim, (tp_rectangle){{{u[0], v[0]}}, {{u[1], v[1]}}},
                             error) &&
           tp_trim_assign_roles(surface->trim, machine->state.keeps_outside, error);
}
