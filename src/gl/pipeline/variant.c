#include "gl/pipeline/variant.h"

#include <stdio.h>
#include <stdlib.h>

static const char *const spacing_defines[TP_SPACING_COUNT] = {
    [TP_SPACING_EQUAL] = "SPACING equal_spacing",
    [TP_SPACING_FRACTIONAL_ODD] = "SPACING fractional_odd_spacing",
    [TP_SPACING_FRACTIONAL_EVEN] = "SPACING fractional_even_spacing",
};

static const tp_program_recipe outputs[TP_OUTPUT_COUNT] = {
    [TP_OUTPUT_PICTURE] = {.files = {"surface.frag"}},
    [TP_OUTPUT_PROBE] = {.files = {"probe.frag"}, .defines = {"PROBE"}},
    [TP_OUTPUT_CAPTURE] = {.defines = {"CAPTURE"},
                           .captured = {"captured_position", "captured_normal", "captured_uv",
                                        "captured_patch"}},
};

static void append_if(bool condition, const char **list, const char *item)
{
    while (*list != NULL) {
        list++;
    }
    *list = condition ? item : NULL;
}

/* "patch" becomes SHADE_PATCH. By hand, since toupper follows the locale. */
static void name_shade(tp_shade shade, char *define, size_t size)
{
    (void)snprintf(define, size, "SHADE_%s", tp_shade_name(shade));
    for (char *c = define; *c != '\0'; c++) {
        if (*c >= 'a' && *c <= 'z') {
            *c = (char)(*c - 'a' + 'A');
        } else if (*c == '-') {
            *c = '_';
        }
    }
}

void tp_variant_describe(const tp_variant *variant, tp_variant_recipe *described)
{
    tp_program_recipe *recipe = &described->recipe;
    *recipe = outputs[variant->output];
    if (variant->fat_border) {
        recipe->files[0] =
            variant->output == TP_OUTPUT_PROBE ? "fat_border_probe.frag" : "surface.frag";
        append_if(true, recipe->files, "fat_border.vert");
    } else if (variant->family == TP_FAMILY_CURVE) {
        recipe->files[0] = "curve.frag";
        append_if(true, recipe->files, "curve.geom");
        append_if(true, recipe->files, "curve.tese");
        append_if(true, recipe->defines, "CURVE");
    } else {
        append_if(tp_variant_has_geometry_stage(variant), recipe->files, "surface.geom");
        append_if(true, recipe->files, "surface.tese");
    }
    append_if(!variant->fat_border, recipe->files, "surface.tesc");
    append_if(!variant->fat_border, recipe->files, "surface.vert");

    name_shade(variant->shade, described->shade_define, sizeof described->shade_define);
    append_if(variant->output == TP_OUTPUT_PICTURE, recipe->defines, described->shade_define);
    append_if(tp_variant_needs_nets(variant), recipe->defines, "NETS");
    append_if(variant->shade == TP_SHADE_ZEBRA || variant->shade == TP_SHADE_CHECKER ||
                  tp_shade_needs_texture(variant->shade),
              recipe->defines, "FILTERED");
    append_if(true, recipe->defines, spacing_defines[variant->spacing]);
    append_if(variant->spacing == TP_SPACING_EQUAL, recipe->defines, "WHOLE_CELLS");
    append_if(variant->family == TP_FAMILY_BICUBIC, recipe->defines, "BICUBIC");
    append_if(variant->wireframe, recipe->defines, "WIREFRAME");
    append_if(variant->per_sample, recipe->defines, "PER_SAMPLE");
    append_if(variant->exact_normals, recipe->defines, "EXACT_NORMALS");
    append_if(variant->local, recipe->defines, "LOCAL");
    append_if(variant->of_runs, recipe->defines, "RUNS");
    append_if(variant->log_depth, recipe->defines, "LOG_DEPTH");
    append_if(variant->trimmed, recipe->defines, "TRIMMED");
    append_if(variant->section, recipe->defines, "SECTION");
    append_if(variant->cull, recipe->defines, "CULL");
    append_if(variant->lattice, recipe->defines, "LATTICE");
}

static bool same_variant(const tp_variant *a, const tp_variant *b)
{
    return a->output == b->output && a->shade == b->shade && a->wireframe == b->wireframe &&
           a->per_sample == b->per_sample && a->family == b->family && a->spacing == b->spacing &&
           a->local == b->local && a->of_runs == b->of_runs &&
           a->exact_normals == b->exact_normals && a->log_depth == b->log_depth &&
           a->cull == b->cull && a->lattice == b->lattice && a->trimmed == b->trimmed &&
           a->fat_border == b->fat_border && a->section == b->section;
}

GLuint tp_variant_program(tp_variant_cache *cache, const tp_variant *variant, tp_error *error)
{
    for (size_t i = 0; i < cache->count; i++) {
        if (same_variant(&cache->items[i].variant, variant)) {
            return cache->items[i].program;
        }
    }
    tp_variant_recipe described;
    tp_variant_describe(variant, &described);
    const tp_built_variant built = {*variant, tp_program_build(&described.recipe, error)};
    if (built.program != 0 && !TP_PUSH(*cache, built)) {
        glDeleteProgram(built.program);
        (void)TP_FAIL_MEMORY(error);
        return 0;
    }
    return built.program;
}

void tp_variant_cache_free(tp_variant_cache *cache)
{
    for (size_t i = 0; i < cache->count; i++) {
        glDeleteProgram(cache->items[i].program);
    }
    TP_FREE(*cache);
}
