#include "io/rib/state/conditions.h"

#include "io/core/parse_number.h"
#include "io/rib/state/arguments.h"
#include "io/rib/state/bindings.h"
#include "io/rib/state/type.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

/* NOLINTBEGIN(misc-no-recursion): expressions nest, TP_MAX_NESTING deep at most. */

/* A variable that is not set has the number NAN, which equals nothing. */
typedef struct {
    bool is_text;
    double number;
    char text[128];
} value;

typedef struct {
    tp_rib_machine *machine;
    const char *at;
    int depth;
    bool is_faulty;
} expression;

static const char name_letters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_:";

static bool accept(expression *self, const char *word)
{
    self->at += strspn(self->at, " \t?");
    const bool found = strncmp(self->at, word, strlen(word)) == 0;
    self->at += found ? strlen(word) : 0;
    return found;
}

static void expect(expression *self, const char *word)
{
    self->is_faulty = !accept(self, word) || self->is_faulty;
}

static value take_text(expression *self, size_t length)
{
    value made = {.is_text = true};
    (void)snprintf(made.text, sizeof made.text, "%.*s", (int)fmin((double)length, sizeof made.text),
                   self->at);
    self->at += length;
    return made;
}

static bool is_true(const value *of)
{
    return of->is_text ? *of->text != '\0' : of->number != 0 && !isnan(of->number);
}

/* [Attribute:|Option:][group:]name */
static value look_up(tp_rib_machine *machine, value path)
{
    if (strcmp(path.text, "Frame") == 0) {
        return (value){.number = machine->in_frame ? machine->frame : NAN};
    }
    const bool in_options = strncmp(path.text, "Option:", 7) == 0;
    const bool in_attributes = strncmp(path.text, "Attribute:", 10) == 0;
    char *group = in_options || in_attributes ? strchr(path.text, ':') + 1 : path.text;
    char *colon = strchr(group, ':');
    const char *name = colon != NULL ? colon + 1 : group;
    if (colon != NULL) {
        *colon = '\0';
    }
    group = colon != NULL ? group : NULL;
    const tp_rib_binding *found =
        in_options ? NULL : tp_rib_look_up(machine, machine->state.attributes, group, name);
    if (found == NULL && !in_attributes) {
        found = tp_rib_look_up(machine, machine->options.bindings, group, name);
    }
    value made = {.is_text = found != NULL && found->value.string != NULL, .number = NAN};
    if (made.is_text) {
        (void)snprintf(made.text, sizeof made.text, "%s", found->value.string->text);
    } else if (found != NULL && found->value.count > 0) {
        made.number = machine->library->program.numbers.items[found->value.first];
    }
    return made;
}

static value read_operation(expression *self, int least_precedence);

static value read_until(expression *self, const char *end)
{
    const value inner = read_operation(self, 0);
    expect(self, end);
    return inner;
}

static value read_function(expression *self, bool is_concat)
{
    expect(self, "(");
    if (is_concat) {
        value first = read_until(self, ",");
        const value second = read_until(self, ")");
        strncat(first.text, second.text, sizeof first.text - strlen(first.text) - 1);
        return first;
    }
    (void)accept(self, "$");
    const value found = look_up(self->machine, take_text(self, strspn(self->at, name_letters)));
    expect(self, ")");
    return (value){.number = found.is_text || !isnan(found.number)};
}

static value read_operand(expression *self)
{
    enum { TIGHTEST = 9 };
    if (accept(self, "(")) {
        return read_until(self, ")");
    }
    if (accept(self, "!")) {
        const value operand = read_operation(self, TIGHTEST);
        return (value){.number = !is_true(&operand)};
    }
    if (accept(self, "-")) {
        return (value){.number = -read_operation(self, TIGHTEST).number};
    }
    if (accept(self, "'")) {
        const value text = take_text(self, strcspn(self->at, "'"));
        expect(self, "'");
        return text;
    }
    if (accept(self, "$")) {
        return look_up(self->machine, accept(self, "(")
                                          ? read_until(self, ")")
                                          : take_text(self, strspn(self->at, name_letters)));
    }
    const bool is_concat = accept(self, "concat");
    if (is_concat || accept(self, "defined")) {
        return read_function(self, is_concat);
    }
    value number = {0};
    const char *end = tp_number_scan(self->at, '.', &number.number);
    self->is_faulty = self->is_faulty || end == NULL;
    self->at = end != NULL ? end : self->at;
    return number;
}

typedef enum {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    MATCHES,
    AT_MOST,
    AT_LEAST,
    LESS,
    MORE,
    PLUS,
    MINUS,
    POWER,
    TIMES,
    OVER
} operation;

static const struct {
    const char *sign;
    int precedence;
} operations[] = {{"||", 0}, {"&&", 1}, {"==", 2}, {"!=", 2}, {"=~", 2}, {"<=", 3}, {">=", 3},
                  {"<", 3},  {">", 3},  {"+", 4},  {"-", 4},  {"**", 6}, {"*", 5},  {"/", 5}};

static double apply(operation kind, const value *left, const value *right)
{
    const bool are_texts = left->is_text && right->is_text;
    const int order = strcmp(left->text, right->text);
    const double number = left->is_text ? NAN : left->number;
    const double a = are_texts ? order : number;
    const double b = are_texts ? 0 : right->is_text ? NAN : right->number;
    const double results[] = {
        [OR] = is_true(left) || is_true(right),
        [AND] = is_true(left) && is_true(right),
        [EQUAL] = a == b,
        [UNEQUAL] = a != b,
        [MATCHES] = kind == MATCHES && are_texts && fnmatch(right->text, left->text, 0) == 0,
        [AT_MOST] = a <= b,
        [AT_LEAST] = a >= b,
        [LESS] = (a < b),
        [MORE] = (a > b),
        [PLUS] = a + b,
        [MINUS] = a - b,
        [POWER] = pow(a, b),
        [TIMES] = a * b,
        [OVER] = a / b,
    };
    return results[kind];
}

static value read_operation(expression *self, int least_precedence)
{
    self->is_faulty = self->is_faulty || self->depth == TP_MAX_NESTING;
    if (self->is_faulty) {
        return (value){0};
    }
    self->depth++;
    value left = read_operand(self);
    for (size_t i = 0; !self->is_faulty && i < TP_COUNT(operations);) {
        if (operations[i].precedence >= least_precedence && accept(self, operations[i].sign)) {
            const value right = read_operation(self, operations[i].precedence + 1);
            left = (value){.number = apply((operation)i, &left, &right)};
            i = 0;
        } else {
            i++;
        }
    }
    self->depth--;
    return left;
}

/* NOLINTEND(misc-no-recursion) */

static bool holds(tp_rib_machine *machine)
{
    const tp_rib_symbol *text = tp_rib_peek_string(machine);
    expression self = {.machine = machine, .at = text != NULL ? text->text : ""};
    machine->steps += strlen(self.at);
    const value result = read_operation(&self, 0);
    if (self.is_faulty || !accept(&self, "") || *self.at != '\0') {
        return !tp_rib_warn(machine,
                            "the condition \"%.80s\" is not understood, and counts as false",
                            text ? text->text : "");
    }
    return is_true(&result);
}

/* Moves past the request that ends this branch, takes it in hand, and returns its role. */
static tp_rib_role skip_branch(tp_rib_machine *machine)
{
    tp_rib_range *left = &machine->calls[machine->call_count - 1].left;
    for (size_t depth = 0; left->first < left->end; machine->steps++) {
        const tp_rib_request *request = &machine->library->program.requests.items[left->first++];
        const tp_rib_role role = request->name->type ? request->name->type->role : TP_RIB_PLAIN;
        if (depth == 0 &&
            (role == TP_RIB_ELSE_IF || role == TP_RIB_ELSE || role == TP_RIB_ENDS_IF)) {
            machine->request = *request;
            return role;
        }
        depth += role == TP_RIB_BEGINS_IF;
        depth -= role == TP_RIB_ENDS_IF;
    }
    (void)tp_rib_warn(machine, "this branch has no IfEnd, so all that follows it is passed over");
    return TP_RIB_ENDS_IF;
}

bool tp_rib_if(tp_rib_machine *machine)
{
    while (!holds(machine) && skip_branch(machine) == TP_RIB_ELSE_IF) {
    }
    return true;
}

bool tp_rib_end_branch(tp_rib_machine *machine)
{
    while (skip_branch(machine) != TP_RIB_ENDS_IF) {
    }
    return true;
}
