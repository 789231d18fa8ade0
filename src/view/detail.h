/* How finely a frame is to be divided, and how finely it was. */
#ifndef TP_VIEW_DETAIL_H
#define TP_VIEW_DETAIL_H

#include <stdbool.h>
#include <stdint.h>

enum { TP_MAX_LEVEL = 4096 };

/* Along the line of sight, an adaptive mesh may be off by this many tolerances. Without a limit a
 * bump that faces the eye would be drawn, and lit, flat. */
enum { TP_DEPTH_ALLOWANCE = 4 };

typedef enum {
    TP_SPACING_EQUAL,
    TP_SPACING_FRACTIONAL_ODD,
    TP_SPACING_FRACTIONAL_EVEN,
    TP_SPACING_COUNT,
} tp_spacing;

/* The word that the command line uses. NULL for any other value. */
const char *tp_spacing_name(tp_spacing spacing);

/* Into how many parts an edge of this level is divided. */
unsigned tp_spacing_cells(tp_spacing spacing, float level);

/* What lights a pixel. */
typedef enum {
    TP_NORMALS_BLENDED, /* the normals at its triangle's corners */
    TP_NORMALS_EXACT,   /* the normal of the surface at its own (u, v) */
    TP_NORMALS_AUTO,    /* exact, except at a fixed level, which is asked for to see the mesh */
    TP_NORMALS_COUNT,
} tp_normals;

/* As tp_spacing_name. */
const char *tp_normals_name(tp_normals normals);

typedef struct {
    double level;     /* 1 to TP_MAX_LEVEL along every edge of every patch; 0 is adaptive */
    double tolerance; /* pixels, when adaptive */
    tp_spacing spacing;
    tp_normals normals;
} tp_detail;

static inline bool tp_detail_has_exact_normals(tp_detail detail)
{
    return detail.normals == TP_NORMALS_EXACT ||
           (detail.normals == TP_NORMALS_AUTO && detail.level == 0);
}

typedef struct {
    bool
        may_lag; /* set by the caller: the triangles of an earlier frame will do, to save waiting */
    uint64_t triangles;
    uint64_t segments; /* of curves */
} tp_frame_stats;

/* What the host has spent so far, in seconds. */
typedef struct {
    double planning, uploading;
} tp_host_times;

#endif
