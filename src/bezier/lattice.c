#include "bezier/lattice.h"

#include "bezier/net.h"

#include <stdlib.h>
#include <string.h>

bool tp_lattice_make(tp_lattice *lattice, tp_box box, const int count[3], tp_error *error)
{
    const tp_vec3 size = tp_sub(box.max, box.min);
    const double sides[3] = {size.x, size.y, size.z};
    for (int k = 0; k < 3; k++) {
        if (count[k] < 1 || count[k] > TP_MAX_LATTICE_COUNT) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "the lattice has %d points along %c, expected 1 to %d", count[k],
                           "xyz"[k], TP_MAX_LATTICE_COUNT);
        }
        if (!isfinite(sides[k]) || sides[k] < 0 || (sides[k] == 0 && count[k] > 1)) {
            return TP_FAIL(
                error, TP_ERROR_INPUT,
                "the lattice's box has a length of %g along %c, expected more than 0, or "
                "0 with one point that way",
                sides[k], "xyz"[k]);
        }
    }
    *lattice = (tp_lattice){box, {count[0], count[1], count[2]}, NULL};
    lattice->points = calloc(tp_lattice_size(lattice), sizeof *lattice->points);
    for (size_t i = 0; lattice->points != NULL && i < tp_lattice_size(lattice); i++) {
        lattice->points[i] = tp_lattice_rest(lattice, i);
    }
    return lattice->points != NULL || TP_FAIL_MEMORY(error);
}

bool tp_lattice_copy(tp_lattice *copy, const tp_lattice *lattice, tp_error *error)
{
    *copy = (tp_lattice){0};
    if (!tp_lattice_exists(lattice)) {
        return true;
    }
    if (!tp_lattice_make(copy, lattice->box, lattice->count, error)) {
        return false;
    }
    memcpy(copy->points, lattice->points, tp_lattice_size(lattice) * sizeof *copy->points);
    return true;
}

void tp_lattice_free(tp_lattice *lattice)
{
    free(lattice->points);
    *lattice = (tp_lattice){0};
}

static double rest_along(double low, double high, int index, int count)
{
    const double share = count > 1 ? (double)index / (count - 1) : 0.5;
    return (1 - share) * low + share * high;
}

tp_vec3 tp_lattice_rest(const tp_lattice *lattice, size_t index)
{
    const int *count = lattice->count;
    const tp_box box = lattice->box;
    const int at = (int)index;
    return (tp_vec3){rest_along(box.min.x, box.max.x, at % count[0], count[0]),
                     rest_along(box.min.y, box.max.y, at / count[0] % count[1], count[1]),
                     rest_along(box.min.z, box.max.z, at / count[0] / count[1], count[2])};
}

typedef struct {
    double weight[TP_MAX_LATTICE_COUNT];
    double rest[TP_MAX_LATTICE_COUNT];
} side;

static side side_at(double low, double high, int count, double coordinate)
{
    side made = {.weight = {1}};
    if (count > 1) {
        tp_bernstein(count - 1, (coordinate - low) / (high - low), made.weight, NULL);
    }
    for (int i = 0; i < count; i++) {
        made.rest[i] = rest_along(low, high, i, count);
    }
    return made;
}

tp_vec3 tp_lattice_shift(const tp_lattice *lattice, tp_vec3 point)
{
    const tp_box box = lattice->box;
    const side x = side_at(box.min.x, box.max.x, lattice->count[0], point.x);
    const side y = side_at(box.min.y, box.max.y, lattice->count[1], point.y);
    const side z = side_at(box.min.z, box.max.z, lattice->count[2], point.z);
    const tp_vec3 *moved = lattice->points;
    tp_vec3 sum = {0};
    for (int k = 0; k < lattice->count[2]; k++) {
        for (int j = 0; j < lattice->count[1]; j++) {
            for (int i = 0; i < lattice->count[0]; i++) {
                const tp_vec3 shift = tp_sub(*moved++, (tp_vec3){x.rest[i], y.rest[j], z.rest[k]});
                sum = tp_add(sum, tp_scale(shift, x.weight[i] * y.weight[j] * z.weight[k]));
            }
        }
    }
    return sum;
}
