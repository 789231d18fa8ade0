/* The workloads, and who is entered for each. */
#ifndef BENCH_HEATS_H
#define BENCH_HEATS_H

#include "entry.h"

enum { MAX_ENTRIES = 7 };

/* Each list ends at its first zero. tesspot comes first. */
typedef struct {
    const char *name, *title;
    workload_arranger *arrange;
    workload_arranger *arrange_control; /* if given, tesspot is entered again, on this */
    int level;
    size_t rounds;
    const contestant *contestants[MAX_ENTRIES];
} heat;

/* The heats on the teapot. NULL past the last one. */
const heat *heat_at(size_t index);

/* The heat for any other model. */
extern const heat framed_heat;

#endif
