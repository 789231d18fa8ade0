/* Joins the branches of an implicit curve where they end in one point. */
#ifndef TP_FORMULA_IMPLICIT_JUNCTIONS_H
#define TP_FORMULA_IMPLICIT_JUNCTIONS_H

#include "formula/implicit/trace.h"

#define TP_NO_PARTNER SIZE_MAX

/*
 * Branch b has the ends 2b and 2b + 1. Moves the ends that meet onto their singular point, and
 * gives each the one that continues it most nearly straight, or TP_NO_PARTNER. False when memory
 * runs out.
 */
bool tp_join_branches(const tp_locus *locus, tp_branches *branches, size_t *partners);

#endif
