#include "io/rib/patches.h"

#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/input.h"
#include "io/rib/requests.h"
#include "io/rib/shapes.h"
#include "io/rib/state/arguments.h"
#include "io/rib/trims.h"

typedef struct {
    tp_rib_direction along[2];
    tp_rib_array knots[2]; /* NuPatch only */
    double range[2][2];
    tp_rib_array positions;
    size_t width; /* numbers to a point: 1 for Pz, 3 for P, 4 for Pw */
} mesh;

static bool check_point_count(tp_rib_machine *machine, const mesh *given, size_t columns,
                              size_t rows)
{
    static const char *const names[] = {[1] = "Pz", [3] = "P", [4] = "Pw"};
    const double needed = (double)columns * (double)rows * (double)given->width;
    return (double)given->positions.count == needed ||
           TP_RIB_FAIL(machine, "\"%s\" has %zu numbers, expected %.0f for %zu x %zu points",
                       names[given->width], given->positions.count, needed, columns, rows);
}

static bool find_positions(tp_rib_machine *machine, mesh *given)
{
    return tp_rib_find_points(machine, given->knots[TP_U].count == 0, &given->positions,
                              &given->width) &&
           check_point_count(machine, given, given->along[TP_U].count, given->along[TP_V].count);
}

/* False if it is a height field in a basis that cannot make one. */
static bool point_at(const mesh *given, size_t column, size_t row, tp_vec4 *point)
{
    const tp_rib_direction *u = &given->along[TP_U];
    const tp_rib_direction *v = &given->along[TP_V];
    const size_t source =
        tp_rib_direction_source(v, row) * u->count + tp_rib_direction_source(u, column);
    const double *numbers = given->positions.items + source * given->width;
    if (given->width > 1) {
        *point = (tp_vec4){numbers[0], numbers[1], numbers[2], given->width == 4 ? numbers[3] : 1};
        return true;
    }
    double ramp[2] = {0};
    double one[2] = {0};
    const bool ok = tp_rib_direction_ramp(u, column, &ramp[TP_U], &one[TP_U]) &&
                    tp_rib_direction_ramp(v, row, &ramp[TP_V], &one[TP_V]);
    *point = (tp_vec4){ramp[TP_U] * one[TP_V], one[TP_U] * ramp[TP_V], numbers[0], 1};
    return ok;
}

static bool make_axis(const mesh *given, int d, tp_axis *axis)
{
    const tp_rib_array knots = given->knots[d];
    if (!tp_rib_direction_axis(&given->along[d], axis)) {
        return false;
    }
    if (knots.count == 0) {
        return true;
    }
    axis->knots = malloc(knots.count * sizeof *knots.items);
    if (!axis->knots) {
        return false;
    }
    memcpy(axis->knots, knots.items, knots.count * sizeof *knots.items);
    axis->knot_count = knots.count;
    memcpy(axis->range, given->range[d], sizeof axis->range);
    return true;
}

static bool make_surface(tp_rib_machine *machine, const mesh *given, tp_object *surface)
{
    const size_t columns = tp_rib_direction_points(&given->along[TP_U]);
    const size_t rows = tp_rib_direction_points(&given->along[TP_V]);
    surface->rational = given->width == 4;
    surface->points = malloc(columns * rows * sizeof *surface->points);
    if (!surface->points || !make_axis(given, TP_U, &surface->axis[TP_U]) ||
        (surface->form != TP_FORM_CURVE && !make_axis(given, TP_V, &surface->axis[TP_V]))) {
        return TP_FAIL_MEMORY(machine->reader->error);
    }
    for (size_t i = 0; i < columns * rows; i++) {
        if (!point_at(given, i % columns, i / columns, &surface->points[i])) {
            return TP_RIB_FAIL(machine, "\"Pz\" needs a basis matrix that has an inverse");
        }
    }
    return true;
}

static bool add_mesh(tp_rib_machine *machine, const mesh *given, const size_t patches[2])
{
    const size_t points = given->along[TP_U].count * given->along[TP_V].count;
    const bool is_trimmed = given->knots[TP_U].count > 0;
    if (!tp_rib_count(machine, patches[TP_U] * patches[TP_V],
                      points + (is_trimmed ? tp_rib_trim_size(machine) : 0))) {
        return false;
    }
    if (machine->rehearsing) {
        return true;
    }
    tp_object surface = {0};
    tp_rib_colour colour;
    if (!make_surface(machine, given, &surface) || !tp_rib_whole_colour(machine, points, &colour) ||
        (is_trimmed && !tp_rib_apply_trim(machine, &surface))) {
        tp_object_free(&surface);
        tp_rib_locate(machine);
        return false;
    }
    return tp_rib_add(machine, &surface, colour);
}

static bool take_basis(tp_rib_machine *machine, mesh *given, int d, tp_rib_basis basis,
                       size_t *patches)
{
    tp_rib_direction *along = &given->along[d];
    along->basis = basis;
    along->matrix =
        basis.named ? basis.named : machine->library->program.numbers.items + basis.first;
    along->unrolled = given->width == 1 || (basis.kind == TP_BASIS_MATRIX && basis.step > 4);
    *patches = tp_rib_direction_patches(along);
    const size_t least = along->periodic ? basis.step : (size_t)basis.degree + 1;
    return *patches > 0 ||
           TP_RIB_FAIL(machine,
                       "%zu points along %c do not fit the basis step of %zu, expected "
                       "%zu, %zu, %zu, ...",
                       along->count, "uv"[d], basis.step, least, least + basis.step,
                       least + 2 * basis.step);
}

static bool add_uniform_mesh(tp_rib_machine *machine, mesh *given, bool cubic)
{
    size_t patches[2];
    bool ok = find_positions(machine, given);
    for (int d = TP_U; ok && d <= TP_V; d++) {
        ok = take_basis(machine, given, d, cubic ? machine->state.basis[d] : tp_rib_linear,
                        &patches[d]);
    }
    return ok && add_mesh(machine, given, patches);
}

static bool take_wrap(tp_rib_machine *machine, bool *periodic)
{
    const tp_rib_symbol *word = tp_rib_peek_string(machine);
    return word != NULL &&
                   (tp_rib_text_is(word->text, "nowrap") || tp_rib_text_is(word->text, "wrap"))
               ? tp_rib_take_choice(machine, "nowrap", "wrap", periodic)
               : tp_rib_take_choice(machine, "nonperiodic", "periodic", periodic);
}

/* A curve runs along u, but in the basis for v. */
static bool add_curve(tp_rib_machine *machine, mesh *given, bool cubic, tp_rib_colour colour)
{
    size_t spans = 0;
    tp_object curve = {.form = TP_FORM_CURVE};
    const bool ok = take_basis(machine, given, TP_U,
                               cubic ? machine->state.basis[TP_V] : tp_rib_linear, &spans) &&
                    tp_rib_count(machine, spans, given->along[TP_U].count) &&
                    (machine->rehearsing ||
                     (make_surface(machine, given, &curve) && tp_rib_add(machine, &curve, colour)));
    tp_object_free(&curve);
    return ok;
}

bool tp_rib_curves(tp_rib_machine *machine)
{
    mesh given = {.along[TP_V].count = 1};
    bool cubic = false;
    tp_rib_array counts = {0};
    size_t points = 0;
    tp_rib_colour colour = {0};
    bool ok = tp_rib_take_choice(machine, "linear", "cubic", &cubic) &&
              tp_rib_take_counts(machine, "the counts of points", 1, TP_MAX_INPUT_BYTES, &counts,
                                 &points) &&
              take_wrap(machine, &given.along[TP_U].periodic) &&
              tp_rib_find_points(machine, false, &given.positions, &given.width) &&
              check_point_count(machine, &given, points, 1);
    const tp_rib_array colours =
        ok ? tp_rib_part_colours(machine, counts.count) : (tp_rib_array){0};
    ok = ok && (colours.count > 0 || tp_rib_whole_colour(machine, points, &colour));
    for (size_t i = 0; ok && i < counts.count; i++) {
        given.along[TP_U].count = (size_t)counts.items[i];
        ok = add_curve(machine, &given, cubic,
                       colours.count > 0 ? tp_rib_colour_at(machine, colours, i) : colour);
        given.positions.items += given.along[TP_U].count * given.width;
    }
    return ok;
}

bool tp_rib_patch(tp_rib_machine *machine)
{
    bool cubic = false;
    if (!tp_rib_take_choice(machine, "bilinear", "bicubic", &cubic)) {
        return false;
    }
    const size_t order = cubic ? 4 : 2;
    mesh given = {.along = {{.count = order}, {.count = order}}};
    return add_uniform_mesh(machine, &given, cubic);
}

static bool take_count(tp_rib_machine *machine, int d, size_t *count)
{
    return tp_rib_take_whole(machine, d == TP_U ? "the count along u" : "the count along v", 1,
                             TP_MAX_INPUT_BYTES, count);
}

bool tp_rib_patch_mesh(tp_rib_machine *machine)
{
    mesh given = {0};
    bool cubic = false;
    bool ok = tp_rib_take_choice(machine, "bilinear", "bicubic", &cubic);
    for (int d = TP_U; ok && d <= TP_V; d++) {
        ok = take_count(machine, d, &given.along[d].count) &&
             take_wrap(machine, &given.along[d].periodic);
    }
    return ok && add_uniform_mesh(machine, &given, cubic);
}

static bool take_knotted_direction(tp_rib_machine *machine, int d, mesh *given, size_t *patches)
{
    tp_rib_direction *along = &given->along[d];
    const tp_rib_array *knots = &given->knots[d];
    double *range = given->range[d];
    size_t order = 0;
    if (!take_count(machine, d, &along->count) ||
        !tp_rib_take_whole(machine, "the order", 2, TP_MAX_ORDER, &order) ||
        !tp_rib_take_array(machine, "its knots", &given->knots[d]) ||
        !tp_rib_take_numbers(machine, "its range", 2, range)) {
        return false;
    }
    if (along->count < order) {
        return TP_RIB_FAIL(machine, "%zu points along %c are too few, expected the order, %zu",
                           along->count, "uv"[d], order);
    }
    if (knots->count != along->count + order) {
        return TP_RIB_FAIL(machine, "there are %zu knots along %c, expected %zu", knots->count,
                           "uv"[d], along -> count + order);
    }
    along->basis = (tp_rib_basis){.kind = TP_BASIS_BSPLINE, .degree = (int)order - 1, .step = 1};
    /* Exporters often give the first and last knots, or 0 and 1, whatever the true domain. */
    range[0] = fmax(range[0], knots->items[order - 1]);
    range[1] = fmin(range[1], knots->items[along->count]);
    *patches = 0;
    for (size_t i = order - 1; i < along->count; i++) {
        *patches += fmax(knots->items[i], range[0]) < fmin(knots->items[i + 1], range[1]) ? 1 : 0;
    }
    return *patches > 0 ||
           TP_RIB_FAIL(machine,
                       "the range along %c is empty, expected it and the knots to rise "
                       "and to overlap",
                       "uv"[d]);
}

bool tp_rib_nu_patch(tp_rib_machine *machine)
{
    mesh given = {0};
    size_t patches[2] = {0};
    return take_knotted_direction(machine, TP_U, &given, &patches[TP_U]) &&
           take_knotted_direction(machine, TP_V, &given, &patches[TP_V]) &&
           find_positions(machine, &given) && add_mesh(machine, &given, patches);
}
