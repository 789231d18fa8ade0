#include "gl/device/passes.h"

const tp_program_recipe tp_passes[TP_PASS_COUNT] = {
    [TP_PASS_RESOLVE] = {.files = {"resolve.vert", "resolve.frag"}},
    [TP_PASS_RESOLVE_SAMPLES] = {.files = {"resolve.vert", "resolve.frag"},
                                 .defines = {"MULTISAMPLE"}},
    [TP_PASS_COMPOSITE] = {.files = {"resolve.vert", "composite.frag"}},
    [TP_PASS_COMPOSITE_SAMPLES] = {.files = {"resolve.vert", "composite.frag"},
                                   .defines = {"MULTISAMPLE"}},
    [TP_PASS_CURVE_LAYER] = {.files = {"resolve.vert", "curve_layer.frag"}},
    [TP_PASS_STROKES] = {.files = {"stroke.vert", "stroke.frag"}},
    [TP_PASS_GROUND] = {.files = {"resolve.vert", "ground.frag"}},
    [TP_PASS_CAP] = {.files = {"resolve.vert", "cap.frag"}},
    [TP_PASS_BLIT] = {.files = {"resolve.vert", "blit.frag"}},
    [TP_PASS_TRIAL] = {.files = {"trial.vert", "trial.tesc", "trial.tese", "trial.frag"}},
};

bool tp_screen_pass_build(tp_screen_pass *pass, tp_pass which, tp_error *error)
{
    if (pass->no_vertices == 0) {
        glGenVertexArrays(1, &pass->no_vertices);
    }
    if (pass->program == 0) {
        pass->program = tp_program_build(&tp_passes[which], error);
    }
    return pass->program != 0;
}

void tp_screen_pass_draw(const tp_screen_pass *pass)
{
    glBindVertexArray(pass->no_vertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBindVertexArray(0);
}

void tp_screen_pass_free(tp_screen_pass *pass)
{
    glDeleteProgram(pass->program);
    glDeleteVertexArrays(1, &pass->no_vertices);
    *pass = (tp_screen_pass){0};
}
