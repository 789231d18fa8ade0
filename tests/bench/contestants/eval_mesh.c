/* OpenGL 1 evaluators, at one level for all patches. */
#include "peer_programs.h"

#include <stdio.h>

static int level_of(const setting *chosen)
{
    return chosen->work->level > 0 ? chosen->work->level : (int)chosen->knob;
}

static void submit(void *state, const setting *chosen, GLuint program, bool capturing)
{
    (void)state;
    static const float corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    const int level = level_of(chosen);
    const GLint patch_number = glGetUniformLocation(program, "patch_number");
    glPushAttrib(GL_EVAL_BIT);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glMapGrid2f(level, 0, 1, level, 0, 1);
    if (capturing) {
        glEnable(GL_MAP2_TEXTURE_COORD_2);
        glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 2, 2, 0, 1, 4, 2, corners);
    }
    for (size_t i = 0; i < chosen->work->set.patches.count; i++) {
        if (capturing) {
            glUniform1ui(patch_number, (GLuint)i);
        }
        glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, chosen->work->nets[i].points[0]);
        glEvalMesh2(GL_FILL, 0, level, 0, level);
    }
    glPopAttrib();
}

static bool open_evaluators(void *state, const setting *chosen, tp_error *error)
{
    return peer_programs_build(state, NULL, chosen->work, error);
}

static void close_evaluators(void *state)
{
    peer_programs_free(state);
}

static void describe(const setting *chosen, char text[SETTING_LENGTH])
{
    snprintf(text, SETTING_LENGTH, "level %d", level_of(chosen));
}

static bool draw(void *state, const setting *chosen, tp_error *error)
{
    return peer_draw(state, submit, NULL, chosen, error);
}

static bool capture(void *state, const setting *chosen, tp_capture *triangles, tp_error *error)
{
    return peer_capture(state, submit, NULL, chosen, triangles, error);
}

const contestant eval_mesh_contestant = {
    .name = "glEvalMesh2",
    .state_size = sizeof(peer_programs),
    .least_knob = 1,
    .first_knob = 4,
    .most_knob = 256,
    .whole_knob = true,
    .open = open_evaluators,
    .close = close_evaluators,
    .describe = describe,
    .draw = draw,
    .capture = capture,
};
