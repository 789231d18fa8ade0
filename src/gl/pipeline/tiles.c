#include "gl/pipeline/tiles.h"

#include "view/curve_pen.h"

#include <stdlib.h>
#include <string.h>

enum { TEXELS_PER_TILE = sizeof(tp_tile_record) / 16, BICUBIC_POINTS = 16 };

/* Bounds the memory of the stream. */
static const size_t most_texels_at_once = (size_t)TEXELS_PER_TILE << 18U;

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

/* RGBA bytes. */
static uint32_t pack_colour(const float srgb[3])
{
    uint32_t packed = 0xff000000U;
    for (unsigned k = 0; k < 3; k++) {
        packed |= (uint32_t)lroundf(255 * fminf(fmaxf(srgb[k], 0), 1)) << (8 * k);
    }
    return packed;
}

/* An alpha of 0 stands for no colour. */
static uint32_t colour_of(const tp_tile_pass *pass, uint32_t index)
{
    const tp_patch *patch = &pass->set->patches.items[index];
    if (tp_patch_is_curve(patch)) {
        float srgb[3];
        tp_curve_colour(&pass->scene->curves.items[patch->surface], index, pass->variant->shade,
                        srgb);
        return pack_colour(srgb);
    }
    const tp_object *surface = &pass->scene->surfaces.items[patch->surface];
    return surface->has_colour ? pack_colour(surface->colour) : 0;
}

static tp_tile_record describe(const tp_tile_pass *pass, size_t index)
{
    const tp_tile *tile = &pass->plan->tiles.items[index];
    const tp_patch *patch = &pass->set->patches.items[tile->patch];
    const bool bicubic = pass->variant->family == TP_FAMILY_BICUBIC;
    tp_tile_record record = {
        .patch = tile->patch,
        .tile = (uint32_t)index,
        .shape = (uint32_t)patch->degree[TP_U] | (uint32_t)patch->degree[TP_V] << 4U |
                 (uint32_t)patch->collapsed << 8U,
        .colour = colour_of(pass, tile->patch),
        .source = {bicubic ? patch->basis[TP_U] : patch->first_index,
                   patch->basis[bicubic ? TP_V : TP_U]},
    };
    for (int k = TP_U; k <= TP_V; k++) {
        tp_split_double(tile->range[k].from, &record.range[k], &record.range_low[k]);
        tp_split_double(tile->range[k].to, &record.range[k + 2], &record.range_low[k + 2]);
        record.domain[k] = (float)((patch->domain[k][0] + patch->domain[k][1]) / 2);
        record.domain[k + 2] = (float)(patch->domain[k][1] - patch->domain[k][0]);
        record.level[k] = tile->level[k];
    }
    return record;
}

/* Gives the last record the net of its patch, which tiles in a row share. */
static bool attach_net(tp_tile_stream *stream, const tp_patch_set *set)
{
    tp_tile_record *record = &stream->records.items[stream->records.count - 1];
    if (stream->records.count > 1 && record[-1].patch == record->patch) {
        record->net = record[-1].net;
        return true;
    }
    record->net = (uint32_t)stream->nets.count;
    return tp_nets_append(&stream->nets, set, &set->patches.items[record->patch]);
}

static bool has_room(const tp_tile_stream *stream, const tp_driver *driver)
{
    const size_t texels = driver->max_buffer_texels < most_texels_at_once
                              ? driver->max_buffer_texels
                              : most_texels_at_once;
    return (stream->records.count + 1) * TEXELS_PER_TILE <= texels &&
           stream->nets.count + TP_MAX_NET_TEXELS <= texels;
}

/* Queues tiles from *next on, until the stream is full. */
static bool gather(tp_tile_stream *stream, const tp_tile_pass *pass, size_t *next)
{
    const size_t points = pass->variant->family == TP_FAMILY_BICUBIC ? BICUBIC_POINTS : 1;
    stream->records.count = 0;
    stream->indices.count = 0;
    stream->nets.count = 0;
    for (; *next < pass->plan->tiles.count && has_room(stream, pass->driver); ++*next) {
        const tp_patch *patch = &pass->set->patches.items[pass->plan->tiles.items[*next].patch];
        if (tp_family_of(patch) != pass->variant->family) {
            continue;
        }
        if (!TP_PUSH(stream->records, describe(pass, *next)) ||
            (tp_variant_needs_nets(pass->variant) && !attach_net(stream, pass->set)) ||
            !TP_RESERVE(stream->indices, stream->indices.count + points)) {
            return false;
        }
        memcpy(&stream->indices.items[stream->indices.count],
               &pass->set->indices.items[patch->first_index], points * sizeof(uint32_t));
        stream->indices.count += points;
    }
    return true;
}

static void upload(tp_tile_stream *stream, GLuint program)
{
    tp_buffer_fill(&stream->record_buffer, GL_RGBA32UI, stream->records.items,
                   stream->records.count * sizeof(tp_tile_record), GL_STREAM_DRAW);
    tp_buffer_bind(&stream->record_buffer, program, "tiles", 1);
    if (stream->nets.count > 0) {
        tp_buffer_fill(&stream->net_buffer, GL_RGBA32F, stream->nets.items,
                       stream->nets.count * sizeof(tp_nets_texel), GL_STREAM_DRAW);
        tp_buffer_bind(&stream->net_buffer, program, "nets", 6);
    }
    if (stream->index_buffer == 0) {
        glGenBuffers(1, &stream->index_buffer);
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, stream->index_buffer);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(stream->indices.count * sizeof(uint32_t)),
                 stream->indices.items, GL_STREAM_DRAW);
}

/* Where the draw that starts at `first` has to end. */
static size_t end_of_draw(const tp_tile_stream *stream, const tp_tile_pass *pass, size_t first)
{
    size_t vertices = most_vertices(&stream->records.items[first], pass->variant);
    size_t end = first + 1;
    for (; end < stream->records.count && end - first < pass->driver->max_patches_per_draw; end++) {
        vertices += most_vertices(&stream->records.items[end], pass->variant);
        if (vertices > pass->driver->max_vertices_per_draw) {
            break;
        }
    }
    return end;
}

static void submit(const tp_tile_stream *stream, const tp_tile_pass *pass)
{
    const size_t points = stream->indices.count / stream->records.count;
    const GLint first_tile = glGetUniformLocation(pass->program, "first_tile");
    glPatchParameteri(GL_PATCH_VERTICES, (GLint)points);
    for (size_t first = 0, end = 0; first < stream->records.count; first = end) {
        end = end_of_draw(stream, pass, first);
        glUniform1i(first_tile, (GLint)first);
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes the offset as a pointer. */
        const void *offset = (const void *)(first * points * sizeof(uint32_t));
        glDrawElements(GL_PATCHES, (GLsizei)((end - first) * points), GL_UNSIGNED_INT, offset);
    }
}

bool tp_tiles_draw(tp_tile_stream *stream, const tp_tile_pass *pass, tp_error *error)
{
    for (size_t next = 0; next < pass->plan->tiles.count;) {
        if (!gather(stream, pass, &next)) {
            return TP_FAIL_MEMORY(error);
        }
        if (stream->records.count > 0) {
            upload(stream, pass->program);
            submit(stream, pass);
        }
    }
    return true;
}

void tp_tile_stream_free(tp_tile_stream *stream)
{
    TP_FREE(stream->records);
    TP_FREE(stream->indices);
    TP_FREE(stream->nets);
    tp_buffer_free(&stream->record_buffer);
    tp_buffer_free(&stream->net_buffer);
    glDeleteBuffers(1, &stream->index_buffer);
    *stream = (tp_tile_stream){0};
}
