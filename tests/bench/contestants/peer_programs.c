#include "peer_programs.h"

#include "base/embedded.h"
#include "gl/device/driver.h"

#include <stdlib.h>
#include <string.h>

extern const tp_embedded_file peer_shader_files[];

enum { SPARE_TRIANGLES = 1 << 17 };

const char *peer_shader_text(const char *name)
{
    const tp_embedded_file *file = peer_shader_files;
    while (file->name && strcmp(file->name, name) != 0) {
        file++;
    }
    return file->bytes;
}

static bool attach(GLuint program, const peer_stage *stage, bool capturing, tp_error *error)
{
    const char *texts[MAX_STAGE_TEXTS + 2] = {"#version 410 compatibility\n",
                                              capturing ? "#define CAPTURING\n" : ""};
    GLsizei count = 2;
    for (size_t i = 0; i < MAX_STAGE_TEXTS && stage->texts[i]; i++) {
        texts[count++] = stage->texts[i];
    }
    const GLuint shader = glCreateShader(stage->kind);
    glShaderSource(shader, count, texts, NULL);
    glCompileShader(shader);
    GLint compiled = GL_FALSE;
    char log[800] = "";
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return compiled || TP_FAIL(error, TP_ERROR_GL, "a peer's shader does not compile: %s", log);
}

static void set_matrix(GLuint program, const char *name, const float *matrix)
{
    glProgramUniformMatrix4fv(program, glGetUniformLocation(program, name), 1, GL_FALSE, matrix);
}

static void set_view(GLuint program, const workload *work)
{
    set_matrix(program, "eye_from_model", work->eye_from_model);
    set_matrix(program, "clip_from_eye", work->clip_from_eye);
    set_matrix(program, "clip_from_model", work->clip_from_model);
}

static bool build(GLuint program, const peer_stage *stages, bool capturing, const workload *work,
                  tp_error *error)
{
    const peer_stage fragment = {GL_FRAGMENT_SHADER, {peer_shader_text("normal.frag")}};
    bool ok = attach(program, &fragment, capturing, error);
    for (size_t i = 0; ok && i < MAX_PEER_STAGES && stages[i].kind; i++) {
        ok = attach(program, &stages[i], capturing, error);
    }
    if (!ok) {
        return false;
    }
    if (capturing) {
        /* As in tp_captured_vertex. */
        static const char *const outputs[] = {"captured_position", "model_normal", "captured_uv",
                                              "captured_patch"};
        glTransformFeedbackVaryings(program, TP_COUNT(outputs), outputs, GL_INTERLEAVED_ATTRIBS);
    }
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[800] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        return TP_FAIL(error, TP_ERROR_GL, "a peer's shaders do not link: %s", log);
    }
    set_view(program, work);
    return true;
}

bool peer_programs_build(peer_programs *programs, const peer_stage stages[MAX_PEER_STAGES],
                         const workload *work, tp_error *error)
{
    const peer_stage plain[MAX_PEER_STAGES] = {
        {GL_VERTEX_SHADER, {peer_shader_text("plain.vert")}}};
    programs->shading = glCreateProgram();
    programs->capturing = glCreateProgram();
    return build(programs->shading, stages ? stages : plain, false, work, error) &&
           build(programs->capturing, stages ? stages : plain, true, work, error);
}

void peer_programs_free(peer_programs *programs)
{
    glDeleteProgram(programs->shading);
    glDeleteProgram(programs->capturing);
}

bool peer_draw(const peer_programs *programs, peer_submitter *submit, void *state,
               const setting *chosen, tp_error *error)
{
    glBindVertexArray(0);
    glUseProgram(programs->shading);
    set_view(programs->shading, chosen->work);
    submit(state, chosen, programs->shading, false);
    return tp_driver_check("drawing a peer", error);
}

/* Into the bound feedback buffer. Returns how many triangles there are, whether or not they fit. */
static size_t feed_back(GLuint program, peer_submitter *submit, void *state, const setting *chosen,
                        size_t room)
{
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, (GLsizeiptr)(3 * room * sizeof(tp_captured_vertex)),
                 NULL, GL_STREAM_READ);
    GLuint query = 0;
    glGenQueries(1, &query);
    glBindVertexArray(0);
    glUseProgram(program);
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginQuery(GL_PRIMITIVES_GENERATED, query);
    glBeginTransformFeedback(GL_TRIANGLES);
    submit(state, chosen, program, true);
    glEndTransformFeedback();
    glEndQuery(GL_PRIMITIVES_GENERATED);
    glDisable(GL_RASTERIZER_DISCARD);
    GLuint triangles = 0;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &triangles);
    glDeleteQueries(1, &query);
    return triangles;
}

/* A peer knows only the parameters of its patch, and the reference those of the surface. */
static bool to_surface_parameters(tp_capture *capture, const tp_patch_set *set, tp_error *error)
{
    for (size_t i = 0; i < capture->vertices.count; i++) {
        tp_captured_vertex *vertex = &capture->vertices.items[i];
        if (vertex->patch >= set->patches.count) {
            return TP_FAIL(error, TP_ERROR_GL, "a peer drew a patch that does not exist");
        }
        for (int d = 0; d < 2; d++) {
            const double *domain = set->patches.items[vertex->patch].domain[d];
            vertex->uv[d] = (float)(domain[0] + vertex->uv[d] * (domain[1] - domain[0]));
        }
    }
    return true;
}

bool peer_capture(peer_programs *programs, peer_submitter *submit, void *state,
                  const setting *chosen, tp_capture *capture, tp_error *error)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    const size_t room = programs->last_triangles / 2 * 3 + SPARE_TRIANGLES;
    const size_t triangles = feed_back(programs->capturing, submit, state, chosen, room);
    programs->last_triangles = triangles;
    if (triangles > room) {
        feed_back(programs->capturing, submit, state, chosen, triangles);
    }
    *capture = (tp_capture){.unit = 1};
    const bool ok = TP_RESERVE(capture->vertices, 3 * triangles) || TP_FAIL_MEMORY(error);
    if (ok) {
        capture->vertices.count = 3 * triangles;
        glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                           (GLsizeiptr)(3 * triangles * sizeof(tp_captured_vertex)),
                           capture->vertices.items);
    }
    glDeleteBuffers(1, &buffer);
    return ok && tp_driver_check("capturing a peer", error) &&
           to_surface_parameters(capture, &chosen->work->set, error);
}
