/* Opens a model, whatever its format. */
#ifndef TP_IO_LOAD_H
#define TP_IO_LOAD_H

#include "io/core/bundled.h"
#include "io/core/reader.h"

/*
 * `source` is a path, "-" for standard input, or the name of a bundled model. Fills an empty scene
 * and points `format` at the format's static name. On failure the scene is left empty. `options`
 * and `format` may be NULL.
 */
bool tp_load(tp_scene *scene, const char *source, const tp_load_options *options,
             const char **format, tp_error *error);

/* The same for bytes in memory; `name` stands in messages. */
bool tp_load_memory(tp_scene *scene, const char *name, const void *bytes, size_t size,
                    const tp_load_options *options, const char **format, tp_error *error);

/* The same for the inside of a formula block, with semicolons between its lines. */
bool tp_load_formula(tp_scene *scene, const char *name, const char *lines,
                     const tp_load_options *options, const char **format, tp_error *error);

/*
 * Reads the lattice of a .patch file, which need hold nothing else, for a model with these
 * undeformed bounds. With `fills_box`, the caller will fit the model to any box that the file
 * gives.
 */
bool tp_load_lattice(tp_lattice *lattice, const char *source, tp_box bounds, bool fills_box,
                     tp_error *error);

/* NULL past the last one. */
const char *tp_format_name(size_t index);

#endif
