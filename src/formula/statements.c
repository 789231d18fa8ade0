#include "formula/statements.h"

#include <string.h>

typedef struct {
    tp_formula *formula;
    const char **fault;
    tp_error *error;
    uint64_t needs[TP_MAX_VARIABLES];          /* the letters that each variable depends on */
    const char *range_lines[TP_FIRST_DEFINED]; /* where each was given */
    tp_slice equation_lines[TP_MAX_EQUATIONS];
} reading;

#define FAIL_AT(state, place, ...)                                                                 \
    (*(state)->fault = (place), TP_FAIL((state)->error, TP_ERROR_INPUT, __VA_ARGS__))
#define BIT(letter) (UINT64_C(1) << (letter))

static bool is_space(char c)
{
    return c == ' ' || c == '\t';
}

static tp_slice after(tp_slice text, size_t length)
{
    return tp_slice_trimmed((tp_slice){text.text + length, text.length - length});
}

tp_slice tp_slice_trimmed(tp_slice text)
{
    while (text.length > 0 && is_space(text.text[0])) {
        text = (tp_slice){text.text + 1, text.length - 1};
    }
    while (text.length > 0 && is_space(text.text[text.length - 1])) {
        text.length--;
    }
    return text;
}

bool tp_line_starts_with(tp_slice line, const char *word, tp_slice *rest)
{
    const size_t length = strlen(word);
    bool starts = tp_name_length(line) == length;
    for (size_t i = 0; starts && i < length; i++) {
        starts = line.text[i] == word[i] || line.text[i] == word[i] - 'a' + 'A';
    }
    *rest = starts ? after(line, length) : *rest;
    return starts;
}

/* The count of variables if none has this name. */
static size_t find_variable(const tp_formula *formula, tp_slice name)
{
    size_t i = 0;
    while (i < formula->variable_count && !tp_slice_is(name, formula->variables[i].name)) {
        i++;
    }
    return i;
}

static uint64_t letters_in(const reading *state, const tp_expression *expression)
{
    uint64_t letters = 0;
    for (size_t i = 0; i < state->formula->variable_count; i++) {
        letters |= (expression->uses & BIT(i)) != 0 ? state->needs[i] : 0;
    }
    return letters;
}

static bool parse(reading *state, tp_slice text, tp_expression *expression)
{
    tp_formula *formula = state->formula;
    return tp_expression_parse(expression, tp_slice_trimmed(text), formula->variables,
                               formula->variable_count, state->fault, state->error);
}

static bool read_constant(reading *state, tp_slice text, double *value)
{
    tp_expression expression;
    if (!parse(state, text, &expression)) {
        return false;
    }
    *value = letters_in(state, &expression) == 0 ? tp_expression_value(&expression, NULL) : NAN;
    tp_expression_free(&expression);
    return fabs(*value) < 1e-20 * TP_LARGEST_NUMBER ||
           FAIL_AT(state, text.text, "expected a constant here, of a size below %g",
                   1e-20 * TP_LARGEST_NUMBER);
}

/* A comma or a space parts the two ends of a range, unless an operator joins across it. */
static size_t first_end_length(tp_slice text)
{
    int depth = 0;
    for (size_t i = 0; i < text.length; i++) {
        depth += (text.text[i] == '(') - (text.text[i] == ')');
        if (depth != 0 || i == 0 || is_space(text.text[i - 1]) ||
            !(text.text[i] == ',' || is_space(text.text[i]))) {
            continue;
        }
        const tp_slice next = after(text, i);
        const bool is_sign = strchr("+-", *next.text) != NULL;
        const bool joins = strchr("+-*/^", text.text[i - 1]) || strchr("*/^", *next.text) ||
                           (is_sign && next.length > 1 && is_space(next.text[1]));
        if (!joins) {
            return i;
        }
    }
    return text.length;
}

static bool read_range(reading *state, tp_slice line, tp_slice rest)
{
    const size_t letter =
        find_variable(state->formula, (tp_slice){rest.text, tp_name_length(rest)});
    if (letter >= TP_FIRST_DEFINED) {
        return FAIL_AT(state, rest.text, "expected x, y, z, t, u or v after 'range'");
    }
    if (state->range_lines[letter] != NULL) {
        return FAIL_AT(state, line.text, "found a second range for %c, expected one", *rest.text);
    }
    state->range_lines[letter] = line.text;
    const tp_slice ends = after(rest, 1);
    const size_t length = first_end_length(ends);
    tp_slice last = after(ends, length);
    last = last.length > 0 && *last.text == ',' ? after(last, 1) : last;
    if (last.length == 0) {
        return FAIL_AT(state, last.text, "expected a start and an end, as in 'range %c 0 2*pi'",
                       *rest.text);
    }
    double *range = state->formula->ranges[letter];
    if (!read_constant(state, (tp_slice){ends.text, length}, &range[0]) ||
        !read_constant(state, last, &range[1])) {
        return false;
    }
    return range[1] - range[0] > fmax(1e-9 * fabs(range[0]), 1e-50) ||
           FAIL_AT(state, ends.text,
                   range[1] > range[0]
                       ? "the range from %.15g to %.15g is too narrow for its numbers"
                       : "the range is %.15g to %.15g, expected it to rise",
                   range[0], range[1]);
}

/* The sign that is no part of a comparison, or the length. */
static size_t find_equals(tp_slice line)
{
    for (size_t i = 0; i < line.length; i++) {
        const bool pairs =
            i + 1 < line.length && line.text[i + 1] == '=' && strchr("<>!=", line.text[i]);
        if (pairs) {
            i++;
        } else if (line.text[i] == '=') {
            return i;
        }
    }
    return line.length;
}

static bool read_let(reading *state, tp_slice rest)
{
    tp_formula *formula = state->formula;
    const size_t number = formula->variable_count;
    const tp_slice name = {rest.text, tp_name_length(rest)};
    const tp_slice value = after(rest, name.length);
    if (name.length == 0 || name.length > TP_MAX_NAME_LENGTH || value.length == 0 ||
        find_equals(value) != 0) {
        return FAIL_AT(state, rest.text,
                       "expected NAME = EXPRESSION after 'let', with a name of at most %d letters",
                       TP_MAX_NAME_LENGTH);
    }
    if (find_variable(formula, name) < number || tp_name_is_taken(name)) {
        return FAIL_AT(state, rest.text, "the name '%.*s' is taken", (int)name.length, name.text);
    }
    if (number == TP_MAX_VARIABLES) {
        return FAIL_AT(state, rest.text, "expected at most %d names from 'let'",
                       TP_MAX_VARIABLES - TP_FIRST_DEFINED);
    }
    tp_expression *definition = &formula->definitions[number];
    if (!parse(state, after(value, 1), definition)) {
        return false;
    }
    state->needs[number] = letters_in(state, definition);
    memcpy(formula->variables[number].name, name.text, name.length);
    formula->variables[number].value = tp_expression_value(definition, NULL);
    formula->variable_count++;
    return true;
}

static bool read_accuracy(reading *state, tp_slice line, tp_slice rest)
{
    double *accuracy = &state->formula->accuracy;
    if (*accuracy != 0) {
        return FAIL_AT(state, line.text, "found a second accuracy, expected one");
    }
    return read_constant(state, rest, accuracy) &&
           ((*accuracy >= TP_FINEST_ACCURACY && *accuracy <= TP_COARSEST_ACCURACY) ||
            FAIL_AT(state, rest.text, "the accuracy is %g, expected %g to %g", *accuracy,
                    TP_FINEST_ACCURACY, TP_COARSEST_ACCURACY));
}

static bool read_equation(reading *state, tp_slice line)
{
    tp_formula *formula = state->formula;
    const size_t equals = find_equals(line);
    if (equals == line.length) {
        return FAIL_AT(state, line.text,
                       "expected an equation with one '=', or range, let, accuracy, colour or end");
    }
    if (formula->equation_count == TP_MAX_EQUATIONS) {
        return FAIL_AT(state, line.text, "found a fourth equation, expected at most three");
    }
    state->equation_lines[formula->equation_count] = line;
    tp_equation *equation = &formula->equations[formula->equation_count++];
    const tp_slice left = tp_slice_trimmed((tp_slice){line.text, equals});
    const size_t letter = find_variable(formula, left);
    equation->gives = letter <= TP_Z ? (tp_letter)letter : TP_FIRST_DEFINED;
    if (letter == formula->variable_count && left.length > 0 &&
        tp_name_length(left) == left.length && !tp_name_is_taken(left)) {
        return FAIL_AT(state, line.text,
                       "unknown name '%.*s', expected x, y or z; 'let' before it defines a name",
                       left.length < 40 ? (int)left.length : 40, left.text);
    }
    return parse(state, left, &equation->left) &&
           parse(state, after(line, equals + 1), &equation->right);
}

/* Where an equation names the letter itself; or else its start. */
static const char *find_letter(tp_slice line, size_t from, char letter)
{
    for (size_t i = from; i < line.length; i++) {
        const size_t length = tp_name_length((tp_slice){line.text + i, line.length - i});
        if (length == 1 && line.text[i] == letter) {
            return line.text + i;
        }
        i += length;
    }
    return line.text;
}

static uint64_t ranged_letters(const reading *state)
{
    uint64_t letters = 0;
    for (tp_letter letter = TP_X; letter < TP_FIRST_DEFINED; letter++) {
        letters |= state->range_lines[letter] != NULL ? BIT(letter) : 0;
    }
    return letters;
}

static tp_formula_kind choose_kind(const reading *state)
{
    const tp_formula *formula = state->formula;
    uint64_t letters = ranged_letters(state);
    for (size_t i = 0; i < formula->equation_count; i++) {
        letters |= letters_in(state, &formula->equations[i].left) |
                   letters_in(state, &formula->equations[i].right);
    }
    const uint64_t deciding =
        (ranged_letters(state) != 0 ? ranged_letters(state) : letters) >> TP_T;
    if (deciding != 0) {
        return (deciding & 1U) != 0 ? TP_PARAMETRIC_CURVE : TP_PARAMETRIC_SURFACE;
    }
    if (formula->equation_count > 1) {
        return TP_INTERSECTION;
    }
    const tp_letter gives = formula->equations[0].gives;
    const bool is_explicit =
        gives <= TP_Z && (letters_in(state, &formula->equations[0].right) & BIT(gives)) == 0;
    if ((letters & BIT(TP_Z)) == 0) {
        return is_explicit && gives == TP_Y ? TP_GRAPH : TP_IMPLICIT_CURVE;
    }
    return is_explicit && gives == TP_Z ? TP_MONGE_PATCH : TP_IMPLICIT_SURFACE;
}

typedef struct {
    const char *variables;
    const char *gives; /* the coordinates that need an equation; NULL for an implicit shape */
} requirement;

static bool check_equation(reading *state, requirement needed, size_t number, uint64_t *given)
{
    const tp_equation *equation = &state->formula->equations[number];
    const tp_slice line = state->equation_lines[number];
    if (needed.gives != NULL && (equation->gives > TP_Z || (*given & BIT(equation->gives)) != 0)) {
        return FAIL_AT(
            state, line.text,
            "expected one equation each for x, y and z, with that letter alone on the left");
    }
    *given |= BIT(equation->gives);
    const uint64_t letters = letters_in(state, &equation->right) |
                             (needed.gives ? 0 : letters_in(state, &equation->left));
    for (tp_letter letter = TP_X; letter < TP_FIRST_DEFINED; letter++) {
        const char name = state->formula->variables[letter].name[0];
        if ((letters & BIT(letter)) != 0 && strchr(needed.variables, name) == NULL) {
            return FAIL_AT(state, find_letter(line, needed.gives ? find_equals(line) : 0, name),
                           "%c is no variable here, expected only those of the %s: %s", name,
                           tp_formula_kind_name(state->formula->kind), needed.variables);
        }
    }
    return true;
}

static bool check_kind(reading *state)
{
    static const requirement kinds[TP_FORMULA_KIND_COUNT] = {
        [TP_PARAMETRIC_CURVE] = {"t", "xy"},
        [TP_PARAMETRIC_SURFACE] = {"u, v", "xyz"},
        [TP_GRAPH] = {"x", "y"},
        [TP_MONGE_PATCH] = {"x, y", "z"},
        [TP_IMPLICIT_CURVE] = {"x, y", NULL},
        [TP_IMPLICIT_SURFACE] = {"x, y, z", NULL},
        [TP_INTERSECTION] = {"x, y, z", NULL},
    };
    const tp_formula *formula = state->formula;
    const requirement needed = kinds[formula->kind];
    const char *kind = tp_formula_kind_name(formula->kind);
    uint64_t given = 0;
    for (size_t i = 0; i < formula->equation_count; i++) {
        if (!check_equation(state, needed, i, &given)) {
            return false;
        }
    }
    if (formula->kind == TP_INTERSECTION && formula->equation_count > 2) {
        return FAIL_AT(state, state->equation_lines[2].text,
                       "found a third equation, expected two that meet in a curve, or a range for "
                       "t, or for u and v");
    }
    for (tp_letter letter = TP_X; letter < TP_FIRST_DEFINED; letter++) {
        const char name = formula->variables[letter].name[0];
        const bool is_variable = strchr(needed.variables, name) != NULL,
                   is_given = (given & BIT(letter)) != 0;
        if (is_variable && state->range_lines[letter] == NULL) {
            return FAIL_AT(state, NULL,
                           "the %s has no range for %c, expected a line such as 'range %c -1 1'",
                           kind, name, name);
        }
        if (needed.gives != NULL && strchr(needed.gives, name) != NULL && !is_given) {
            return FAIL_AT(state, NULL, "the %s has no equation for %c", kind, name);
        }
        if (!is_variable && !is_given && state->range_lines[letter] != NULL) {
            return FAIL_AT(state, state->range_lines[letter],
                           "this %s has no use for a range of %c", kind, name);
        }
    }
    return true;
}

bool tp_formula_read(tp_formula *formula, const tp_slice *lines, size_t count, const char **fault,
                     tp_error *error)
{
    reading state = {.formula = formula, .fault = fault, .error = error};
    for (tp_letter letter = TP_X; letter < TP_FIRST_DEFINED; letter++) {
        state.needs[letter] = BIT(letter);
    }
    bool ok = true;
    tp_slice rest = {0};
    for (size_t i = 0; ok && i < count; i++) {
        ok = !tp_line_starts_with(lines[i], "let", &rest) || read_let(&state, rest);
    }
    for (size_t i = 0; ok && i < count; i++) {
        if (tp_line_starts_with(lines[i], "range", &rest)) {
            ok = read_range(&state, lines[i], rest);
        } else if (tp_line_starts_with(lines[i], "accuracy", &rest)) {
            ok = read_accuracy(&state, lines[i], rest);
        } else if (!tp_line_starts_with(lines[i], "let", &rest)) {
            ok = read_equation(&state, lines[i]);
        }
    }
    if (ok && formula->equation_count == 0) {
        return FAIL_AT(&state, NULL, "the formula has no equation");
    }
    formula->kind = ok ? choose_kind(&state) : formula->kind;
    return ok && check_kind(&state);
}
