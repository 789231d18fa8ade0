#include "programs.h"

#include "gl/device/passes.h"
#include "gl/pipeline/variant.h"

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
    if (variant->of_runs &&
        (variant->local || variant->lattice || variant->spacing != TP_SPACING_EQUAL ||
         variant->family == TP_FAMILY_CURVE || variant->log_depth || variant->per_sample ||
         (variant->shade != TP_SHADE_LIT && variant->shade != TP_SHADE_LEVEL))) {
        return false;
    }
    if (variant->exact_normals &&
        (variant->output == TP_OUTPUT_CAPTURE || variant->family == TP_FAMILY_CURVE ||
         variant->spacing != TP_SPACING_EQUAL || variant->cull)) {
        return false;
    }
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

static bool is_a_fat_border(const tp_variant *variant)
{
    return variant->output != TP_OUTPUT_CAPTURE &&
           (variant->shade == TP_SHADE_LIT ||
            (variant->output == TP_OUTPUT_PICTURE && !variant->log_depth)) &&
           variant->family == TP_FAMILY_BICUBIC && variant->spacing == TP_SPACING_EQUAL &&
           !(variant->wireframe || variant->local || variant->cull || variant->lattice ||
             variant->per_sample || variant->exact_normals || variant->of_runs || variant->trimmed);
}

static bool suits_trims(const tp_variant *variant)
{
    return !variant->trimmed ||
           (variant->output != TP_OUTPUT_CAPTURE && variant->family != TP_FAMILY_CURVE &&
            !variant->of_runs && !variant->cull && variant->spacing == TP_SPACING_EQUAL &&
            variant->shade == TP_SHADE_LIT && variant->log_depth == variant->local &&
            !variant->lattice);
}

static bool is_worth_cutting(const tp_variant *variant)
{
    return variant->output == TP_OUTPUT_PICTURE && variant->family == TP_FAMILY_BICUBIC &&
           variant->spacing == TP_SPACING_EQUAL &&
           (variant->fat_border || (variant->trimmed && !variant->wireframe));
}

static bool visit_variants(program_visitor *visit, void *user)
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
        variant.exact_normals = take(&rest, 2);
        variant.of_runs = take(&rest, 2);
        variant.trimmed = take(&rest, 2);
        variant.fat_border = take(&rest, 2);
        if (rest != 0) {
            return true;
        }
        if (!(variant.fat_border ? is_a_fat_border(&variant)
                                 : suits_trims(&variant) && is_worth_checking(&variant))) {
            continue;
        }
        for (int cut = 0; cut <= is_worth_cutting(&variant); cut++) {
            variant.section = cut;
            tp_variant_recipe described;
            tp_variant_describe(&variant, &described);
            if (!visit(&described.recipe, user)) {
                return false;
            }
        }
    }
}

bool visit_programs(program_visitor *visit, void *user)
{
    bool ok = visit_variants(visit, user);
    for (tp_pass pass = 0; ok && pass < TP_PASS_COUNT; pass++) {
        ok = visit(&tp_passes[pass], user);
    }
    return ok;
}
