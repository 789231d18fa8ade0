/* The results, as Markdown on standard output. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "heats.h"

typedef struct {
    const heat *run;
    const char *title;
    size_t rounds, count;
    entry entries[MAX_ENTRIES + 1];
} result;

void print_machine(void);

/* Needs the entries' workloads to be open. */
void print_result(const result *outcome);

#endif
