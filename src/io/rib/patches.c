#include "io/rib/patches.h"

#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/core/input.h"
#include "io/rib/arguments.h"
#include "io/rib/requests.h"
#include "io/rib/trims.h"
#include "scene/transform.h"

/* Control points that repetition may add: what the most patches need if they are bicubic. */
enum { MOST_REPEATED_POINTS = 16 * TP_MAX_PATCHES };

typedef struct {
    tp_rib_direction along[2];
    tp_rib_array knots[2]; /* NuPatch only */
    double range[2][2];
    tp_rib_array positions;
    size_t width; /* numbers to a point: 1 for Pz, 3 for P, 4 for Pw */
} mesh;

static void set_colour(float colour[3], const double *numbers)
{
    for (int i = 0; i < 3; i++) {
        colour[i] = (float)fmin(fmax(numbers[i], 0), 1);
    }
}

bool tp_rib_colour(tp_rib_machine *machine)
{
    double numbers[3];
    if (!tp_rib_take_numbers(machine, "red, green and blue", 3, numbers)) {
        return false;
    }
    machine->state.has_colour = true;
    set_colour(machine->state.colour, numbers);
    return tp_rib_take_end(machine);
}

static bool colour_surface(tp_rib_machine *machine, tp_object *surface)
{
    surface->has_colour = machine->state.has_colour;
    memcpy(surface->colour, machine->state.colour, sizeof surface->colour);
    tp_rib_array colours;
    if (!tp_rib_find_parameter(machine, "cs", &colours)) {
        return true;
    }
    /* More colours than points are never valid, and instances must not pay to compare them. */
    const size_t most = 12 * surface->axis[TP_U].count * surface->axis[TP_V].count;
    bool constant = colours.count >= 3 && colours.count <= most;
    for (size_t i = 3; constant && i < colours.count; i++) {
        constant = colours.items[i] == colours.items[i - 3];
    }
    if (!constant) {
        return tp_rib_omit(machine, "varying colour", "varying colours", 1);
    }
    surface->has_colour = true;
    set_colour(surface->colour, colours.items);
    return true;
}

static bool find_positions(tp_rib_machine *machine, mesh *given)
{
    static const struct {
        const char *key, *name;
        size_t width;
    } kinds[] = {{"p", "P", 3}, {"pw", "Pw", 4}, {"pz", "Pz", 1}};
    if (!tp_rib_check_parameters(machine)) {
        return false;
    }
    const bool allows_heights = given->knots[TP_U].count == 0;
    for (size_t i = 0; i < TP_COUNT(kinds) - (allows_heights ? 0 : 1); i++) {
        if (tp_rib_find_parameter(machine, kinds[i].key, &given->positions)) {
            given->width = kinds[i].width;
            const size_t columns = given->along[TP_U].count;
            const size_t rows = given->along[TP_V].count;
            const double needed = (double)columns * (double)rows * (double)given->width;
            return (double)given->positions.count == needed ||
                   TP_RIB_FAIL(machine,
                               "\"%s\" has %zu numbers, expected %.0f for %zu x %zu points",
                               kinds[i].name, given->positions.count, needed, columns, rows);
        }
    }
    return TP_RIB_FAIL(machine, "%s has no points, expected \"P\"%s",
                       machine->request.name->type->name,
                       allows_heights ? ", \"Pw\" or \"Pz\"" : " or \"Pw\"");
}

static bool check_totals(tp_rib_machine *machine, const mesh *given, const size_t patches[2])
{
    machine->patches += patches[TP_U] * patches[TP_V];
    machine->points += given->along[TP_U].count * given->along[TP_V].count;
    machine->points += given->knots[TP_U].count > 0 ? tp_rib_trim_size(machine) : 0;
    if (machine->patches > TP_MAX_PATCHES) {
        return TP_RIB_FAIL(machine,
                           "with its instances the scene has more than %d patches, which "
                           "is the limit",
                           TP_MAX_PATCHES);
    }
    return machine->points <= machine->library->program.numbers.count + MOST_REPEATED_POINTS ||
           TP_RIB_FAIL(machine,
                       "archives and instances repeat more than %d points, which is the limit",
                       MOST_REPEATED_POINTS);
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
        !make_axis(given, TP_V, &surface->axis[TP_V])) {
        return TP_FAIL_MEMORY(machine->reader->error);
    }
    for (size_t i = 0; i < columns * rows; i++) {
        if (!point_at(given, i % columns, i / columns, &surface->points[i])) {
            return TP_RIB_FAIL(machine, "\"Pz\" needs a basis matrix that has an inverse");
        }
    }
    return colour_surface(machine, surface);
}

static bool place_surface(tp_object *surface, const tp_matrix *transform, tp_error *error)
{
    return tp_axis_check(&surface->axis[TP_U], "u", error) &&
           tp_axis_check(&surface->axis[TP_V], "v", error) &&
           tp_object_transform(surface, transform, error);
}

static bool add_mesh(tp_rib_machine *machine, const mesh *given, const size_t patches[2])
{
    if (!check_totals(machine, given, patches)) {
        return false;
    }
    if (machine->rehearsing) {
        return true;
    }
    tp_error *error = machine->reader->error;
    tp_object surface = {0};
    const bool ok = make_surface(machine, given, &surface) &&
                    place_surface(&surface, &machine->state.transform, error) &&
                    (given->knots[TP_U].count == 0 || tp_rib_apply_trim(machine, &surface)) &&
                    tp_reader_add(machine->reader, machine->request.line, &surface);
    if (!ok) {
        tp_object_free(&surface);
        tp_rib_locate(machine);
    }
    return ok;
}

static bool add_uniform_mesh(tp_rib_machine *machine, mesh *given, bool cubic)
{
    if (!find_positions(machine, given)) {
        return false;
    }
    size_t patches[2];
    for (int d = TP_U; d <= TP_V; d++) {
        tp_rib_direction *along = &given->along[d];
        const tp_rib_basis basis = cubic ? machine->state.basis[d] : tp_rib_linear;
        along->basis = basis;
        along->matrix =
            basis.named ? basis.named : machine->library->program.numbers.items + basis.first;
        along->unrolled = given->width == 1 || (basis.kind == TP_BASIS_MATRIX && basis.step > 4);
        patches[d] = tp_rib_direction_patches(along);
        if (patches[d] == 0) {
            const size_t least = along->periodic ? basis.step : (size_t)basis.degree + 1;
            return TP_RIB_FAIL(machine,
                               "%zu points along %c do not fit the basis step of %zu, expected "
                               "%zu, %zu, %zu, ...",
                               along->count, "uv"[d], basis.step, least, least + basis.step,
                               least + 2 * basis.step);
        }
    }
    return add_mesh(machine, given, patches);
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
             tp_rib_take_choice(machine, "nonperiodic", "periodic", &given.along[d].periodic);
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
