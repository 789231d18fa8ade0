/* The words over the picture. Each adds its rows to a panel, or none if it has nothing to say. */
#ifndef TP_APP_VIEWER_DISPLAY_CAPTIONS_H
#define TP_APP_VIEWER_DISPLAY_CAPTIONS_H

#include "app/viewer/display/panel.h"
#include "app/viewer/state/state.h"

/* Of the last picture. */
typedef struct {
    uint64_t triangles;
    double seconds;
    bool is_draft;
} frame_report;

void caption_status(panel *block, const viewer_state *state, const frame_report *frame);
void caption_inspection(panel *block, const viewer_state *state);
void caption_messages(panel *block, const viewer_state *state);

#endif
