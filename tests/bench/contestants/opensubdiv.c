/*
 * OpenSubdiv's shaders for regular patches, with screen-space levels. They stop at half the
 * driver's highest level, so the variants halve the patches beforehand, as its refinement would.
 */
#include "gl/device/buffer.h"
#include "gl/device/driver.h"
#include "opensubdiv_source.h"
#include "peer_programs.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_HALVINGS = 2, MOST_PATCHES_TO_HALVE = 4096 };

/* Far::PatchParam and a sharpness, as the shaders read them. */
typedef struct {
    uint32_t face, bits, sharpness;
} patch_param;

typedef struct {
    peer_programs programs;
    GLuint vertex_array;
    tp_buffer points, params;
    size_t patch_count, patches_per_draw;
} opensubdiv;

static int count_variants(const workload *work)
{
    return work->set.patches.count > MOST_PATCHES_TO_HALVE ? 1 : MOST_HALVINGS + 1;
}

/* The weights of four Bézier points in B-spline point `k` of part `part` of `parts`: the blossom
 * at three knots in a row. */
static void spline_weights(uint32_t part, uint32_t parts, int k, double weights[4])
{
    weights[0] = 1;
    for (int step = 1; step <= 3; step++) {
        const double t = ((double)part + k + step - 3) / parts;
        weights[step] = 0;
        for (int i = step; i > 0; i--) {
            weights[i] = (1 - t) * weights[i] + t * weights[i - 1];
        }
        weights[0] *= 1 - t;
    }
}

static void to_spline(const bezier_net *net, uint32_t u, uint32_t v, uint32_t parts,
                      float spline[NET_POINTS][3])
{
    for (int k = 0; k < NET_POINTS; k++) {
        double along_u[4], along_v[4];
        spline_weights(u, parts, k % 4, along_u);
        spline_weights(v, parts, k / 4, along_v);
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (int i = 0; i < NET_POINTS; i++) {
                sum += along_u[i % 4] * along_v[i / 4] * net->points[i][axis];
            }
            spline[k][axis] = (float)sum;
        }
    }
}

static bool upload(opensubdiv *self, const workload *work, uint32_t halvings, tp_error *error)
{
    const uint32_t parts = 1U << halvings;
    const uint32_t regular = 1U << 5;
    const size_t count = self->patch_count = work->set.patches.count * parts * parts;
    float(*splines)[NET_POINTS][3] = calloc(count, sizeof *splines);
    patch_param *params = calloc(count, sizeof *params);
    const bool ok = (splines && params) || TP_FAIL_MEMORY(error);
    if (ok) {
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t u = i % parts, v = i / parts % parts, face = i / parts / parts;
            to_spline(&work->nets[face], u, v, parts, splines[i]);
            params[i] = (patch_param){face, u << 22 | v << 12 | regular | halvings, 0};
        }
        tp_buffer_fill(&self->points, GL_RGB32F, splines, count * sizeof *splines, GL_STATIC_DRAW);
        tp_buffer_fill(&self->params, GL_RGB32I, params, count * sizeof *params, GL_STATIC_DRAW);
        glGenVertexArrays(1, &self->vertex_array);
        glBindVertexArray(self->vertex_array);
        glBindBuffer(GL_ARRAY_BUFFER, self->points.buffer);
        glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(0);
    }
    free(splines);
    free(params);
    return ok;
}

static bool open_opensubdiv(void *state, const setting *chosen, tp_error *error)
{
    opensubdiv *self = state;
    const tp_driver driver = tp_driver_query();
    GLint highest_level = 0;
    glGetIntegerv(GL_MAX_TESS_GEN_LEVEL, &highest_level);
    const size_t side = (size_t)highest_level / 2 + 1;
    const size_t fitting = TP_SMALL_DRAW_VERTICES / (side * side);
    const size_t few = fitting < TP_SMALL_DRAW_PATCHES ? fitting : TP_SMALL_DRAW_PATCHES;
    self->patches_per_draw = driver.needs_small_draws ? few : SIZE_MAX / (side * side);

    const opensubdiv_source source = opensubdiv_get_source();
    const char *client = peer_shader_text("opensubdiv_client.glsl");
    const char *levels = "#define OSD_ENABLE_SCREENSPACE_TESSELLATION\n";
    const char *cull = chosen->work->worth_culling ? "#define OSD_ENABLE_PATCH_CULL\n" : "";
    const peer_stage stages[MAX_PEER_STAGES] = {
        {GL_VERTEX_SHADER, {levels, cull, source.common, client, source.vertex}},
        {GL_TESS_CONTROL_SHADER, {levels, cull, source.common, client, source.control}},
        {GL_TESS_EVALUATION_SHADER,
         {levels, cull, "#define EVALUATING\n", source.common, client, source.evaluation}},
    };
    return upload(self, chosen->work, (uint32_t)chosen->variant, error) &&
           peer_programs_build(&self->programs, stages, chosen->work, error);
}

static void close_opensubdiv(void *state)
{
    opensubdiv *self = state;
    glDeleteVertexArrays(1, &self->vertex_array);
    tp_buffer_free(&self->points);
    tp_buffer_free(&self->params);
    peer_programs_free(&self->programs);
}

static void submit(void *state, const setting *chosen, GLuint program, bool capturing)
{
    (void)capturing;
    const opensubdiv *self = state;
    const GLint first_patch = glGetUniformLocation(program, "first_patch");
    glUniform1f(glGetUniformLocation(program, "tess_level"), (float)chosen->knob);
    tp_buffer_bind(&self->params, program, "OsdPatchParamBuffer", 0);
    glBindVertexArray(self->vertex_array);
    glPatchParameteri(GL_PATCH_VERTICES, NET_POINTS);
    for (size_t first = 0; first < self->patch_count; first += self->patches_per_draw) {
        const size_t left = self->patch_count - first;
        const size_t count = left < self->patches_per_draw ? left : self->patches_per_draw;
        glUniform1i(first_patch, (GLint)first);
        glDrawArrays(GL_PATCHES, (GLint)(first * NET_POINTS), (GLsizei)(count * NET_POINTS));
    }
}

static void describe(const setting *chosen, char text[SETTING_LENGTH])
{
    const int parts = 1 << chosen->variant;
    snprintf(text, SETTING_LENGTH, "screen-space level %.0f, patches cut %d × %d%s", chosen->knob,
             parts, parts, chosen->work->worth_culling ? ", culling" : "");
}

static bool draw(void *state, const setting *chosen, tp_error *error)
{
    return peer_draw(&((opensubdiv *)state)->programs, submit, state, chosen, error);
}

static bool capture(void *state, const setting *chosen, tp_capture *triangles, tp_error *error)
{
    return peer_capture(&((opensubdiv *)state)->programs, submit, state, chosen, triangles, error);
}

const contestant opensubdiv_contestant = {
    .name = "OpenSubdiv",
    .state_size = sizeof(opensubdiv),
    .least_knob = 8,
    .first_knob = 256,
    .most_knob = 4096,
    .count_variants = count_variants,
    .open = open_opensubdiv,
    .close = close_opensubdiv,
    .describe = describe,
    .draw = draw,
    .capture = capture,
};
