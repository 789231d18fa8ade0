/* Fits a grid of Bézier pieces to a function of one or two parameters, by halving. */
#ifndef TP_FORMULA_CORE_FIT_H
#define TP_FORMULA_CORE_FIT_H

#include "formula/core/formula.h"
#include "trim/arc.h"

typedef TP_ARRAY(double) tp_numbers;

typedef struct {
    bool is_surface;
    tp_numbers breaks[2]; /* the ends, and the kinks between them, in rising order */
    double spacing[2];    /* a piece is also checked at steps this wide; 0 for none */
    double narrowest[2];  /* no piece is halved below this */
    double tolerance;     /* in model units */
    void *context;
    bool (*point)(void *context, tp_uv at, tp_vec3 *point); /* false where there is none */
    /* Hears of a piece that is as narrow as any may be, and still does not fit between these two
     * places. True if that is a jump, which spoils the fit. May be NULL. */
    bool (*is_new_jump)(void *context, tp_uv from, tp_uv to, int direction);
} tp_fit_task;

/*
 * Adds one curve or surface, whose knots are the function's parameters, and raises the error of
 * `fitted` to its own. It sets `*spoilt` instead if it meets a jump or a place without a point; it
 * goes on to the end even so, and the callbacks hear of them all.
 */
bool tp_fit(const tp_fit_task *task, tp_fitted *fitted, bool *spoilt, tp_error *error);

void tp_fit_task_free(tp_fit_task *task);

#endif
