/* A scene cut into patches and joined up: what the GPU path uploads and plans on. */
#ifndef TP_PATCHSET_PATCH_SET_H
#define TP_PATCHSET_PATCH_SET_H

#include "bezier/net.h"
#include "scene/scene.h"
#include "scene/trim.h"

#include <stdint.h>

/* A cubic basis matrix M as a change to Bézier form, which is B in glsl/formula.glsl: Bézier point
 * i is the sum over k of to_bezier[i][k] times control point k. */
typedef struct {
    double to_bezier[4][4];
} tp_cubic_basis;

enum { TP_CUBIC_BEZIER = 0 }; /* index of the Bézier basis in every patch set */

/*
 * A strip is a run of patches that are joined through opposite edges. Each patch lies on two. This
 * one divides v in A, u in B, and v against the strip's direction in C:
 *
 *      +---------+---------+---------+---------+
 *      |  v      |  u      | +--u    |         |      ^
 *      +  |   A  +  |   B  + |    C  +    D    |      | the strip's direction; + is a vertex
 *      |  +--u   |  +--v   | v       |         |      |
 *      +---------+---------+---------+---------+
 *      `----------- lane 0 ----------'       lane 1
 *
 * A lane is a stretch of a strip whose edges are all divided alike, so its patches are plain grids.
 * Between two lanes stands a transition, such as D, which blends one level into the other.
 */
typedef struct {
    uint32_t strip;
    uint16_t
        lane[2];   /* counted within the strip, at the edges where the other parameter is 0 and 1 */
    bool reversed; /* this parameter runs against the strip's */
} tp_strip_link;

typedef struct {
    uint32_t first_lane; /* counted over the set */
    uint16_t lane_count;
    bool mirrored; /* it meets itself reversed, as in a Möbius band */
} tp_strip;

typedef struct {
    uint32_t surface;
    uint32_t first_index;   /* of its (degree[U] + 1) * (degree[V] + 1) indices; u runs fastest */
    uint32_t basis[2];      /* always TP_CUBIC_BEZIER unless the patch is bicubic */
    tp_strip_link strip[2]; /* [TP_U] divides u: it crosses the edges v = 0 and v = 1 */
    uint8_t degree[2];
    uint8_t collapsed;   /* bit (1 << tp_edge) for each edge that is a single point */
    uint8_t unshared;    /* likewise for each other edge that no other patch has */
    double domain[2][2]; /* [direction][from, to] in its surface's parameters */
} tp_patch;

static inline size_t tp_patch_point_count(const tp_patch *patch)
{
    return (size_t)(patch->degree[TP_U] + 1) * (size_t)(patch->degree[TP_V] + 1);
}

static inline bool tp_patch_is_bicubic(const tp_patch *patch)
{
    return patch->degree[TP_U] == 3 && patch->degree[TP_V] == 3;
}

static inline bool tp_patch_is_transition(const tp_patch *patch)
{
    return patch->strip[TP_U].lane[0] != patch->strip[TP_U].lane[1] ||
           patch->strip[TP_V].lane[0] != patch->strip[TP_V].lane[1];
}

/* See patchset/curve_set.h. */
static inline bool tp_patch_is_curve(const tp_patch *patch)
{
    return patch->degree[TP_V] == 0;
}

/* An arc of a patch's outline that meets another border, with which it shares no vertices. */
typedef struct {
    const tp_arc *arc;
    uint32_t patch;
    float gap;       /* the most that may lie between the two, in the set's unit */
    bool concave[2]; /* the outline turns away from the surface at this end */
} tp_border;

/*
 * Patches stand in the order of their surfaces, and within a surface u runs fastest.
 *
 * Points are moved and scaled to lie round the unit cube: model = origin + unit * point. Each w is
 * whatever makes the basis yield the denominator (0 for a Hermite tangent), which is positive all
 * over each patch and of the order of 1.
 *
 * Where patches share an edge or a corner, each of its Bézier points is made of the same products
 * coefficient * point in all of them, so a shader that adds them symmetrically gets the same bits.
 * To that end a patch may have a higher degree than its surface, and its weights a factor.
 */
typedef struct {
    TP_ARRAY(tp_patch) patches;
    TP_ARRAY(tp_vec4) points;
    TP_ARRAY(uint32_t) indices;
    TP_ARRAY(tp_cubic_basis) bases;
    TP_ARRAY(tp_strip) strips;
    size_t lane_count;
    TP_ARRAY(tp_trim *) trims; /* which it keeps alive, */
    tp_outline *outlines;      /* and from them one for each patch; NULL without trims */
    TP_ARRAY(tp_border) borders;
    tp_lattice lattice; /* in the set's coordinates; the points above are undeformed */
    tp_vec3 origin;
    double unit;      /* a power of two */
    double tolerance; /* of the model, in its own units */
} tp_patch_set;

/* The number, over the set, of the lane that divides this edge of the patch. */
static inline uint32_t tp_patch_lane(const tp_patch_set *set, const tp_patch *patch, unsigned edge)
{
    const tp_strip_link *link = &patch->strip[edge / 2];
    return set->strips.items[link->strip].first_lane + link->lane[edge % 2];
}

static inline tp_outline tp_patch_outline(const tp_patch_set *set, size_t patch)
{
    return set->outlines != NULL ? set->outlines[patch] : tp_whole_outline();
}

/* The set does not refer to the scene afterwards. On failure it is left zeroed. */
bool tp_patch_set_build(tp_patch_set *set, const tp_scene *scene, tp_error *error);

void tp_patch_set_free(tp_patch_set *set);

/* Gives a set without a lattice this one, taken to the set's coordinates. */
bool tp_patch_set_copy_lattice(tp_patch_set *set, const tp_lattice *given, tp_error *error);

/* A homogeneous point of the model in the set's coordinates, times `factor`. */
tp_vec4 tp_patch_set_point(const tp_patch_set *set, tp_vec4 point, double factor);

/* The index of the first patch of a surface. */
size_t tp_patch_set_first_of(const tp_patch_set *set, size_t surface);

typedef TP_ARRAY(uint32_t) tp_patch_list;

/* Writes the patch's Bézier points, u fastest, in the set's coordinates. */
void tp_patch_bezier(const tp_patch_set *set, const tp_patch *patch, tp_vec4 *net);

/* The same with its degrees. */
void tp_patch_net(const tp_patch_set *set, const tp_patch *patch, tp_bezier_patch *net);

/* One of those points. */
tp_vec4 tp_patch_bezier_point(const tp_patch_set *set, const tp_patch *patch, int index);

#endif
