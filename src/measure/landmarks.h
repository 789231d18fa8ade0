/* The inflections, cusps and extrema of curvature along a curve. */
#ifndef TP_MEASURE_LANDMARKS_H
#define TP_MEASURE_LANDMARKS_H

#include "measure/frenet.h"

typedef enum {
    /* The curve changes the side to which it bends: at a point, at a joint that is G1 or better, or
     * in the middle of a straight stretch. */
    TP_LANDMARK_INFLECTION,
    TP_LANDMARK_CUSP, /* it stops and turns back */
    /* Of the size of the curvature, within a stretch that is G2. Ends, cusps and inflections are
     * none, and neither is a ripple of less than 1e-4 of the curvature. */
    TP_LANDMARK_MAXIMUM,
    TP_LANDMARK_MINIMUM,
} tp_landmark_kind;

typedef struct {
    tp_landmark_kind kind;
    double u;
    tp_vec3 point;
    double curvature; /* of an extremum */
} tp_landmark;

typedef TP_ARRAY(tp_landmark) tp_landmarks;

/* Fills an empty list, in order of u. The caller frees it, on failure too. */
bool tp_curve_landmarks(const tp_curve *curve, tp_landmarks *found, tp_error *error);

#endif
