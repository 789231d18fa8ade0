#include "gl/pipeline/tiles.h"

enum { TILES_UNIT = 1, NETS_UNIT = 6 };

static size_t most_cells(float level, tp_spacing spacing)
{
    /* The fractional spacings round up to their parity, and 1 may count as a little more than 1. */
    return (size_t)ceilf(level) + (spacing != TP_SPACING_EQUAL ? 2 : level == 1);
}

size_t tp_tile_most_triangles(const float level[2], tp_spacing spacing)
{
    return 2 * most_cells(level[TP_U], spacing) * most_cells(level[TP_V], spacing);
}

static size_t most_vertices(const tp_tile_record *record, const tp_variant *variant)
{
    if (tp_variant_has_geometry_stage(variant)) {
        return 3 * tp_tile_most_triangles(record->level, variant->spacing);
    }
    return (most_cells(record->level[TP_U], variant->spacing) + 1) *
           (most_cells(record->level[TP_V], variant->spacing) + 1);
}

static bool fill(tp_buffer *buffer, GLenum format, const void *texels, size_t size,
                 const tp_driver *driver, tp_error *error)
{
    if (!tp_driver_check_texels(driver, size / sizeof(tp_texel), error)) {
        return false;
    }
    if (size > 0) {
        tp_buffer_fill(buffer, format, texels, size, GL_DYNAMIC_DRAW);
    }
    return true;
}

bool tp_tiles_upload(tp_tile_buffers *buffers, const tp_record_request *request,
                     const tp_driver *driver, tp_error *error)
{
    const tp_records *records = &buffers->records;
    const tp_texels *nets = &records->patch_nets.texels;
    if (!tp_records_write(&buffers->records, request)) {
        return TP_FAIL_MEMORY(error);
    }
    if (!fill(&buffers->tiles, GL_RGBA32UI, records->tiles.items,
              records->tiles.count * sizeof(tp_tile_record), driver, error) ||
        !fill(&buffers->local_nets, GL_RGBA32F, records->local_nets.items,
              records->local_nets.count * sizeof(tp_texel), driver, error) ||
        (nets->count != buffers->patch_texels &&
         !fill(&buffers->patch_nets, GL_RGBA32F, nets->items, nets->count * sizeof(tp_texel),
               driver, error))) {
        return false;
    }
    buffers->patch_texels = nets->count;
    if (records->indices.count > 0) {
        if (buffers->indices == 0) {
            glGenBuffers(1, &buffers->indices);
        }
        glBindBuffer(GL_ARRAY_BUFFER, buffers->indices);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(records->indices.count * sizeof(uint32_t)),
                     records->indices.items, GL_DYNAMIC_DRAW);
    }
    return true;
}

void tp_tiles_forget_nets(tp_tile_buffers *buffers)
{
    tp_records_forget_nets(&buffers->records);
    buffers->patch_texels = 0;
}

/* How many of these records one draw may take. */
static size_t draw_length(const tp_tile_record *records, size_t count, const tp_variant *variant,
                          const tp_driver *driver)
{
    if (!driver->needs_small_draws) {
        return count;
    }
    size_t vertices = most_vertices(&records[0], variant);
    size_t length = 1;
    for (; length < count && length < TP_SMALL_DRAW_PATCHES; length++) {
        vertices += most_vertices(&records[length], variant);
        if (vertices > TP_SMALL_DRAW_VERTICES) {
            break;
        }
    }
    return length;
}

void tp_tiles_draw(const tp_tile_buffers *buffers, const tp_batch *batch, const tp_variant *variant,
                   GLuint program, const tp_driver *driver)
{
    const size_t vertices = tp_family_vertices(batch->family);
    const GLint first_tile = glGetUniformLocation(program, "first_tile");
    tp_buffer_bind(&buffers->tiles, program, "tiles", TILES_UNIT);
    tp_buffer_bind(batch->local ? &buffers->local_nets : &buffers->patch_nets, program, "nets",
                   NETS_UNIT);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers->indices);
    glPatchParameteri(GL_PATCH_VERTICES, (GLint)vertices);
    for (size_t done = 0, length = 0; done < batch->count; done += length) {
        length = draw_length(&buffers->records.tiles.items[batch->first + done],
                             batch->count - done, variant, driver);
        glUniform1i(first_tile, (GLint)(batch->first + done));
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes the offset as a pointer. */
        const void *offset =
            (const void *)((batch->first_index + done * vertices) * sizeof(uint32_t));
        glDrawElements(GL_PATCHES, (GLsizei)(length * vertices), GL_UNSIGNED_INT, offset);
    }
}

void tp_tile_buffers_free(tp_tile_buffers *buffers)
{
    tp_records_free(&buffers->records);
    tp_buffer_free(&buffers->tiles);
    tp_buffer_free(&buffers->local_nets);
    tp_buffer_free(&buffers->patch_nets);
    glDeleteBuffers(1, &buffers->indices);
    *buffers = (tp_tile_buffers){0};
}
