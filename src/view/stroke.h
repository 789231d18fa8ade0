/* Segments and dots in space that keep their width in pixels. Both renderers draw them alike. */
#ifndef TP_VIEW_STROKE_H
#define TP_VIEW_STROKE_H

#include "view/camera.h"

/* A stroke is pulled this many pixel sizes toward the eye, so that it shows on a surface. */
#define TP_STROKE_BIAS 6.0
#define TP_STROKE_INLAID_BIAS 2.0

/* The opacity of a ghosted stroke where a surface hides it. */
#define TP_STROKE_HIDDEN_OPACITY 0.16

typedef enum {
    TP_PEN_GHOSTED, /* faint where a surface hides it */
    TP_PEN_SOLID,   /* hidden there */
    TP_PEN_ON_TOP,  /* never hidden */
    /* Hidden, with square ends so that a chain inks no pixel twice, and with less of the bias. */
    TP_PEN_INLAID,
} tp_pen_kind;

typedef struct {
    float colour[3]; /* sRGB, 0 to 1 */
    float width;     /* pixels; below 1 it is drawn 1 wide and fainter */
    tp_pen_kind kind;
} tp_pen;

static inline tp_pen tp_pen_of_width(tp_pen pen, float width)
{
    pen.width = width;
    return pen;
}

/* How much of the colour it lays down, where a surface hides it or where none does. */
double tp_pen_opacity(tp_pen pen, bool hidden);

/* With round ends, one of no length is a dot. */
typedef struct {
    tp_vec3 ends[2];
    tp_pen pen;
} tp_stroke;

/* Later ones are drawn over earlier ones. */
typedef TP_ARRAY(tp_stroke) tp_strokes;

/* False when memory runs out. */
static inline bool tp_strokes_add(tp_strokes *strokes, tp_vec3 from, tp_vec3 to, tp_pen pen)
{
    const tp_stroke stroke = {{from, to}, pen};
    return TP_PUSH(*strokes, stroke);
}

typedef struct {
    tp_pixel ends[2];
    double depths[2]; /* z in eye space, with the bias taken off */
} tp_projected_stroke;

/* Keeps the part where normal · point + offset is not negative. False when there is none. */
bool tp_clip_segment(tp_vec3 ends[2], tp_vec3 normal, double offset);

/*
 * Clips the stroke to the picture and projects it, in doubles. False when nothing is left.
 *
 * The view's depth range hugs the shape, and control points lie outside that. So strokes have no
 * far plane, and a near plane only in perspective, within 1/1000 of the distance to the target.
 */
bool tp_stroke_project(const tp_stroke *stroke, const tp_view *view,
                       tp_projected_stroke *projected);

#endif
