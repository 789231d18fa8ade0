/* Putting a lattice round the model, making it finer and taking it away. */
#ifndef TP_EDITOR_LATTICE_H
#define TP_EDITOR_LATTICE_H

#include "editor/editor.h"

typedef enum {
    LATTICE_GROW, /* puts one round the model, or adds a point each way and keeps the shape */
    LATTICE_RESET,
    LATTICE_REMOVE,
} lattice_change;

bool editor_change_lattice(editor *edit, lattice_change change);

#endif
