/* Going from file to file, reloading and quitting, none of which loses edits unasked. */
#ifndef TP_APP_VIEWER_STATE_FILES_H
#define TP_APP_VIEWER_STATE_FILES_H

#include "app/viewer/state/state.h"

typedef enum { ANSWER_SAVE, ANSWER_DISCARD, ANSWER_STAY } files_answer;

/* Appends to the list; NULL is an empty plane. False when memory runs out. */
bool files_add(viewer_state *state, const char *source);

/* The same for an empty plane that is to be saved under this name, unless that is NULL. */
bool files_add_new(viewer_state *state, const char *name);

/* Appends a dropped file, unless it is in the list, and gives its place there. If memory runs out
 * that is the length of the list. */
size_t files_offer(viewer_state *state, const char *path);

/* Loads and frames a file of the list, without a question. False if it is broken. */
bool files_show(viewer_state *state, size_t index);

/* Each does it at once, or asks if there are unsaved edits. */
void files_step(viewer_state *state, int step);
void files_open(viewer_state *state, const char *path);
void files_new(viewer_state *state);
void files_reload(viewer_state *state);
void files_quit(viewer_state *state);

void files_reply(viewer_state *state, files_answer answer);

/* With NULL, to the usual file, and only if anything has changed. */
bool files_save(viewer_state *state, const char *as);

/* Reloads the file that is shown if something else has saved it. Call it a few times a second. */
void files_poll(viewer_state *state);

#endif
