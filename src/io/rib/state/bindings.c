#include "io/rib/state/bindings.h"

#include "io/rib/state/arguments.h"

#include <string.h>

enum { MOST_BINDINGS = TP_MAX_PATCHES };

static bool bind(tp_rib_machine *machine, size_t *chain)
{
    const tp_rib_symbol *group = tp_rib_peek_string(machine);
    const tp_rib_value *values = machine->library->program.values.items;
    for (size_t i = machine->request.values.first + 1;
         group != NULL && i + 1 < machine->request.values.end && values[i].string != NULL; i += 2) {
        if (machine->bindings.count == MOST_BINDINGS) {
            return TP_RIB_FAIL(
                machine, "the file sets more than %d options and attributes, which is the limit",
                MOST_BINDINGS);
        }
        if (!TP_PUSH(machine->bindings,
                     ((tp_rib_binding){group, values[i].string, values[i + 1], *chain}))) {
            return TP_FAIL_MEMORY(machine->reader->error);
        }
        *chain = machine->bindings.count;
    }
    return true;
}

bool tp_rib_option(tp_rib_machine *machine)
{
    return bind(machine, &machine->options.bindings);
}

bool tp_rib_attribute(tp_rib_machine *machine)
{
    const tp_rib_symbol *group = tp_rib_peek_string(machine);
    if (group == NULL || !tp_rib_text_is(group->text, "trimcurve")) {
        return bind(machine, &machine->state.attributes);
    }
    machine->request.values.first++;
    const tp_rib_symbol *name = NULL;
    return tp_rib_take_string(machine, "the name \"sense\"", &name) &&
           (!tp_rib_text_is(name->last_word, "sense") ||
            tp_rib_take_choice(machine, "inside", "outside", &machine->state.keeps_outside));
}

const tp_rib_binding *tp_rib_look_up(tp_rib_machine *machine, size_t chain, const char *group,
                                     const char *name)
{
    for (; chain != 0; chain = machine->bindings.items[chain - 1].previous, machine->steps++) {
        const tp_rib_binding *binding = &machine->bindings.items[chain - 1];
        if (strcmp(binding->name->last_word, name) == 0 &&
            (group == NULL || strcmp(binding->group->text, group) == 0)) {
            return binding;
        }
    }
    return NULL;
}
