#include "gl/pipeline/spaces.h"

#include "gl/device/projection.h"

#include <cglm/cglm.h>

/* Where a space has its three axes and its origin. */
typedef struct {
    tp_vec3 columns[4];
} placement;

static void to_matrix(const placement *place, double scale, mat4 matrix)
{
    for (size_t i = 0; i < 4; i++) {
        const tp_vec3 column = tp_scale(place->columns[i], scale);
        glm_vec4_copy((vec4){(float)column.x, (float)column.y, (float)column.z, i == 3 ? 1 : 0},
                      matrix[i]);
    }
}

static void set_matrix(GLuint program, const char *name, const placement *place, double scale)
{
    mat4 matrix;
    to_matrix(place, scale, matrix);
    glUniformMatrix4fv(glGetUniformLocation(program, name), 1, GL_FALSE, matrix[0]);
}

static placement seen_from(const tp_view *view, tp_vec3 eye, placement place)
{
    place.columns[3] = tp_sub(place.columns[3], eye);
    for (size_t i = 0; i < 4; i++) {
        place.columns[i] = tp_view_rotate(view, place.columns[i]);
    }
    return place;
}

static void set_local_limit(GLuint program, const tp_plan *plan)
{
    const bool everywhere = !isfinite(plan->local_depth);
    const tp_vec3 normal = everywhere ? (tp_vec3){0} : plan->space.forward;
    const double offset = everywhere ? 0 : -tp_dot(normal, plan->space.eye) - plan->local_depth;
    glUniform4f(glGetUniformLocation(program, "local_limit"), (float)normal.x, (float)normal.y,
                (float)normal.z, (float)offset);
}

void tp_spaces_apply(GLuint program, const tp_view *view, const tp_patch_set *set,
                     const tp_plan *plan)
{
    const tp_vec3 eye = tp_eye_space_make(view, set, 0).eye;
    const double scale = set->unit / tp_projection_unit(view);
    const placement whole =
        seen_from(view, eye, (placement){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}}});
    const placement local = {
        {plan->space.right, plan->space.up, plan->space.forward, plan->space.eye}};
    const placement local_seen = seen_from(view, eye, local);
    set_matrix(program, "eye_from_set", &whole, scale);
    set_matrix(program, "eye_from_local", &local_seen, scale);
    set_matrix(program, "set_from_local", &local, 1);
    set_local_limit(program, plan);

    mat4 matrix;
    mat3 rotation;
    to_matrix(&whole, 1, matrix);
    glm_mat4_pick3(matrix, rotation);
    glUniformMatrix3fv(glGetUniformLocation(program, "eye_from_model"), 1, GL_FALSE, rotation[0]);
}
