/* Writes the stages of every program, as the driver would get them, to FOLDER/NUMBER.STAGE. */
#include "gl/device/passes.h"
#include "gl/pipeline/variant.h"

#include <stdio.h>
#include <stdlib.h>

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
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/%04zu.%s", out->folder, out->count, name);
    FILE *file = fopen(path, "w");
    const bool written = file != NULL && fputs(source, file) >= 0;
    free(source);
    return file != NULL && fclose(file) == 0 && written;
}

static bool write_program(writer *out, const tp_program_recipe *recipe)
{
    bool ok = true;
    for (size_t i = 0; ok && i < TP_MAX_STAGES && recipe->files[i] != NULL; i++) {
        ok = write_stage(out, recipe, recipe->files[i]);
    }
    out->count++;
    return ok;
}

/* Takes one digit of this base off a number that counts through all combinations. */
static unsigned take(unsigned *number, unsigned base)
{
    const unsigned digit = *number % base;
    *number /= base;
    return digit;
}

/* A mode's code does not touch that for spacing or precision, so only the first meets them all. */
static bool is_worth_checking(const tp_variant *variant)
{
    if (variant->per_sample &&
        (variant->output != TP_OUTPUT_PICTURE || variant->family != TP_FAMILY_BICUBIC ||
         variant->spacing != TP_SPACING_EQUAL || variant->cull || variant->lattice)) {
        return false;
    }
    if (variant->lattice &&
        (variant->cull || variant->spacing != TP_SPACING_EQUAL || variant->shade != TP_SHADE_LIT)) {
        return false;
    }
    if (variant->family == TP_FAMILY_CURVE) {
        return variant->output != TP_OUTPUT_CAPTURE && variant->shade == TP_SHADE_LIT &&
               !variant->wireframe && !variant->cull && !variant->log_depth;
    }
    if (variant->output != TP_OUTPUT_PICTURE) {
        return variant->shade == TP_SHADE_LIT && !variant->wireframe;
    }
    return variant->shade == TP_SHADE_LIT ||
           (variant->spacing == TP_SPACING_EQUAL && variant->local == variant->wireframe &&
            variant->log_depth == variant->wireframe);
}

static bool write_surface_programs(writer *out)
{
    for (unsigned combination = 0;; combination++) {
        unsigned rest = combination;
        tp_variant variant = {0};
        variant.output = take(&rest, TP_OUTPUT_COUNT);
        variant.shade = take(&rest, TP_SHADE_COUNT);
        variant.wireframe = take(&rest, 2);
        variant.family = take(&rest, TP_FAMILY_COUNT);
        variant.spacing = take(&rest, TP_SPACING_COUNT);
        variant.local = take(&rest, 2);
        variant.log_depth = take(&rest, 2);
        variant.cull = take(&rest, 2);
        variant.lattice = take(&rest, 2);
        variant.per_sample = take(&rest, 2);
        if (rest != 0) {
            return true;
        }
        if (!is_worth_checking(&variant)) {
            continue;
        }
        tp_variant_recipe described;
        tp_variant_describe(&variant, &described);
        if (!write_program(out, &described.recipe)) {
            return false;
        }
    }
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        return EXIT_FAILURE;
    }
    writer out = {argv[1], 0};
    bool ok = write_surface_programs(&out);
    for (tp_pass pass = 0; ok && pass < TP_PASS_COUNT; pass++) {
        ok = write_program(&out, &tp_passes[pass]);
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
