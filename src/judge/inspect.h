/* Holds one drawn sample against the exact surface. */
#ifndef TP_JUDGE_INSPECT_H
#define TP_JUDGE_INSPECT_H

#include "reference/patch.h"
#include "view/probe.h"

typedef struct {
    double position_px, normal_degrees, depth_px;
    bool wrong_normal, wrong_depth, wrong_trim;
} tp_ref_finding;

/* Pixel (x, y) must be covered. A sample that names no point before the eye has a position error
 * that is huge, but finite. */
tp_ref_finding tp_ref_inspect(const tp_reference *reference, const tp_view *view,
                              const tp_sample *sample, int x, int y);

/* The position error alone. */
double tp_ref_position_error(const tp_reference *reference, const tp_view *view,
                             const tp_sample *sample, int x, int y);

/* Bounds how many pixel sizes the depth of the exact surface changes per pixel, at a sample. */
double tp_ref_depth_slope(const tp_reference *reference, const tp_view *view,
                          const tp_sample *sample);

/* The cosine between a model-space normal and the line of sight through a point in eye space. */
double tp_ref_facing(const tp_view *view, tp_vec3 normal, tp_vec3 in_eye_space);

#endif
