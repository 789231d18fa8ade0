#include "gl/pipeline/resident.h"

#include "gl/pipeline/power_net.h"

#include <string.h>

/* NULL on failure. */
static void *map_for_writing(GLuint buffer, size_t size)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    return glMapBufferRange(GL_ARRAY_BUFFER, 0, (GLsizeiptr)size, GL_MAP_WRITE_BIT);
}

static bool write_records(tp_resident *resident, const tp_record_request *request)
{
    const size_t count = request->set->patches.count;
    tp_buffer_fill(&resident->records, GL_RGBA32UI, NULL, count * sizeof(tp_patch_record),
                   GL_STATIC_DRAW);
    tp_patch_record *records = map_for_writing(resident->records.buffer, count * sizeof *records);
    for (size_t i = 0; records != NULL && i < count; i++) {
        records[i] = tp_record_of_patch(request, request->plan->order[i]);
    }
    return records != NULL && glUnmapBuffer(GL_ARRAY_BUFFER);
}

static bool write_indices(tp_resident *resident, const tp_record_request *request)
{
    const tp_patch_set *set = request->set;
    resident->bicubic_count = 0;
    for (size_t i = 0; i < set->patches.count; i++) {
        resident->bicubic_count += tp_patch_is_bicubic(&set->patches.items[i]);
    }
    const size_t size = (set->patches.count + 15 * resident->bicubic_count) * sizeof(uint32_t);
    glGenBuffers(1, &resident->indices);
    glBindBuffer(GL_ARRAY_BUFFER, resident->indices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, NULL, GL_STATIC_DRAW);
    uint32_t *indices = map_for_writing(resident->indices, size);
    for (size_t i = 0, done = 0; indices != NULL && i < set->patches.count; i++) {
        const tp_patch *patch = &set->patches.items[request->plan->order[i]];
        const size_t vertices = tp_family_vertices(tp_family_of(patch));
        memcpy(&indices[done], &set->indices.items[patch->first_index], vertices * sizeof *indices);
        done += vertices;
    }
    return indices != NULL && glUnmapBuffer(GL_ARRAY_BUFFER);
}

static bool write_missing_nets(tp_resident *resident, const tp_record_request *request)
{
    const tp_patch_set *set = request->set;
    tp_texel *mapped = NULL;
    tp_texels net = {0};
    tp_tile tile;
    bool ok = true;
    for (tp_plan_cursor cursor = {0}; ok && tp_plan_next(request->plan, &cursor, &tile);) {
        if (resident->has_net[tile.patch] || tile.local) {
            continue;
        }
        const tp_patch *patch = &set->patches.items[tile.patch];
        mapped = mapped
                     ? mapped
                     : map_for_writing(resident->nets.buffer, set->indices.count * sizeof *mapped);
        net.count = 0;
        ok = mapped != NULL &&
             tp_power_net_append(&net, set, patch, (tp_range[]){TP_WHOLE_RANGE, TP_WHOLE_RANGE},
                                 patch->collapsed);
        if (ok) {
            memcpy(&mapped[patch->first_index], net.items, net.count * sizeof *mapped);
            resident->has_net[tile.patch] = true;
            resident->net_count++;
        }
    }
    TP_FREE(net);
    return (mapped == NULL || glUnmapBuffer(GL_ARRAY_BUFFER)) && ok;
}

static bool provide_nets(tp_resident *resident, const tp_record_request *request)
{
    const tp_patch_set *set = request->set;
    if (resident->has_net == NULL) {
        resident->has_net = calloc(set->patches.count, sizeof *resident->has_net);
        tp_buffer_fill(&resident->nets, GL_RGBA32F, NULL, set->indices.count * sizeof(tp_texel),
                       GL_STATIC_DRAW);
    }
    return resident->has_net != NULL && write_missing_nets(resident, request);
}

static bool provide_trims(tp_resident *resident, const tp_patch_set *set, const tp_driver *driver,
                          tp_error *error)
{
    if (set->outlines == NULL || resident->trim_roots != NULL) {
        return true;
    }
    uint32_t *roots = calloc(set->patches.count, sizeof *roots);
    tp_trim_texels tables = {0};
    bool ok = roots != NULL;
    for (size_t i = 0; ok && i < set->patches.count; i++) {
        roots[i] = (uint32_t)tables.count;
        ok = set->outlines[i].state != TP_TRIMMED ||
             tp_trim_table_append(&tables, set->outlines[i], TP_UNIT_SQUARE);
    }
    ok = (ok || TP_FAIL_MEMORY(error)) && tp_driver_check_texels(driver, tables.count, error);
    if (ok) {
        tp_buffer_fill(&resident->trims, GL_RGBA32UI, tables.items,
                       tables.count * sizeof *tables.items, GL_STATIC_DRAW);
        resident->trim_roots = roots;
    } else {
        free(roots);
    }
    TP_FREE(tables);
    return ok;
}

bool tp_resident_provide(tp_resident *resident, const tp_record_request *request,
                         const tp_driver *driver, tp_error *error)
{
    const tp_patch_set *set = request->set;
    const bool lacks_records = request->plan->runs.count > 0 && resident->indices == 0;
    const bool lacks_nets = request->with_nets && !tp_lattice_exists(&set->lattice) &&
                            resident->net_count < set->patches.count;
    const size_t record_texels = set->patches.count * sizeof(tp_patch_record) / sizeof(tp_texel);
    if (!provide_trims(resident, set, driver, error) ||
        !tp_driver_check_texels(driver, lacks_records ? record_texels : 0, error) ||
        !tp_driver_check_texels(driver, lacks_nets ? set->indices.count : 0, error)) {
        return false;
    }
    if ((!lacks_records ||
         (write_records(resident, request) && write_indices(resident, request))) &&
        (!lacks_nets || provide_nets(resident, request))) {
        return true;
    }
    tp_resident_free(resident);
    return TP_FAIL_MEMORY(error);
}

void tp_resident_forget(tp_resident *resident, const tp_patch_list *patches)
{
    for (size_t i = 0; resident->has_net != NULL && i < patches->count; i++) {
        resident->net_count -= resident->has_net[patches->items[i]];
        resident->has_net[patches->items[i]] = false;
    }
}

void tp_resident_free(tp_resident *resident)
{
    tp_buffer_free(&resident->records);
    tp_buffer_free(&resident->nets);
    glDeleteBuffers(1, &resident->indices);
    free(resident->has_net);
    tp_buffer_free(&resident->trims);
    free(resident->trim_roots);
    *resident = (tp_resident){0};
}
