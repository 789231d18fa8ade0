#include "overlay/lattice.h"

static const tp_pen bar_pen = {{0.86F, 0.66F, 0.22F}, 1.4F, TP_PEN_GHOSTED};
static const tp_pen point_pen = {{1.0F, 0.80F, 0.28F}, 6, TP_PEN_GHOSTED};

/* Of a bar, by how many of the lattice's sides it lies in. The outline is the boldest. */
static const float bar_widths[3] = {0.35F, 0.7F, 1.4F};

static bool add_bars(tp_strokes *strokes, const tp_lattice *lattice, int index)
{
    const int *count = lattice->count;
    const int strides[3] = {1, count[0], count[0] * count[1]};
    int place[3];
    bool outer[3];
    for (int k = 0; k < 3; k++) {
        place[k] = index / strides[k] % count[k];
        outer[k] = place[k] == 0 || place[k] == count[k] - 1;
    }
    bool ok = true;
    for (int k = 0; ok && k < 3; k++) {
        const tp_pen pen =
            tp_pen_of_width(bar_pen, bar_widths[outer[(k + 1) % 3] + outer[(k + 2) % 3]]);
        ok = place[k] + 1 == count[k] || tp_strokes_add(strokes, lattice->points[index],
                                                        lattice->points[index + strides[k]], pen);
    }
    return ok;
}

bool tp_lattice_draw(tp_strokes *strokes, const tp_lattice *lattice, bool contrast)
{
    const size_t first = strokes->count;
    const int count = tp_lattice_exists(lattice) ? (int)tp_lattice_size(lattice) : 0;
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        ok = add_bars(strokes, lattice, i);
    }
    for (int i = 0; ok && i < count; i++) {
        ok = tp_strokes_add(strokes, lattice->points[i], lattice->points[i], point_pen);
    }
    for (size_t i = first; contrast && i < strokes->count; i++) {
        tp_pen *pen = &strokes->items[i].pen;
        *pen = (tp_pen){{0.93F, 0.25F, 0.75F}, pen->width + 0.5F, pen->kind};
    }
    return ok;
}
