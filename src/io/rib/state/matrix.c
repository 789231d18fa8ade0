#include "io/rib/state/matrix.h"

#include <string.h>

static tp_vec3 direction_at(const double *numbers)
{
    return tp_normalise((tp_vec3){numbers[0], numbers[1], numbers[2]});
}

static tp_vec3 unit_axis(int index)
{
    return direction_at(tp_identity.at[index]);
}

static void set_row(tp_matrix *matrix, int row, tp_vec3 image)
{
    matrix->at[row][0] = image.x;
    matrix->at[row][1] = image.y;
    matrix->at[row][2] = image.z;
}

bool tp_rib_given_matrix(const double *numbers, tp_matrix *matrix)
{
    memcpy(matrix->at, numbers, sizeof matrix->at);
    return true;
}

bool tp_rib_translation(const double *numbers, tp_matrix *matrix)
{
    *matrix = tp_identity;
    memcpy(matrix->at[3], numbers, 3 * sizeof *numbers);
    return true;
}

bool tp_rib_scaling(const double *numbers, tp_matrix *matrix)
{
    *matrix = tp_identity;
    for (int i = 0; i < 3; i++) {
        matrix->at[i][i] = numbers[i];
    }
    return true;
}

bool tp_rib_rotation(const double *numbers, tp_matrix *matrix)
{
    const double degrees = fmod(numbers[0], 360);
    double sine = sin(degrees * TP_PI / 180);
    double cosine = cos(degrees * TP_PI / 180);
    /* Quarter turns are exact, so that turned copies of a patch share their edges. */
    if (fmod(degrees, 90) == 0) {
        sine = round(sine);
        cosine = round(cosine);
    }
    const tp_vec3 axis = direction_at(numbers + 1);
    *matrix = tp_identity;
    for (int i = 0; i < 3; i++) {
        const tp_vec3 from = unit_axis(i);
        const tp_vec3 along = tp_scale(axis, tp_dot(axis, from) * (1 - cosine));
        const tp_vec3 turned = tp_add(tp_scale(from, cosine), tp_scale(tp_cross(axis, from), sine));
        set_row(matrix, i, tp_add(along, turned));
    }
    return degrees == 0 || tp_length(axis) > 0;
}

/* Shifts points along the second direction, so that the first turns toward it by the angle. */
bool tp_rib_skew(const double *numbers, tp_matrix *matrix)
{
    const tp_vec3 turning = direction_at(numbers + 1);
    const tp_vec3 shift = direction_at(numbers + 4);
    const tp_vec3 across = tp_cross(tp_cross(shift, turning), shift);
    const double before = atan2(tp_dot(turning, shift), tp_length(across));
    const double after = before + numbers[0] * TP_PI / 180;
    const tp_vec3 gradient = tp_scale(tp_normalise(across), tan(after) - tan(before));
    *matrix = tp_identity;
    for (int i = 0; i < 3; i++) {
        set_row(matrix, i, tp_add(unit_axis(i), tp_scale(shift, tp_dot(unit_axis(i), gradient))));
    }
    return tp_length(across) > 0 && fabs(after) < TP_PI / 2;
}

/* The field of view goes to -1..1 in x and y, and the depths from 1 to infinity go to 0..1. */
bool tp_rib_perspective(const double *numbers, tp_matrix *matrix)
{
    const double slope = tan(numbers[0] * TP_PI / 360);
    *matrix = (tp_matrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, slope, slope}, {0, 0, -slope, 0}}};
    return numbers[0] > 0 && numbers[0] < 180;
}
