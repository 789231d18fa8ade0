#include "entry.h"

#include "accuracy.h"
#include "base/clock.h"

#include <stdlib.h>

enum { MAX_VARIANTS = 4, MOST_TRIAL_ROUNDS = 15 };

/* A contestant that still misses the error limit with this many is not turned up any further. */
enum { MOST_TRIANGLES = 1500000 };

static const double knob_precision = 1.05;
static const double trial_ms = 1000;

static bool measure(entry *entered, tp_error *error)
{
    tp_capture triangles = {0};
    const bool ok = entered->who->capture(entered->state, &entered->chosen, &triangles, error) &&
                    measure_error(entered->chosen.work, &triangles, &entered->error_px, error);
    entered->triangles = triangles.vertices.count / 3;
    tp_capture_free(&triangles);
    return ok;
}

static bool is_accurate(const entry *entered)
{
    return entered->error_px <= ERROR_LIMIT_PX;
}

/* Between a knob that failed and one that passed, either of which is 0 if there is none yet.
 * Returns 0 when there is nothing left to try. */
static double next_knob(const contestant *who, double failed, double passed)
{
    if (passed == 0) {
        return failed < who->most_knob ? fmin(2 * failed, who->most_knob) : 0;
    }
    if (failed == 0) {
        return passed > who->least_knob ? fmax(passed / 2, who->least_knob) : 0;
    }
    if (who->whole_knob) {
        return passed - failed > 1 ? floor((failed + passed) / 2) : 0;
    }
    return passed > failed * knob_precision ? sqrt(failed * passed) : 0;
}

static bool search_knob(entry *best, tp_error *error)
{
    if (!measure(best, error)) {
        return false;
    }
    entry trial = *best;
    double failed = 0, passed = 0;
    while (best->chosen.work->level == 0) {
        *(is_accurate(&trial) ? &passed : &failed) = trial.chosen.knob;
        trial.chosen.knob = next_knob(best->who, failed, passed);
        if (trial.chosen.knob == 0 || (passed == 0 && trial.triangles > MOST_TRIANGLES)) {
            break;
        }
        const double last_error_px = trial.error_px;
        if (!measure(&trial, error)) {
            return false;
        }
        if (passed == 0 && trial.error_px == last_error_px) {
            break; /* the knob no longer reaches the worst place */
        }
        if (is_accurate(&trial) || trial.error_px < best->error_px) {
            *best = trial;
        }
    }
    return true;
}

static bool open_variant(entry *variants, int index, const contestant *who, const workload *work,
                         tp_error *error)
{
    entry *opened = &variants[index];
    const bool inherits = index > 0 && who->variants_share_triangles;
    *opened = inherits ? variants[0] : (entry){.who = who, .chosen = {work, 0, who->first_knob}};
    opened->chosen.variant = index;
    opened->state = calloc(1, who->state_size);
    return (opened->state || TP_FAIL_MEMORY(error)) &&
           who->open(opened->state, &opened->chosen, error) &&
           (inherits || search_knob(opened, error));
}

static bool is_better(const entry *a, const entry *b)
{
    return is_accurate(a) && is_accurate(b) ? a->frame_ms < b->frame_ms : a->error_px < b->error_px;
}

/* The first round warms up, and tells how many more there is time for. */
static bool race_briefly(entry *variants, size_t count, tp_target *target, tp_error *error)
{
    if (!entries_race(variants, count, 1, target, (workload *[]){NULL}, error)) {
        return false;
    }
    const double rounds = fmin(ceil(trial_ms / variants[0].frame_ms), MOST_TRIAL_ROUNDS);
    return count == 1 ||
           entries_race(variants, count, (size_t)rounds, target, (workload *[]){NULL}, error);
}

bool entry_open(entry *best, const contestant *who, const workload *work, tp_target *target,
                tp_error *error)
{
    entry variants[MAX_VARIANTS] = {0};
    const int wanted = who->count_variants ? who->count_variants(work) : 1;
    int count = 0;
    bool ok = true;
    do {
        ok = open_variant(variants, count++, who, work, error);
    } while (ok && count < wanted && count < MAX_VARIANTS);
    ok = ok && race_briefly(variants, (size_t)count, target, error);
    int winner = 0;
    for (int i = 1; i < count; i++) {
        winner = is_better(&variants[i], &variants[winner]) ? i : winner;
    }
    *best = variants[winner];
    for (int i = 0; i < count; i++) {
        if (i != winner) {
            entry_close(&variants[i]);
        }
    }
    return ok;
}

void entry_close(entry *entered)
{
    if (entered->state) {
        entered->who->close(entered->state);
        free(entered->state);
        entered->state = NULL;
    }
}

bool entry_draw(const entry *entered, tp_target *target, tp_error *error)
{
    static const float transparent[4] = {0};
    tp_target_begin(target, transparent);
    const bool ok = entered->who->draw(entered->state, &entered->chosen, error);
    glFinish();
    return ok;
}

static int compare_times(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

bool entries_race(entry *entries, size_t count, size_t rounds, tp_target *target,
                  workload *const *moving, tp_error *error)
{
    double(*times)[MAX_ROUNDS] = calloc(count, sizeof *times);
    bool ok = times || TP_FAIL_MEMORY(error);
    for (size_t frame = 0; ok && frame < rounds * count; frame++) {
        const size_t round = frame / count, i = (frame + round) % count;
        for (size_t k = 0; ok && frame % count == 0 && moving[k]; k++) {
            ok = workload_turn(moving[k], round + 1, error);
        }
        const double start = tp_clock_seconds();
        ok = ok && entry_draw(&entries[i], target, error);
        times[i][round] = 1000 * (tp_clock_seconds() - start);
    }
    for (size_t i = 0; ok && i < count; i++) {
        qsort(times[i], rounds, sizeof(double), compare_times);
        entries[i].frame_ms = (times[i][(rounds - 1) / 2] + times[i][rounds / 2]) / 2;
    }
    free(times);
    return ok;
}
