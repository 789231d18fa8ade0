#include "io/rib/shapes.h"

#include "io/rib/requests.h"
#include "scene/form.h"
#include "scene/transform.h"

#include <string.h>

/* Control points that repetition may add: what the most patches need if they are bicubic. */
enum { MOST_REPEATED_POINTS = 16 * TP_MAX_PATCHES, MOST_COLOUR_SAMPLES = 256 };

static size_t sample_count(const tp_rib_machine *machine)
{
    return machine->options.colour_samples > 0 ? machine->options.colour_samples : 3;
}

tp_rib_colour tp_rib_colour_at(const tp_rib_machine *machine, tp_rib_array colours, size_t index)
{
    const tp_rib_options *options = &machine->options;
    const double *samples = colours.items + index * sample_count(machine);
    tp_rib_colour colour = {.is_given = true};
    for (size_t k = 0; k < 3; k++) {
        double sum = options->colour_samples == 0 ? samples[k] : 0;
        for (size_t i = 0; i < options->colour_samples; i++) {
            sum += samples[i] *
                   machine->library->program.numbers.items[options->samples_to_rgb + 3 * i + k];
        }
        colour.rgb[k] = (float)fmin(fmax(sum, 0), 1);
    }
    return colour;
}

tp_rib_colour tp_rib_mean_colour(const tp_rib_machine *machine, tp_rib_array colours,
                                 tp_rib_array indices, size_t first, size_t count)
{
    double sums[3] = {0};
    for (size_t i = first; i < first + count; i++) {
        const tp_rib_colour own =
            tp_rib_colour_at(machine, colours, indices.count > 0 ? (size_t)indices.items[i] : i);
        for (size_t k = 0; k < 3; k++) {
            sums[k] += own.rgb[k] / (double)count;
        }
    }
    return (tp_rib_colour){true, {(float)sums[0], (float)sums[1], (float)sums[2]}};
}

bool tp_rib_set_colour(tp_rib_machine *machine)
{
    double numbers[MOST_COLOUR_SAMPLES];
    const size_t count = sample_count(machine);
    if (!tp_rib_take_numbers(
            machine, machine->options.colour_samples ? "the colour samples" : "red, green and blue",
            count, numbers)) {
        return false;
    }
    machine->state.has_colour = true;
    const tp_rib_colour colour = tp_rib_colour_at(machine, (tp_rib_array){numbers, count}, 0);
    memcpy(machine->state.colour, colour.rgb, sizeof colour.rgb);
    return tp_rib_take_end(machine);
}

bool tp_rib_colour_samples(tp_rib_machine *machine)
{
    tp_rib_array matrix;
    if (!tp_rib_take_array(machine, "its matrix", &matrix)) {
        return false;
    }
    if (matrix.count == 0 || matrix.count % 3 != 0 || matrix.count / 3 > MOST_COLOUR_SAMPLES) {
        return TP_RIB_FAIL(machine,
                           "ColorSamples has %zu numbers, expected 3 for each of 1 to %d samples",
                           matrix.count, MOST_COLOUR_SAMPLES);
    }
    machine->options.colour_samples = matrix.count / 3;
    machine->options.samples_to_rgb =
        (size_t)(matrix.items - machine->library->program.numbers.items);
    return true;
}

tp_rib_array tp_rib_part_colours(const tp_rib_machine *machine, size_t parts)
{
    tp_rib_array colours;
    const bool fits = tp_rib_find_parameter(machine, "cs", &colours) &&
                      colours.count == parts * sample_count(machine);
    return fits ? colours : (tp_rib_array){0};
}

bool tp_rib_whole_colour(tp_rib_machine *machine, size_t points, tp_rib_colour *colour)
{
    colour->is_given = machine->state.has_colour;
    memcpy(colour->rgb, machine->state.colour, sizeof colour->rgb);
    tp_rib_array colours;
    if (!tp_rib_find_parameter(machine, "cs", &colours)) {
        return true;
    }
    /* More colours than that are never valid, and instances must not pay to add them up. */
    const size_t count = colours.count / sample_count(machine);
    if (count == 0 || count > 4 * points) {
        return tp_rib_omit(machine, "colour of the wrong length", "colours of the wrong length", 1);
    }
    *colour = tp_rib_mean_colour(machine, colours, (tp_rib_array){0}, 0, count);
    return true;
}

bool tp_rib_find_points(tp_rib_machine *machine, bool allows_heights, tp_rib_array *numbers,
                        size_t *width)
{
    static const struct {
        const char *key;
        size_t width;
    } kinds[] = {{"p", 3}, {"pw", 4}, {"pz", 1}};
    if (!tp_rib_check_parameters(machine)) {
        return false;
    }
    for (size_t i = 0; i < TP_COUNT(kinds) - (allows_heights ? 0 : 1); i++) {
        if (tp_rib_find_parameter(machine, kinds[i].key, numbers)) {
            *width = kinds[i].width;
            return true;
        }
    }
    return TP_RIB_FAIL(machine, "%s has no points, expected \"P\"%s",
                       machine->request.name->type->name,
                       allows_heights ? ", \"Pw\" or \"Pz\"" : " or \"Pw\"");
}

bool tp_rib_count(tp_rib_machine *machine, size_t patches, size_t points)
{
    machine->patches += patches;
    machine->points += points;
    if (machine->patches > TP_MAX_PATCHES) {
        return TP_RIB_FAIL(
            machine, "with its instances the scene has more than %d patches, which is the limit",
            TP_MAX_PATCHES);
    }
    return machine->points <= machine->library->program.numbers.count + MOST_REPEATED_POINTS ||
           TP_RIB_FAIL(machine,
                       "archives and instances repeat more than %d points, which is the limit",
                       MOST_REPEATED_POINTS);
}

bool tp_rib_add(tp_rib_machine *machine, tp_object *shape, tp_rib_colour colour)
{
    tp_error *error = machine->reader->error;
    shape->has_colour = colour.is_given;
    memcpy(shape->colour, colour.rgb, sizeof shape->colour);
    const bool ok = tp_axis_check(&shape->axis[TP_U], "u", error) &&
                    (tp_object_is_curve(shape) || tp_axis_check(&shape->axis[TP_V], "v", error)) &&
                    tp_object_transform(shape, &machine->state.transform, error) &&
                    tp_reader_add(machine->reader, machine->request.line, shape);
    if (!ok) {
        tp_object_free(shape);
        tp_rib_locate(machine);
    }
    return ok;
}
