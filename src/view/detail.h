/* How finely a frame is to be divided, and how finely it was. */
#ifndef TP_VIEW_DETAIL_H
#define TP_VIEW_DETAIL_H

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

typedef struct {
    double level;     /* 1 to TP_MAX_LEVEL along every edge of every patch; 0 is adaptive */
    double tolerance; /* pixels, when adaptive */
    tp_spacing spacing;
} tp_detail;

typedef struct {
    uint64_t triangles;
    uint64_t segments; /* of curves */
} tp_frame_stats;

#endif
