/* The equations of an implicit shape, seen in a unit cube that stands for its ranges. */
#ifndef TP_FORMULA_IMPLICIT_LOCUS_H
#define TP_FORMULA_IMPLICIT_LOCUS_H

#include "formula/core/formula.h"

typedef struct {
    tp_formula *formula;
    tp_vec3 origin, extent;
    double rounding;  /* of a coordinate in the cube */
    tp_box undefined; /* round the nodes of a grid that had no value */
} tp_locus;

tp_locus tp_locus_of(tp_formula *formula);

tp_vec3 tp_locus_stretch(const tp_locus *locus, tp_vec3 step);

static inline tp_vec3 tp_locus_to_model(const tp_locus *locus, tp_vec3 place)
{
    return tp_add(locus->origin, tp_locus_stretch(locus, place));
}

/* Both are 0 on a curve; for a plane one the second is z. A surface has only the first. */
void tp_locus_values(const tp_locus *locus, tp_vec3 place, double values[2]);

/* By central differences this far each way. */
void tp_locus_gradients(const tp_locus *locus, tp_vec3 place, double step, tp_vec3 gradients[2]);

typedef struct {
    int cells[3];
    double (*values)[2]; /* at the nodes, x fastest */
} tp_locus_grid;

/* Fills in the values, which the caller frees. False when memory runs out. */
bool tp_locus_sample(tp_locus *locus, tp_locus_grid *grid);

/* The inner nodes are shifted a little, since round numbers are where singular points lie. */
tp_vec3 tp_locus_node(const tp_locus_grid *grid, const int index[3]);

static inline size_t tp_locus_node_number(const tp_locus_grid *grid, const int index[3])
{
    return ((size_t)index[2] * (size_t)(grid->cells[1] + 1) + (size_t)index[1]) *
               (size_t)(grid->cells[0] + 1) +
           (size_t)index[0];
}

/* Says where the grid had no values, if anywhere. False when memory runs out. */
bool tp_locus_warn(const tp_locus *locus, tp_fitted *fitted);

#endif
