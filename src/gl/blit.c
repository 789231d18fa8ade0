#include "gl/blit.h"

static const tp_program_recipe recipe = {.files = {"resolve.vert", "blit.frag"}};

const tp_program_recipe *tp_sticker_recipe(size_t index)
{
    return index == 0 ? &recipe : NULL;
}

bool tp_sticker_init(tp_sticker *sticker, tp_error *error)
{
    glGenTextures(1, &sticker->texture);
    glGenVertexArrays(1, &sticker->no_vertices);
    sticker->program = tp_program_build(&recipe, error);
    return sticker->program != 0;
}

void tp_sticker_free(tp_sticker *sticker)
{
    glDeleteProgram(sticker->program);
    glDeleteTextures(1, &sticker->texture);
    glDeleteVertexArrays(1, &sticker->no_vertices);
}

void tp_sticker_draw(const tp_sticker *sticker, const tp_image *image, int x, int y, int height)
{
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, sticker->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image->width, image->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, image->rgba);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glViewport(x, height - y - image->height, image->width, image->height);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glUseProgram(sticker->program);
    glUniform2i(glGetUniformLocation(sticker->program, "top_left"), x, height - y - 1);
    glBindVertexArray(sticker->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBindVertexArray(0);
    glDisable(GL_BLEND);
    glBindTexture(GL_TEXTURE_2D, 0);
}
