#include "gl/pipeline/tiles.h"

enum { FLUSH_PATCHES = 256 };

static size_t most_cells(float level, tp_spacing spacing)
{
    /* The fractional spacings round up to their parity, and 1 may count as a little more than 1. */
    return (size_t)ceilf(level) + (spacing != TP_SPACING_EQUAL ? 2 : level == 1);
}

size_t tp_tile_most_triangles(const float level[2], tp_spacing spacing)
{
    return 2 * most_cells(level[TP_U], spacing) * most_cells(level[TP_V], spacing);
}

static size_t most_vertices(const float level[2], const tp_variant *variant)
{
    if (tp_variant_has_geometry_stage(variant)) {
        return 3 * tp_tile_most_triangles(level, variant->spacing);
    }
    return (most_cells(level[TP_U], variant->spacing) + 1) *
           (most_cells(level[TP_V], variant->spacing) + 1);
}

static bool fill(tp_buffer *buffer, GLenum format, const void *texels, size_t size,
                 const tp_driver *driver, tp_error *error)
{
    if (!tp_driver_check_texels(
            driver, size / (format == GL_R32UI ? sizeof(uint32_t) : sizeof(tp_texel)), error)) {
        return false;
    }
    if (size > 0) {
        tp_buffer_fill(buffer, format, texels, size, GL_STREAM_DRAW);
    }
    return true;
}

/* A batch of runs is all that they have of one family. */
static bool add_run_batches(tp_tile_buffers *buffers, const tp_record_request *request)
{
    const size_t bicubic = buffers->resident.bicubic_count;
    const tp_batch batches[] = {
        {.family = TP_FAMILY_BICUBIC, .of_runs = true, .count = bicubic},
        {.family = TP_FAMILY_ANY_DEGREE,
         .of_runs = true,
         .first = bicubic,
         .count = request->set->patches.count - bicubic,
         .first_index = 16 * bicubic},
    };
    for (size_t i = 0; request->plan->runs.count > 0 && i < TP_COUNT(batches); i++) {
        if (batches[i].count > 0 && !TP_PUSH(buffers->records.batches, batches[i])) {
            return false;
        }
    }
    return true;
}

bool tp_tiles_upload(tp_tile_buffers *buffers, const tp_record_request *request,
                     const tp_driver *driver, tp_error *error)
{
    const tp_records *records = &buffers->records;
    const tp_plan *plan = request->plan;
    if (!tp_resident_provide(&buffers->resident, request, driver, error)) {
        return false;
    }
    tp_record_request with_trims = *request;
    with_trims.trim_roots = buffers->resident.trim_roots;
    if (!tp_records_write(&buffers->records, &with_trims) || !add_run_batches(buffers, request)) {
        return TP_FAIL_MEMORY(error);
    }
    if (records->indices.count > 0) {
        if (buffers->indices == 0) {
            glGenBuffers(1, &buffers->indices);
        }
        glBindBuffer(GL_ARRAY_BUFFER, buffers->indices);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(records->indices.count * sizeof(uint32_t)),
                     records->indices.items, GL_STREAM_DRAW);
    }
    return fill(&buffers->tiles, GL_RGBA32UI, records->tiles.items,
                records->tiles.count * sizeof(tp_tile_record), driver, error) &&
           fill(&buffers->tile_nets, GL_RGBA32F, records->tile_nets.items,
                records->tile_nets.count * sizeof(tp_texel), driver, error) &&
           fill(&buffers->tile_trims, GL_RGBA32UI, records->tile_trims.items,
                records->tile_trims.count * sizeof(tp_trim_texel), driver, error) &&
           fill(&buffers->levels, GL_R32UI, plan->levels.items,
                plan->levels.count * sizeof(tp_packed_levels), driver, error);
}

typedef struct {
    const tp_batch *batch;
    const tp_variant *variant;
    bool small_draws;
    const tp_tile_record *records;  /* unless the batch is of runs */
    const tp_packed_levels *levels; /* if it is */
    GLint firsts;                   /* the uniform */
} drawer;

/* How many tiles from this record or level on one draw may take. */
static size_t draw_length(const drawer *work, size_t first, size_t count)
{
    if (!work->small_draws) {
        return count;
    }
    size_t vertices = 0;
    size_t length = 0;
    for (; length < count && length < TP_SMALL_DRAW_PATCHES; length++) {
        vertices +=
            work->batch->of_runs
                ? most_vertices(tp_whole_tile(0, work->levels[first + length]).level, work->variant)
                : most_vertices(work->records[first + length].level, work->variant);
        if (length > 0 && vertices > TP_SMALL_DRAW_VERTICES) {
            break;
        }
    }
    return length;
}

/* Draws the records from `first` to `end`, whose levels start at `first_level` if they are apart.
 */
static void draw_records(const drawer *work, size_t first, size_t end, size_t first_level)
{
    const tp_batch *batch = work->batch;
    const size_t vertices = tp_family_vertices(batch->family);
    for (size_t at = first, length = 0; at < end; at += length) {
        const size_t level = first_level + at - first;
        length = draw_length(work, batch->of_runs ? level : at, end - at);
        glUniform2i(work->firsts, (GLint)at, (GLint)level);
        const size_t offset =
            (batch->first_index + (at - batch->first) * vertices) * sizeof(uint32_t);
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes the offset as a pointer. */
        const void *start = (const void *)offset;
        glDrawElements(GL_PATCHES, (GLsizei)(length * vertices), GL_UNSIGNED_INT, start);
        /* Otherwise its rasterising threads would wait until a great many triangles are ready. */
        if (work->small_draws && (at + length) / FLUSH_PATCHES != at / FLUSH_PATCHES) {
            glFlush();
        }
    }
}

/* Where the bound framebuffer has its samples. The last is repeated to fill a group of four. */
static void describe_samples(GLuint program)
{
    enum { MOST_SAMPLES = 32 };
    GLint count = 0;
    glGetIntegerv(GL_SAMPLES, &count);
    count = count < MOST_SAMPLES ? count : MOST_SAMPLES;
    const GLint groups = count > 1 ? (count + 3) / 4 : 1;
    float offsets[2][MOST_SAMPLES] = {{0}};
    for (GLint i = 0; count > 1 && i < 4 * groups; i++) {
        float place[2] = {0.5F, 0.5F};
        glGetMultisamplefv(GL_SAMPLE_POSITION, (GLuint)(i < count ? i : count - 1), place);
        offsets[0][i] = place[0] - 0.5F;
        offsets[1][i] = place[1] - 0.5F;
    }
    glUniform1i(glGetUniformLocation(program, "sample_groups"), groups);
    glUniform4fv(glGetUniformLocation(program, "sample_x"), groups, offsets[0]);
    glUniform4fv(glGetUniformLocation(program, "sample_y"), groups, offsets[1]);
}

void tp_tiles_draw(const tp_tile_buffers *buffers, const tp_plan *plan, const tp_batch *batch,
                   const tp_variant *variant, GLuint program, const tp_driver *driver)
{
    const tp_resident *resident = &buffers->resident;
    const drawer work = {batch,
                         variant,
                         driver->needs_small_draws,
                         buffers->records.tiles.items,
                         plan->levels.items,
                         glGetUniformLocation(program, "firsts")};
    const size_t end = batch->first + batch->count;
    tp_buffer_bind(batch->of_runs ? &resident->records : &buffers->tiles, program, "records",
                   TP_UNIT_RECORDS);
    tp_buffer_bind(batch->local || variant->lattice ? &buffers->tile_nets : &resident->nets,
                   program, "nets", TP_UNIT_NETS);
    if (batch->trimmed) {
        tp_buffer_bind(batch->local ? &buffers->tile_trims : &resident->trims, program, "trims",
                       TP_UNIT_TRIMS);
        describe_samples(program);
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, batch->of_runs ? resident->indices : buffers->indices);
    glPatchParameteri(GL_PATCH_VERTICES, (GLint)tp_family_vertices(batch->family));
    if (!batch->of_runs) {
        draw_records(&work, batch->first, end, 0);
        return;
    }
    tp_buffer_bind(&buffers->levels, program, "packed_levels", TP_UNIT_LEVELS);
    for (size_t i = 0, level = 0; i < plan->runs.count; level += plan->runs.items[i++].count) {
        const tp_run run = plan->runs.items[i];
        const size_t first = run.first > batch->first ? run.first : batch->first;
        const size_t run_end = (size_t)run.first + run.count;
        draw_records(&work, first, run_end < end ? run_end : end, level + first - run.first);
    }
}

void tp_tile_buffers_free(tp_tile_buffers *buffers)
{
    tp_records_free(&buffers->records);
    tp_resident_free(&buffers->resident);
    tp_buffer_free(&buffers->tiles);
    tp_buffer_free(&buffers->tile_nets);
    tp_buffer_free(&buffers->tile_trims);
    tp_buffer_free(&buffers->levels);
    glDeleteBuffers(1, &buffers->indices);
    *buffers = (tp_tile_buffers){0};
}
