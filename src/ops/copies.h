/* Many small copies of a model, as a load for a renderer. */
#ifndef TP_OPS_COPIES_H
#define TP_OPS_COPIES_H

#include "scene/scene.h"

/*
 * Fills `field` with side × side copies, each 1/side the size, centred where the model is. Rows and
 * columns follow the two coordinate axes that lie most nearly across the model's up (z if it has
 * none). The pitch is 1/side of the model's extent plus a gap, rounded up to a round number.
 * A model with a lattice is refused. On failure `field` is left empty.
 */
bool tp_scene_copies(tp_scene *field, const tp_scene *model, size_t side, tp_error *error);

#endif
