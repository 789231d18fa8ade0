#include "formula/core/functions.h"

#include "base/array.h"
#include "base/hash_grid.h"

#include <muParserDLL.h>
#include <string.h>

/* muParser gives an operator no context, so this is set for the length of one evaluation. */
static _Thread_local uint64_t *choices;

static double note(double choice)
{
    if (choices != NULL) {
        *choices = tp_hash_add(*choices, choice);
    }
    return choice;
}

static double less(double a, double b)
{
    return note(a < b);
}

static double greater(double a, double b)
{
    return note(a > b);
}

static double at_most(double a, double b)
{
    return note(a <= b);
}

static double at_least(double a, double b)
{
    return note(a >= b);
}

static double absolute(double x)
{
    note(x < 0);
    return fabs(x);
}

static double sign(double x)
{
    return isnan(x) ? x : note((x > 0) - (x < 0));
}

static double round_down(double x)
{
    return note(floor(x));
}

static double round_up(double x)
{
    return note(ceil(x));
}

static double round_off(double x)
{
    return note(round(x));
}

static double modulo(double x, double period)
{
    return x - period * round_down(x / period);
}

static double angle(double y, double x)
{
    note(y < 0);
    return atan2(y + 0.0, x);
}

static double secant(double x)
{
    return 1 / cos(x);
}

static double cosecant(double x)
{
    return 1 / sin(x);
}

static double cotangent(double x)
{
    return 1 / tan(x);
}

/* Unlike fmin and fmax, it has no value if an argument has none. */
static double extreme(const double *values, int count, double sense)
{
    int best = 0;
    for (int i = 1; i < count; i++) {
        best = isnan(values[i]) || sense * values[i] > sense * values[best] ? i : best;
    }
    note(best);
    return values[best];
}

static double least(const double *values, int count)
{
    return extreme(values, count, -1);
}

static double most(const double *values, int count)
{
    return extreme(values, count, 1);
}

static const struct {
    const char *name;
    muFun1_t of_one;
    muFun2_t of_two;
    muMultFun_t of_many;
} functions[] = {
    {"sin", .of_one = sin},       {"cos", .of_one = cos},         {"tan", .of_one = tan},
    {"asin", .of_one = asin},     {"acos", .of_one = acos},       {"atan", .of_one = atan},
    {"sinh", .of_one = sinh},     {"cosh", .of_one = cosh},       {"tanh", .of_one = tanh},
    {"asinh", .of_one = asinh},   {"acosh", .of_one = acosh},     {"atanh", .of_one = atanh},
    {"exp", .of_one = exp},       {"log", .of_one = log},         {"log2", .of_one = log2},
    {"log10", .of_one = log10},   {"sqrt", .of_one = sqrt},       {"cbrt", .of_one = cbrt},
    {"erf", .of_one = erf},       {"sign", .of_one = sign},       {"ln", .of_one = log},
    {"sec", .of_one = secant},    {"csc", .of_one = cosecant},    {"cot", .of_one = cotangent},
    {"gamma", .of_one = tgamma},  {"abs", .of_one = absolute},    {"floor", .of_one = round_down},
    {"ceil", .of_one = round_up}, {"round", .of_one = round_off}, {"atan2", .of_two = angle},
    {"mod", .of_two = modulo},    {"pow", .of_two = pow},         {"hypot", .of_two = hypot},
    {"min", .of_many = least},    {"max", .of_many = most},
};

static const struct {
    const char *name;
    double value;
} constants[] = {{"pi", TP_PI}, {"tau", 2 * TP_PI}, {"e", 2.71828182845904523536}};

void tp_functions_define(void *parser)
{
    mupClearFun(parser);
    mupClearConst(parser);
    for (size_t i = 0; i < TP_COUNT(functions); i++) {
        if (functions[i].of_one != NULL) {
            mupDefineFun1(parser, functions[i].name, functions[i].of_one, true);
        } else if (functions[i].of_two != NULL) {
            mupDefineFun2(parser, functions[i].name, functions[i].of_two, true);
        } else {
            mupDefineMultFun(parser, functions[i].name, functions[i].of_many, true);
        }
    }
    for (size_t i = 0; i < TP_COUNT(constants); i++) {
        mupDefineConst(parser, constants[i].name, constants[i].value);
    }
    static const struct {
        char sign[3];
        muFun2_t compare;
    } comparisons[] = {{{TP_LESS_SIGN}, less},
                       {{TP_LESS_SIGN, '='}, at_most},
                       {{TP_GREATER_SIGN}, greater},
                       {{TP_GREATER_SIGN, '='}, at_least}};
    enum { BELOW_ADDITION = 4 };
    for (size_t i = 0; i < TP_COUNT(comparisons); i++) {
        mupDefineOprt(parser, comparisons[i].sign, comparisons[i].compare, BELOW_ADDITION,
                      muOPRT_ASCT_LEFT, true);
    }
}

double tp_functions_evaluate(void *parser, uint64_t *branch)
{
    choices = branch;
    const double value = mupEval(parser);
    choices = NULL;
    return value;
}

bool tp_is_function(tp_slice name)
{
    bool found = false;
    for (size_t i = 0; i < TP_COUNT(functions); i++) {
        found = found || tp_slice_is(name, functions[i].name);
    }
    return found;
}

bool tp_is_constant(tp_slice name)
{
    bool found = false;
    for (size_t i = 0; i < TP_COUNT(constants); i++) {
        found = found || tp_slice_is(name, constants[i].name);
    }
    return found;
}
