/* GLU's NURBS renderer, sampling by parametric error. */
#include "peer_programs.h"

#include <GL/glu.h>
#include <stdio.h>

/* Who evaluates the points: the driver, or GLU, which then calls back with them. */
enum { BY_DRIVER, BY_GLU, VARIANT_COUNT };

typedef struct {
    peer_programs programs;
    GLUnurbs *nurbs;
} glu;

static int count_variants(const workload *work)
{
    (void)work;
    return VARIANT_COUNT;
}

static void submit(void *state, const setting *chosen, GLuint program, bool capturing)
{
    const GLint viewport[] = {0, 0, WIDTH, HEIGHT};
    gluLoadSamplingMatrices(((glu *)state)->nurbs, chosen->work->eye_from_model,
                            chosen->work->clip_from_eye, viewport);
    GLUnurbs *nurbs = ((glu *)state)->nurbs;
    float cubic_knots[] = {0, 0, 0, 0, 1, 1, 1, 1};
    float linear_knots[] = {0, 0, 1, 1};
    float corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    const GLint patch_number = glGetUniformLocation(program, "patch_number");
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, (float)(1 / chosen->knob));
    glPushAttrib(GL_EVAL_BIT);
    glEnable(GL_AUTO_NORMAL);
    for (size_t i = 0; i < chosen->work->set.patches.count; i++) {
        gluBeginSurface(nurbs);
        if (capturing) {
            glUniform1ui(patch_number, (GLuint)i);
            gluNurbsSurface(nurbs, 4, linear_knots, 4, linear_knots, 2, 4, corners, 2, 2,
                            GL_MAP2_TEXTURE_COORD_2);
        }
        gluNurbsSurface(nurbs, 8, cubic_knots, 8, cubic_knots, 3, 12,
                        chosen->work->nets[i].points[0], 4, 4, GL_MAP2_VERTEX_3);
        gluEndSurface(nurbs);
    }
    glPopAttrib();
}

/* libepoxy's entry points are variables that change on first use, so GLU cannot keep them. */
static void on_begin(GLenum primitive)
{
    glBegin(primitive);
}

static void on_normal(const float *normal)
{
    glNormal3fv(normal);
}

static void on_parameters(const float *uv)
{
    glTexCoord2fv(uv);
}

static void on_vertex(const float *position)
{
    glVertex3fv(position);
}

static void on_end(void)
{
    glEnd();
}

static bool open_glu(void *state, const setting *chosen, tp_error *error)
{
    glu *self = state;
    const workload *work = chosen->work;
    GLUnurbs *nurbs = self->nurbs = gluNewNurbsRenderer();
    if (!nurbs) {
        return TP_FAIL_MEMORY(error);
    }
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PARAMETRIC_ERROR);
    gluNurbsProperty(nurbs, GLU_CULLING, work->worth_culling ? GL_TRUE : GL_FALSE);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    if (chosen->variant == BY_GLU) {
        gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
        gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)on_begin);
        gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, (_GLUfuncptr)on_normal);
        gluNurbsCallback(nurbs, GLU_NURBS_TEXTURE_COORD, (_GLUfuncptr)on_parameters);
        gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)on_vertex);
        gluNurbsCallback(nurbs, GLU_NURBS_END, on_end);
    }
    return peer_programs_build(&self->programs, NULL, work, error);
}

static void close_glu(void *state)
{
    glu *self = state;
    if (self->nurbs) {
        gluDeleteNurbsRenderer(self->nurbs);
    }
    peer_programs_free(&self->programs);
}

static void describe(const setting *chosen, char text[SETTING_LENGTH])
{
    snprintf(text, SETTING_LENGTH, "parametric error %.3g, %s%s", 1 / chosen->knob,
             chosen->variant == BY_GLU ? "callbacks" : "evaluators",
             chosen->work->worth_culling ? ", culling" : "");
}

static bool draw(void *state, const setting *chosen, tp_error *error)
{
    return peer_draw(&((glu *)state)->programs, submit, state, chosen, error);
}

static bool capture(void *state, const setting *chosen, tp_capture *triangles, tp_error *error)
{
    return peer_capture(&((glu *)state)->programs, submit, state, chosen, triangles, error);
}

#define GLU(title, range)                                                                          \
    {                                                                                              \
        .name = (title), .state_size = sizeof(glu), .least_knob = 1 / ERROR_LIMIT_PX / (range),    \
        .first_knob = 1 / ERROR_LIMIT_PX, .most_knob = 1 / ERROR_LIMIT_PX * (range),               \
        .count_variants = count_variants, .variants_share_triangles = true, .open = open_glu,      \
        .close = close_glu, .describe = describe, .draw = draw, .capture = capture,                \
    }

/* GLU gives a collapsed edge few segments, so (u, v) strays in the fan beside it although the shape
 * is right. Making up for that costs it dearly everywhere, so it is also taken at its word. */
const contestant glu_contestant = GLU("GLU NURBS", 1);
const contestant glu_searched_contestant = GLU("GLU NURBS, tolerance searched", 16);
