/* Paints the ground over the background of the bound tp_target. */
#ifndef TP_GL_GROUND_H
#define TP_GL_GROUND_H

#include "gl/device/passes.h"
#include "scenery/ground.h"
#include "view/style.h"

/* Zero is one that has not been used. */
typedef struct {
    tp_screen_pass screen;
    GLuint texture;
} tp_ground_pass;

/* It does nothing for a style without a ground. */
bool tp_ground_pass_draw(tp_ground_pass *pass, const tp_view *view, const tp_style *style,
                         tp_error *error);
void tp_ground_pass_free(tp_ground_pass *pass);

#endif
