/* The models that are built in. */
#ifndef TP_IO_CORE_BUNDLED_H
#define TP_IO_CORE_BUNDLED_H

#include "base/embedded.h"
#include "scene/scene.h"

/* Both give NULL if there is none. */
const char *tp_bundled_model_name(size_t index);
const tp_embedded_file *tp_find_bundled_model(const char *name);
const tp_embedded_file *tp_find_bundled_lattice(const char *name); /* a model may have one too */

/* Fills an empty scene with one that exists. The caller clears it either way. */
bool tp_read_bundled_model(tp_scene *scene, const char *name, tp_error *error);

#endif
