/*
 * Checks what patch_set.h promises. Tests call it, and so does every build that keeps its asserts.
 */
#ifndef TP_PATCHSET_VALIDATE_H
#define TP_PATCHSET_VALIDATE_H

#include "patchset/patch_set.h"

/* The first promise that the set breaks, or NULL. */
const char *tp_patch_set_fault(const tp_patch_set *set);

#endif
