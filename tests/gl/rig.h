/* One context and renderer for a group of tests, and the steps that they all take. */
#ifndef TESTS_GL_RIG_H
#define TESTS_GL_RIG_H

#include "gl/renderer.h"
#include "judge/judge.h"
#include "support/check.h"

#define HALF_A_PIXEL ((tp_detail){.tolerance = 0.5})

/* For cmocka_run_group_tests. Each test then gets the renderer as its state. */
int rig_setup(void **state);
int rig_teardown(void **state);

void rig_load(tp_scene *scene, const char *bundled_name);

/* With z up and a field of 35 degrees. */
tp_camera rig_camera(tp_vec3 eye, tp_vec3 target);

/* The default camera of the scene. */
tp_camera rig_framing(const tp_scene *scene);

/* A picture of 16 by 9. */
tp_view rig_view(const tp_scene *scene, tp_camera camera, int width);

/* Uploads and probes. The caller frees the samples. `stats` may be NULL. */
tp_probe rig_probe(tp_renderer *renderer, const tp_scene *scene, const tp_view *view,
                   tp_detail detail, tp_frame_stats *stats);

/* Judges the probe against the scene, and frees it. */
tp_verdict rig_judge(const tp_scene *scene, const tp_view *view, tp_probe probe, double limit);

/* Draws and judges, and ends the test unless something was drawn and it passes. */
tp_verdict rig_verify(tp_renderer *renderer, const tp_scene *scene, const tp_view *view,
                      tp_detail detail, double limit);

#endif
