/* Which levels, spacings and tolerances a benchmark runs through, and the options that say so. */
#ifndef TP_APP_BENCH_SWEEP_H
#define TP_APP_BENCH_SWEEP_H

#include "app/options/shared.h"

enum { MOST_VALUES = 256 };

/* Ascending, with no value twice. */
typedef struct {
    double items[MOST_VALUES];
    size_t count;
} value_list;

typedef struct {
    value_list levels; /* 0 is adaptive; empty until chosen */
    value_list spacings, tolerances;
    int frames; /* 0 leaves it to the time that they take */
    int warmup;
    bool orbit;
} sweep_settings;

extern const option_group sweep_options; /* sweep_settings */

/* If the user named no levels, chooses ones that a model of this size draws in little time. */
void sweep_choose_levels(sweep_settings *sweep, size_t patch_count);

#endif
