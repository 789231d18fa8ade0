#include "formula/implicit/locus.h"

#include <float.h>
#include <stdio.h>

tp_locus tp_locus_of(tp_formula *formula)
{
    double low[3], width[3];
    double rounding = DBL_EPSILON;
    for (tp_letter i = TP_X; i <= TP_Z; i++) {
        low[i] = formula->ranges[i][0];
        width[i] = formula->ranges[i][1] - low[i];
        rounding = width[i] > 0 ? fmax(rounding, DBL_EPSILON * fabs(low[i]) / width[i]) : rounding;
    }
    return (tp_locus){formula,
                      {low[0], low[1], low[2]},
                      {width[0], width[1], width[2]},
                      rounding,
                      tp_box_empty()};
}

tp_vec3 tp_locus_stretch(const tp_locus *locus, tp_vec3 step)
{
    return (tp_vec3){step.x * locus->extent.x, step.y * locus->extent.y, step.z * locus->extent.z};
}

void tp_locus_values(const tp_locus *locus, tp_vec3 place, double values[2])
{
    const tp_vec3 point = tp_locus_to_model(locus, place);
    tp_variable *variables = locus->formula->variables;
    variables[TP_X].value = point.x;
    variables[TP_Y].value = point.y;
    variables[TP_Z].value = point.z;
    double all[TP_MAX_EQUATIONS] = {0, place.z};
    (void)tp_formula_evaluate(locus->formula, true, all);
    values[0] = all[0];
    values[1] = all[1];
}

void tp_locus_gradients(const tp_locus *locus, tp_vec3 place, double step, tp_vec3 gradients[2])
{
    step = fmax(step, 1e3 * locus->rounding);
    double slopes[2][3] = {{0}, {0, 0, 1}};
    for (int k = 0; k < (locus->extent.z > 0 ? 3 : 2); k++) {
        const tp_vec3 offset = {k == 0 ? step : 0, k == 1 ? step : 0, k == 2 ? step : 0};
        double ahead[2], behind[2];
        tp_locus_values(locus, tp_add(place, offset), ahead);
        tp_locus_values(locus, tp_sub(place, offset), behind);
        double width = 2 * step;
        if (isnan(ahead[0] + ahead[1]) != isnan(behind[0] + behind[1])) {
            tp_locus_values(locus, place, isnan(ahead[0] + ahead[1]) ? ahead : behind);
            width = step;
        }
        slopes[0][k] = (ahead[0] - behind[0]) / width;
        slopes[1][k] = (ahead[1] - behind[1]) / width;
    }
    for (int i = 0; i < 2; i++) {
        gradients[i] = (tp_vec3){slopes[i][0], slopes[i][1], slopes[i][2]};
    }
}

tp_vec3 tp_locus_node(const tp_locus_grid *grid, const int index[3])
{
    static const double shifts[3] = {0.137, 0.271, -0.193};
    double at[3];
    for (int k = 0; k < 3; k++) {
        const bool is_inner = index[k] > 0 && index[k] < grid->cells[k];
        at[k] = is_inner ? (index[k] + shifts[k]) / grid->cells[k] : index[k] > 0;
    }
    return (tp_vec3){at[0], at[1], at[2]};
}

bool tp_locus_sample(tp_locus *locus, tp_locus_grid *grid)
{
    grid->values = calloc(tp_locus_node_number(grid, grid->cells) + 1, sizeof *grid->values);
    int at[3];
    for (at[2] = 0; grid->values != NULL && at[2] <= grid->cells[2]; at[2]++) {
        for (at[1] = 0; at[1] <= grid->cells[1]; at[1]++) {
            for (at[0] = 0; at[0] <= grid->cells[0]; at[0]++) {
                double *values = grid->values[tp_locus_node_number(grid, at)];
                tp_locus_values(locus, tp_locus_node(grid, at), values);
                if (isnan(values[0]) || isnan(values[1])) {
                    locus->undefined = tp_box_with(locus->undefined, tp_locus_node(grid, at));
                }
            }
        }
    }
    return grid->values != NULL;
}

bool tp_locus_warn(const tp_locus *locus, tp_fitted *fitted)
{
    if (!(locus->undefined.min.x < locus->undefined.max.x &&
          locus->undefined.min.y < locus->undefined.max.y)) {
        return true;
    }
    const tp_vec3 low = tp_locus_to_model(locus, locus->undefined.min);
    const tp_vec3 high = tp_locus_to_model(locus, locus->undefined.max);
    char depth[80] = "";
    if (locus->extent.z > 0) {
        (void)snprintf(depth, sizeof depth, ", z from %.3g to %.3g", low.z, high.z);
    }
    return tp_fitted_warn(
        fitted,
        "the formula has no value in places with about x from %.3g to %.3g, y from %.3g to %.3g%s",
        low.x, high.x, low.y, high.y, depth);
}
