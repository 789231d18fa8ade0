#include "io/rib/state/spaces.h"

#include "io/rib/state/arguments.h"
#include "io/rib/state/camera.h"
#include "io/rib/state/type.h"

#include <stdio.h>

static bool apply_to(tp_rib_machine *machine, const tp_matrix *base)
{
    const tp_rib_type *type = machine->request.name->type;
    double numbers[16];
    tp_matrix matrix = tp_identity;
    if (!tp_rib_take_numbers(machine, "its transformation", type->number_count, numbers) ||
        !tp_rib_take_end(machine)) {
        return false;
    }
    if (machine->rehearsing) {
        return true;
    }
    if (type->make_matrix && !type->make_matrix(numbers, &matrix)) {
        return TP_RIB_FAIL(machine, "%s has an axis of no length or an angle out of range",
                           type->name);
    }
    machine->state.transform = tp_matrix_product(&matrix, base);
    return true;
}

bool tp_rib_concatenate(tp_rib_machine *machine)
{
    return apply_to(machine, &machine->state.transform);
}

bool tp_rib_set_transform(tp_rib_machine *machine)
{
    return apply_to(machine, &machine->calls[machine->call_count - 1].origin);
}

bool tp_rib_name_space(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    tp_rib_meaning *meaning =
        tp_rib_take_string(machine, "a name", &name) ? tp_rib_meaning_of(machine, name) : NULL;
    if (!meaning) {
        return false;
    }
    meaning->is_space = true;
    meaning->space = machine->state.transform;
    meaning->space_is_in_world = machine->in_world;
    return true;
}

static bool enter_from_camera(tp_rib_machine *machine, const tp_matrix *to_camera)
{
    tp_matrix camera_to_world = tp_identity;
    if (!machine->rehearsing && tp_matrix_invert(machine->world_to_camera, &camera_to_world) == 0) {
        return TP_RIB_FAIL(machine, "the camera's transformation has no inverse");
    }
    machine->state.transform = tp_matrix_product(to_camera, &camera_to_world);
    return true;
}

bool tp_rib_enter_space(tp_rib_machine *machine)
{
    const tp_rib_symbol *name = NULL;
    const tp_rib_meaning *meaning =
        tp_rib_take_string(machine, "a name", &name) ? tp_rib_meaning_of(machine, name) : NULL;
    if (!meaning) {
        return false;
    }
    tp_matrix to_camera;
    if (meaning->is_space && meaning->space_is_in_world) {
        machine->state.transform = meaning->space;
    } else if (meaning->is_space || tp_rib_text_is(name->text, "camera")) {
        return enter_from_camera(machine, meaning->is_space ? &meaning->space : &tp_identity);
    } else if (tp_rib_text_is(name->text, "world")) {
        machine->state.transform = tp_identity;
    } else if (tp_rib_screen_space(machine, name->text, &to_camera)) {
        return enter_from_camera(machine, &to_camera);
    } else if (!tp_rib_text_is(name->text, "object") && !tp_rib_text_is(name->text, "current") &&
               !tp_rib_text_is(name->text, "shader")) {
        char message[128];
        (void)snprintf(message, sizeof message,
                       "there is no coordinate system \"%.40s\", so the transformation stays",
                       name->text);
        return tp_rib_warn_missing(machine, name, message);
    }
    return true;
}
