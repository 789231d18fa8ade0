/*
 * Links programs on the driver at hand, and reports the slowest: `link_shaders N K` takes every Nth
 * from the Kth on.
 */
#include "app/device/headless.h"
#include "programs.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    unsigned long stride, first, met, linked;
    double slowest;
    tp_error error;
} linker;

static double now(void)
{
    struct timespec time;
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool link_program(const tp_program_recipe *recipe, void *user)
{
    linker *work = user;
    if (work->met++ % work->stride != work->first) {
        return true;
    }
    const double start = now();
    const GLuint program = tp_program_build(recipe, &work->error);
    const double seconds = now() - start;
    glDeleteProgram(program);
    work->linked++;
    if (seconds > work->slowest) {
        work->slowest = seconds;
        printf("%.2f s:", seconds);
        for (const char *const *define = recipe->defines; *define != NULL; define++) {
            printf(" %s", *define);
        }
        printf("\n");
    }
    return program != 0;
}

int main(int argc, char **argv)
{
    linker work = {.stride = argc > 2 ? strtoul(argv[1], NULL, 10) : 1,
                   .first = argc > 2 ? strtoul(argv[2], NULL, 10) : 0};
    headless *context = headless_open(&work.error);
    const bool ok = context != NULL && work.stride > 0 && visit_programs(link_program, &work);
    if (ok) {
        printf("%lu of %lu programs link on %s\n", work.linked, work.met,
               (const char *)glGetString(GL_RENDERER));
    } else {
        (void)fprintf(stderr, "%s\n", work.error.message);
    }
    headless_close(context);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
