/* A block of text on a dark plate, which keeps it legible over any picture. */
#ifndef TP_APP_VIEWER_DISPLAY_PANEL_H
#define TP_APP_VIEWER_DISPLAY_PANEL_H

#include "app/render/text.h"

#include <stddef.h>

typedef enum {
    TONE_PLAIN,
    TONE_HEADING,
    TONE_QUIET,
    TONE_WARNING,
    TONE_ERROR,
    TONE_LABEL
} panel_tone;

enum { PANEL_MOST_ROWS = 128 };

typedef struct {
    panel_tone tone;
    char label[32]; /* for a column on the left; without one the text starts at the edge */
    char text[2200];
} panel_row;

/* A count of zero is the empty panel. */
typedef struct {
    size_t count;
    panel_row rows[PANEL_MOST_ROWS];
} panel;

__attribute__((format(printf, 4, 5))) void panel_add(panel *block, panel_tone tone,
                                                     const char *label, const char *format, ...);

/* A new image that fits in the room: long rows wrap, and a tall panel breaks into columns at its
 * headings, then shrinks. It has no pixels if the panel is empty or memory runs out. */
tp_image panel_paint(const panel *block, double scale, int room_width, int room_height);

/* Whether it fits without shrinking to less than is easily read. */
bool panel_fits(const panel *block, double scale, int room_width, int room_height);

/* A new, empty plate, which has no pixels if memory runs out. */
tp_image panel_plate(int width, int height, double radius);

text_colour panel_colour(panel_tone tone);

#endif
