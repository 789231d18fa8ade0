/* One polynomial piece of a surface. Its own parameters, `st`, run from 0 to 1. */
#ifndef TP_REFERENCE_PATCH_H
#define TP_REFERENCE_PATCH_H

#include "reference/reference.h"
#include "reference/surface.h"

typedef struct {
    const tp_object *surface;
    const tp_ref_surface *exact;
    const tp_ref_trim *trim;
    const tp_lattice *lattice;
    size_t surface_index;
    size_t index; /* over the scene */
    tp_ref_span span[2];
    double rounding; /* of a coordinate of this surface, in model units */
} tp_ref_patch;

tp_ref_patch tp_ref_patch_at(const tp_reference *reference, size_t index);

/* The patch that holds a point of a surface, and the point's parameters in it. */
tp_ref_patch tp_ref_patch_holding(const tp_reference *reference, size_t surface, tp_uv uv,
                                  double st[2]);

/* Whether the trim leaves this point. */
bool tp_ref_patch_keeps(const tp_ref_patch *patch, const double st[2]);

void tp_ref_patch_uv(const tp_ref_patch *patch, const double st[2], double uv[2]);

tp_ref_local tp_ref_patch_evaluate(const tp_ref_patch *patch, const double st[2]);

/* Unit du × dv at the nearest point of the patch, or its limit from inside; zero where the patch
 * has no area. `local` is the patch at `st`, or NULL. */
tp_vec3 tp_ref_patch_normal(const tp_ref_patch *patch, const double st[2],
                            const tp_ref_local *local);

/* The same, but zero on a fold through the patch's middle: the normals of its two sides are
 * opposite, and a vertex there serves both. */
tp_vec3 tp_ref_patch_vertex_normal(const tp_ref_patch *patch, const double st[2],
                                   const tp_ref_local *local);

/* As tp_ref_surface_grid. */
void tp_ref_patch_grid(const tp_ref_patch *patch, const double *s, size_t s_count, const double *t,
                       size_t t_count, tp_vec3 *positions);

#endif
