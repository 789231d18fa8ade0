/* What the shading modes need besides their options: the texture, and the model's curvatures. */
#ifndef TP_APP_LOAD_SHADING_INPUTS_H
#define TP_APP_LOAD_SHADING_INPUTS_H

#include "app/options/shared.h"
#include "scene/scene.h"

/* Zero has no texture. */
typedef struct {
    struct tp_texture *texture;
    double gaussian_range, mean_range; /* 0 until a mode needs them */
} shading_inputs;

/* Reads the texture, if the settings name one. Close it either way, after the last drawing. */
bool shading_inputs_open(shading_inputs *colours, const style_settings *settings, tp_error *error);
void shading_inputs_close(shading_inputs *colours);

/* Call it when another model is loaded. */
void shading_inputs_forget_model(shading_inputs *colours);

/* Fills in the texture and, if it is 0, the curvature range of a copy of the user's style. Cheap
 * enough for every frame: the model is measured only once. */
bool shading_inputs_complete(shading_inputs *colours, const tp_scene *scene, tp_style *style,
                             tp_error *error);

#endif
