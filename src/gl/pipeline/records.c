#include "gl/pipeline/records.h"

#include "gl/pipeline/power_net.h"
#include "plan/local_net.h"
#include "view/curve_pen.h"

#include <string.h>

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
static uint32_t colour_of(const tp_record_request *request, uint32_t index)
{
    const tp_patch *patch = &request->set->patches.items[index];
    if (tp_patch_is_curve(patch)) {
        float srgb[3];
        tp_curve_colour(&request->scene->curves.items[patch->surface], index,
                        request->colours_spans ? TP_SHADE_PATCH : TP_SHADE_LIT, srgb);
        return pack_colour(srgb);
    }
    const tp_object *surface = &request->scene->surfaces.items[patch->surface];
    return surface->has_colour ? pack_colour(surface->colour) : 0;
}

/* Bit (1 << tp_edge) for each side of the tile that lies on the edge of its patch. */
static unsigned patch_edges(const tp_tile *tile)
{
    const tp_range u = tile->range[TP_U];
    const tp_range v = tile->range[TP_V];
    return (unsigned)(v.from == -0.5) << TP_EDGE_V0 | (unsigned)(v.to == 0.5) << TP_EDGE_V1 |
           (unsigned)(u.from == -0.5) << TP_EDGE_U0 | (unsigned)(u.to == 0.5) << TP_EDGE_U1;
}

static uint32_t shape_bits(const tp_patch *patch, unsigned edges)
{
    return (uint32_t)patch->degree[TP_U] | (uint32_t)patch->degree[TP_V] << 4U |
           (uint32_t)patch->collapsed << 8U | edges << 12U;
}

tp_patch_record tp_record_of_patch(const tp_record_request *request, uint32_t index)
{
    const tp_patch *patch = &request->set->patches.items[index];
    const bool bicubic = tp_patch_is_bicubic(patch);
    tp_patch_record record = {
        .patch = index,
        .tile = index | TP_WHOLE_PATCH_BIT,
        .shape = shape_bits(patch, (1U << TP_EDGE_COUNT) - 1),
        .colour = colour_of(request, index),
        .source = {bicubic ? patch->basis[TP_U] : patch->first_index,
                   patch->basis[bicubic ? TP_V : TP_U]},
        .power_net = patch->first_index,
    };
    for (int k = TP_U; k <= TP_V; k++) {
        record.domain[k] = (float)((patch->domain[k][0] + patch->domain[k][1]) / 2);
        record.domain[k + 2] = (float)(patch->domain[k][1] - patch->domain[k][0]);
    }
    return record;
}

static tp_tile_record describe(const tp_record_request *request, const tp_tile *tile)
{
    tp_tile_record record = {.common = tp_record_of_patch(request, tile->patch)};
    record.common.tile = (uint32_t)(tile - request->plan->tiles.items);
    record.common.shape = shape_bits(&request->set->patches.items[tile->patch], patch_edges(tile));
    memcpy(record.edge_cells, tile->edge_cells, sizeof record.edge_cells);
    for (int k = TP_U; k <= TP_V; k++) {
        const double width = tile->range[k].to - tile->range[k].from;
        record.range[k] = (float)tile->range[k].from;
        record.range[k + 2] = (float)tile->range[k].to;
        record.level[k] = tile->level[k];
        const float density = width > 0 ? (float)(tile->level[k] / width) : 0;
        record.density = density > record.density ? density : record.density;
    }
    return record;
}

/* As glsl/local_net.glsl reads it. */
static bool append_local_net(tp_texels *texels, const tp_record_request *request,
                             const tp_tile *tile, int least_degree)
{
    enum { CORNERS = 3 };
    tp_bezier_patch net;
    tp_local_net(request->plan, request->set, tile, least_degree, &net);
    const size_t count = (size_t)tp_bezier_patch_point_count(&net);
    if (!TP_RESERVE(*texels, texels->count + 1 + CORNERS + count)) {
        return false;
    }
    texels->items[texels->count++] =
        tp_texel_of((tp_vec4){net.degree[TP_U], net.degree[TP_V], 0, 0});
    const bool has_pole = request->set->patches.items[tile->patch].collapsed != 0;
    for (unsigned corner = 0; corner < CORNERS; corner++) {
        texels->items[texels->count++] =
            tp_texel_of(has_pole ? tp_local_corner(request->plan, request->set, tile->patch, corner)
                                 : (tp_vec4){0});
    }
    for (size_t i = 0; i < count; i++) {
        texels->items[texels->count++] = tp_texel_of(net.points[i]);
    }
    return true;
}

static bool attach_nets(tp_texels *nets, const tp_record_request *request, const tp_tile *tile,
                        int least_degree, tp_patch_record *record)
{
    const tp_patch *patch = &request->set->patches.items[tile->patch];
    record->local_net = (uint32_t)nets->count;
    if (tile->local && !append_local_net(nets, request, tile, least_degree)) {
        return false;
    }
    /* A local tile takes the normals of its vertices from the power net too. */
    if (tp_patch_is_curve(patch) ||
        !(tile->local || (request->with_nets && tp_lattice_exists(&request->set->lattice)))) {
        return true;
    }
    record->power_net = (uint32_t)nets->count;
    return tp_power_net_append(nets, request->set, patch, tile->range,
                               patch->collapsed & patch_edges(tile));
}

static bool attach_trim(tp_trim_texels *tables, const tp_record_request *request,
                        const tp_tile *tile, tp_tile_record *record)
{
    if (!tile->trimmed) {
        return true;
    }
    record->trim_root = tile->local ? (uint32_t)tables->count : request->trim_roots[tile->patch];
    return !tile->local || tp_trim_table_append(tables, request->set->outlines[tile->patch],
                                                tp_range_rectangle(tile->range));
}

static bool add_batch(tp_records *records, const tp_record_request *request, tp_batch batch)
{
    const size_t vertices = tp_family_vertices(batch.family);
    batch.first = records->tiles.count;
    batch.first_index = records->indices.count;
    int least_degree = 0;
    for (size_t i = 0; i < request->plan->tiles.count; i++) {
        const tp_tile *tile = &request->plan->tiles.items[i];
        const tp_patch *patch = &request->set->patches.items[tile->patch];
        if (tile->local != batch.local || tile->trimmed != batch.trimmed ||
            tp_family_of(patch) != batch.family) {
            continue;
        }
        if (batch.local && batch.count == 0) {
            least_degree = tp_local_net_degree(request->plan, request->set);
        }
        tp_tile_record record = describe(request, tile);
        if (!attach_nets(&records->tile_nets, request, tile, least_degree, &record.common) ||
            !attach_trim(&records->tile_trims, request, tile, &record) ||
            !TP_PUSH(records->tiles, record) ||
            !TP_RESERVE(records->indices, records->indices.count + vertices)) {
            return false;
        }
        memcpy(&records->indices.items[records->indices.count],
               &request->set->indices.items[patch->first_index], vertices * sizeof(uint32_t));
        records->indices.count += vertices;
        batch.count++;
    }
    return batch.count == 0 || TP_PUSH(records->batches, batch);
}

bool tp_records_write(tp_records *records, const tp_record_request *request)
{
    records->batches.count = records->tiles.count = records->indices.count = 0;
    records->tile_nets.count = records->tile_trims.count = 0;
    bool ok = true;
    for (tp_family family = 0; ok && family < TP_FAMILY_COUNT; family++) {
        for (unsigned kind = 0; ok && kind < (request->set->outlines != NULL ? 4U : 2U); kind++) {
            ok = add_batch(records, request,
                           (tp_batch){family, .local = kind % 2 == 0, .trimmed = kind >= 2});
        }
    }
    return ok;
}

void tp_records_free(tp_records *records)
{
    TP_FREE(records->batches);
    TP_FREE(records->tiles);
    TP_FREE(records->indices);
    TP_FREE(records->tile_nets);
    TP_FREE(records->tile_trims);
}
