#include "io/rib/state/arguments.h"

#include <string.h>

#include "io/rib/state/type.h"

/* NULL past the last. */
static const tp_rib_value *value_ahead(const tp_rib_machine *machine, size_t distance)
{
    const tp_rib_range left = machine->request.values;
    return left.first + distance < left.end
               ? &machine->library->program.values.items[left.first + distance]
               : NULL;
}

static tp_rib_array numbers_of(const tp_rib_machine *machine, const tp_rib_value *value)
{
    const double *all = machine->library->program.numbers.items;
    return (tp_rib_array){value->count > 0 ? all + value->first : NULL, value->count};
}

static const char *request_name(const tp_rib_machine *machine)
{
    return machine->request.name->type->name;
}

bool tp_rib_text_is(const char *text, const char *word)
{
    const tp_token token = {
        .kind = TP_TOKEN_WORD, .text = text, .length = strnlen(text, strlen(word) + 1)};
    return tp_token_is(&token, word);
}

const tp_rib_symbol *tp_rib_peek_string(const tp_rib_machine *machine)
{
    const tp_rib_value *value = value_ahead(machine, 0);
    return value ? value->string : NULL;
}

bool tp_rib_take_string(tp_rib_machine *machine, const char *what, const tp_rib_symbol **string)
{
    *string = tp_rib_peek_string(machine);
    if (!*string) {
        return TP_RIB_FAIL(machine, "%s lacks %s, expected a string", request_name(machine), what);
    }
    machine->request.values.first++;
    return true;
}

bool tp_rib_take_choice(tp_rib_machine *machine, const char *no, const char *yes, bool *choice)
{
    const tp_rib_symbol *word = tp_rib_peek_string(machine);
    *choice = word && tp_rib_text_is(word->text, yes);
    if (!*choice && !(word && tp_rib_text_is(word->text, no))) {
        return TP_RIB_FAIL(machine, "%s has \"%.40s\", expected \"%s\" or \"%s\"",
                           request_name(machine), word ? word->text : "", no, yes);
    }
    machine->request.values.first++;
    return true;
}

bool tp_rib_take_numbers(tp_rib_machine *machine, const char *what, size_t count, double *numbers)
{
    size_t found = 0;
    for (const tp_rib_value *value = value_ahead(machine, 0);
         found < count && value && value->count > 0; value = value_ahead(machine, 0)) {
        const tp_rib_array array = numbers_of(machine, value);
        for (size_t i = 0; i < array.count && found + i < count; i++) {
            numbers[found + i] = array.items[i];
        }
        found += array.count;
        machine->request.values.first++;
    }
    return found == count ||
           TP_RIB_FAIL(machine, "%s has %zu number%s for %s, expected %zu", request_name(machine),
                       found, found == 1 ? "" : "s", what, count);
}

bool tp_rib_take_whole(tp_rib_machine *machine, const char *what, size_t low, size_t high,
                       size_t *value)
{
    double number = 0;
    if (!tp_rib_take_numbers(machine, what, 1, &number)) {
        return false;
    }
    if (!tp_reader_check_whole(machine->reader, 0, what, number, low, high)) {
        tp_rib_locate(machine);
        return false;
    }
    *value = (size_t)number;
    return true;
}

bool tp_rib_take_array(tp_rib_machine *machine, const char *what, tp_rib_array *array)
{
    const tp_rib_value *value = value_ahead(machine, 0);
    if (!value || value->string) {
        return TP_RIB_FAIL(machine, "%s lacks %s, expected numbers in [ ]", request_name(machine),
                           what);
    }
    *array = numbers_of(machine, value);
    machine->request.values.first++;
    return true;
}

bool tp_rib_take_counts(tp_rib_machine *machine, const char *what, size_t low, size_t high,
                        tp_rib_array *array, size_t *sum)
{
    if (!tp_rib_take_array(machine, what, array)) {
        return false;
    }
    for (size_t i = 0; i < array->count; i++) {
        const double value = array->items[i];
        if (!(value >= (double)low && value <= (double)high && value == floor(value))) {
            return TP_RIB_FAIL(machine,
                               "%s has %.15g among %s, expected whole numbers from %zu to %zu",
                               request_name(machine), value, what, low, high);
        }
        *sum += (size_t)value;
    }
    return true;
}

bool tp_rib_take_end(tp_rib_machine *machine)
{
    return !value_ahead(machine, 0) ||
           TP_RIB_FAIL(machine, "%s has too many arguments, expected the next request",
                       request_name(machine));
}

bool tp_rib_check_parameters(tp_rib_machine *machine)
{
    for (size_t i = 0; value_ahead(machine, i); i += 2) {
        if (!value_ahead(machine, i)->string || !value_ahead(machine, i + 1)) {
            return TP_RIB_FAIL(machine,
                               "%s has a stray argument, expected pairs such as \"P\" [ numbers ]",
                               request_name(machine));
        }
    }
    return true;
}

bool tp_rib_find_parameter(const tp_rib_machine *machine, const char *name, tp_rib_array *array)
{
    for (size_t i = 0; value_ahead(machine, i + 1); i += 2) {
        const tp_rib_symbol *key = value_ahead(machine, i)->string;
        if (key != NULL && tp_rib_text_is(key->last_word, name)) {
            *array = numbers_of(machine, value_ahead(machine, i + 1));
            return true;
        }
    }
    return false;
}
