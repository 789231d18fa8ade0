#include "app/bench/sweep.h"

#include "view/detail.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_ITEM = 80, MOST_FRAMES = 100000 };

/* Lists take their limits and messages from the options of the other commands. */
static const option_spec *detail_option(const char *name)
{
    static const option_use uses[] = {{&detail_options, 0}, {0}};
    return options_find(uses, name);
}

static bool insert(value_list *list, double value, tp_error *error)
{
    size_t place = 0;
    while (place < list->count && list->items[place] < value) {
        place++;
    }
    if (place < list->count && list->items[place] == value) {
        return true;
    }
    if (list->count == MOST_VALUES) {
        return TP_FAIL(error, TP_ERROR_INPUT, "expected at most %d values", MOST_VALUES);
    }
    memmove(&list->items[place + 1], &list->items[place], (list->count - place) * sizeof value);
    list->items[place] = value;
    list->count++;
    return true;
}

/* Each of these adds what one item of a list stands for, and may change its text. */
typedef bool item_reader(char *item, value_list *list, tp_error *error);

static bool add_number(const char *name, const char *item, value_list *list, tp_error *error)
{
    const option_spec *option = detail_option(name);
    double number = 0;
    return option->parse(option, item, &number, error) && insert(list, number, error);
}

/* Ends `text` at `mark` and gives what follows, or NULL if there is no mark. */
static char *split(char *text, char mark)
{
    char *found = strchr(text, mark);
    if (!found) {
        return NULL;
    }
    *found = '\0';
    return found + 1;
}

static bool add_levels(char *item, value_list *list, tp_error *error)
{
    char *end = split(item, '-');
    if (!end) {
        return add_number("--level", item, list, error);
    }
    const char *stride = split(end, ':');
    const option_spec *level = detail_option("--level");
    const option_spec step_limits = {.min = 0.001, .max = level->max};
    double first = 0, last = 0, step = 1;
    if (!parse_number(level, item, &first, error) || !parse_number(level, end, &last, error) ||
        (stride && !parse_number(&step_limits, stride, &step, error)) || last < first) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "expected a range LOW-HIGH[:STEP] from %g to %g, such as 2-64:2", level->min,
                       level->max);
    }
    /* Rounding makes 1-2:0.1 reach 2, and hold the same 1.7 that the user would type. */
    const size_t steps = (size_t)((last - first) / step + 1e-9);
    for (size_t i = 0; i <= steps; i++) {
        if (!insert(list, round((first + (double)i * step) * 1e9) / 1e9, error)) {
            return false;
        }
    }
    return true;
}

static bool add_tolerance(char *item, value_list *list, tp_error *error)
{
    return add_number("--tolerance", item, list, error);
}

static bool add_spacing(char *item, value_list *list, tp_error *error)
{
    const option_spec *option = detail_option("--spacing");
    tp_spacing spacing = TP_SPACING_EQUAL;
    return option->parse(option, item, &spacing, error) && insert(list, spacing, error);
}

static bool read_list(const char *text, item_reader *add, value_list *list, tp_error *error)
{
    list->count = 0;
    do {
        char item[LONGEST_ITEM + 1];
        const size_t length = strcspn(text, ",");
        if (length > LONGEST_ITEM) {
            return TP_FAIL(error, TP_ERROR_INPUT, "expected items of at most %d characters",
                           LONGEST_ITEM);
        }
        (void)snprintf(item, sizeof item, "%.*s", (int)length, text);
        if (!add(item, list, error)) {
            return false;
        }
        text += length;
    } while (*text++);
    return true;
}

static bool parse_levels(const option_spec *option, const char *text, void *field, tp_error *error)
{
    (void)option;
    return read_list(text, add_levels, field, error);
}

static bool parse_tolerances(const option_spec *option, const char *text, void *field,
                             tp_error *error)
{
    (void)option;
    return read_list(text, add_tolerance, field, error);
}

static bool parse_spacings(const option_spec *option, const char *text, void *field,
                           tp_error *error)
{
    (void)option;
    return read_list(text, add_spacing, field, error);
}

static const option_spec sweep_table[] = {
    {.name = "levels",
     .value = "LIST",
     .help = "levels, ranges and adaptive, such as 1,2,4-64:4,adaptive; without it, a choice "
             "from 1 to 64, and adaptive",
     .parse = parse_levels,
     .offset = offsetof(sweep_settings, levels)},
    {.name = "tolerances",
     .value = "LIST",
     .help = "errors in pixels: adaptive runs at each, and each is given its lowest level",
     .preset = "0.5",
     .parse = parse_tolerances,
     .offset = offsetof(sweep_settings, tolerances)},
    {.name = "spacings",
     .value = "LIST",
     .help = "any of equal, fractional-odd and fractional-even",
     .preset = "equal",
     .parse = parse_spacings,
     .offset = offsetof(sweep_settings, spacings)},
    {.name = "level",
     .value = "N",
     .help = "the same as --levels",
     .parse = parse_levels,
     .offset = offsetof(sweep_settings, levels)},
    {.name = "tolerance",
     .value = "PX",
     .help = "the same as --tolerances",
     .parse = parse_tolerances,
     .offset = offsetof(sweep_settings, tolerances)},
    {.name = "spacing",
     .value = "NAME",
     .help = "the same as --spacings",
     .parse = parse_spacings,
     .offset = offsetof(sweep_settings, spacings)},
    {.name = "frames",
     .value = "N",
     .help = "timed frames for each row; without it, 5 to 50, as fit in 10 seconds",
     .parse = parse_integer,
     .offset = offsetof(sweep_settings, frames),
     .min = 1,
     .max = MOST_FRAMES},
    {.name = "warmup",
     .value = "N",
     .help = "frames for each row before the timed ones",
     .preset = "1",
     .parse = parse_integer,
     .offset = offsetof(sweep_settings, warmup),
     .max = MOST_FRAMES},
    {.name = "orbit",
     .help = "turn the camera about its target by a degree in every frame",
     .parse = parse_flag,
     .offset = offsetof(sweep_settings, orbit)},
    {0},
};

const option_group sweep_options = {.title = "Sweep", .options = sweep_table};

void sweep_choose_levels(sweep_settings *sweep, size_t patch_count)
{
    static const double usual[] = {0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};
    const double most_triangles = 1.5e6;
    if (sweep->levels.count > 0) {
        return;
    }
    for (size_t i = 0; i < TP_COUNT(usual); i++) {
        if (usual[i] <= 1 || 2 * usual[i] * usual[i] * (double)patch_count <= most_triangles) {
            sweep->levels.items[sweep->levels.count++] = usual[i];
        }
    }
}
