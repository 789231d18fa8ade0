/*
 * A picture as a model: one flat patch at z = 0 under a lattice in that plane. Its unit is the
 * pixel, from the top left corner, with x to the right and y down.
 */
#ifndef TP_APP_LOAD_PICTURE_MODEL_H
#define TP_APP_LOAD_PICTURE_MODEL_H

#include "app/load/model.h"

/* Whether this is a regular file that starts as a PNG, JPEG, BMP or GIF does. */
bool picture_model_recognise(const char *path);

/*
 * `lattice` names a .patch file, whose box is stretched over the whole picture; NULL gives 3 × 3
 * points at rest. Either way the scene's lattice has the picture's frame as its box. On failure
 * there is nothing to free.
 */
bool picture_model_load(model *loaded, const char *path, const char *lattice, tp_error *error);

/* Makes the style show the picture's own colours, once shading_inputs_open has read it. */
void picture_model_dress(const model *picture, style_settings *look);

/* Faces the plane orthographically, and shows `frame` from its top to its bottom. */
tp_camera picture_model_camera(tp_box frame);

#endif
