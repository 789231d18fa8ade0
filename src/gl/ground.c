#include "gl/ground.h"

#include "base/colour.h"

static void set_uniforms(GLuint program, const tp_ground_view *seen, int height)
{
    float matrix[9];
    for (int i = 0; i < 9; i++) {
        matrix[i] = (float)seen->from_pixel[i % 3][i / 3];
    }
    glUniformMatrix3fv(glGetUniformLocation(program, "from_pixel"), 1, GL_FALSE, matrix);
    glUniform1f(glGetUniformLocation(program, "picture_height"), (float)height);
    glUniform2f(glGetUniformLocation(program, "middle"), (float)seen->middle[0],
                (float)seen->middle[1]);
    glUniform2f(glGetUniformLocation(program, "origin"), (float)seen->origin[0],
                (float)seen->origin[1]);
    glUniform2f(glGetUniformLocation(program, "reaches"), (float)(TP_GRID_REACH * seen->radius),
                (float)(TP_SHADOW_REACH * seen->radius));
    glUniform4f(glGetUniformLocation(program, "inks"), (float)seen->fine_ink, (float)seen->bold_ink,
                (float)seen->floor_ink, (float)seen->ink);
    glUniform1f(glGetUniformLocation(program, "darkness"), (float)seen->darkness);
}

/* The rows below the far edge of the grid, since a software driver pays for every pixel. */
static int rows_covered(const tp_ground *ground, const tp_view *view)
{
    enum { CORNERS = 16 };
    const double reach = TP_GRID_REACH * ground->radius / cos(TP_PI / CORNERS);
    double top = ground->is_paper ? 0 : view->height;
    for (int i = 0; i < CORNERS; i++) {
        const double angle = 2 * TP_PI * i / CORNERS;
        const tp_vec3 way =
            tp_add(tp_scale(ground->axes[0], cos(angle)), tp_scale(ground->axes[1], sin(angle)));
        const tp_vec3 corner = tp_view_to_eye(view, tp_add(ground->middle, tp_scale(way, reach)));
        const bool is_ahead = view->ortho || corner.z > 0;
        top = is_ahead ? fmin(top, tp_view_project(view, corner).y)
              : corner.y > 0 || tp_dot(view->up, ground->up) < 0.1 ? 0
                                                                   : top;
    }
    return view->height - (int)fmax(top - 1, 0);
}

bool tp_ground_pass_draw(tp_ground_pass *pass, const tp_view *view, const tp_style *style,
                         tp_error *error)
{
    tp_ground_view seen;
    if (style->ground == NULL || !tp_ground_see(&seen, style->ground, view, style->background)) {
        return true;
    }
    if (pass->texture == 0) {
        glGenTextures(1, &pass->texture);
    }
    if (!tp_screen_pass_build(&pass->screen, TP_PASS_GROUND, error)) {
        return false;
    }
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, pass->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, TP_SHADOW_SIDE, TP_SHADOW_SIDE, 0, GL_RED,
                 GL_UNSIGNED_BYTE, style->ground->shadow);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glUseProgram(pass->screen.program);
    set_uniforms(pass->screen.program, &seen, view->height);
    const tp_vec4 behind =
        tp_colour_premultiply(tp_colour_from_srgb(style->background), style->background[3]);
    glUniform4f(glGetUniformLocation(pass->screen.program, "background"), (float)behind.x,
                (float)behind.y, (float)behind.z, (float)behind.w);
    glViewport(0, 0, view->width, rows_covered(style->ground, view));
    glDisable(GL_DEPTH_TEST);
    tp_screen_pass_draw(&pass->screen);
    glBindTexture(GL_TEXTURE_2D, 0);
    return true;
}

void tp_ground_pass_free(tp_ground_pass *pass)
{
    tp_screen_pass_free(&pass->screen);
    glDeleteTextures(1, &pass->texture);
}
