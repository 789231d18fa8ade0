#include "app/bench/json.h"

#include "app/console/report.h"

/* Both take over their arguments, and pass NULL on. */
static json_t *with_key(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

static json_t *with_item(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *plain_number(double number)
{
    return fabs(number) < 0x1p53 && number == floor(number) ? json_integer((json_int_t)number)
                                                            : report_number(number);
}

static json_t *describe_row(const bench_results *results, const bench_row *row)
{
    const bool adaptive = row_is_adaptive(row);
    // clang-format off
    json_t *object = json_pack("{so ss so}",
        "level", adaptive ? json_string(row_level(row).text) : plain_number(row->detail.level),
        "spacing", tp_spacing_name(row->detail.spacing),
        "tolerance", adaptive ? plain_number(row->detail.tolerance) : json_null());
    // clang-format on
    for (figure i = 0; i < FIGURE_COUNT; i++) {
        if (results_have(results, i)) {
            object = with_key(object, figure_names[i].key, plain_number(row->figures[i]));
        }
    }
    return object;
}

static json_t *describe_lowest(const bench_results *results)
{
    const sweep_settings *sweep = &results->sweep;
    json_t *list = json_array();
    for (size_t i = 0; i < sweep->spacings.count; i++) {
        const tp_spacing spacing = (tp_spacing)sweep->spacings.items[i];
        for (size_t j = 0; j < sweep->tolerances.count; j++) {
            const bench_row *row = results_lowest(results, spacing, sweep->tolerances.items[j]);
            // clang-format off
            list = with_item(list, json_pack("{ss so so}",
                "spacing", tp_spacing_name(spacing),
                "tolerance", plain_number(sweep->tolerances.items[j]),
                "level", row ? plain_number(row->detail.level) : json_null()));
            // clang-format on
        }
    }
    return list;
}

static json_t *describe_overlays(unsigned overlays)
{
    json_t *list = json_array();
    for (unsigned i = 0; i < TP_OVERLAY_COUNT; i++) {
        if (overlays & (1U << i)) {
            list = with_item(list, json_string(tp_overlay_name((tp_overlay)(1U << i))));
        }
    }
    return list;
}

json_t *bench_conditions(const bench_results *results)
{
    const offscreen *frame = results->frame;
    // clang-format off
    return json_pack("{so so sI si si si si ss so sb s{so so so so so sb}}",
                     "renderer", report_text(offscreen_renderer_name(frame)),
                     "file", report_text(frame->model.source),
                     "patches", (json_int_t)frame->model.scene.patch_count,
                     "copies", results->copies,
                     "width", frame->view.width,
                     "height", frame->view.height,
                     "msaa", results->look.samples,
                     "shade", tp_shade_name(results->look.style.shade),
                     "overlays", describe_overlays(results->look.style.overlays),
                     "orbit", results->sweep.orbit,
                     "camera",
                         "eye", report_vec3(frame->view.eye),
                         "forward", report_vec3(frame->view.forward),
                         "up", report_vec3(frame->view.up),
                         "focal_px", report_number(frame->view.focal),
                         "near", report_number(frame->view.near),
                         "ortho", frame->view.ortho);
    // clang-format on
}

json_t *bench_json(const bench_results *results)
{
    json_t *rows = json_array();
    bool passed = true;
    for (size_t i = 0; i < results->rows.count; i++) {
        rows = with_item(rows, describe_row(results, &results->rows.items[i]));
        passed = passed && !row_is_slower(&results->rows.items[i], results->margin_percent);
    }
    json_t *object = bench_conditions(results);
    object = with_key(object, "format_version", json_integer(BENCH_FORMAT_VERSION));
    object = with_key(object, "frames", json_integer(results->sweep.frames));
    object = with_key(object, "warmup", json_integer(results->sweep.warmup));
    if (results->has_baseline) {
        object = with_key(object, "margin_percent", plain_number(results->margin_percent));
        object = with_key(object, "passed", json_boolean(passed));
    }
    object = with_key(object, "lowest_levels", describe_lowest(results));
    return with_key(object, "rows", rows);
}
