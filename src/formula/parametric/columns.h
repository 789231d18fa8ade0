/*
 * Divides the parameters into regions of one branch each. A column is a line of constant u, cut
 * into runs; a curve is a single column. Columns in a row that have the same runs make a slab.
 *
 *     v |    |  __ |    |
 *       |    | /  \|    |      Three slabs. The middle one has three runs:
 *       |    | \__/|    |      below the hole, the hole, and above it.
 *       +----+-----+----+ u
 */
#ifndef TP_FORMULA_PARAMETRIC_COLUMNS_H
#define TP_FORMULA_PARAMETRIC_COLUMNS_H

#include "formula/parametric/sampler.h"

typedef struct {
    double from, to; /* the first and the last parameter on the branch */
    uint64_t branch;
} tp_run;

typedef struct {
    double u;
    TP_ARRAY(tp_run) runs;
} tp_column;

/* Zero but for the sampler is empty. */
typedef struct {
    tp_sampler *sampler;
    TP_ARRAY(tp_column) all; /* by rising u */
    tp_numbers seeds[2];     /* parameters that a search must not step over */
    bool failed;             /* memory ran out */
} tp_columns;

/* The parameters of a place along a column. */
static inline tp_uv tp_column_place(const tp_sampler *sampler, double u, double along)
{
    return sampler->directions == 1 ? (tp_uv){{along, 0}} : (tp_uv){{u, along}};
}

/* Starts afresh, and finds the ends of every slab. False when memory runs out. */
bool tp_columns_find(tp_columns *columns);

/* The index of the column at u, which is made if need be. That moves the others. */
size_t tp_columns_at(tp_columns *columns, double u);

bool tp_columns_are_alike(const tp_column *a, const tp_column *b);

void tp_columns_free(tp_columns *columns);

#endif
