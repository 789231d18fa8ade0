/* A current OpenGL context for a group of tests: pass these to cmocka_run_group_tests. */
#ifndef TESTS_SUPPORT_GL_CONTEXT_H
#define TESTS_SUPPORT_GL_CONTEXT_H

#include "app/device/headless.h"
#include "support/check.h"

enum { EXIT_SKIPPED = 77 };

/* Without OpenGL the whole program is skipped, except in CI, where it fails. */
static inline int gl_context_setup(void **state)
{
    tp_error error = {0};
    *state = headless_open(&error);
    if (*state) {
        return 0;
    }
    print_error("%s\n", error.message);
    const char *ci = getenv("CI");
    exit(ci && *ci ? EXIT_FAILURE : EXIT_SKIPPED);
}

static inline int gl_context_teardown(void **state)
{
    headless_close(*state);
    return 0;
}

#endif
