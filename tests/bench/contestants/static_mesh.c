/* tesspot's triangles, made once and kept in buffers: what the driver can do without tessellating.
 */
#include "peer_programs.h"

#include <meshoptimizer.h>
#include <stdio.h>
#include <stdlib.h>

enum { AS_TESSELLATED, FOR_CACHE, AS_STRIPS, VARIANT_COUNT };

typedef struct {
    peer_programs programs;
    tp_renderer *renderer;
    GLuint vertex_array, buffers[3]; /* positions, normals, indices */
    size_t index_count;
} static_mesh;

typedef struct {
    float position[3], normal[3];
} mesh_vertex;

static int count_variants(const workload *work)
{
    (void)work;
    return VARIANT_COUNT;
}

static bool capture(void *state, const setting *chosen, tp_capture *triangles, tp_error *error)
{
    const tp_detail detail = {.level = chosen->work->level, .tolerance = ERROR_LIMIT_PX};
    return tp_renderer_capture(((static_mesh *)state)->renderer, &chosen->work->view, detail,
                               triangles, error);
}

/* Leaves `count` indices into the first vertices, and returns how many of those there are. */
static size_t weld(mesh_vertex *vertices, unsigned *indices, size_t count, int variant)
{
    const size_t size = sizeof *vertices;
    const size_t unique = meshopt_generateVertexRemap(indices, NULL, count, vertices, count, size);
    meshopt_remapVertexBuffer(vertices, vertices, count, size, indices);
    if (variant == FOR_CACHE) {
        meshopt_optimizeVertexCache(indices, indices, count, unique);
    } else if (variant == AS_STRIPS) {
        meshopt_optimizeVertexCacheStrip(indices, indices, count, unique);
    }
    return meshopt_optimizeVertexFetch(vertices, indices, count, vertices, unique, size);
}

/* `attribute` is the first of `count`, a vertex apart. */
static void upload_attribute(GLuint buffer, const float *attribute, size_t count)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof(mesh_vertex) - sizeof(float[3])),
                 attribute, GL_STATIC_DRAW);
}

static void upload(static_mesh *self, const mesh_vertex *vertices, size_t count,
                   const unsigned *indices)
{
    glGenVertexArrays(1, &self->vertex_array);
    glGenBuffers(TP_COUNT(self->buffers), self->buffers);
    glBindVertexArray(self->vertex_array);
    upload_attribute(self->buffers[0], vertices->position, count);
    glVertexPointer(3, GL_FLOAT, sizeof *vertices, NULL);
    upload_attribute(self->buffers[1], vertices->normal, count);
    glNormalPointer(GL_FLOAT, sizeof *vertices, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, self->buffers[2]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(self->index_count * sizeof *indices),
                 indices, GL_STATIC_DRAW);
}

static bool build_mesh(static_mesh *self, const tp_capture *triangles, int variant, tp_error *error)
{
    const size_t count = self->index_count = triangles->vertices.count;
    mesh_vertex *vertices = calloc(count, sizeof *vertices);
    unsigned *indices = calloc(count, sizeof *indices);
    const bool ok = (vertices && indices) || TP_FAIL_MEMORY(error);
    if (ok) {
        const double origin[] = {triangles->origin.x, triangles->origin.y, triangles->origin.z};
        for (size_t i = 0; i < count; i++) {
            const tp_captured_vertex *from = &triangles->vertices.items[i];
            for (int k = 0; k < 3; k++) {
                vertices[i].position[k] = (float)(origin[k] + triangles->unit * from->position[k]);
                vertices[i].normal[k] = from->normal[k];
            }
        }
        upload(self, vertices, weld(vertices, indices, count, variant), indices);
    }
    free(vertices);
    free(indices);
    return ok;
}

static bool open_mesh(void *state, const setting *chosen, tp_error *error)
{
    static_mesh *self = state;
    tp_capture triangles = {0};
    self->renderer = tp_renderer_create(error);
    const bool ok = self->renderer &&
                    tp_renderer_set_scene(self->renderer, &chosen->work->scene, error) &&
                    capture(self, chosen, &triangles, error) &&
                    build_mesh(self, &triangles, chosen->variant, error) &&
                    peer_programs_build(&self->programs, NULL, chosen->work, error);
    tp_capture_free(&triangles);
    return ok;
}

static void close_mesh(void *state)
{
    static_mesh *self = state;
    glDeleteVertexArrays(1, &self->vertex_array);
    glDeleteBuffers(TP_COUNT(self->buffers), self->buffers);
    tp_renderer_destroy(self->renderer);
    peer_programs_free(&self->programs);
}

static void submit(void *state, const setting *chosen, GLuint program, bool capturing)
{
    (void)chosen, (void)program, (void)capturing;
    const static_mesh *self = state;
    glBindVertexArray(self->vertex_array);
    glDrawElements(GL_TRIANGLES, (GLsizei)self->index_count, GL_UNSIGNED_INT, NULL);
}

static void describe(const setting *chosen, char text[SETTING_LENGTH])
{
    static const char *const orders[] = {
        [AS_TESSELLATED] = "the tessellator's", [FOR_CACHE] = "cache", [AS_STRIPS] = "strip"};
    snprintf(text, SETTING_LENGTH, "indexed, in %s order", orders[chosen->variant]);
}

static bool draw(void *state, const setting *chosen, tp_error *error)
{
    return peer_draw(&((static_mesh *)state)->programs, submit, state, chosen, error);
}

const contestant static_mesh_contestant = {
    .name = "static mesh",
    .state_size = sizeof(static_mesh),
    .count_variants = count_variants,
    .variants_share_triangles = true,
    .open = open_mesh,
    .close = close_mesh,
    .describe = describe,
    .draw = draw,
    .capture = capture,
};
