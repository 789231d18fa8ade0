/* Checks what plan.h promises. Tests call it, and so does every build that keeps its asserts. */
#ifndef TP_PLAN_VALIDATE_H
#define TP_PLAN_VALIDATE_H

#include "plan/plan.h"

/* The first promise that the plan breaks, or NULL. */
const char *tp_plan_fault(const tp_plan *plan, const tp_patch_set *set);

#endif
