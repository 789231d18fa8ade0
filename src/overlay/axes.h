/* The coordinate axes: at the model's origin, and as a lettered triad in a corner. */
#ifndef TP_OVERLAY_AXES_H
#define TP_OVERLAY_AXES_H

#include "view/stroke.h"

/* Appends them, for a model within this box. False when memory runs out. */
bool tp_axes_draw(tp_strokes *strokes, tp_box box, const tp_view *view);

#endif
