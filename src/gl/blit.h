/* Lays images over a finished picture, pixel for pixel. */
#ifndef TP_GL_BLIT_H
#define TP_GL_BLIT_H

#include "gl/device/program.h"
#include "view/picture.h"

typedef struct {
    GLuint program, texture, no_vertices;
} tp_sticker;

/* Free it afterwards, whether or not this succeeds. */
bool tp_sticker_init(tp_sticker *sticker, tp_error *error);
void tp_sticker_free(tp_sticker *sticker);

/* Draws into the bound framebuffer, which holds sRGB values and is `height` pixels high. (x, y) is
 * from its top left corner. It changes the viewport and turns the depth test off. */
void tp_sticker_draw(const tp_sticker *sticker, const tp_image *image, int x, int y, int height);

/* Every program that it may build. NULL past the last one. */
const tp_program_recipe *tp_sticker_recipe(size_t index);

#endif
