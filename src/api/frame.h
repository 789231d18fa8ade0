/* A caller's tp_draw_params, checked and put in the renderer's terms. */
#ifndef TP_API_FRAME_H
#define TP_API_FRAME_H

#include "base/matrix.h"
#include "gl/composite.h"
#include "include/tesspot/draw.h"
#include "view/detail.h"
#include "view/near_plane.h"
#include "view/style.h"

typedef struct {
    tp_view view;
    tp_detail detail;
    tp_style style;
    tp_placement placement;
    tp_matrix stretch; /* as for tp_matrices_read; the caller starts it */
    double matrix[16]; /* from the model to clip space, by columns */
} tp_frame_request;

bool tp_frame_read(tp_frame_request *frame, const tp_draw_params *params, const tp_scene *scene,
                   tp_box bounds, tp_scene_index *index, tp_error *error);

#endif
