#include "app/commands/command.h"
#include "app/commands/curve_report.h"
#include "app/commands/seam_report.h"
#include "app/console/report.h"
#include "app/load/model.h"
#include "measure/area.h"
#include "measure/length.h"
#include "scene/form.h"
#include "seams/search.h"
#include "seams/volume.h"

#include <stdio.h>
#include <stdlib.h>

/* With more patches than this, the seams would take seconds that nobody asked for. */
enum { SEAM_PATCH_LIMIT = 50000 };

typedef struct {
    input_settings input;
    bool seams, json;
} info_settings;

typedef struct {
    size_t curves, control_points;
    double area, length, volume; /* NAN for no volume */
    bool has_seams;
    tp_seams seams;
} totals;

static totals add_up(const tp_scene *scene)
{
    totals sum = {.curves = scene->curves.count,
                  .volume = NAN,
                  .area = tp_scene_area(scene),
                  .length = tp_scene_length(scene)};
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        sum.control_points += tp_object_point_count(&scene->surfaces.items[i]);
    }
    for (size_t i = 0; i < scene->curves.count; i++) {
        sum.control_points += tp_object_point_count(&scene->curves.items[i]);
    }
    return sum;
}

static const char *name_of(const tp_scene *scene, const tp_scene_formula *formula)
{
    return (formula->gives_curves ? scene->curves.items : scene->surfaces.items)[formula->first]
        .name;
}

static json_t *describe_formulas(const tp_scene *scene)
{
    json_t *list = json_array();
    for (size_t i = 0; i < scene->formulas.count; i++) {
        const tp_scene_formula *formula = &scene->formulas.items[i];
        json_t *entry = json_pack("{so ss so so}", "name", report_text(name_of(scene, formula)),
                                  "kind", formula->kind, "error", report_number(formula->error),
                                  "relative_error", report_number(formula->error / formula->size));
        if (json_array_append_new(list, entry) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static json_t *describe(const model *loaded, const totals *sum)
{
    // clang-format off
    return json_pack("{so ss so sI sI sI sI so so so s{soso} so so so}",
                     "file", report_text(loaded->source),
                     "format", loaded->format,
                     "unit", *loaded->scene.unit ? report_text(loaded->scene.unit) : json_null(),
                     "surfaces", (json_int_t)loaded->scene.surfaces.count,
                     "curves", (json_int_t)sum->curves,
                     "patches", (json_int_t)loaded->scene.patch_count,
                     "control_points", (json_int_t)sum->control_points,
                     "area", report_number(sum->area),
                     "volume", isnan(sum->volume) ? json_null() : report_number(sum->volume),
                     "length", report_number(sum->length),
                     "bounds", "min", report_vec3(loaded->bounds.min),
                               "max", report_vec3(loaded->bounds.max),
                     "seams", sum->has_seams ? seam_report_json(&sum->seams, &loaded->scene)
                                             : json_null(),
                     "curve_details", curve_report_json(&loaded->scene),
                     "formulas", describe_formulas(&loaded->scene));
    // clang-format on
}

/* Rounds to what the bounds are good for, so that 0 does not show as -3e-09. */
static void print_corner(const char *label, tp_vec3 corner, double diagonal)
{
    const double step = diagonal > 0 ? pow(10, ceil(log10(diagonal)) - 6) : 0;
    const double xyz[] = {corner.x, corner.y, corner.z};
    printf("%-15s", label);
    for (size_t i = 0; i < TP_COUNT(xyz); i++) {
        printf(" %.15g", step > 0 ? round(xyz[i] / step) * step + 0.0 : xyz[i]);
    }
    putchar('\n');
}

static void print_table(const model *loaded, const totals *sum)
{
    printf("format          %s\n", loaded->format);
    if (*loaded->scene.unit) {
        printf("unit            %s in the file; sizes are in mm\n", loaded->scene.unit);
    }
    printf("surfaces        %zu\n", loaded->scene.surfaces.count);
    printf("curves          %zu\n", sum->curves);
    printf("patches         %zu\n", loaded->scene.patch_count);
    printf("control points  %zu\n", sum->control_points);
    printf("area            %.7g\n", sum->area);
    if (!isnan(sum->volume)) {
        printf("volume          %.7g\n", sum->volume);
    }
    printf("length          %.10g\n", sum->length);
    print_corner("bounds min", loaded->bounds.min, tp_box_diagonal(loaded->bounds));
    print_corner("bounds max", loaded->bounds.max, tp_box_diagonal(loaded->bounds));
    for (size_t i = 0; i < loaded->scene.formulas.count; i++) {
        const tp_scene_formula *formula = &loaded->scene.formulas.items[i];
        printf("formula %-7zu %s, fitted with a measured error of %.2g, or %.2g of its size\n",
               i + 1, formula->kind, formula->error, formula->error / formula->size);
    }
    if (loaded->scene.surfaces.count == 0) {
        return;
    }
    if (sum->has_seams) {
        seam_report_print(&sum->seams, &loaded->scene);
    } else {
        printf("seams           not examined above %d patches; add --seams\n", SEAM_PATCH_LIMIT);
    }
}

static bool is_all_solid(const tp_scene *scene)
{
    for (size_t i = 0; i < scene->surfaces.count; i++) {
        if (!scene->surfaces.items[i].is_solid) {
            return false;
        }
    }
    return true;
}

static outcome run_info(const void *data, const arguments *parsed, tp_error *error)
{
    const info_settings *settings = data;
    model loaded;
    if (!model_load(&loaded, parsed->operands.items[0], &settings->input, error)) {
        return OUTCOME_ERROR;
    }
    totals sum = add_up(&loaded.scene);
    sum.has_seams = settings->seams || loaded.scene.patch_count <= SEAM_PATCH_LIMIT;
    bool ok = !sum.has_seams || tp_seams_find(&sum.seams, &loaded.scene, error);
    if (ok) {
        tp_seams_measure(&sum.seams, &loaded.scene);
        ok = !(sum.has_seams || is_all_solid(&loaded.scene)) ||
             tp_scene_volume(&loaded.scene, &sum.seams, &sum.volume) || TP_FAIL_MEMORY(error);
    }
    if (ok) {
        if (settings->json) {
            ok = report_json(describe(&loaded, &sum), error);
        } else {
            print_table(&loaded, &sum);
            ok = curve_report_print(&loaded.scene, error);
        }
    }
    tp_seams_free(&sum.seams);
    model_free(&loaded);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static const option_spec seam_table[] = {
    {.name = "seams", .help = "examine the seams even above 50000 patches", .parse = parse_flag},
    {0},
};

static const option_group seam_options = {.title = "Seams", .options = seam_table};

static const option_use info_uses[] = {
    {&seam_options, offsetof(info_settings, seams)},
    {&input_options, offsetof(info_settings, input)},
    {&json_options, offsetof(info_settings, json)},
    {0},
};

const command info_command = {
    .name = "info",
    .synopsis = "FILE",
    .summary = "print a model's counts, sizes, seams and joints",
    .details = "Prints the format, the counts, the area, the volume if it is closed, the bounds "
               "and the seams of a model, and "
               "the length, inflections, extrema of curvature and joints of each curve. Sizes are "
               "those of the shape itself, not of its control points. Needs no OpenGL.",
    .min_operands = 1,
    .max_operands = 1,
    .options = info_uses,
    .settings_size = sizeof(info_settings),
    .run = run_info,
};
