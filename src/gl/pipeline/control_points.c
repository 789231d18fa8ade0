#include "gl/pipeline/control_points.h"

#include "gl/pipeline/lattice.h"

#include <stdlib.h>

typedef struct {
    float at[4];
} texel;

static void split_four(const double values[4], texel *high, texel *low)
{
    for (int k = 0; k < 4; k++) {
        tp_split_double(values[k], &high->at[k], &low->at[k]);
    }
}

static void split_point(tp_vec4 point, texel *high, texel *low)
{
    split_four((const double[4]){point.x, point.y, point.z, point.w}, high, low);
}

static bool upload_points(tp_control_points *mesh, const tp_patch_set *set)
{
    const size_t count = set->points.count;
    texel *high = calloc(2 * count + 1, sizeof *high);
    if (high == NULL) {
        return false;
    }
    texel *low = high + count;
    for (size_t i = 0; i < count; i++) {
        split_point(set->points.items[i], &high[i], &low[i]);
    }
    tp_buffer_fill(&mesh->points_high, GL_RGBA32F, high, count * sizeof *high, GL_STATIC_DRAW);
    tp_buffer_fill(&mesh->points_low, GL_RGBA32F, low, count * sizeof *low, GL_STATIC_DRAW);
    free(high);
    return true;
}

static bool upload_bases(tp_control_points *mesh, const tp_patch_set *set)
{
    const size_t rows = 4 * set->bases.count;
    texel *texels = calloc(2 * rows + 1, sizeof *texels);
    if (texels == NULL) {
        return false;
    }
    for (size_t row = 0; row < rows; row++) {
        split_four(set->bases.items[row / 4].to_bezier[row % 4], &texels[2 * row],
                   &texels[2 * row + 1]);
    }
    tp_buffer_fill(&mesh->bases, GL_RGBA32F, texels, 2 * rows * sizeof *texels, GL_STATIC_DRAW);
    free(texels);
    return true;
}

/* Indices, if any patch has to fetch its points. There are never fewer of them than points. */
static size_t texels_to_fetch(const tp_patch_set *set)
{
    for (size_t i = 0; i < set->patches.count; i++) {
        if (tp_family_of(&set->patches.items[i]) != TP_FAMILY_BICUBIC) {
            return set->indices.count;
        }
    }
    return 0;
}

static void describe_vertices(tp_control_points *mesh)
{
    glGenVertexArrays(1, &mesh->vertex_array);
    glBindVertexArray(mesh->vertex_array);
    const GLuint buffers[] = {mesh->points_high.buffer, mesh->points_low.buffer};
    for (GLuint location = 0; location < TP_COUNT(buffers); location++) {
        glBindBuffer(GL_ARRAY_BUFFER, buffers[location]);
        glVertexAttribPointer(location, 4, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(location);
    }
    glBindVertexArray(0);
}

bool tp_control_points_upload(tp_control_points *mesh, const tp_patch_set *set,
                              const tp_driver *driver, tp_error *error)
{
    const size_t texels = texels_to_fetch(set);
    if (texels > driver->max_buffer_texels || 8 * set->bases.count > driver->max_buffer_texels) {
        return TP_FAIL(error, TP_ERROR_GL,
                       "the model does not fit this driver's buffer textures of %zu texels; "
                       "try --renderer cpu",
                       driver->max_buffer_texels);
    }
    if (!upload_points(mesh, set) || !upload_bases(mesh, set)) {
        return TP_FAIL_MEMORY(error);
    }
    tp_buffer_fill(&mesh->indices, GL_R32UI, set->indices.items, texels * sizeof(uint32_t),
                   GL_STATIC_DRAW);
    if (tp_lattice_exists(&set->lattice)) {
        tp_lattice_upload(&mesh->lattice, &set->lattice);
    }
    describe_vertices(mesh);
    return tp_driver_check("uploading the model", error);
}

void tp_control_points_update(const tp_control_points *mesh, const tp_patch_set *set,
                              const tp_patch *patch)
{
    const GLuint buffers[] = {mesh->points_high.buffer, mesh->points_low.buffer};
    for (int k = 0; k < (patch->degree[TP_U] + 1) * (patch->degree[TP_V] + 1); k++) {
        const size_t index = set->indices.items[patch->first_index + (size_t)k];
        texel halves[2];
        split_point(set->points.items[index], &halves[0], &halves[1]);
        for (size_t half = 0; half < TP_COUNT(halves); half++) {
            glBindBuffer(GL_ARRAY_BUFFER, buffers[half]);
            glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)(index * sizeof(texel)), sizeof(texel),
                            &halves[half]);
        }
    }
}

void tp_control_points_bind(const tp_control_points *mesh, GLuint program)
{
    glBindVertexArray(mesh->vertex_array);
    tp_buffer_bind(&mesh->bases, program, "bases", 2);
    tp_buffer_bind(&mesh->indices, program, "indices", 3);
    tp_buffer_bind(&mesh->points_high, program, "points_high", 4);
    tp_buffer_bind(&mesh->points_low, program, "points_low", 5);
}

void tp_control_points_free(tp_control_points *mesh)
{
    glDeleteVertexArrays(1, &mesh->vertex_array);
    tp_buffer_free(&mesh->points_high);
    tp_buffer_free(&mesh->points_low);
    tp_buffer_free(&mesh->indices);
    tp_buffer_free(&mesh->bases);
    tp_buffer_free(&mesh->lattice);
    *mesh = (tp_control_points){0};
}
