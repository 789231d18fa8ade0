/* Writes the stages of every program, as the driver would get them, to FOLDER/NUMBER.STAGE. */
#include "programs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *folder;
    size_t count;
} writer;

static bool write_stage(const writer *out, const tp_program_recipe *recipe, const char *name)
{
    tp_error error;
    char *source = tp_program_source(recipe, name, &error);
    if (source == NULL) {
        (void)fprintf(stderr, "%s\n", error.message);
        return false;
    }
    if (strstr(source, "double ") || strstr(source, "dvec") || strstr(source, "dmat")) {
        (void)fprintf(stderr, "%s uses doubles, which some GPUs take minutes to emulate\n", name);
        free(source);
        return false;
    }
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/%04zu.%s", out->folder, out->count, name);
    FILE *file = fopen(path, "w");
    const bool written = file != NULL && fputs(source, file) >= 0;
    free(source);
    return file != NULL && fclose(file) == 0 && written;
}

static bool write_program(const tp_program_recipe *recipe, void *user)
{
    writer *out = user;
    bool ok = true;
    for (size_t i = 0; ok && i < TP_MAX_STAGES && recipe->files[i] != NULL; i++) {
        ok = write_stage(out, recipe, recipe->files[i]);
    }
    out->count++;
    return ok;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        return EXIT_FAILURE;
    }
    writer out = {argv[1], 0};
    return visit_programs(write_program, &out) ? EXIT_SUCCESS : EXIT_FAILURE;
}
