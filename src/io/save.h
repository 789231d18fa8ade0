/* The formats in which a model can be saved as curves and surfaces. */
#ifndef TP_IO_SAVE_H
#define TP_IO_SAVE_H

#include "io/core/losses.h"

typedef struct {
    const char *name;                                                     /* and extension */
    bool (*prepare)(tp_scene *scene, tp_losses *losses, tp_error *error); /* NULL holds all */
    bool (*write)(const char *path, const tp_scene *scene, tp_error *error);
    bool keeps_handedness, keeps_lattice;
} tp_save_format;

/* NULL past the last. */
const tp_save_format *tp_save_format_at(size_t index);

/* By the extension, in either case; NULL if it names none. */
const tp_save_format *tp_save_format_of(const char *path);

/* Changes the scene into one that the format's `write` takes, and warns of what that loses. */
bool tp_save_prepare(const tp_save_format *format, tp_scene *scene, tp_output_warnings *warnings,
                     tp_error *error);

#endif
