/* Where an edited scene is saved. Unasked, nothing but a plain .patch file is overwritten. */
#ifndef TP_EDITOR_SAVE_H
#define TP_EDITOR_SAVE_H

#include "scene/scene.h"

#include <limits.h>

typedef struct {
    char stem[PATH_MAX]; /* what new names start with */
    char path[PATH_MAX]; /* the file to save over, if it is still fit for that; may be empty */
    const char *tag;     /* what follows the stem */
    bool lattice_only;
    bool is_named; /* the user chose `path`, so it is made if it is not there */
    bool written;  /* `path` has been saved to */
} save_target;

/* `source` is NULL for a scene that came from nowhere. */
void save_target_init(save_target *target, const char *source, bool derived);

void save_target_name(save_target *target, const char *path);

/* From then on only the lattice is saved, and under a name of its own. */
void save_target_keep_to_lattice(save_target *target);

/* Leaves the file's name in target->path. `remark` becomes static words to follow that name. */
bool save_scene(save_target *target, const tp_scene *scene, const char **remark, tp_error *error);

/* Over any file. If the target's own is a .patch file, what was typed there is kept. */
bool save_copy(const save_target *target, const tp_scene *scene, const char *path, tp_error *error);

/* The same, and the target becomes that file. */
bool save_scene_as(save_target *target, const tp_scene *scene, const char *path, tp_error *error);

/* A copy under a free name: the stem, the tag, perhaps a number, and .patch. */
bool save_new_copy(const save_target *target, const tp_scene *scene, const char *tag,
                   char path[PATH_MAX], tp_error *error);

#endif
