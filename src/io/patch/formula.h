/* The formula block of a .patch file. */
#ifndef TP_IO_PATCH_FORMULA_H
#define TP_IO_PATCH_FORMULA_H

#include "io/patch/draft.h"

/* Reads from `formula` to past its `end`, and adds the shapes that are fitted to it. */
bool tp_patch_read_formula(tp_reader *reader);

/* The formula whose shapes, unedited, are the first of these; or NULL. */
const tp_scene_formula *tp_patch_formula_of(const tp_scene *scene, const tp_object *objects,
                                            size_t count);

#endif
