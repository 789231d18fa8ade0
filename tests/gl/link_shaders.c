/* Links every program on the driver at hand, and names each that is the slowest so far. */
#include "app/device/headless.h"
#include "programs.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    size_t linked;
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

int main(void)
{
    linker work = {0};
    headless *context = headless_open(&work.error);
    const bool ok = context != NULL && visit_programs(link_program, &work);
    if (ok) {
        printf("%zu programs link on %s\n", work.linked, (const char *)glGetString(GL_RENDERER));
    } else {
        (void)fprintf(stderr, "%s\n", work.error.message);
    }
    headless_close(context);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
