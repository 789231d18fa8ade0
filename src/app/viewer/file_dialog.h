/* The desktop's file dialog, through zenity or kdialog. The window stays alive while it is open. */
#ifndef TP_APP_VIEWER_FILE_DIALOG_H
#define TP_APP_VIEWER_FILE_DIALOG_H

#include "app/viewer/state/state.h"

#include <sys/types.h>

/* Zero is closed. */
typedef struct {
    pid_t process;
    int output;
    char answer[PATH_MAX];
    size_t length;
} file_dialog;

/* Opens it for a new prompt, passes on its answer, or closes it once the prompt has gone. Where
 * there is none, the prompt becomes a typed one. Call it after every batch of events. */
void file_dialog_follow(file_dialog *dialog, viewer_state *state);

void file_dialog_close(file_dialog *dialog);

#endif
