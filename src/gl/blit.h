/* Lays images over a finished picture, pixel for pixel. */
#ifndef TP_GL_BLIT_H
#define TP_GL_BLIT_H

#include "base/image.h"
#include "gl/device/passes.h"

typedef struct {
    tp_screen_pass screen;
    GLuint texture;
} tp_blit;

/* Free it afterwards, whether or not this succeeds. */
bool tp_blit_init(tp_blit *blit, tp_error *error);
void tp_blit_free(tp_blit *blit);

/* Draws into the bound framebuffer, which holds sRGB values and is `height` pixels high. (x, y) is
 * from its top left corner. It changes the viewport and turns the depth test off. */
void tp_blit_draw(const tp_blit *blit, const tp_image *image, int x, int y, int height);

#endif
