#include "app/commands/command.h"
#include "app/console/report.h"
#include "app/options/shared.h"
#include "gl/device/driver.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *key, *label;
    GLenum name;
} limits[] = {
    {"max_tess_level", "tessellation level", GL_MAX_TESS_GEN_LEVEL},
    {"max_patch_vertices", "patch vertices", GL_MAX_PATCH_VERTICES},
    {"max_samples", "samples", GL_MAX_SAMPLES},
    {"max_texture_size", "texture size", GL_MAX_TEXTURE_SIZE},
    {"max_buffer_texels", "buffer texels", GL_MAX_TEXTURE_BUFFER_SIZE},
    {"subpixel_bits", "subpixel bits", GL_SUBPIXEL_BITS},
};

typedef struct {
    json_t *devices;
    char best[256]; /* the renderer that is used when none is chosen, until it has been met */
    bool failed;
} listing;

static const char *gl_text(GLenum name)
{
    const char *text = (const char *)glGetString(name);
    return text ? text : "";
}

static void describe(const char *way, void *user)
{
    listing *list = user;
    const char *renderer = gl_text(GL_RENDERER);
    const bool is_default = strcmp(renderer, list->best) == 0;
    if (is_default) {
        list->best[0] = '\0';
    }
    json_t *device = json_pack(
        "{sI so so so ss sb sb sb}", "number", (json_int_t)json_array_size(list->devices),
        "renderer", report_text(renderer), "vendor", report_text(gl_text(GL_VENDOR)), "version",
        report_text(gl_text(GL_VERSION)), "through", way, "default", is_default, "software",
        tp_driver_is_software(renderer), "small_draws", tp_driver_query().needs_small_draws);
    for (size_t i = 0; i < TP_COUNT(limits); i++) {
        GLint value = 0;
        glGetIntegerv(limits[i].name, &value);
        list->failed |= json_object_set_new(device, limits[i].key, json_integer(value)) != 0;
    }
    list->failed |= json_array_append_new(list->devices, device) != 0;
}

static const char *text_of(const json_t *device, const char *key)
{
    return json_string_value(json_object_get(device, key));
}

static bool is_set(const json_t *device, const char *key)
{
    return json_is_true(json_object_get(device, key));
}

static void print_device(size_t number, const json_t *device)
{
    printf("%sdevice %zu%s\n", number > 0 ? "\n" : "", number,
           is_set(device, "default") ? " (the default)" : "");
    printf("  %-20s%s%s\n", "renderer", text_of(device, "renderer"),
           is_set(device, "software") ? ", in software" : "");
    printf("  %-20s%s\n", "vendor", text_of(device, "vendor"));
    printf("  %-20s%s\n", "version", text_of(device, "version"));
    printf("  %-20s%s\n", "through", text_of(device, "through"));
    printf("  %-20s%s\n", "draws", is_set(device, "small_draws") ? "small" : "of any size");
    for (size_t i = 0; i < TP_COUNT(limits); i++) {
        printf("  %-20s%" JSON_INTEGER_FORMAT "\n", limits[i].label,
               json_integer_value(json_object_get(device, limits[i].key)));
    }
}

static outcome run_devices(const void *data, const arguments *parsed, tp_error *error)
{
    (void)parsed;
    headless *best = headless_open(error);
    if (!best) {
        return OUTCOME_ERROR;
    }
    listing list = {.devices = json_array()};
    (void)snprintf(list.best, sizeof list.best, "%s", gl_text(GL_RENDERER));
    headless_close(best);
    bool ok = headless_visit(describe, &list, error) && (!list.failed || TP_FAIL_MEMORY(error));
    if (*(const bool *)data) {
        ok = ok && report_json(json_pack("{sO}", "devices", list.devices), error);
    } else {
        for (size_t i = 0; ok && i < json_array_size(list.devices); i++) {
            print_device(i, json_array_get(list.devices, i));
        }
    }
    json_decref(list.devices);
    return ok ? OUTCOME_FINE : OUTCOME_ERROR;
}

static const option_use devices_uses[] = {{&json_options, 0}, {0}};

const command devices_command = {
    .name = "devices",
    .synopsis = "[--json]",
    .summary = "list the GPUs and software drivers that can draw",
    .details = "Lists each device that offers OpenGL 4.1, with its renderer, version and limits. "
               "Commands that draw without a window take a GPU before a software driver; "
               "--device N chooses one by its number here.",
    .options = devices_uses,
    .settings_size = sizeof(bool),
    .run = run_devices,
};
