#include "app/options/values.h"

#include "view/style.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define EXPECTED(error, ...) TP_FAIL(error, TP_ERROR_INPUT, "expected " __VA_ARGS__)

static const char integer_characters[] = "0123456789";
static const char decimal_characters[] = "0123456789+-.eE";

/* Counts up to `most` finite numbers, or gives 0. `characters` keeps out strtod's hexadecimals. */
static size_t read_list(const char *text, const char *characters, char separator, double *numbers,
                        size_t most)
{
    for (size_t i = 0; i < most; i++) {
        text += strspn(text, " ");
        const size_t length = strspn(text, characters);
        char digits[64];
        (void)snprintf(digits, sizeof digits, "%.*s", (int)length, text);
        char *end = NULL;
        numbers[i] = strtod(digits, &end);
        if (length == 0 || length >= sizeof digits || *end || !isfinite(numbers[i])) {
            return 0;
        }
        if (text[length] != separator) {
            return text[length] == '\0' ? i + 1 : 0;
        }
        text += length + 1;
    }
    return 0;
}

size_t read_number_list(const char *text, double *numbers, size_t most)
{
    return read_list(text, decimal_characters, ',', numbers, most);
}

static bool read_number(const char *text, double *number)
{
    return read_number_list(text, number, 1) == 1;
}

static bool read_vec3(const char *text, tp_vec3 *vector)
{
    double xyz[3] = {0};
    const bool ok = read_number_list(text, xyz, 3) == 3;
    *vector = (tp_vec3){xyz[0], xyz[1], xyz[2]};
    return ok;
}

static bool in_range(const option_spec *option, double number)
{
    return number >= option->min && number <= option->max;
}

bool parse_flag(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option, (void)text, (void)error;
    *(bool *)field = true;
    return true;
}

bool parse_bit(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)text, (void)error;
    *(unsigned *)field |= option->bit;
    return true;
}

bool parse_text(const option_spec *option, const char *text, void *field, tp_error *error)
{
    *(const char **)field = text;
    return *text || EXPECTED(error, "%s", option->value);
}

bool parse_png_path(const option_spec *option, const char *text, void *field, tp_error *error)
{
    /* This also keeps a slip of the shell's completion from overwriting the model. */
    const char *extension = strrchr(text, '.');
    if (extension && !strchr(extension, '/') && strcasecmp(extension, ".png") != 0) {
        return EXPECTED(error, "a name that ends in .png, the format that is written");
    }
    return parse_text(option, text, field, error);
}

bool parse_integer(const option_spec *option, const char *text, void *field, tp_error *error)
{
    double number = 0;
    if (read_list(text, integer_characters, ',', &number, 1) != 1 || !in_range(option, number)) {
        return EXPECTED(error, "a whole number from %.0f to %.0f", option->min, option->max);
    }
    *(int *)field = (int)number;
    return true;
}

bool parse_number(const option_spec *option, const char *text, void *field, tp_error *error)
{
    double *number = field;
    return (read_number(text, number) && in_range(option, *number)) ||
           EXPECTED(error, "a number from %g to %g", option->min, option->max);
}

bool parse_positive(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option;
    double *number = field;
    return (read_number(text, number) && *number > 0) || EXPECTED(error, "a number above 0");
}

bool parse_level(const option_spec *option, const char *text, void *field, tp_error *error)
{
    if (strcmp(text, "adaptive") == 0) {
        *(double *)field = 0;
        return true;
    }
    return parse_number(option, text, field, error) ||
           EXPECTED(error, "a number from %g to %g, or adaptive", option->min, option->max);
}

bool parse_size(const option_spec *option, const char *text, void *field, tp_error *error)
{
    double sides[2] = {0};
    if (read_list(text, integer_characters, 'x', sides, 2) != 2 || !in_range(option, sides[0]) ||
        !in_range(option, sides[1])) {
        return EXPECTED(error, "WIDTHxHEIGHT, each from %.0f to %.0f, such as 1920x1080",
                        option->min, option->max);
    }
    *(picture_size *)field = (picture_size){(int)sides[0], (int)sides[1]};
    return true;
}

bool parse_point(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option;
    optional_vec3 *point = field;
    point->given = true;
    return read_vec3(text, &point->value) || EXPECTED(error, "three numbers, such as 2,-8,5");
}

bool parse_plane(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option;
    double parts[4] = {0};
    const size_t count = read_number_list(text, parts, 4);
    const tp_section section = {{parts[0], parts[1], parts[2]}, parts[3]};
    *(tp_section *)field = section;
    return (count == 4 && isnormal(tp_length(section.normal)) && isfinite(section.level)) ||
           EXPECTED(error, "a normal and a level, such as 0,0,1,2 to keep what is below z = 2");
}

bool parse_direction(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option;
    static const struct {
        const char *name;
        tp_vec3 direction;
    } axes[] = {
        {"x", {1, 0, 0}},   {"y", {0, 1, 0}},   {"z", {0, 0, 1}},    {"-x", {-1, 0, 0}},
        {"-y", {0, -1, 0}}, {"-z", {0, 0, -1}}, {"auto", {0, 0, 0}},
    };
    for (size_t i = 0; i < TP_COUNT(axes); i++) {
        if (strcasecmp(text, axes[i].name) == 0) {
            *(optional_vec3 *)field = (optional_vec3){true, axes[i].direction};
            return true;
        }
    }
    tp_vec3 vector;
    if (!read_vec3(text, &vector) || !isnormal(tp_length(vector))) {
        return EXPECTED(error, "x, y, z, -x, -y, -z, auto or three numbers that are not all zero");
    }
    *(optional_vec3 *)field = (optional_vec3){true, tp_normalise(vector)};
    return true;
}

/* RGB, RRGGBB or RRGGBBAA, after an optional #. */
static bool read_hex_colour(const char *text, float rgba[4])
{
    const char *digits = text + (*text == '#');
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (digits[length] || (length != 3 && length != 6 && length != 8)) {
        return false;
    }
    const size_t width = length == 3 ? 1 : 2;
    rgba[3] = 1;
    for (size_t i = 0; i < length / width; i++) {
        const char pair[] = {digits[i * width], digits[i * width + width - 1], '\0'};
        rgba[i] = (float)strtoul(pair, NULL, 16) / 255;
    }
    return true;
}

static bool read_decimal_colour(const char *text, float rgba[4])
{
    double rgb[3];
    if (read_number_list(text, rgb, 3) != 3) {
        return false;
    }
    rgba[3] = 1;
    for (size_t i = 0; i < 3; i++) {
        if (rgb[i] < 0 || rgb[i] > 1) {
            return false;
        }
        rgba[i] = (float)rgb[i];
    }
    return true;
}

bool parse_colour(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option;
    static const struct {
        const char *name, *hex;
    } colours[] = {
        {"transparent", "00000000"}, {"black", "000"}, {"white", "fff"},    {"grey", "808080"},
        {"gray", "808080"},          {"red", "f00"},   {"green", "008000"}, {"blue", "00f"},
        {"yellow", "ff0"},           {"cyan", "0ff"},  {"magenta", "f0f"},
    };
    for (size_t i = 0; i < TP_COUNT(colours); i++) {
        if (strcasecmp(text, colours[i].name) == 0) {
            return read_hex_colour(colours[i].hex, field);
        }
    }
    return read_hex_colour(text, field) || read_decimal_colour(text, field) ||
           EXPECTED(error, "#RRGGBB, R,G,B from 0 to 1, a name such as white, or transparent");
}

void list_choices(const option_spec *option, char *text, size_t size)
{
    text[0] = '\0';
    for (unsigned i = 0; option->choice(i); i++) {
        const char *joint = option->choice(i + 1) ? ", " : " or ";
        const size_t used = strlen(text);
        (void)snprintf(text + used, size - used, "%s%s", i ? joint : "", option->choice(i));
    }
}

static bool find_choice(const option_spec *option, const char *text, size_t length, unsigned *index,
                        tp_error *error)
{
    for (unsigned i = 0; option->choice(i); i++) {
        if (strlen(option->choice(i)) == length && strncmp(option->choice(i), text, length) == 0) {
            *index = i;
            return true;
        }
    }
    char choices[sizeof error->message];
    list_choices(option, choices, sizeof choices);
    return EXPECTED(error, "%s", choices);
}

bool parse_choice(const option_spec *option, const char *text, void *field, tp_error *error)
{
    return find_choice(option, text, strlen(text), field, error);
}

bool parse_choices(const option_spec *option, const char *text, void *field, tp_error *error)
{
    for (;;) {
        const size_t length = strcspn(text, ",");
        unsigned index = 0;
        if (!find_choice(option, text, length, &index, error)) {
            return false;
        }
        *(unsigned *)field |= 1U << index;
        if (!text[length]) {
            return true;
        }
        text += length + 1;
    }
}
