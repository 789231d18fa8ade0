/* Races tesspot against other renderers of patches, in one process and one OpenGL context. */
#include "accuracy.h"
#include "app/console/heap.h"
#include "app/console/report.h"
#include "app/device/headless.h"
#include "io/image/write.h"
#include "judge/probe.h"
#include "tables.h"

#include <epoxy/egl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_ERROR = 2 };

typedef struct {
    size_t rounds;        /* 0 leaves it to each heat */
    const char *pictures; /* a folder, or NULL */
    bool quick;
    tp_target *target;
} options;

static int usage(FILE *out, int status)
{
    fputs("usage: ./dev bench [--quick] [--rounds N] [--pictures FOLDER] [WORKLOAD | FILE]...\n\n"
          "--quick leaves out every renderer whose setting has to be searched for.\n"
          "A FILE of bicubic patches is drawn in a framed view. The workloads, all by default:\n",
          out);
    for (size_t i = 0; heat_at(i); i++) {
        fprintf(out, "  %-9s %s\n", heat_at(i)->name, heat_at(i)->title);
    }
    return status;
}

/* Takes the place of the core context, on the same display: GLU and evaluators need it.
 * It lasts until the process ends. */
static bool use_compatibility_context(tp_error *error)
{
    static const EGLint wanted[] = {
        EGL_CONTEXT_MAJOR_VERSION,
        4,
        EGL_CONTEXT_MINOR_VERSION,
        1,
        EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
        EGL_NONE,
    };
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted);
    if (context == EGL_NO_CONTEXT ||
        !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        return TP_FAIL(error, TP_ERROR_GL, "the peers need an OpenGL 4.1 compatibility context");
    }
    return true;
}

/* Looks at the very pictures that are timed. */
static bool check_pictures(result *outcome, const workload *work, const options *given,
                           tp_error *error)
{
    tp_probe exact = {0};
    bool ok = tp_reference_probe_exact(work->reference, &work->view, ERROR_LIMIT_PX, &exact, error);
    for (size_t i = 0; ok && i < outcome->count; i++) {
        entry *entered = &outcome->entries[i];
        tp_image image = {0};
        ok = entry_draw(entered, given->target, error) &&
             tp_target_read(given->target, &image, error);
        if (ok) {
            entered->lost_pixels = count_lost_pixels(&exact, &image);
        }
        if (ok && given->pictures) {
            char path[sizeof error->file];
            snprintf(path, sizeof path, "%s/%s-%zu.png", given->pictures,
                     outcome->run->name ? outcome->run->name : "file", i + 1);
            ok = tp_png_write(path, &image, error);
        }
        tp_image_free(&image);
    }
    free(exact.samples);
    return ok;
}

static bool enter(result *outcome, const contestant *who, const workload *work,
                  const options *given, tp_error *error)
{
    const bool needs_search = work->level == 0 && who->least_knob < who->most_knob;
    return (given->quick && needs_search) ||
           entry_open(&outcome->entries[outcome->count++], who, work, given->target, error);
}

static bool run_heat(result *outcome, const char *source, const options *given, tp_error *error)
{
    const heat *run = outcome->run;
    workload work, control = {0};
    outcome->rounds = given->rounds > 0 ? given->rounds : run->rounds;
    bool ok = workload_open(&work, source, run->arrange, error);
    work.level = run->level;
    for (size_t i = 0; ok && i < MAX_ENTRIES && run->contestants[i]; i++) {
        ok = enter(outcome, run->contestants[i], &work, given, error);
    }
    if (ok && run->arrange_control) {
        ok = workload_open(&control, source, run->arrange_control, error) &&
             enter(outcome, &tesspot_contestant, &control, given, error);
    }
    ok = ok && check_pictures(outcome, &work, given, error) &&
         entries_race(outcome->entries, outcome->count, outcome->rounds, given->target,
                      (workload *[]){&work, run->arrange_control ? &control : NULL, NULL}, error);
    if (ok) {
        print_result(outcome);
    }
    for (size_t i = 0; i < outcome->count; i++) {
        entry_close(&outcome->entries[i]);
    }
    workload_close(&control);
    workload_close(&work);
    return ok;
}

static bool run_named(result *outcome, const char *name, const options *given, tp_error *error)
{
    for (size_t i = 0; heat_at(i); i++) {
        if (strcmp(name, heat_at(i)->name) == 0) {
            *outcome = (result){.run = heat_at(i), .title = heat_at(i)->title};
            return run_heat(outcome, "teapot", given, error);
        }
    }
    const char *slash = strrchr(name, '/');
    *outcome = (result){.run = &framed_heat, .title = slash ? slash + 1 : name};
    return run_heat(outcome, name, given, error);
}

/* With no names, every heat. */
static bool run_all(char **names, size_t named, const options *given, tp_error *error)
{
    size_t count = named;
    while (named == 0 && heat_at(count)) {
        count++;
    }
    result *outcomes = calloc(count + 1, sizeof *outcomes);
    bool ok = outcomes || TP_FAIL_MEMORY(error);
    print_machine();
    for (size_t i = 0; ok && i < count; i++) {
        ok = run_named(&outcomes[i], named > 0 ? names[i] : heat_at(i)->name, given, error);
    }
    free(outcomes);
    return ok;
}

static bool parse_rounds(const char *text, size_t *rounds)
{
    char *end = NULL;
    *rounds = strtoul(text, &end, 10);
    if (*end != '\0' || *rounds < 1 || *rounds > MAX_ROUNDS) {
        fprintf(stderr, "--rounds is '%s'; expected 1 to %d\n", text, MAX_ROUNDS);
        return false;
    }
    return true;
}

int main(int argc, char **argv)
{
    heap_keep_pages();
    static const struct option known[] = {{"rounds", required_argument, NULL, 'r'},
                                          {"pictures", required_argument, NULL, 'p'},
                                          {"quick", no_argument, NULL, 'q'},
                                          {"help", no_argument, NULL, 'h'},
                                          {0}};
    options given = {0};
    for (int letter; (letter = getopt_long(argc, argv, "h", known, NULL)) != -1;) {
        if (letter == 'h') {
            return usage(stdout, EXIT_SUCCESS);
        }
        if (letter == 'q') {
            given.quick = true;
        } else if (letter == 'p') {
            given.pictures = optarg;
        } else if (letter != 'r' || !parse_rounds(optarg, &given.rounds)) {
            return usage(stderr, EXIT_ERROR);
        }
    }

    tp_error error;
    headless *context = headless_open(&error);
    if (context && use_compatibility_context(&error)) {
        given.target = tp_target_create(WIDTH, HEIGHT, 1, &error);
    }
    const bool ok = given.target && run_all(argv + optind, (size_t)(argc - optind), &given, &error);
    tp_target_destroy(given.target);
    headless_close(context);
    if (!ok) {
        report_error(&error);
    }
    return ok ? EXIT_SUCCESS : EXIT_ERROR;
}
