/* The points of a deformation lattice and the lines between them, as strokes. */
#ifndef TP_OVERLAY_LATTICE_H
#define TP_OVERLAY_LATTICE_H

#include "view/stroke.h"

/* Appends them, if there is a lattice. False when memory runs out. */
bool tp_lattice_draw(tp_strokes *strokes, const tp_lattice *lattice, bool contrast);

#endif
