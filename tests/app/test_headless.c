/* Each case breaks the installation in a child process, since EGL reads its settings only once. */
#include "app/device/headless.h"
#include "base/array.h"
#include "support/check.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* What the child runs: it succeeds if opening fails with this cause and a way out. */
static int expect_failure(const char *cause)
{
    tp_error error = {0};
    headless *context = headless_open(&error);
    headless_close(context);
    if (context || error.kind != TP_ERROR_GL || !strstr(error.message, cause) ||
        !strstr(error.message, "--renderer cpu")) {
        print_error("expected \"%s\", got \"%s\"\n", cause, error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

static bool fails_cleanly(const char *program, const char *variable, const char *value,
                          const char *cause)
{
    const pid_t child = fork();
    require(child >= 0, "cannot fork");
    if (child == 0) {
        unsetenv("DISPLAY");
        unsetenv("WAYLAND_DISPLAY");
        setenv(variable, value, 1);
        execl(program, program, cause, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static void test_no_driver(void **state)
{
    assert_true(fails_cleanly(*state, "__EGL_VENDOR_LIBRARY_FILENAMES", "", "found no driver"));
}

/* An empty file early on the search path stops a library from loading. */
static void test_no_library(void **state)
{
    static const char *const names[] = {"libGL.so.1", "libOpenGL.so.0", "libEGL.so.1"};
    char folder[] = "no-libraries-XXXXXX";
    require(mkdtemp(folder), "cannot make a folder");
    char paths[TP_COUNT(names)][64];
    bool without_gl = false;
    for (size_t i = 0; i < TP_COUNT(names); i++) {
        if (i == 2) {
            without_gl = fails_cleanly(*state, "LD_LIBRARY_PATH", folder, "libGL is missing");
        }
        snprintf(paths[i], sizeof paths[i], "%s/%s", folder, names[i]);
        FILE *file = fopen(paths[i], "w");
        require(file && fclose(file) == 0, "cannot write %s", paths[i]);
    }
    const bool without_egl = fails_cleanly(*state, "LD_LIBRARY_PATH", folder, "libEGL is missing");
    for (size_t i = 0; i < TP_COUNT(names); i++) {
        remove(paths[i]);
    }
    remove(folder);
    assert_true(without_gl);
    assert_true(without_egl);
}

int main(int argc, char **argv)
{
    if (argc > 1) {
        return expect_failure(argv[1]);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(test_no_driver, argv[0]),
        cmocka_unit_test_prestate(test_no_library, argv[0]),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
