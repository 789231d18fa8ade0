#include "gl/device/trial.h"

#include "gl/device/float_target.h"
#include "gl/device/passes.h"

/* Past 1024 vertices going in, and at the level in the shader past 65,535 coming out. */
enum { PATCHES = 128, VERTICES = 16 };

/* Each patch fills one pixel of the first row with its own number. The second row is left alone. */
static void draw(GLuint program)
{
    GLushort indices[PATCHES * VERTICES];
    for (int i = 0; i < PATCHES * VERTICES; i++) {
        indices[i] = (GLushort)i;
    }
    GLuint array = 0;
    GLuint buffer = 0;
    glGenVertexArrays(1, &array);
    glGenBuffers(1, &buffer);
    glBindVertexArray(array);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STREAM_DRAW);
    glUseProgram(program);
    glViewportIndexedf(0, 0, 0, PATCHES, 1);
    glPatchParameteri(GL_PATCH_VERTICES, VERTICES);
    glDrawElements(GL_PATCHES, PATCHES * VERTICES, GL_UNSIGNED_SHORT, NULL);
    glUseProgram(0);
    glDeleteVertexArrays(1, &array);
    glDeleteBuffers(1, &buffer);
}

static tp_trial_result judge(void)
{
    float pixels[2][PATCHES][4] = {0};
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    glReadPixels(0, 0, PATCHES, 2, GL_RGBA, GL_FLOAT, pixels);
    bool right = true;
    bool drawn = false;
    for (int i = 0; i < PATCHES; i++) {
        if (pixels[1][i][0] != -1) {
            return TP_TRIAL_BLIND;
        }
        right = right && pixels[0][i][0] == (float)i;
        drawn = drawn || pixels[0][i][0] != -1;
    }
    if (!drawn) {
        return TP_TRIAL_BLIND;
    }
    return right ? TP_TRIAL_PASSED : TP_TRIAL_FAILED;
}

tp_trial_result tp_trial_draw(void)
{
    tp_error
        ignored; /* whatever stops the trial will stop the real draw too, and be reported then */
    tp_float_target target;
    tp_trial_result result = TP_TRIAL_BLIND;
    const GLuint program = tp_program_build(&tp_passes[TP_PASS_TRIAL], &ignored);
    if (tp_float_target_open(&target, PATCHES, 2, &ignored) && program != 0) {
        glClearBufferfv(GL_COLOR, 0, (const GLfloat[4]){-1});
        draw(program);
        result = judge();
    }
    tp_float_target_close(&target);
    glDeleteProgram(program);
    return result;
}
