/* The viewer's section plane, and the handle by which it is dragged. */
#ifndef TP_APP_VIEWER_STATE_SECTION_H
#define TP_APP_VIEWER_STATE_SECTION_H

#include "app/viewer/state/state.h"

/* 0 to 2 for x to z, whichever its normal is nearest to; -1 without a plane. */
int section_axis(const viewer_state *state);

/* Through the middle of the model, and so that the half toward the eye goes; -1 removes it. */
void section_set_axis(viewer_state *state, int axis);

/* Along its normal, in model units, as far as the model reaches. */
void section_move(viewer_state *state, double distance);

bool section_has_handle_at(const viewer_state *state, tp_pixel place);
void section_drag(viewer_state *state, tp_pixel shift);

/* Its outline and handle. False when memory runs out. */
bool section_add_marks(const viewer_state *state, const tp_view *view, tp_strokes *strokes);

/* As tp_pick, of what the plane has left. On the cut face of a solid, the hit has the point on the
 * plane, and the surface that lies behind that. */
bool section_pick(const viewer_state *state, tp_view view, tp_pixel pixel, tp_hit *hit,
                  bool *is_cut);

#endif
