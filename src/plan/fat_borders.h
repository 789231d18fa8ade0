/* Closes the gaps between patches that meet without sharing their vertices. Each mesh stays within
 * the tolerance of their common border, so a strip of that width, from the true border toward each
 * patch, covers all that either can miss. The strips lie just behind the surfaces, and show only
 * in the gaps:
 *
 *      the mesh of A  __--+--__
 *                   +-  strip  -+
 *      the border   ==============
 *                    +--___strip__--+
 *      the mesh of B       --+--
 *
 * After Balázs, Guthe and Klein, "Fat Borders", 2004, whose strips lie on both sides of a border.
 */
#ifndef TP_PLAN_FAT_BORDERS_H
#define TP_PLAN_FAT_BORDERS_H

#include "plan/eye_space.h"
#include "view/probe.h"

/* The share of the tolerance that is left to the mesh, so that the strips keep within it too. */
#define TP_MESH_SHARE_WITH_BORDERS 0.9

/* In the set's coordinates. */
typedef struct {
    double t; /* along its arc */
    tp_vec3 place;
    float st[2], tangent[3], inward[3], normal[3];
    float bend; /* the second derivative inward, along the normal */
} tp_border_point;

/* A stretch of a border, and the root of the tree of its halves. */
typedef struct {
    uint32_t ends[2];
    uint32_t halves; /* the first of the two; 0 until they are needed */
    float deviation; /* from its chord */
} tp_border_node;

/* Corners 0 and 1 belong to the first point, and the others to the second. They are in the order
 * of a triangle strip, and in the plan's eye space. */
typedef struct {
    uint32_t border, points[2];
    float corners[4][3];
} tp_border_quad;

/* Zero is empty. The points and nodes last from frame to frame, which only saves time. */
typedef struct {
    TP_ARRAY(tp_border_quad) quads;
    TP_ARRAY(tp_border_point) points;
    TP_ARRAY(tp_border_node) nodes;
    uint32_t *roots; /* per border: its node, plus one */
} tp_fat_borders;

/* Replaces the quads. False when memory runs out. */
bool tp_fat_borders_plan(tp_fat_borders *fat, const tp_patch_set *set, const tp_eye_space *space,
                         double tolerance);

/* Also to be called when patches have moved. It leaves them empty. */
void tp_fat_borders_free(tp_fat_borders *fat);

/* What a quad stands for at a pixel of the view: the nearest point of its border. */
tp_sample tp_fat_border_sample(const tp_fat_borders *fat, const tp_patch_set *set, size_t quad,
                               const tp_view *view, tp_pixel pixel);

#endif
