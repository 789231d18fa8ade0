/* The options are written from the tables that parse them, so that none can be forgotten. */
#include "app/viewer/command_line.h"

#include "io/core/print_number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char text[4200];
} option_value;

/* Leaves the value empty where the option is not to be given. */
typedef void value_writer(const option_spec *option, const void *field, option_value *value);

static void append(option_value *value, const char *joint, const char *text)
{
    const size_t used = strlen(value->text);
    (void)snprintf(value->text + used, sizeof value->text - used, "%s%s", used ? joint : "", text);
}

static void write_flag(const option_spec *option, const void *field, option_value *value)
{
    append(value, "", *(const bool *)field ? option->name : "");
}

static void write_text(const option_spec *option, const void *field, option_value *value)
{
    (void)option;
    const char *text = *(const char *const *)field;
    append(value, "", text ? text : "");
}

static void write_integer(const option_spec *option, const void *field, option_value *value)
{
    (void)option;
    (void)snprintf(value->text, sizeof value->text, "%d", *(const int *)field);
}

/* Zero stands for a number that was not given. */
static void write_number(const option_spec *option, const void *field, option_value *value)
{
    (void)option;
    const double number = *(const double *)field;
    if (number != 0) {
        append(value, "", tp_decimal_of(number).text);
    }
}

static void write_size(const option_spec *option, const void *field, option_value *value)
{
    (void)option;
    const picture_size *size = field;
    (void)snprintf(value->text, sizeof value->text, "%dx%d", size->width, size->height);
}

static void write_vector(const option_spec *option, const void *field, option_value *value)
{
    (void)option;
    const optional_vec3 *vector = field;
    const double parts[] = {vector->value.x, vector->value.y, vector->value.z};
    for (size_t i = 0; vector->given && i < TP_COUNT(parts); i++) {
        append(value, ",", tp_decimal_of(parts[i]).text);
    }
}

static void write_plane(const option_spec *option, const void *field, option_value *value)
{
    const tp_section *section = field;
    write_vector(option, &(optional_vec3){tp_section_exists(*section), section->normal}, value);
    if (tp_section_exists(*section)) {
        append(value, ",", tp_decimal_of(section->level).text);
    }
}

static void write_colour(const option_spec *option, const void *field, option_value *value)
{
    (void)option;
    const float *rgb = field;
    (void)snprintf(value->text, sizeof value->text, "%.9g,%.9g,%.9g", rgb[0], rgb[1], rgb[2]);
}

static void write_choice(const option_spec *option, const void *field, option_value *value)
{
    append(value, "", option->choice(*(const unsigned *)field));
}

static void write_choices(const option_spec *option, const void *field, option_value *value)
{
    for (unsigned i = 0; option->choice(i); i++) {
        if (*(const unsigned *)field & 1U << i) {
            append(value, ",", option->choice(i));
        }
    }
}

static value_writer *find_writer(const option_spec *option)
{
    static const struct {
        option_parser *parse;
        value_writer *write;
    } writers[] = {
        {parse_flag, write_flag},        {parse_text, write_text},
        {parse_integer, write_integer},  {parse_number, write_number},
        {parse_positive, write_number},  {parse_level, write_number},
        {parse_size, write_size},        {parse_point, write_vector},
        {parse_direction, write_vector}, {parse_colour, write_colour},
        {parse_choice, write_choice},    {parse_choices, write_choices},
        {parse_plane, write_plane},
    };
    for (size_t i = 0; i < TP_COUNT(writers); i++) {
        if (writers[i].parse == option->parse) {
            return writers[i].write;
        }
    }
    return NULL;
}

static void put_word(FILE *line, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+-.,/:";
    if (word[0] && !word[strspn(word, plain)]) {
        (void)fputs(word, line);
        return;
    }
    (void)fputc('\'', line);
    for (; *word; word++) {
        (void)(*word == '\'' ? fputs("'\\''", line) : fputc(*word, line));
    }
    (void)fputc('\'', line);
}

static bool put_group(FILE *line, const option_group *group, const char *settings,
                      const char *defaults, tp_error *error)
{
    for (const option_spec *option = group->options; option->name; option++) {
        if (option->parse == parse_bit) {
            continue; /* short for part of another option */
        }
        value_writer *write = find_writer(option);
        if (!write) {
            return TP_FAIL(error, TP_ERROR_OUTPUT, "cannot write --%s in a command", option->name);
        }
        option_value value = {""}, usual = {""};
        write(option, settings + option->offset, &value);
        write(option, defaults + option->offset, &usual);
        if (value.text[0] && strcmp(value.text, usual.text) != 0) {
            (void)fprintf(line, " --%s%s", option->name, option->value ? " " : "");
            if (option->value) {
                put_word(line, value.text);
            }
        }
    }
    return true;
}

static bool put_options(FILE *line, viewer_settings settings, tp_error *error)
{
    viewer_settings defaults = {0};
    arguments parsed = {0};
    char name[] = "render";
    bool ok = options_parse(viewer_options, 1, (char *[]){name, NULL}, &defaults, &parsed, error);
    arguments_free(&parsed);
    if (settings.detail.level > 0) {
        settings.detail.tolerance = 0;
    }
    /* A texture is what `render` would show if it were named. */
    if (!tp_shade_needs_texture(settings.look.style.shade)) {
        settings.look.texture_path = NULL;
    }
    for (const option_use *use = viewer_options; ok && use->group; use++) {
        ok = put_group(line, use->group, (const char *)&settings + use->offset,
                       (const char *)&defaults + use->offset, error);
    }
    return ok;
}

static void put_path(FILE *line, const char *path)
{
    (void)fputs(path[0] == '-' && path[1] ? " ./" : " ", line);
    put_word(line, path);
}

/* Without settings it is `warp`. */
static char *compose(const char *source, const viewer_settings *settings, const char *lattice,
                     tp_error *error)
{
    char *text = NULL;
    size_t length = 0;
    FILE *line = open_memstream(&text, &length);
    if (!line) {
        (void)TP_FAIL_MEMORY(error);
        return NULL;
    }
    (void)fputs(settings ? "tesspot render" : "tesspot warp", line);
    if (!settings || !input_is_formula(&settings->input, source)) {
        put_path(line, source);
    }
    bool ok = true;
    if (settings) {
        ok = put_options(line, *settings, error);
    } else if (lattice) {
        (void)fputs(" --lattice", line);
        put_path(line, lattice);
    }
    (void)fputs(settings ? " -o view.png" : " -o warped.png", line);
    if (!(fclose(line) == 0 || TP_FAIL_MEMORY(error)) || !ok) {
        free(text);
        return NULL;
    }
    return text;
}

char *command_line_render(const char *source, const viewer_settings *settings, tp_error *error)
{
    return compose(source, settings, NULL, error);
}

char *command_line_warp(const char *picture, const char *lattice, tp_error *error)
{
    return compose(picture, NULL, lattice, error);
}
