/* The lattice's blend is worked out on truncated Taylor series in u and v, in place of numbers. */
#include "measure/lattice_derivatives.h"

enum { ORDERS = TP_MAX_DERIVATIVE + 1 };

static const double factorials[ORDERS] = {1, 1, 2, 6};

/* Term [i][j] goes with u^i v^j. */
typedef struct {
    double term[ORDERS][ORDERS];
} series;

typedef struct {
    tp_vec3 term[ORDERS][ORDERS];
} vector_series;

static void add_product(vector_series *sum, const series *factor, const vector_series *vector,
                        int highest)
{
    for (int i = 0; i <= highest; i++) {
        for (int j = 0; i + j <= highest; j++) {
            for (int k = 0; k <= i; k++) {
                for (int l = 0; l <= j; l++) {
                    const tp_vec3 part = tp_scale(vector->term[i - k][j - l], factor->term[k][l]);
                    sum->term[i][j] = tp_add(sum->term[i][j], part);
                }
            }
        }
    }
}

static series between(const series *from, const series *to, const series *share, int highest)
{
    series sum = *from;
    for (int i = 0; i <= highest; i++) {
        for (int j = 0; i + j <= highest; j++) {
            for (int k = 0; k <= i; k++) {
                for (int l = 0; l <= j; l++) {
                    sum.term[i][j] +=
                        share->term[i - k][j - l] * (to->term[k][l] - from->term[k][l]);
                }
            }
        }
    }
    return sum;
}

/* The Bernstein polynomials of one side of the lattice, at the point's coordinate along it. */
static void weigh(const tp_lattice *lattice, int side, const tp_differential *at, int highest,
                  series weights[TP_MAX_LATTICE_COUNT])
{
    static const series zero;
    const tp_vec3 axis = {side == 0, side == 1, side == 2};
    const double length = tp_dot(axis, tp_sub(lattice->box.max, lattice->box.min));
    series share = zero;
    for (int i = 0; lattice->count[side] > 1 && i <= highest; i++) {
        for (int j = 0; i + j <= highest; j++) {
            const tp_vec3 partial =
                i + j > 0 ? at->partial[i][j] : tp_sub(at->point, lattice->box.min);
            share.term[i][j] = tp_dot(axis, partial) / (length * factorials[i] * factorials[j]);
        }
    }
    weights[0] = (series){{{1}}};
    for (int degree = 1; degree < lattice->count[side]; degree++) {
        weights[degree] = zero;
        for (int i = degree; i >= 0; i--) {
            weights[i] = between(&weights[i], i > 0 ? &weights[i - 1] : &zero, &share, highest);
        }
    }
}

static vector_series blend_row(const tp_lattice *lattice, size_t first, const series *weights,
                               int highest)
{
    vector_series sum = {0};
    for (size_t k = 0; k < (size_t)lattice->count[0]; k++) {
        const tp_vec3 shift =
            tp_sub(lattice->points[first + k], tp_lattice_rest(lattice, first + k));
        for (int i = 0; i <= highest; i++) {
            for (int j = 0; i + j <= highest; j++) {
                sum.term[i][j] = tp_add(sum.term[i][j], tp_scale(shift, weights[k].term[i][j]));
            }
        }
    }
    return sum;
}

void tp_lattice_derivatives(const tp_lattice *lattice, int highest, tp_differential *at)
{
    if (!tp_lattice_exists(lattice)) {
        return;
    }
    series weights[3][TP_MAX_LATTICE_COUNT];
    for (int side = 0; side < 3; side++) {
        weigh(lattice, side, at, highest, weights[side]);
    }
    vector_series shift = {0};
    size_t first = 0;
    for (int z = 0; z < lattice->count[2]; z++) {
        vector_series layer = {0};
        for (int y = 0; y < lattice->count[1]; y++, first += (size_t)lattice->count[0]) {
            const vector_series row = blend_row(lattice, first, weights[0], highest);
            add_product(&layer, &weights[1][y], &row, highest);
        }
        add_product(&shift, &weights[2][z], &layer, highest);
    }
    for (int i = 0; i <= highest; i++) {
        for (int j = 0; i + j <= highest; j++) {
            const tp_vec3 change = tp_scale(shift.term[i][j], factorials[i] * factorials[j]);
            at->partial[i][j] = tp_add(at->partial[i][j], change);
        }
    }
    at->point = at->partial[0][0];
}
