#include "gl/blit.h"

bool tp_blit_init(tp_blit *blit, tp_error *error)
{
    glGenTextures(1, &blit->texture);
    return tp_screen_pass_build(&blit->screen, TP_PASS_BLIT, error);
}

void tp_blit_free(tp_blit *blit)
{
    tp_screen_pass_free(&blit->screen);
    glDeleteTextures(1, &blit->texture);
}

void tp_blit_draw(const tp_blit *blit, const tp_image *image, int x, int y, int height)
{
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, blit->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image->width, image->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, image->rgba);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glViewport(x, height - y - image->height, image->width, image->height);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glUseProgram(blit->screen.program);
    glUniform2i(glGetUniformLocation(blit->screen.program, "top_left"), x, height - y - 1);
    tp_screen_pass_draw(&blit->screen);
    glDisable(GL_BLEND);
    glBindTexture(GL_TEXTURE_2D, 0);
}
