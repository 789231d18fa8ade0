/* Parsers for the values of options. Each names the type of the field that it fills. */
#ifndef TP_APP_OPTIONS_VALUES_H
#define TP_APP_OPTIONS_VALUES_H

#include "app/options/option.h"
#include "base/vec.h"

typedef struct {
    int width, height;
} picture_size;

typedef struct {
    bool given;
    tp_vec3 value;
} optional_vec3;

option_parser parse_flag;      /* bool */
option_parser parse_bit;       /* unsigned: adds the option's bit */
option_parser parse_text;      /* const char *, not empty */
option_parser parse_png_path;  /* const char *, without the extension of another format */
option_parser parse_integer;   /* int, from min to max */
option_parser parse_number;    /* double, from min to max */
option_parser parse_positive;  /* double */
option_parser parse_level;     /* double: from min to max, or 0 for "adaptive" */
option_parser parse_size;      /* picture_size, each side from min to max */
option_parser parse_point;     /* optional_vec3 */
option_parser parse_plane;     /* tp_section */
option_parser parse_direction; /* optional_vec3, of unit length */
option_parser parse_colour;    /* float[4]: sRGB and alpha */
option_parser parse_choice;    /* an enum: the choice's index */
option_parser parse_choices;   /* unsigned: adds bit i for choice i */

/* Reads finite decimals apart by commas. Gives their count, or 0 for more than `most` or other
 * text. */
size_t read_number_list(const char *text, double *numbers, size_t most);

/* Writes the option's choices as "a, b or c". */
void list_choices(const option_spec *option, char *text, size_t size);

#endif
