#include "io/export/formats.h"

#include "base/colour.h"

#include <string.h>
#include <strings.h>

static const tp_export_format *const formats[] = {
    &tp_export_obj, &tp_export_stl, &tp_export_ply, &tp_export_glb, &tp_export_svg,
};

const tp_export_format *tp_export_format_at(size_t index)
{
    return index < TP_COUNT(formats) ? formats[index] : NULL;
}

const tp_export_format *tp_export_format_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    size_t index = 0;
    while (dot && tp_export_format_at(index) &&
           strcasecmp(dot + 1, tp_export_format_at(index)->name) != 0) {
        index++;
    }
    return dot ? tp_export_format_at(index) : NULL;
}

void tp_export_colour(const tp_object *surface, uint8_t plain, uint8_t colour[3])
{
    for (size_t k = 0; k < 3; k++) {
        colour[k] =
            surface->has_colour ? (uint8_t)lround(255 * tp_saturate(surface->colour[k])) : plain;
    }
}

bool tp_export_closes(const tp_polyline *line, size_t start, size_t index)
{
    const bool last = index + 1 == line->count || line->items[index + 1].starts;
    if (!last || line->items[index].starts || index < start + 3) {
        return false;
    }
    const tp_vec3 first = line->items[start].position;
    const double step = tp_length(tp_sub(line->items[start + 1].position, first));
    return tp_length(tp_sub(line->items[index].position, first)) <= 1e-6 * step;
}
