#include "app/console/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_WORD = 40, SHORTEST_PREFIX = 3, LETTERS_PER_SLIP = 3 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Counts insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

suggestion suggest_start(const char *typed, size_t length)
{
    return (suggestion){typed, length, NULL, length / LETTERS_PER_SLIP + 1};
}

void suggest_consider(suggestion *guess, const char *candidate)
{
    const size_t length = strlen(candidate);
    if (length > LONGEST_WORD || guess->length > LONGEST_WORD) {
        return;
    }
    size_t distance = edit_distance(guess->typed, guess->length, candidate, length);
    if (guess->length >= SHORTEST_PREFIX && strncmp(guess->typed, candidate, guess->length) == 0) {
        distance = least(distance, 1);
    }
    if (distance < guess->distance) {
        guess->best = candidate;
        guess->distance = distance;
    }
}
