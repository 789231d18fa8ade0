#include "io/rib/state/basis.h"

#include <stdlib.h>
#include <string.h>

#include "bezier/degree.h"
#include "io/rib/state/arguments.h"
#include "io/rib/state/type.h"

static const double bezier[16] = {-1, 3, -3, 1, 3, -6, 3, 0, -3, 3, 0, 0, 1, 0, 0, 0};
static const double b_spline[16] = {-1.0 / 6, 0.5, -0.5, 1.0 / 6, 0.5,     -1,      0.5,     0,
                                    -0.5,     0,   0.5,  0,       1.0 / 6, 2.0 / 3, 1.0 / 6, 0};
static const double catmull_rom[16] = {-0.5, 1.5, -1.5, 0.5, 1, -2.5, 2, -0.5,
                                       -0.5, 0,   0.5,  0,   0, 1,    0, 0};
static const double hermite[16] = {2, 1, -2, 1, -3, -2, 3, -1, 0, 1, 0, 0, 1, 0, 0, 0};
static const double power[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

static const struct {
    const char *name;
    const double *matrix;
    tp_basis kind; /* at its own step */
    size_t step;
} named_bases[] = {
    {"bezier", bezier, TP_BASIS_BEZIER, 3},
    {"b-spline", b_spline, TP_BASIS_BSPLINE, 1},
    {"catmull-rom", catmull_rom, TP_BASIS_CATMULL_ROM, 1},
    {"hermite", hermite, TP_BASIS_HERMITE, 2},
    {"power", power, TP_BASIS_MATRIX, 4},
};

const tp_rib_basis tp_rib_bezier = {
    .kind = TP_BASIS_BEZIER, .degree = 3, .step = 3, .named = bezier};
const tp_rib_basis tp_rib_linear = {.kind = TP_BASIS_BEZIER, .degree = 1, .step = 1};

/* Exporters write the B-spline's sixths to six digits, which would not quite sum to 1. */
static bool is_rounded_from(const double *matrix, const double *exact)
{
    for (size_t i = 0; i < 16; i++) {
        if (fabs(matrix[i] - exact[i]) > 1e-6) {
            return false;
        }
    }
    return true;
}

static bool take_basis(tp_rib_machine *machine, tp_rib_basis *basis)
{
    *basis = (tp_rib_basis){.kind = TP_BASIS_MATRIX, .degree = 3};
    const tp_rib_symbol *name = tp_rib_peek_string(machine);
    tp_rib_array matrix = {0};
    if (name ? !tp_rib_take_string(machine, "a basis", &name)
             : !tp_rib_take_array(machine, "a basis", &matrix)) {
        return false;
    }
    if (!name && matrix.count != 16) {
        return TP_RIB_FAIL(machine, "the basis matrix has %zu numbers, expected 16", matrix.count);
    }
    if (!tp_rib_take_whole(machine, "the step", 1, TP_MAX_PATCHES, &basis->step)) {
        return false;
    }
    for (size_t i = 0; i < TP_COUNT(named_bases); i++) {
        if (name ? tp_rib_text_is(name->text, named_bases[i].name)
                 : is_rounded_from(matrix.items, named_bases[i].matrix)) {
            basis->named = named_bases[i].matrix;
            basis->kind =
                basis->step == named_bases[i].step ? named_bases[i].kind : TP_BASIS_MATRIX;
            return true;
        }
    }
    if (name) {
        return TP_RIB_FAIL(machine,
                           "there is no basis \"%.40s\", expected bezier, b-spline, catmull-rom, "
                           "hermite, power or a matrix",
                           name->text);
    }
    basis->first = (size_t)(matrix.items - machine->library->program.numbers.items);
    return true;
}

bool tp_rib_set_basis(tp_rib_machine *machine)
{
    machine->state.has_basis = true;
    return take_basis(machine, &machine->state.basis[TP_U]) &&
           take_basis(machine, &machine->state.basis[TP_V]) && tp_rib_take_end(machine);
}

static size_t order_of(const tp_rib_direction *direction)
{
    return (size_t)direction->basis.degree + 1;
}

size_t tp_rib_direction_patches(const tp_rib_direction *direction)
{
    const size_t step = direction->basis.step;
    const size_t least = direction->periodic ? step : order_of(direction);
    const bool fits = direction->count >= least && (direction->count - least) % step == 0;
    return fits ? (direction->count - least) / step + 1 : 0;
}

/* Points from one patch to the next on an unrolled axis. Bézier pieces still share their ends. */
static size_t stride_of(const tp_rib_direction *direction)
{
    return direction->basis.kind == TP_BASIS_MATRIX ? order_of(direction) : direction->basis.step;
}

size_t tp_rib_direction_points(const tp_rib_direction *direction)
{
    return direction->unrolled ? (tp_rib_direction_patches(direction) - 1) * stride_of(direction) +
                                     order_of(direction)
                               : direction->count;
}

size_t tp_rib_direction_source(const tp_rib_direction *direction, size_t index)
{
    if (!direction->unrolled) {
        return index;
    }
    const size_t stride = stride_of(direction);
    return (index / stride * direction->basis.step + index % stride) % direction->count;
}

bool tp_rib_direction_axis(const tp_rib_direction *direction, tp_axis *axis)
{
    *axis = (tp_axis){.basis = direction->basis.kind,
                      .degree = direction->basis.degree,
                      .closed = direction->periodic && !direction->unrolled,
                      .count = tp_rib_direction_points(direction)};
    if (axis->basis != TP_BASIS_MATRIX) {
        return true;
    }
    axis->step = (int)(direction->unrolled ? stride_of(direction) : direction->basis.step);
    axis->matrix = malloc(sizeof power);
    if (axis->matrix) {
        memcpy(axis->matrix, direction->matrix, sizeof power);
    }
    return axis->matrix != NULL;
}

bool tp_rib_direction_ramp(const tp_rib_direction *direction, size_t index, double *ramp,
                           double *one)
{
    const size_t patches = tp_rib_direction_patches(direction);
    if (direction->basis.kind == TP_BASIS_BEZIER) {
        *one = 1;
        *ramp = (double)index / (double)(patches * direction->basis.step);
        return true;
    }
    tp_matrix basis;
    tp_matrix inverse;
    tp_rib_given_matrix(direction->matrix, &basis);
    if (tp_matrix_invert(basis, &inverse) == 0) {
        return false;
    }
    /* On patch k the ramp is (t + k) / patches; the last two columns answer to t and to 1. */
    const size_t stride = stride_of(direction);
    const size_t patch = index / stride < patches ? index / stride : patches - 1;
    const double *row = inverse.at[index - patch * stride];
    *one = row[3];
    *ramp = (row[2] + (double)patch * row[3]) / (double)patches;
    return true;
}
