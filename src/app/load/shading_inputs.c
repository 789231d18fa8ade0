#include "app/load/shading_inputs.h"

#include "io/image/read.h"
#include "reference/curvature.h"
#include "view/texture.h"

bool shading_inputs_open(shading_inputs *colours, const style_settings *settings, tp_error *error)
{
    *colours = (shading_inputs){0};
    if (!settings->texture_path) {
        return true;
    }
    tp_image image;
    if (tp_image_read(settings->texture_path, &image, error)) {
        colours->texture = tp_texture_create(&image, error);
    }
    return colours->texture != NULL;
}

void shading_inputs_close(shading_inputs *colours)
{
    tp_texture_destroy(colours->texture);
    *colours = (shading_inputs){0};
}

void shading_inputs_forget_model(shading_inputs *colours)
{
    *colours = (shading_inputs){.texture = colours->texture};
}

bool shading_inputs_complete(shading_inputs *colours, const tp_scene *scene, tp_style *style,
                             tp_error *error)
{
    style->texture = colours->texture;
    const bool gaussian = style->shade == TP_SHADE_GAUSSIAN;
    if (style->curvature_range > 0 || !(gaussian || style->shade == TP_SHADE_MEAN)) {
        return true;
    }
    if (colours->mean_range == 0) {
        tp_curvature range;
        if (!tp_curvature_range(scene, &range, error)) {
            return false;
        }
        colours->gaussian_range = range.gaussian;
        colours->mean_range = range.mean;
    }
    style->curvature_range = gaussian ? colours->gaussian_range : colours->mean_range;
    return true;
}
