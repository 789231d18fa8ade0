/* Asks for a name, which is typed or comes from the desktop's file dialog, and acts on it. */
#ifndef TP_APP_VIEWER_STATE_PROMPT_H
#define TP_APP_VIEWER_STATE_PROMPT_H

#include "app/viewer/state/state.h"

void prompt_start(viewer_state *state, prompt_kind kind);
const char *prompt_title(prompt_kind kind);

void prompt_type(viewer_state *state, const char *text);
void prompt_erase(viewer_state *state);

/* As far as the names of the files that are there agree. */
void prompt_complete(viewer_state *state);

/* A typed name of a file that exists must be accepted twice before that is replaced. */
void prompt_accept(viewer_state *state);
void prompt_cancel(viewer_state *state);

/* The dialog's answer. */
void prompt_answer(viewer_state *state, const char *path);

#endif
