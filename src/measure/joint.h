/* How smoothly the spans of a curve meet. */
#ifndef TP_MEASURE_JOINT_H
#define TP_MEASURE_JOINT_H

#include "measure/frenet.h"

typedef enum {
    TP_JOINT_BREAK,
    TP_JOINT_C0,
    TP_JOINT_G1,
    TP_JOINT_C1,
    TP_JOINT_G2,
    TP_JOINT_C2,
    TP_JOINT_CLASS_COUNT,
} tp_joint_class;

typedef struct {
    double u;
    tp_vec3 point; /* where the later span starts */
    /* The last class that holds. A corner is C0 even if the curve stops there, which makes its
     * derivatives agree. */
    tp_joint_class continuity;
    int parametric, geometric; /* the orders, up to 2; -1 at a break */
    double gap, angle_degrees;
} tp_joint;

/* The joint at which this span starts. That of span 0 is with the curve's end, and is a break
 * unless the curve closes. */
tp_joint tp_curve_joint(const tp_curve *curve, size_t span);

/* "break", "C0" and so on. */
const char *tp_joint_class_name(tp_joint_class continuity);

#endif
