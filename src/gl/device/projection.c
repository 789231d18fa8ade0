#include "gl/device/projection.h"

#include <cglm/cglm.h>

/* Up to here 24 bits of depth tell apart surfaces that are a pixel apart at the far plane. */
static const double longest_plain_depth_ratio = 8192;

double tp_projection_unit(const tp_view *view)
{
    return view->distance;
}

bool tp_projection_needs_log_depth(const tp_view *view)
{
    return !view->ortho && view->far > longest_plain_depth_ratio * view->near;
}

static void fill_matrix(const tp_view *view, mat4 clip_from_eye)
{
    const double unit = tp_projection_unit(view);
    const double near = view->near / unit;
    const double far = view->far / unit;
    const double focal = view->ortho ? view->focal * unit : view->focal;
    const int divisor = view->ortho ? 3 : 2;

    glm_mat4_zero(clip_from_eye);
    clip_from_eye[0][0] = (float)(2 * focal / view->width);
    clip_from_eye[1][1] = (float)(2 * focal / view->height);
    clip_from_eye[divisor][0] = (float)(2 * view->centre_x / view->width - 1);
    clip_from_eye[divisor][1] = (float)(1 - 2 * view->centre_y / view->height);
    clip_from_eye[divisor][3] = 1;
    if (view->ortho) {
        clip_from_eye[2][2] = (float)(2 / (far - near));
        clip_from_eye[3][2] = (float)(-(far + near) / (far - near));
    } else if (tp_projection_needs_log_depth(view)) {
        /* z only clips here: at the near plane, and never at the far one. */
        clip_from_eye[3][2] = (float)-near;
    } else {
        clip_from_eye[2][2] = (float)((far + near) / (far - near));
        clip_from_eye[3][2] = (float)(-2 * far * near / (far - near));
    }
}

void tp_projection_apply(GLuint program, const tp_view *view)
{
    mat4 clip_from_eye;
    fill_matrix(view, clip_from_eye);
    const double unit = tp_projection_unit(view);
    glUniformMatrix4fv(glGetUniformLocation(program, "clip_from_eye"), 1, GL_FALSE,
                       clip_from_eye[0]);
    glUniform2f(glGetUniformLocation(program, "depth_range"), (float)(view->near / unit),
                (float)(view->far / unit));
    glUniform2f(glGetUniformLocation(program, "viewport_size"), (float)view->width,
                (float)view->height);
    glUniform1i(glGetUniformLocation(program, "orthographic"), view->ortho);
}

void tp_section_apply(GLuint program, const tp_view *view, tp_section section)
{
    const double length = tp_section_exists(section) ? tp_length(section.normal) : 1;
    const tp_vec3 normal = tp_scale(tp_view_rotate(view, section.normal), 1 / length);
    glUniform4f(
        glGetUniformLocation(program, "section"), (float)normal.x, (float)normal.y, (float)normal.z,
        (float)(tp_section_height(section, view->eye) / (length * tp_projection_unit(view))));
}

double tp_projection_depth(const tp_view *view, double stored)
{
    if (tp_projection_needs_log_depth(view)) {
        return view->near * pow(view->far / view->near, stored);
    }
    return view->ortho ? view->near + stored * (view->far - view->near)
                       : view->near * view->far / (view->far - stored * (view->far - view->near));
}
