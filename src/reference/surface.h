/* A mesh, triangle or Coons patch, ready to be evaluated by the definition of its form. */
#ifndef TP_REFERENCE_SURFACE_H
#define TP_REFERENCE_SURFACE_H

#include "reference/axis.h"

enum { TP_REF_MAX_GRID = 5 };

typedef struct tp_ref_surface {
    const tp_object *given;
    tp_ref_axis axis[2];
    int degree[2];                  /* a Coons patch has the highest of its borders' */
    double rounding;                /* of a coordinate, in model units */
    tp_vec4 *natural_grid;          /* stands for the points when an axis is natural */
    struct tp_ref_surface *borders; /* of a Coons patch */
} tp_ref_surface;

typedef struct {
    tp_vec3 position, ds, dt;
    double weight; /* the size of the denominator; 1 unless the surface is rational */
} tp_ref_local;

/* False when memory runs out. It must be freed either way. */
bool tp_ref_surface_make(tp_ref_surface *surface, const tp_object *given);
void tp_ref_surface_free(tp_ref_surface *surface);

/* `st` runs from 0 to 1 over the two spans. */
tp_ref_local tp_ref_surface_evaluate(const tp_ref_surface *surface, const tp_ref_span span[2],
                                     const double st[2]);

/* `t` runs from 0 to 1 over the span. */
tp_ref_local tp_ref_curve_evaluate(const tp_ref_surface *curve, size_t span, double t);

/* Positions only, at every pair of at most TP_REF_MAX_GRID parameters each way; s runs fastest. */
void tp_ref_surface_grid(const tp_ref_surface *surface, const tp_ref_span span[2], const double *s,
                         size_t s_count, const double *t, size_t t_count, tp_vec3 *positions);

#endif
