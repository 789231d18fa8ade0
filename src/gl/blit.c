#include "gl/blit.h"

#include "gl/device/passes.h"

bool tp_blit_init(tp_blit *blit, tp_error *error)
{
    glGenTextures(1, &blit->texture);
    glGenVertexArrays(1, &blit->no_vertices);
    blit->program = tp_program_build(&tp_passes[TP_PASS_BLIT], error);
    return blit->program != 0;
}

void tp_blit_free(tp_blit *blit)
{
    glDeleteProgram(blit->program);
    glDeleteTextures(1, &blit->texture);
    glDeleteVertexArrays(1, &blit->no_vertices);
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
    glUseProgram(blit->program);
    glUniform2i(glGetUniformLocation(blit->program, "top_left"), x, height - y - 1);
    glBindVertexArray(blit->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBindVertexArray(0);
    glDisable(GL_BLEND);
    glBindTexture(GL_TEXTURE_2D, 0);
}
