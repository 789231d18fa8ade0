/* An OpenGL 4.1 core context that needs no display. */
#ifndef TP_APP_RENDER_HEADLESS_H
#define TP_APP_RENDER_HEADLESS_H

#include "base/error.h"

typedef struct headless headless;

/* Makes the context current. NULL on failure, with a message that says what to install or try. */
headless *headless_open(tp_error *error);
void headless_close(headless *context);

#endif
