/* Points spread over a scene, more of them on its larger patches. */
#ifndef TP_VIEW_SAMPLES_H
#define TP_VIEW_SAMPLES_H

#include "scene/scene.h"

typedef struct {
    const tp_scene *scene;
    tp_vec3 centre;
    double size;
    tp_vec3 axes[3]; /* samples are given along these, from the centre, in units of size */
} tp_sampler;

/* Along the scene's own axes. */
tp_sampler tp_sampler_make(const tp_scene *scene);

typedef void (*tp_sample_visitor)(tp_vec3 sample, void *context);

void tp_visit_samples(const tp_sampler *from, tp_sample_visitor visit, void *context);

#endif
