/* What the contestants are asked to draw. */
#ifndef BENCH_WORKLOAD_H
#define BENCH_WORKLOAD_H

#include "patchset/patch_set.h"
#include "reference/reference.h"

enum { WIDTH = 1920, HEIGHT = 1080, NET_POINTS = 16 };

/* A bicubic Bézier patch in model space; u runs fastest. */
typedef struct {
    float points[NET_POINTS][3];
} bezier_net;

/* It points into itself, so it must not be copied. */
typedef struct {
    tp_scene loaded, field;
    tp_scene scene; /* borrows its surfaces from one of those */
    tp_camera camera;
    int level; /* for everyone; 0 leaves the detail to each contestant */

    tp_box bounds;
    tp_view view;
    float eye_from_model[16], clip_from_eye[16], clip_from_model[16]; /* OpenGL's conventions */
    tp_patch_set set;
    bezier_net *nets;   /* one for each patch of the set */
    bool worth_culling; /* some patch is off the picture */
    tp_reference *reference;
} workload;

/* Each sets the scene and the camera, from the model in `loaded`. */
typedef bool workload_arranger(workload *work, tp_error *error);
workload_arranger arrange_standard, arrange_field, arrange_million, arrange_zoomed, arrange_alone,
    arrange_framed;

/* Close it whether or not this succeeds. */
bool workload_open(workload *work, const char *source, workload_arranger *arrange, tp_error *error);
void workload_close(workload *work);

/* Sets the view and the matrices for the camera, turned about its target by so many small steps. */
bool workload_turn(workload *work, size_t steps, tp_error *error);

#endif
