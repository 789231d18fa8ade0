/* Paints the side panel, or the buttons of a prompt. */
#ifndef TP_APP_VIEWER_DISPLAY_CONTROL_PAINT_H
#define TP_APP_VIEWER_DISPLAY_CONTROL_PAINT_H

#include "app/viewer/input/controls.h"

/* Zero is empty. */
typedef struct {
    tp_image image; /* as large as the plate; it has no pixels if there is nothing to show */
    uint64_t hash;
} control_picture;

/* Leaves the picture alone if it shows that layout already, as it does all through a drag. */
void control_paint(control_picture *picture, const control_layout *layout, double scale);

#endif
