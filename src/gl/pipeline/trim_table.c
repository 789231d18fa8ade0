/*
 * Conics that lie wholly left of a cell count for it only by the heights at which they start and
 * end. Where two of them meet, those cancel; the rest are the cell's toggles.
 */
#include "gl/pipeline/trim_table.h"

#include <string.h>

enum { MOST_IN_FIRST_LEAF = 2, MOST_LEVELS = 4, MOST_CELLS_ACROSS = 256 };

/* A cell also serves this share of its size beyond each side, so that one lookup usually does for
 * all samples of a pixel. glsl/trim.glsl has the same number. */
static const double margin = 0.25;

/* Runs of the builder's lists. */
typedef struct {
    size_t first_conic, conic_count, first_toggle, toggle_count;
    bool is_odd; /* at the bottom, before any of them */
} contents;

typedef struct {
    tp_trim_texels *texels;
    tp_conics conics;
    TP_ARRAY(uint32_t) numbers;
    TP_ARRAY(float) toggles;
    bool ok;
} builder;

typedef struct {
    size_t first_texel, across;
    tp_rectangle box;
    int level;
} grid;

static void add_toggle(builder *work, contents *made, float height, tp_rectangle box)
{
    made->is_odd ^= height <= box.low.at[TP_V];
    if (height > box.low.at[TP_V] && height < box.high.at[TP_V]) {
        work->ok = work->ok && TP_PUSH(work->toggles, height);
    }
}

static int ascending(const void *first, const void *second)
{
    const float a = *(const float *)first;
    const float b = *(const float *)second;
    return (a > b) - (a < b);
}

static void cancel_toggles(builder *work, contents *made)
{
    const size_t count = work->toggles.count - made->first_toggle;
    if (count == 0) {
        return;
    }
    float *toggles = &work->toggles.items[made->first_toggle];
    qsort(toggles, count, sizeof *toggles, ascending);
    for (size_t i = 0; i < count; i++) {
        if (made->toggle_count > 0 && toggles[made->toggle_count - 1] == toggles[i]) {
            made->toggle_count--;
        } else {
            toggles[made->toggle_count++] = toggles[i];
        }
    }
    work->toggles.count = made->first_toggle + made->toggle_count;
}

/* Appends what matters of `whole` within the box. A conic is monotonic, so its ends there tell. */
static contents narrow(builder *work, contents whole, tp_rectangle box)
{
    contents made = {work->numbers.count, 0, work->toggles.count, 0, whole.is_odd};
    for (size_t i = 0; i < whole.toggle_count; i++) {
        add_toggle(work, &made, work->toggles.items[whole.first_toggle + i], box);
    }
    for (size_t i = 0; i < whole.conic_count; i++) {
        const uint32_t number = work->numbers.items[whole.first_conic + i];
        const tp_conic *conic = &work->conics.items[number];
        if (conic->top <= box.low.at[TP_V] || conic->start[TP_V] >= box.high.at[TP_V]) {
            continue;
        }
        const double low = fmax(conic->start[TP_V], box.low.at[TP_V]);
        const double high = fmin(conic->top, box.high.at[TP_V]);
        if (tp_conic_is_left_of(conic, box.low.at[TP_U], low) &&
            tp_conic_is_left_of(conic, box.low.at[TP_U], high)) {
            add_toggle(work, &made, conic->start[TP_V], box);
            add_toggle(work, &made, conic->top, box);
        } else if (tp_conic_is_left_of(conic, box.high.at[TP_U], low) ||
                   tp_conic_is_left_of(conic, box.high.at[TP_U], high)) {
            work->ok = work->ok && TP_PUSH(work->numbers, number);
        }
    }
    made.conic_count = work->numbers.count - made.first_conic;
    cancel_toggles(work, &made);
    return made;
}

/* The first of so many new texels. */
static size_t claim(builder *work, size_t count)
{
    const size_t first = work->texels->count;
    work->ok = work->ok && first + count < INT32_MAX && TP_RESERVE(*work->texels, first + count);
    work->texels->count += work->ok ? count : 0;
    return first;
}

static void write_leaf(builder *work, size_t cell, contents held)
{
    const size_t toggle_texels = (held.toggle_count + 3) / 4;
    const size_t first = claim(work, 2 * held.conic_count + toggle_texels);
    if (!work->ok) {
        return;
    }
    tp_trim_texel *texels = work->texels->items;
    texels[cell] = (tp_trim_texel){{(uint32_t)first, (uint32_t)held.conic_count,
                                    (uint32_t)(2 * toggle_texels + held.is_odd), 0}};
    _Static_assert(sizeof(tp_conic) == 2 * sizeof(tp_trim_texel), "a conic is two texels");
    for (size_t i = 0; i < held.conic_count; i++) {
        memcpy(&texels[first + 2 * i],
               &work->conics.items[work->numbers.items[held.first_conic + i]], sizeof(tp_conic));
    }
    for (size_t i = 0; i < 4 * toggle_texels; i++) {
        const float height = i < held.toggle_count ? work->toggles.items[held.first_toggle + i] : 1;
        memcpy(&texels[first + 2 * held.conic_count + i / 4].at[i % 4], &height, sizeof height);
    }
}

/* The cells from `first` on, `count` each way, and `beyond` cells round them. */
static tp_rectangle block_of(const grid *cells, const size_t first[2], const size_t count[2],
                             double beyond)
{
    tp_rectangle block;
    for (int k = TP_U; k <= TP_V; k++) {
        const double size = (cells->box.high.at[k] - cells->box.low.at[k]) / (double)cells->across;
        block.low.at[k] = fmax(cells->box.low.at[k] + size * ((double)first[k] - beyond), -0.5);
        block.high.at[k] =
            fmin(cells->box.low.at[k] + size * ((double)(first[k] + count[k]) + beyond), 0.5);
    }
    return block;
}

/* Makes the cell a grid if it holds too much. The limit grows, as some crowds never thin out. */
static bool divide(builder *work, size_t cell, contents held, grid *inner)
{
    if (held.conic_count <= (size_t)MOST_IN_FIRST_LEAF << (unsigned)inner->level ||
        inner->level == MOST_LEVELS) {
        return false;
    }
    inner->across = 4;
    while (inner->across < MOST_CELLS_ACROSS &&
           inner->across * inner->across < (inner->level == 0 ? 6 : 1) * held.conic_count) {
        inner->across *= 2;
    }
    inner->first_texel = claim(work, inner->across * inner->across);
    if (work->ok) {
        work->texels->items[cell] =
            (tp_trim_texel){{(uint32_t)inner->first_texel, 0, 0, (uint32_t)inner->across}};
    }
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): it halves at most MOST_LEVELS grids down to their cells */
static void fill(builder *work, const grid *cells, const size_t first[2], const size_t count[2],
                 contents outer)
{
    if (!work->ok) {
        return;
    }
    const contents held = narrow(work, outer, block_of(cells, first, count, margin));
    const int k = count[TP_V] >= count[TP_U] ? TP_V : TP_U;
    const size_t cell = cells->first_texel + first[TP_V] * cells->across + first[TP_U];
    grid inner = {.box = block_of(cells, first, count, 0), .level = cells->level + 1};
    if (count[k] > 1) {
        size_t start[2] = {first[TP_U], first[TP_V]};
        size_t half[2] = {count[TP_U], count[TP_V]};
        half[k] /= 2;
        fill(work, cells, start, half, held);
        start[k] += half[k];
        fill(work, cells, start, half, held);
    } else if (divide(work, cell, held, &inner)) {
        fill(work, &inner, (const size_t[]){0, 0}, (const size_t[]){inner.across, inner.across},
             held);
    } else {
        write_leaf(work, cell, held);
    }
    work->numbers.count = held.first_conic;
    work->toggles.count = held.first_toggle;
}

bool tp_trim_table_append(tp_trim_texels *texels, tp_outline outline, tp_rectangle part)
{
    builder work = {.texels = texels};
    work.ok = tp_conics_fit(&work.conics, outline, part);
    for (uint32_t i = 0; work.ok && i < work.conics.count; i++) {
        work.ok = TP_PUSH(work.numbers, i);
    }
    const grid root = {claim(&work, 1), 1, {{{-0.5, -0.5}}, {{0.5, 0.5}}}, -1};
    fill(&work, &root, (const size_t[]){0, 0}, (const size_t[]){1, 1},
         (contents){.conic_count = work.conics.count});
    TP_FREE(work.conics);
    TP_FREE(work.numbers);
    TP_FREE(work.toggles);
    return work.ok;
}
