/* What the GPU holds for the viewer, brought up to date with its state. No SDL. */
#ifndef TP_APP_VIEWER_DISPLAY_DISPLAY_H
#define TP_APP_VIEWER_DISPLAY_DISPLAY_H

#include "app/load/shading_inputs.h"
#include "app/viewer/display/hud.h"
#include "gl/device/target.h"
#include "gl/renderer.h"
#include "scenery/ground.h"
#include "view/near_plane.h"

typedef struct {
    shading_inputs *colours;
    shading_inputs picture; /* holds the texture of the last picture that was the model */
    tp_renderer *renderer;
    tp_scene_index index;
    hud *overlay;
    tp_target *targets[2];        /* for finished pictures and for drafts; made when first needed */
    tp_style style;               /* of the last picture */
    tp_view view;                 /* of the last picture, if it has one */
    frame_report frame, finished; /* the last picture, and the last that was no draft */
    double started_at, drawn_at;  /* by tp_clock_seconds */
    tp_ground ground;
    tp_section cut;
    tp_image occlusion; /* of the last picture, once that has come to rest */
    picture_size size;
    bool has_scene, has_view;
    bool is_lagging; /* the report may be of an earlier picture */
    bool is_being_timed, is_at_rest;
    bool is_grounded, has_shadow; /* of the scene as it is, and with this cut */
} display;

/* Needs a current context. Close it afterwards, whether or not this succeeds. */
bool display_open(display *screen, shading_inputs *colours, tp_error *error);
void display_close(display *screen);

/* Draws the picture if the state needs it, as a draft if it is in motion and pictures are slow. A
 * model that cannot be drawn is a notice in the state, since ending would lose the edits. */
bool display_update(display *screen, viewer_state *state, tp_error *error);

/* Puts the last picture, and the overlay, into the window's back buffer. */
bool display_present(display *screen, const viewer_state *state, tp_error *error);

/* To be called after each swap, which is where a picture in motion ends. */
void display_swapped(display *screen);

/* To be called once motion has stopped: asks for the finished picture, or for its true report. */
void display_rest(display *screen, viewer_state *state);

/* The last picture as `render` would write it, in a new image. */
bool display_read(display *screen, const viewer_state *state, tp_image *image, tp_error *error);

#endif
