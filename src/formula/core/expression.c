#include "formula/core/expression.h"

#include "base/array.h"
#include "formula/core/functions.h"

#include <muParserDLL.h>
#include <string.h>

/* The text as muParser gets it, and where each of its characters was typed. */
typedef struct {
    char text[2 * TP_MAX_EXPRESSION_LENGTH + 1];
    uint16_t origin[2 * TP_MAX_EXPRESSION_LENGTH + 1];
    size_t length;
} rewritten;

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

size_t tp_name_length(tp_slice text)
{
    size_t length = 0;
    while (length < text.length &&
           (is_letter(text.text[length]) || (length > 0 && is_digit(text.text[length])))) {
        length++;
    }
    return length;
}

bool tp_name_is_taken(tp_slice name)
{
    return tp_is_function(name) || tp_is_constant(name);
}

/* What muParser gets for the start of the text. Returns how much of it that stands for, or 0 if no
 * expression has such a character. */
static size_t translate(tp_slice rest, tp_slice *meant)
{
    static const struct {
        const char *typed;
        char meant[3];
    } spellings[] = {
        {"**", "^"},
        {"<=", {TP_LESS_SIGN, '='}},
        {">=", {TP_GREATER_SIGN, '='}},
        {"<", {TP_LESS_SIGN}},
        {">", {TP_GREATER_SIGN}},
        {"==", "=="},
        {"!=", "!="},
        {"&&", "&&"},
        {"||", "||"},
        {"\t", " "},
        {"\u00a0", " "},
        {"π", "pi"},
        {"−", "-"},
        {"·", "*"},
        {"×", "*"},
        {"²", "^2"},
        {"³", "^3"},
    };
    for (size_t i = 0; i < TP_COUNT(spellings); i++) {
        const size_t length = strlen(spellings[i].typed);
        if (length <= rest.length && memcmp(rest.text, spellings[i].typed, length) == 0) {
            *meant = (tp_slice){spellings[i].meant, strlen(spellings[i].meant)};
            return length;
        }
    }
    *meant = (tp_slice){rest.text, 1};
    return is_letter(*rest.text) || is_digit(*rest.text) || strchr(" +-*/^(),.?:", *rest.text) ? 1
                                                                                               : 0;
}

static bool rewrite(rewritten *result, tp_slice typed, size_t *fault, tp_error *error)
{
    for (size_t at = 0; at < typed.length;) {
        tp_slice meant;
        const size_t used = translate((tp_slice){typed.text + at, typed.length - at}, &meant);
        if (used == 0) {
            *fault = at;
            const char c = typed.text[at];
            return c > ' ' && c < 0x7f
                       ? TP_FAIL(error, TP_ERROR_INPUT,
                                 "found '%c', expected a number, a name, an operator or a round "
                                 "bracket",
                                 c)
                       : TP_FAIL(error, TP_ERROR_INPUT, "this character is no part of a formula");
        }
        /* muParser takes no space between a function and its bracket. */
        while (*meant.text == '(' && result->length > 0 &&
               result->text[result->length - 1] == ' ') {
            result->length--;
        }
        for (size_t i = 0; i < meant.length; i++) {
            result->origin[result->length] = (uint16_t)at;
            result->text[result->length++] = meant.text[i];
        }
        at += used;
    }
    result->origin[result->length] = (uint16_t)typed.length;
    result->text[result->length] = '\0';
    return true;
}

static size_t number_length(const char *text)
{
    size_t length = strspn(text, "0123456789.");
    if (length > 0 && (text[length] == 'e' || text[length] == 'E')) {
        const size_t sign = text[length + 1] == '+' || text[length + 1] == '-';
        const size_t digits = strspn(text + length + 1 + sign, "0123456789");
        length += digits > 0 ? 1 + sign + digits : 0;
    }
    return length;
}

/* What the scan below knows, between two tokens. */
typedef struct {
    const tp_variable *variables;
    size_t count;
    uint64_t uses;
    bool after_operand;
    size_t depth;
    uint16_t opened[2 * TP_MAX_EXPRESSION_LENGTH];
} scan;

static bool check_name(scan *state, const char *name, size_t length, tp_error *error)
{
    const int shown = length < 40 ? (int)length : 40;
    const tp_slice word = {name, length};
    state->after_operand = !tp_is_function(word);
    if (!state->after_operand) {
        return name[length] == '(' ||
               TP_FAIL(error, TP_ERROR_INPUT, "expected brackets after '%.*s', as in %.*s(x)",
                       shown, name, shown, name);
    }
    for (size_t i = 0; i < state->count; i++) {
        if (tp_slice_is(word, state->variables[i].name)) {
            state->uses |= UINT64_C(1) << i;
            return true;
        }
    }
    return tp_is_constant(word) ||
           TP_FAIL(error, TP_ERROR_INPUT,
                   name[length] == '('
                       ? "there is no function '%.*s'"
                       : "unknown name '%.*s', expected a variable that has a range, or a constant",
                   shown, name);
}

static bool check_sign(scan *state, char sign, size_t at, tp_error *error)
{
    const bool had_operand = state->after_operand;
    state->after_operand = sign == ')';
    if (sign == '(') {
        state->opened[state->depth++] = (uint16_t)at;
        return true;
    }
    if (state->depth == 0 && (sign == ')' || sign == ',')) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       sign == ')'
                           ? "this ')' closes no bracket"
                           : "found a comma outside a function's brackets; a decimal has a point");
    }
    state->depth -= sign == ')';
    return had_operand || sign == '+' || sign == '-' ||
           TP_FAIL(error, TP_ERROR_INPUT, "expected a number, a name or '(' here");
}

/* Finds the usual typing mistakes, which muParser places only roughly, and the names in use. */
static bool check_tokens(scan *state, const rewritten *typed, size_t *at, tp_error *error)
{
    for (*at = strspn(typed->text, " "); *at < typed->length;
         *at += strspn(typed->text + *at, " ")) {
        const char *token = typed->text + *at;
        const size_t name = tp_name_length((tp_slice){token, typed->length - *at});
        const size_t number = number_length(token);
        if (state->after_operand && (name > 0 || number > 0 || *token == '(')) {
            return TP_FAIL(error, TP_ERROR_INPUT,
                           "expected an operator here; a product needs its *, as in 2*x");
        }
        state->after_operand = state->after_operand || number > 0;
        if (name > 0 ? !check_name(state, token, name, error)
                     : number == 0 && !check_sign(state, *token, *at, error)) {
            return false;
        }
        const bool is_pair = token[1] == '=' || (strchr("&|", *token) && token[1] == *token);
        *at += name + number > 0 ? name + number : 1 + (size_t)(is_pair && !strchr("()", *token));
    }
    if (!state->after_operand) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the expression ends, expected a number, a name or '('");
    }
    *at = state->depth > 0 ? state->opened[state->depth - 1] : *at;
    return state->depth == 0 || TP_FAIL(error, TP_ERROR_INPUT, "this '(' is never closed");
}

static const char *cause_of(int code)
{
    enum { TOO_MANY = 14, TOO_FEW = 15, FIRST_CONDITIONAL = 32, LAST_CONDITIONAL = 34 };
    if (code == TOO_MANY || code == TOO_FEW) {
        return code == TOO_MANY ? "the function has too many arguments"
                                : "the function has too few arguments";
    }
    return code >= FIRST_CONDITIONAL && code <= LAST_CONDITIONAL
               ? "expected a choice of the form CONDITION ? A : B"
               : "this is no number, name or operator that can stand here";
}

static bool compile(tp_expression *expression, const rewritten *typed, tp_variable *variables,
                    size_t count, size_t *at, tp_error *error)
{
    void *parser = expression->parser = mupCreate(muBASETYPE_FLOAT);
    if (parser == NULL) {
        return TP_FAIL_MEMORY(error);
    }
    tp_functions_define(parser);
    for (size_t i = 0; i < count; i++) {
        mupDefineVar(parser, variables[i].name, &variables[i].value);
    }
    mupSetExpr(parser, typed->text);
    (void)tp_functions_evaluate(parser, NULL);
    if (!mupError(parser)) {
        return true;
    }
    const int position = mupGetErrorPos(parser);
    *at = position < 0 ? 0 : (size_t)position;
    return TP_FAIL(error, TP_ERROR_INPUT, "%s", cause_of(mupGetErrorCode(parser)));
}

bool tp_expression_parse(tp_expression *expression, tp_slice text, tp_variable *variables,
                         size_t count, const char **fault, tp_error *error)
{
    *expression = (tp_expression){.length = text.length};
    *fault = text.text;
    if (text.length > TP_MAX_EXPRESSION_LENGTH) {
        return TP_FAIL(error, TP_ERROR_INPUT,
                       "the expression has %zu characters, expected at most %d", text.length,
                       TP_MAX_EXPRESSION_LENGTH);
    }
    rewritten typed = {0};
    scan state = {.variables = variables, .count = count};
    size_t at = 0;
    if (!rewrite(&typed, text, &at, error)) {
        *fault += at;
        return false;
    }
    if (!check_tokens(&state, &typed, &at, error) ||
        !compile(expression, &typed, variables, count, &at, error)) {
        *fault += typed.origin[at < typed.length ? at : typed.length];
        tp_expression_free(expression);
        return false;
    }
    expression->uses = state.uses;
    return true;
}

void tp_expression_free(tp_expression *expression)
{
    if (expression->parser != NULL) {
        mupRelease(expression->parser);
    }
    *expression = (tp_expression){0};
}

double tp_expression_value(const tp_expression *expression, uint64_t *branch)
{
    return tp_functions_evaluate(expression->parser, branch);
}
