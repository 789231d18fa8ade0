/*
 * The software reference. It evaluates each surface as its file gave it, in doubles, and shares no
 * matrix or conversion with the GPU path, so that it can catch a fault in either.
 */
#ifndef TP_REFERENCE_REFERENCE_H
#define TP_REFERENCE_REFERENCE_H

#include "view/camera.h"
#include "view/picture.h"

typedef struct tp_reference tp_reference;

typedef struct {
    tp_vec3 position, du, dv;
    tp_vec3 normal; /* unit du × dv, or its limit from inside; zero where the patch has no area */
    size_t patch;   /* counted over the scene: by surface, then u fastest */
} tp_ref_point;

/* The scene must outlive the reference, unchanged. NULL on failure. */
tp_reference *tp_reference_create(const tp_scene *scene, tp_error *error);
void tp_reference_destroy(tp_reference *reference);

/* Evaluates at `uv` the polynomial piece that holds `inside`, which may be `uv` itself. */
tp_ref_point tp_reference_evaluate(const tp_reference *reference, size_t surface,
                                   const double uv[2], const double inside[2]);

#endif
