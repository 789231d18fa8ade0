/* A contestant, entered for a workload at its best setting. */
#ifndef BENCH_ENTRY_H
#define BENCH_ENTRY_H

#include "contestant.h"
#include "gl/device/target.h"

enum { MAX_ROUNDS = 1000 };

/* Zero is no entry. */
typedef struct {
    const contestant *who;
    setting chosen;
    void *state;
    size_t triangles, lost_pixels;
    double error_px;
    double frame_ms; /* the median */
} entry;

/* Finds the fastest setting within the error limit or, failing that, the most accurate one.
 * Close it whether or not this succeeds. */
bool entry_open(entry *best, const contestant *who, const workload *work, tp_target *target,
                tp_error *error);
void entry_close(entry *entered);

/* One frame, from clear to glFinish. */
bool entry_draw(const entry *entered, tp_target *target, tp_error *error);

/* Sets frame_ms. Every round draws each entry once, and starts one entry later than the last. The
 * cameras of the `moving` workloads, a list that ends with NULL, turn a little before each. */
bool entries_race(entry *entries, size_t count, size_t rounds, tp_target *target,
                  workload *const *moving, tp_error *error);

#endif
