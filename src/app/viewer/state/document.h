/* One of the viewer's files: its last good model, its edits, and what went wrong in reading it. */
#ifndef TP_APP_VIEWER_STATE_DOCUMENT_H
#define TP_APP_VIEWER_STATE_DOCUMENT_H

#include "app/viewer/state/settings.h"
#include "app/viewer/state/watch.h"
#include "editor/editor.h"

enum { KEPT_WARNINGS = 3 };

typedef struct {
    size_t count;
    tp_error first[KEPT_WARNINGS];
} warning_list;

/* The editor points into it, so it stays where it was created. */
typedef struct {
    char *source;
    input_settings input;
    int copies;
    file_watch watch;
    bool read_once; /* standard input or a pipe, which cannot be read again */
    model own;      /* as the file gives it, with the edits; empty until a load succeeds */
    bool is_named;  /* a new one, whose source is the file that it is to become */
    bool is_new;    /* an empty plane at first, which no file holds yet */
    bool is_picture;
    char *saved_lattice; /* of a picture; `input` points to it */
    model finished;      /* `own` without its unfinished curves; it owns only the array of curves */
    model
        reinterpreted; /* the same points in the basis that `input` asks for, if is_reinterpreted */
    bool is_reinterpreted;
    size_t unchanged_shapes; /* that cannot take that basis */
    editor *edit;            /* NULL until a load succeeds */
    tp_error failure;        /* of the last load, unless its kind is TP_ERROR_NONE */
    warning_list warnings;
    bool has_new_up; /* which a save keeps, though quitting does not ask about it */
    struct {
        char path[PATH_MAX]; /* empty while there is no such file */
        bool is_stale;
        double not_before; /* by tp_clock_seconds */
    } recovery;
} document;

/* Reads nothing yet. A NULL source is an empty plane. NULL when memory runs out. */
document *document_create(const char *source, const viewer_settings *settings);
void document_destroy(document *file);

/* Prints warnings. After a failure the last good model stays, with its edits. */
bool document_load(document *file, const camera_settings *camera);

/* Drops the edits, and the model too if it can be read again. */
void document_close(document *file);

/* What is drawn. */
const model *document_model(const document *file);

bool document_is_unsaved(const document *file);

/* From then on the document stands for the file that was written, unless it is a picture. The
 * editor's status says how it went. `as` is NULL for the usual file. */
bool document_save(document *file, const char *as);

/* `basis` is as in input_settings. On failure nothing changes. */
bool document_set_basis(document *file, unsigned basis, tp_error *error);

/* Brings what is drawn up to date with the editor. */
bool document_follow(document *file, edit_changes changes, tp_error *error);

#endif
