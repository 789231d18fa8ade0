/* What the files that implement editor.h share. */
#ifndef TP_EDITOR_SESSION_H
#define TP_EDITOR_SESSION_H

#include "editor/editor.h"
#include "editor/reshape.h"
#include "editor/save.h"

typedef struct {
    bool active;
    bool started; /* the pointer has gone further than it does in a click */
    group_move move;
    tp_vec3 origin;                 /* of the handle */
    tp_pixel origin_pixel, pressed; /* both at the press */
    tp_view view;                   /* this and the pixel are the latest */
    tp_pixel pixel;
    TP_ARRAY(tp_point_id) surface_points;
    bool moves_curves, moves_lattice;
} edit_drag;

struct editor {
    tp_scene *scene;
    double pixel_ratio, snap;
    edit_constraint constraint;
    bool has_hover, has_selection;
    handle hover, selection;
    size_t coincident; /* handles that went with the selection in its last edit, itself too */
    bool has_curve, starts_curve; /* what the next click adds to */
    size_t curve;
    edit_drag drag;
    edit_history history;
    save_target target;
    bool set_scene, moved, redraw;
    char status[2048];
};

#endif
