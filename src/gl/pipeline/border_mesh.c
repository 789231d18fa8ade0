#include "gl/pipeline/border_mesh.h"

#include "gl/pipeline/power_net.h"

#include <string.h>

/* The inputs of glsl/fat_border.vert. */
typedef struct {
    float place[3], level;
    float normal[3];
    float uv[2], in_net[2];
    uint32_t patch, colour, net, number;
} vertex;

static void create(tp_border_mesh *mesh)
{
    glGenVertexArrays(1, &mesh->vertex_array);
    glGenBuffers(1, &mesh->vertices);
    glGenBuffers(1, &mesh->indices);
    glBindVertexArray(mesh->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, mesh->vertices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices);
    /* NOLINTBEGIN(performance-no-int-to-ptr): GL takes offsets as pointers. */
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(vertex),
                          (const void *)offsetof(vertex, place));
    glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(vertex),
                          (const void *)offsetof(vertex, normal));
    glVertexAttribPointer(2, 4, GL_FLOAT, GL_FALSE, sizeof(vertex),
                          (const void *)offsetof(vertex, uv));
    glVertexAttribIPointer(3, 4, GL_UNSIGNED_INT, sizeof(vertex),
                           (const void *)offsetof(vertex, patch));
    /* NOLINTEND(performance-no-int-to-ptr) */
    for (GLuint input = 0; input < 4; input++) {
        glEnableVertexAttribArray(input);
    }
}

/* NULL on failure. */
static void *map_anew(GLuint buffer, size_t size)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, NULL, GL_STREAM_DRAW);
    return glMapBufferRange(GL_ARRAY_BUFFER, 0, (GLsizeiptr)size,
                            GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT);
}

static bool write_indices(tp_border_mesh *mesh, size_t quads)
{
    static const uint32_t corners[] = {0, 1, 2, 2, 1, 3};
    uint32_t *indices = map_anew(mesh->indices, quads * sizeof corners);
    for (size_t i = 0; indices != NULL && i < quads * TP_COUNT(corners); i++) {
        indices[i] = (uint32_t)(4 * (i / TP_COUNT(corners))) + corners[i % TP_COUNT(corners)];
    }
    mesh->indexed_quads = indices != NULL && glUnmapBuffer(GL_ARRAY_BUFFER) ? quads : 0;
    return mesh->indexed_quads > 0;
}

static void write_quad(vertex corners[4], const tp_fat_borders *fat, uint32_t number,
                       const tp_patch_record *record)
{
    const tp_border_quad *quad = &fat->quads.items[number];
    for (size_t k = 0; k < 4; k++) {
        const tp_border_point *point = &fat->points.items[quad->points[k / 2]];
        vertex made = {.level = 1,
                       .patch = record->patch,
                       .colour = record->colour,
                       .net = record->power_net,
                       .number = number};
        memcpy(made.place, quad->corners[k], sizeof made.place);
        memcpy(made.normal, point->normal, sizeof made.normal);
        for (int d = TP_U; d <= TP_V; d++) {
            made.in_net[d] = point->st[d] - 0.5F;
            made.uv[d] = record->domain[d] + made.in_net[d] * record->domain[d + 2];
        }
        corners[k] = made;
    }
}

static bool write_vertices(const tp_border_mesh *mesh, const tp_record_request *request,
                           tp_texels *nets)
{
    const tp_fat_borders *fat = request->plan->borders;
    vertex *vertices = map_anew(mesh->vertices, 4 * fat->quads.count * sizeof *vertices);
    tp_patch_record record = {.patch = UINT32_MAX};
    bool ok = vertices != NULL;
    for (uint32_t i = 0; ok && i < fat->quads.count; i++) {
        const uint32_t index = request->set->borders.items[fat->quads.items[i].border].patch;
        if (index != record.patch) {
            const tp_patch *patch = &request->set->patches.items[index];
            record = tp_record_of_patch(request, index);
            record.power_net = (uint32_t)nets->count;
            ok =
                !request->with_nets ||
                tp_power_net_append(nets, request->set, patch,
                                    (tp_range[]){TP_WHOLE_RANGE, TP_WHOLE_RANGE}, patch->collapsed);
        }
        write_quad(&vertices[(size_t)4 * i], fat, i, &record);
    }
    return vertices != NULL && glUnmapBuffer(GL_ARRAY_BUFFER) && ok;
}

bool tp_border_mesh_upload(tp_border_mesh *mesh, const tp_record_request *request,
                           const tp_driver *driver, tp_error *error)
{
    const size_t count = request->plan->borders->quads.count;
    if (mesh->vertex_array == 0) {
        create(mesh);
    }
    tp_texels nets = {0};
    const bool ok = (((count <= mesh->indexed_quads || write_indices(mesh, 2 * count)) &&
                      write_vertices(mesh, request, &nets)) ||
                     TP_FAIL_MEMORY(error)) &&
                    tp_driver_check_texels(driver, nets.count, error);
    if (ok && nets.count > 0) {
        tp_buffer_fill(&mesh->nets, GL_RGBA32F, nets.items, nets.count * sizeof *nets.items,
                       GL_STREAM_DRAW);
    }
    TP_FREE(nets);
    mesh->quad_count = ok ? count : 0;
    mesh->has_nets = request->with_nets;
    return ok;
}

void tp_border_mesh_draw(const tp_border_mesh *mesh, GLuint program)
{
    tp_buffer_bind(&mesh->nets, program, "nets", TP_UNIT_NETS);
    glBindVertexArray(mesh->vertex_array);
    glDrawElements(GL_TRIANGLES, (GLsizei)(6 * mesh->quad_count), GL_UNSIGNED_INT, NULL);
}

void tp_border_mesh_free(tp_border_mesh *mesh)
{
    glDeleteVertexArrays(1, &mesh->vertex_array);
    glDeleteBuffers(1, &mesh->vertices);
    glDeleteBuffers(1, &mesh->indices);
    tp_buffer_free(&mesh->nets);
    *mesh = (tp_border_mesh){0};
}
