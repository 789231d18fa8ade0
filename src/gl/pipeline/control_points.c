#include "gl/pipeline/control_points.h"

#include "gl/pipeline/lattice.h"

#include <stdlib.h>

/* The most points that are converted at once, and the longest gap that one upload bridges. */
enum { CHUNK = 1024 };

static void upload_points(const tp_control_points *mesh, const tp_patch_set *set, size_t first,
                          size_t end)
{
    glBindBuffer(GL_ARRAY_BUFFER, mesh->points.buffer);
    for (; first < end; first += CHUNK) {
        tp_texel texels[CHUNK];
        const size_t count = end - first < CHUNK ? end - first : CHUNK;
        for (size_t i = 0; i < count; i++) {
            texels[i] = tp_texel_of(set->points.items[first + i]);
        }
        glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)(first * sizeof *texels),
                        (GLsizeiptr)(count * sizeof *texels), texels);
    }
}

static bool upload_bases(tp_control_points *mesh, const tp_patch_set *set)
{
    const size_t rows = 4 * set->bases.count;
    tp_texel *texels = calloc(rows + 1, sizeof *texels);
    if (texels == NULL) {
        return false;
    }
    for (size_t i = 0; i < rows; i++) {
        const double *row = set->bases.items[i / 4].to_bezier[i % 4];
        texels[i] = tp_texel_of((tp_vec4){row[0], row[1], row[2], row[3]});
    }
    tp_buffer_fill(&mesh->bases, GL_RGBA32F, texels, rows * sizeof *texels, GL_STATIC_DRAW);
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
    glBindBuffer(GL_ARRAY_BUFFER, mesh->points.buffer);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glBindVertexArray(0);
}

bool tp_control_points_upload(tp_control_points *mesh, const tp_patch_set *set,
                              const tp_driver *driver, tp_error *error)
{
    const size_t texels = texels_to_fetch(set);
    if (!tp_driver_check_texels(driver, texels, error) ||
        !tp_driver_check_texels(driver, 4 * set->bases.count, error)) {
        return false;
    }
    if (!upload_bases(mesh, set)) {
        return TP_FAIL_MEMORY(error);
    }
    tp_buffer_fill(&mesh->points, GL_RGBA32F, NULL, set->points.count * sizeof(tp_texel),
                   GL_STATIC_DRAW);
    upload_points(mesh, set, 0, set->points.count);
    tp_buffer_fill(&mesh->indices, GL_R32UI, set->indices.items, texels * sizeof(uint32_t),
                   GL_STATIC_DRAW);
    if (tp_lattice_exists(&set->lattice)) {
        tp_lattice_upload(&mesh->lattice, &set->lattice);
    }
    describe_vertices(mesh);
    return tp_driver_check("uploading the model", error);
}

static int ascending(const void *first, const void *second)
{
    const uint32_t a = *(const uint32_t *)first;
    const uint32_t b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

bool tp_control_points_update(const tp_control_points *mesh, const tp_patch_set *set,
                              const tp_patch_list *patches)
{
    TP_ARRAY(uint32_t) moved = {0};
    bool ok = true;
    for (size_t i = 0; i < patches->count; i++) {
        const tp_patch *patch = &set->patches.items[patches->items[i]];
        for (size_t k = 0; ok && k < tp_patch_point_count(patch); k++) {
            ok = TP_PUSH(moved, set->indices.items[patch->first_index + k]);
        }
    }
    if (moved.count > 0) {
        qsort(moved.items, moved.count, sizeof *moved.items, ascending);
    }
    for (size_t first = 0, end = 1; first < moved.count; first = end++) {
        while (end < moved.count && moved.items[end] - moved.items[end - 1] < CHUNK) {
            end++;
        }
        upload_points(mesh, set, moved.items[first], moved.items[end - 1] + (size_t)1);
    }
    TP_FREE(moved);
    return ok;
}

void tp_control_points_bind(const tp_control_points *mesh, GLuint program)
{
    glBindVertexArray(mesh->vertex_array);
    tp_buffer_bind(&mesh->bases, program, "bases", TP_UNIT_BASES);
    tp_buffer_bind(&mesh->indices, program, "indices", TP_UNIT_INDICES);
    tp_buffer_bind(&mesh->points, program, "points", TP_UNIT_POINTS);
}

void tp_control_points_free(tp_control_points *mesh)
{
    glDeleteVertexArrays(1, &mesh->vertex_array);
    tp_buffer_free(&mesh->points);
    tp_buffer_free(&mesh->indices);
    tp_buffer_free(&mesh->bases);
    tp_buffer_free(&mesh->lattice);
    *mesh = (tp_control_points){0};
}
