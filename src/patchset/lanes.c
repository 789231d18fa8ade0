/*
 * Any choice of lanes gives a right mesh. This one makes an estimate of the triangles least, by
 * dynamic programming along each strip.
 */
#include "patchset/lanes.h"

#include <stdlib.h>
#include <string.h>

/* A partner is the other edge plus one, or one of these. */
static const uint32_t no_partner = 0, many_partners = UINT32_MAX;

enum { SHORTEST_DIVIDED_STRIP = 6, LONGEST_LANE = 16 };

/* The estimate is for the zoom at which a strip's sharpest patch has this many cells across it. */
static const float nominal_cells = 16;

typedef struct {
    uint32_t entry;      /* the edge by which the walk comes into the patch */
    float across, along; /* the cells that it needs across the strip, and along it */
    float cost;          /* the least of all that lies before it, were it a transition */
    uint32_t previous;   /* the transition before it, or the start, in that case */
    bool is_transition;
} step;

typedef TP_ARRAY(step) strip_walk;

void tp_note_partners(uint32_t *partners, tp_contact contact)
{
    if (contact.first != contact.second) {
        const bool paired =
            partners[contact.first] == no_partner && partners[contact.second] == no_partner;
        partners[contact.first] = paired ? contact.second + 1 : many_partners;
        partners[contact.second] = paired ? contact.first + 1 : many_partners;
    }
}

/* In proportion to the cells that the net needs in this direction. */
static float roughness(const tp_bezier_patch *net, int direction)
{
    const int row = net->degree[TP_U] + 1;
    const int stride = direction == TP_U ? 1 : row;
    const int degree = net->degree[direction];
    const tp_vec3 origin = tp_affine(net->points[0]);
    double most = 0;
    for (int i = 0; i < tp_bezier_patch_point_count(net); i++) {
        const int place = direction == TP_U ? i % row : i / row;
        if (place > 0 && place < degree) {
            const tp_vec4 bend = tp_add_scaled(
                tp_add4(net->points[i - stride], net->points[i + stride]), -2, net->points[i]);
            const tp_vec3 moved = tp_sub(tp_xyz(bend), tp_scale(origin, bend.w));
            const double squared = tp_dot(moved, moved);
            most = squared > most ? squared : most;
        }
    }
    return (float)sqrt(degree * (degree - 1) * sqrt(most) / net->points[0].w);
}

static void estimate_cells(const tp_patch_set *set, strip_walk *walk)
{
    float sharpest = 1e-4F; /* less is the rounding of a flat strip */
    for (step *at = walk->items; at < walk->items + walk->count; at++) {
        tp_bezier_patch net;
        tp_patch_net(set, &set->patches.items[at->entry / 4], &net);
        const int direction = (int)(at->entry / 2 % 2);
        at->across = roughness(&net, direction);
        at->along = roughness(&net, 1 - direction);
        sharpest = fmaxf(sharpest, at->across);
    }
    for (step *at = walk->items; at < walk->items + walk->count; at++) {
        at->across = fmaxf(nominal_cells * at->across / sharpest, 1);
        at->along = fminf(fmaxf(nominal_cells * at->along / sharpest, 1), nominal_cells);
    }
}

/* What one lane of so many cells pays for a transition at its end. Where the transition itself is
 * nearly as sharp, the gain is too uncertain, and the price is doubled. */
static float transition_cost(const step *at, float cells)
{
    return cells * at->along * (2 * at->across < cells ? 2.0F : 4.0F);
}

/* Finds the cheapest lane that ends at step `end`. */
static void choose_previous(step *steps, size_t count, size_t end, size_t longest)
{
    step *last = &steps[end];
    float cells = last->across;
    float rows = 0;
    last->cost = INFINITY;
    for (size_t start = end; start-- > 0 && end - start <= longest;) {
        const step *first = &steps[start];
        cells = first->across > cells ? first->across : cells;
        const float ends = (start == 0 ? cells * first->along : transition_cost(first, cells)) +
                           (end == count - 1 ? cells * last->along : transition_cost(last, cells));
        const float cost = first->cost + ends + cells * rows;
        if (cost < last->cost) {
            last->cost = cost;
            last->previous = (uint32_t)start;
        }
        rows += first->along > 2 ? first->along : 2; /* a tessellator makes no fewer */
    }
}

/* Turns a ring so that its sharpest patch stands at both ends. */
static bool open_ring(strip_walk *walk)
{
    const size_t count = walk->count;
    size_t sharpest = 0;
    for (size_t i = 0; i < count; i++) {
        sharpest = walk->items[i].across > walk->items[sharpest].across ? i : sharpest;
    }
    if (!TP_RESERVE(*walk, 2 * count)) {
        return false;
    }
    memcpy(&walk->items[count], walk->items, count * sizeof(step));
    memmove(walk->items, &walk->items[sharpest], (count + 1) * sizeof(step));
    walk->count++;
    return true;
}

static void assign_lanes(tp_patch_set *set, const strip_walk *walk, bool is_ring)
{
    step *steps = walk->items;
    size_t transitions = 0;
    for (size_t i = steps[walk->count - 1].previous; i > 0 && transitions + 1 < UINT16_MAX;
         i = steps[i].previous) {
        steps[i].is_transition = true;
        transitions++;
    }
    const size_t lanes = is_ring && transitions > 0 ? transitions : transitions + 1;
    size_t lane = 0;
    for (size_t i = 0; i < walk->count; i++) {
        const uint32_t entry = steps[i].entry;
        tp_strip_link *link = &set->patches.items[entry / 4].strip[entry / 2 % 2];
        link->lane[entry % 2] = (uint16_t)(lane % lanes);
        lane += steps[i].is_transition;
        link->lane[1 - entry % 2] = (uint16_t)(lane % lanes);
        set->strips.items[link->strip].lane_count = (uint16_t)lanes;
    }
}

/* The estimate ignores the view, so a small gain is not to be trusted. */
static bool is_worth_dividing(const strip_walk *walk)
{
    float cells = 0;
    float rows = 0;
    for (size_t i = 0; i < walk->count; i++) {
        cells = fmaxf(cells, walk->items[i].across);
        rows += fmaxf(walk->items[i].along, 2);
    }
    return walk->items[walk->count - 1].cost < 0.7F * cells * rows;
}

static bool divide_strip(tp_patch_set *set, const uint32_t *partners, uint32_t start,
                         strip_walk *walk)
{
    walk->count = 0;
    uint32_t next = start + 1;
    do {
        if (!TP_PUSH(*walk, (step){.entry = next - 1})) {
            return false;
        }
        next = partners[(next - 1) ^ 1U];
    } while (next != no_partner && next != start + 1);
    if (walk->count < SHORTEST_DIVIDED_STRIP) {
        return true;
    }
    const bool is_ring = next != no_partner;
    estimate_cells(set, walk);
    if (is_ring && !open_ring(walk)) {
        return false;
    }
    const size_t longest = set->patches.count > TP_FEW_PATCHES ? LONGEST_LANE : walk->count;
    for (size_t end = 1; end < walk->count; end++) {
        choose_previous(walk->items, walk->count, end, longest);
    }
    if (walk->count > longest || is_worth_dividing(walk)) {
        assign_lanes(set, walk, is_ring);
    }
    return true;
}

/* For each strip, an edge to walk from: an end, if it has one; `many_partners` if it branches. */
static void find_starts(tp_patch_set *set, const uint32_t *partners, uint32_t *starts)
{
    for (uint32_t edge = 0; edge < 4 * set->patches.count; edge++) {
        tp_strip_link *link = &set->patches.items[edge / 4].strip[edge / 2 % 2];
        uint32_t *start = &starts[link->strip];
        link->lane[edge % 2] = 0;
        if (partners[edge] == many_partners) {
            *start = many_partners;
        } else if (*start == 0 || (*start != many_partners && partners[edge] == no_partner)) {
            *start = edge + 1;
        }
    }
}

bool tp_find_lanes(tp_patch_set *set, const uint32_t *partners)
{
    uint32_t *starts = calloc(set->strips.count + 1, sizeof *starts);
    if (starts == NULL) {
        return false;
    }
    find_starts(set, partners, starts);
    strip_walk walk = {0};
    bool ok = true;
    set->lane_count = 0;
    for (size_t i = 0; ok && i < set->strips.count; i++) {
        ok = starts[i] == many_partners || divide_strip(set, partners, starts[i] - 1, &walk);
        set->strips.items[i].first_lane = (uint32_t)set->lane_count;
        set->lane_count += set->strips.items[i].lane_count;
    }
    TP_FREE(walk);
    free(starts);
    return ok;
}
