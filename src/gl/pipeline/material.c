#include "gl/pipeline/material.h"

#include "base/colour.h"
#include "gl/device/units.h"

/* Leaves out the levels that are too large for the driver. */
static void upload(tp_material *material, const tp_texture *texture)
{
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    tp_material_free(material);
    glGenTextures(1, &material->texture);
    glActiveTexture(GL_TEXTURE0 + TP_UNIT_SECOND_PICTURE);
    glBindTexture(GL_TEXTURE_2D, material->texture);
    for (int i = 0, level = 0; i < texture->level_count; i++) {
        const tp_image *image = &texture->levels[i];
        if (image->width <= largest && image->height <= largest) {
            glTexImage2D(GL_TEXTURE_2D, level++, GL_SRGB8_ALPHA8, image->width, image->height, 0,
                         GL_RGBA, GL_UNSIGNED_BYTE, image->rgba);
        }
    }
    glActiveTexture(GL_TEXTURE0);
    material->uploaded = texture;
}

void tp_material_set(tp_material *material, const tp_style *style)
{
    if (tp_shade_needs_texture(tp_style_shade(style)) && style->texture != material->uploaded) {
        upload(material, style->texture);
    }
    material->background =
        tp_colour_premultiply(tp_colour_from_srgb(style->background), style->background[3]);
    const double range = tp_style_curvature_range(style);
    material->curvature_radius = 1 / (style->shade == TP_SHADE_GAUSSIAN ? sqrt(range) : range);
    material->ramp = tp_ramp_of(style->shade);
}

void tp_material_apply(const tp_material *material, GLuint program, double unit)
{
    if (material->ramp) {
        glUniform3fv(glGetUniformLocation(program, "ramp"), TP_RAMP_STOPS,
                     material->ramp->stops[0]);
        /* Far beyond either end of any scale, but still a float. */
        const double radius = fmin(material->curvature_radius / unit, 1e15);
        glUniform1f(glGetUniformLocation(program, "curvature_radius"), (float)radius);
    }
    if (material->texture != 0) {
        glActiveTexture(GL_TEXTURE0 + TP_UNIT_SECOND_PICTURE);
        glBindTexture(GL_TEXTURE_2D, material->texture);
        glUniform1i(glGetUniformLocation(program, "image"), TP_UNIT_SECOND_PICTURE);
        const tp_vec4 behind = material->background;
        glUniform4f(glGetUniformLocation(program, "background"), (float)behind.x, (float)behind.y,
                    (float)behind.z, (float)behind.w);
        glActiveTexture(GL_TEXTURE0);
    }
}

void tp_material_free(tp_material *material)
{
    glDeleteTextures(1, &material->texture);
    *material = (tp_material){0};
}
