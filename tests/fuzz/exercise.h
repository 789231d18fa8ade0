/* What the fuzzer and the mutation test do with a file. */
#ifndef TESTS_FUZZ_EXERCISE_H
#define TESTS_FUZZ_EXERCISE_H

#include <stddef.h>

/* Loads the bytes, as `format` or by their content, and takes what loads as far as a plan. Returns
 * the promise that was broken on the way, or NULL. The format may also be "lattice", for a file
 * that deforms another, or "suite", which is read but not run. */
const char *exercise(const void *bytes, size_t size, const char *format);

#endif
