#ifndef TP_IO_PATCH_WRITE_H
#define TP_IO_PATCH_WRITE_H

#include "scene/scene.h"

#include <stdio.h>

/* Writes a .patch file that reads back bit for bit, whole or not at all; "-" is standard output. */
bool tp_write_patch(const char *path, const tp_scene *scene, tp_error *error);

/* The same under a heading of whole comment lines; NULL gives the usual one. The lattice of a scene
 * with no shapes is written alone. */
bool tp_write_patch_headed(const char *path, const tp_scene *scene, const char *heading,
                           tp_error *error);

/* The parts of such a file. A block holds the first of the objects, or as many as came from one
 * formula; it returns how many. */
size_t tp_write_patch_block(FILE *stream, const tp_scene *scene, const tp_object *objects,
                            size_t count);
void tp_write_patch_up(FILE *stream, tp_vec3 up);
void tp_write_patch_lattice(FILE *stream, const tp_lattice *lattice);

#endif
