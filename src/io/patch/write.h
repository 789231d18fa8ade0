#ifndef TP_IO_PATCH_WRITE_H
#define TP_IO_PATCH_WRITE_H

#include "scene/scene.h"

/* Writes a .patch file that reads back bit for bit, whole or not at all; "-" is standard output. */
bool tp_write_patch(const char *path, const tp_scene *scene, tp_error *error);

/* The same under a heading of whole comment lines; NULL gives the usual one. The lattice of a scene
 * with no shapes is written alone. */
bool tp_write_patch_headed(const char *path, const tp_scene *scene, const char *heading,
                           tp_error *error);

#endif
