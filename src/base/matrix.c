#include "base/matrix.h"

const tp_matrix tp_identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

tp_matrix tp_matrix_scale_and_shift(tp_vec3 scale, tp_vec3 shift)
{
    return (tp_matrix){{{scale.x, 0, 0, 0},
                        {0, scale.y, 0, 0},
                        {0, 0, scale.z, 0},
                        {shift.x, shift.y, shift.z, 1}}};
}

static double times_column(tp_vec4 point, const tp_matrix *matrix, int column)
{
    return point.x * matrix->at[0][column] + point.y * matrix->at[1][column] +
           point.z * matrix->at[2][column] + point.w * matrix->at[3][column];
}

tp_vec4 tp_matrix_apply(const tp_matrix *matrix, tp_vec4 point)
{
    return (tp_vec4){times_column(point, matrix, 0), times_column(point, matrix, 1),
                     times_column(point, matrix, 2), times_column(point, matrix, 3)};
}

tp_matrix tp_matrix_product(const tp_matrix *first, const tp_matrix *second)
{
    tp_matrix product = {0};
    for (int i = 0; i < 4; i++) {
        for (int k = 0; k < 4; k++) {
            for (int j = 0; j < 4; j++) {
                product.at[i][j] += first->at[i][k] * second->at[k][j];
            }
        }
    }
    return product;
}

static void add_row(tp_matrix *matrix, int to, double factor, int from)
{
    for (int j = 0; j < 4; j++) {
        matrix->at[to][j] += factor * matrix->at[from][j];
    }
}

/* Gauss-Jordan. A weak pivot gets the strongest row below added, which keeps the determinant. */
double tp_matrix_invert(tp_matrix matrix, tp_matrix *inverse)
{
    *inverse = tp_identity;
    double determinant = 1;
    for (int k = 0; k < 4; k++) {
        int best = k;
        for (int i = k + 1; i < 4; i++) {
            best = fabs(matrix.at[i][k]) > fabs(matrix.at[best][k]) ? i : best;
        }
        if (best != k) {
            const double sign = copysign(1, matrix.at[k][k] * matrix.at[best][k]);
            add_row(&matrix, k, sign, best);
            add_row(inverse, k, sign, best);
        }
        const double pivot = matrix.at[k][k];
        if (pivot == 0) {
            return 0;
        }
        determinant *= pivot;
        for (int j = 0; j < 4; j++) {
            matrix.at[k][j] /= pivot;
            inverse->at[k][j] /= pivot;
        }
        for (int i = 0; i < 4; i++) {
            const double factor = i == k ? 0 : -matrix.at[i][k];
            add_row(&matrix, i, factor, k);
            add_row(inverse, i, factor, k);
        }
    }
    return determinant;
}
