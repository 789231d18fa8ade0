/* Draws all that lies over the picture, straight into the window: markers, panels and legends. */
#ifndef TP_APP_VIEWER_DISPLAY_HUD_H
#define TP_APP_VIEWER_DISPLAY_HUD_H

#include "app/viewer/display/captions.h"

typedef struct hud hud;

/* NULL on failure. */
hud *hud_create(tp_error *error);
void hud_destroy(hud *overlay);

/* An image as large as the window. */
void hud_lay_over(hud *overlay, const tp_image *image);

/* `style` is the one that the picture was drawn in. */
bool hud_draw(hud *overlay, const viewer_state *state, const tp_style *style,
              const frame_report *frame, tp_error *error);

#endif
