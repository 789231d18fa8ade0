/* Finds what a mistyped word was meant to be. */
#ifndef TP_APP_CONSOLE_SUGGEST_H
#define TP_APP_CONSOLE_SUGGEST_H

#include <stddef.h>

typedef struct {
    const char *typed;
    size_t length;
    const char *best; /* NULL while no candidate is near enough */
    size_t distance;  /* what the next candidate has to beat */
} suggestion;

suggestion suggest_start(const char *typed, size_t length);
void suggest_consider(suggestion *guess, const char *candidate);

#endif
