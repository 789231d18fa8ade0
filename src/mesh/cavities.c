/* A point is inside a closed part if a ray from it crosses that part an odd number of times. */
#include "mesh/cavities.h"

#include "base/box_tree.h"

/* Parts that only run into each other have some of this many points outside. */
enum { MOST_SAMPLES = 64, MOST_IN_LEAF = 8 };

typedef struct {
    tp_box box;
    uint32_t first, count; /* its run of `order` */
    bool odd;              /* the ray in hand has crossed it so often */
} part;

typedef struct {
    const tp_soup *soup;
    const uint32_t *part_of;
    part *parts;
    uint32_t *order; /* the triangles of the closed parts, part after part */
    size_t closed_count;
    tp_box_tree part_tree, triangle_tree; /* the second is built when a ray first needs it */
    tp_box_list outers, hits;
} nesting;

static tp_box box_of(const tp_soup_triangle *triangle, tp_box box)
{
    for (size_t k = 0; k < 3; k++) {
        box = tp_box_with(box, triangle->corners[k].position);
    }
    return box;
}

static bool list_parts(nesting *work, size_t part_count)
{
    tp_box *boxes = calloc(part_count, sizeof *boxes);
    if (boxes == NULL) {
        return false;
    }
    for (size_t i = 0; i < work->soup->triangles.count; i++) {
        if (work->part_of[i] != TP_OPEN_PART) {
            part *own = &work->parts[work->part_of[i]];
            own->box = box_of(&work->soup->triangles.items[i],
                              own->count++ > 0 ? own->box : tp_box_empty());
        }
    }
    for (size_t i = 0; i < part_count; i++) {
        boxes[i] = work->parts[i].box;
        work->closed_count += work->parts[i].count;
        work->parts[i].first = (uint32_t)work->closed_count;
    }
    for (uint32_t i = 0; i < work->soup->triangles.count; i++) {
        if (work->part_of[i] != TP_OPEN_PART) {
            work->order[--work->parts[work->part_of[i]].first] = i;
        }
    }
    const bool ok = tp_box_tree_build(&work->part_tree, boxes, part_count, 1);
    free(boxes);
    return ok;
}

static bool build_triangle_tree(nesting *work)
{
    tp_box *boxes = calloc(work->closed_count + 1, sizeof *boxes);
    for (size_t i = 0; boxes != NULL && i < work->closed_count; i++) {
        boxes[i] = box_of(&work->soup->triangles.items[work->order[i]], tp_box_empty());
    }
    const bool ok = boxes != NULL && tp_box_tree_build(&work->triangle_tree, boxes,
                                                       work->closed_count, MOST_IN_LEAF);
    free(boxes);
    return ok;
}

/* The ray runs along +x. */
static bool is_crossed(const tp_soup_triangle *triangle, tp_vec3 from)
{
    double ahead = 0;
    int sides = 0;
    for (size_t k = 0; k < 3; k++) {
        const tp_vec3 a = tp_sub(triangle->corners[(k + 1) % 3].position, from);
        const tp_vec3 b = tp_sub(triangle->corners[(k + 2) % 3].position, from);
        const double share = tp_cross(a, b).x;
        sides += (share > 0) - (share < 0);
        ahead += share * (triangle->corners[k].position.x - from.x);
    }
    return abs(sides) == 3 && ahead * sides > 0;
}

/* At no simple fraction, so that its ray meets no edge of a symmetric model. */
static tp_vec3 point_in(const tp_soup_triangle *triangle)
{
    const tp_vec3 first = triangle->corners[0].position;
    return tp_add(first,
                  tp_add(tp_scale(tp_sub(triangle->corners[1].position, first), 0.2718281828),
                         tp_scale(tp_sub(triangle->corners[2].position, first), 0.3141592654)));
}

/* Drops those of the outer parts that do not hold the point. */
static bool keep_outers_round(nesting *work, tp_vec3 point)
{
    if ((work->triangle_tree.items == NULL && !build_triangle_tree(work)) ||
        !tp_box_tree_find(&work->triangle_tree, (tp_box){point, {INFINITY, point.y, point.z}},
                          SIZE_MAX, &work->hits)) {
        return false;
    }
    for (size_t i = 0; i < work->outers.count; i++) {
        work->parts[work->outers.items[i]].odd = false;
    }
    for (size_t i = 0; i < work->hits.count; i++) {
        const uint32_t triangle = work->order[work->hits.items[i]];
        work->parts[work->part_of[triangle]].odd ^=
            is_crossed(&work->soup->triangles.items[triangle], point);
    }
    size_t kept = 0;
    for (size_t i = 0; i < work->outers.count; i++) {
        work->outers.items[kept] = work->outers.items[i];
        kept += work->parts[work->outers.items[i]].odd;
    }
    work->outers.count = kept;
    return true;
}

static bool holds(tp_box outer, tp_box inner)
{
    return tp_boxes_overlap(outer, (tp_box){inner.min, inner.min}) &&
           tp_boxes_overlap(outer, (tp_box){inner.max, inner.max});
}

static bool find_outers(nesting *work, uint32_t number)
{
    const part *own = &work->parts[number];
    bool ok = tp_box_tree_find(&work->part_tree, (tp_box){own->box.min, own->box.min}, SIZE_MAX,
                               &work->outers);
    size_t kept = 0;
    for (size_t i = 0; ok && i < work->outers.count; i++) {
        const uint32_t other = work->outers.items[i];
        work->outers.items[kept] = other;
        kept += other != number && holds(work->parts[other].box, own->box);
    }
    work->outers.count = kept;
    const size_t samples = own->count < MOST_SAMPLES ? own->count : MOST_SAMPLES;
    for (size_t i = 0; ok && work->outers.count > 0 && i < samples; i++) {
        const uint32_t triangle = work->order[own->first + i * own->count / samples];
        ok = keep_outers_round(work, point_in(&work->soup->triangles.items[triangle]));
    }
    return ok;
}

bool tp_find_cavities(const tp_soup *soup, const uint32_t *parts, size_t part_count, bool *cavities)
{
    if (part_count < 2) {
        return true;
    }
    nesting work = {.soup = soup,
                    .part_of = parts,
                    .parts = calloc(part_count, sizeof(part)),
                    .order = calloc(soup->triangles.count, sizeof(uint32_t))};
    bool ok = work.parts != NULL && work.order != NULL && list_parts(&work, part_count);
    for (uint32_t i = 0; ok && i < part_count; i++) {
        ok = find_outers(&work, i);
        cavities[i] = work.outers.count % 2 == 1;
    }
    free(work.parts);
    free(work.order);
    tp_box_tree_free(&work.part_tree);
    tp_box_tree_free(&work.triangle_tree);
    TP_FREE(work.outers);
    TP_FREE(work.hits);
    return ok;
}
