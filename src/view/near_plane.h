/* Keeps the near plane of a view from cutting away anything that the eye could see. */
#ifndef TP_VIEW_NEAR_PLANE_H
#define TP_VIEW_NEAR_PLANE_H

#include "base/box_tree.h"
#include "scene/scene.h"
#include "view/camera.h"

/* Where the pieces of one scene lie. Zero is empty; it is filled when a view first needs it. Free
 * it when the scene changes. */
typedef struct {
    tp_box_tree tree;
    uint32_t (*pieces)[2]; /* the object, and its patch or span */
} tp_scene_index;

void tp_scene_index_free(tp_scene_index *index);

/* As tp_view_make, but where that plane would cut the scene, and the camera has not asked for it,
 * it moves toward the eye. Only a piece that touches the eye itself may still be cut. */
bool tp_view_make_uncut(tp_view *view, const tp_camera *camera, const tp_scene *scene,
                        tp_box bounds, tp_scene_index *index, const int size[2], tp_error *error);

#endif
