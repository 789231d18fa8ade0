/* Draws any number of pictures, of any models, in one context and with one set of programs. */
#ifndef TP_APP_RENDER_BATCH_H
#define TP_APP_RENDER_BATCH_H

#include "app/render/offscreen.h"

/* Starts as zero. The context opens with the first picture that needs it. */
typedef struct {
    headless *context;
    tp_renderer *gpu;
} studio;

/* Draws into a new image what `tesspot render` writes with the options of OFFSCREEN_OPTIONS and
 * style_options. `stats` may be NULL. The studio stays usable after a failure. */
bool studio_render(studio *room, const char *source, const offscreen_settings *settings,
                   const style_settings *look, tp_image *image, tp_frame_stats *stats,
                   tp_error *error);

void studio_close(studio *room);

#endif
