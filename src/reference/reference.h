/*
 * The software reference. It evaluates each surface as its file gave it, in doubles, and shares no
 * matrix or conversion with the GPU path, so that it can catch a fault in either.
 */
#ifndef TP_REFERENCE_REFERENCE_H
#define TP_REFERENCE_REFERENCE_H

#include "reference/surface.h"
#include "reference/trim.h"
#include "view/camera.h"

typedef struct tp_reference tp_reference;

/* The scene must outlive the reference, unchanged. NULL on failure. */
tp_reference *tp_reference_create(const tp_scene *scene, tp_error *error);
void tp_reference_destroy(tp_reference *reference);

const tp_scene *tp_reference_scene(const tp_reference *reference);

/* The curve with this index in the scene. */
const tp_ref_surface *tp_reference_curve(const tp_reference *reference, size_t curve);

const tp_ref_surface *tp_reference_surface(const tp_reference *reference, size_t surface);

const tp_ref_trim *tp_reference_trim(const tp_reference *reference, size_t surface);

/* Patches are counted over the scene: by surface, then u fastest. */
size_t tp_reference_first_patch(const tp_reference *reference, size_t surface);

#endif
