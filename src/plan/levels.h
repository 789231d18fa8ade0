/* Gives each lane of each slice as few cells as keep all of its regions within the tolerance. */
#ifndef TP_PLAN_LEVELS_H
#define TP_PLAN_LEVELS_H

#include "plan/regions.h"
#include "view/detail.h"

/* Fractional spacings make every count odd or even. */
bool tp_levels_choose(tp_regions *regions, float tolerance, tp_spacing spacing, tp_error *error);

#endif
