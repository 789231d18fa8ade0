/* Integrals over what a trim leaves of a patch, taken round its outline by Green's theorem. */
#ifndef TP_MEASURE_INTEGRAL_H
#define TP_MEASURE_INTEGRAL_H

#include "trim/outline.h"

/* Writes the nodes, from 0 to 1, and the weights of the Gauss-Legendre rule with so many. */
void tp_gauss_rule(int count, double *nodes, double *weights);

typedef enum {
    TP_INTEGRAL_AREA,
    TP_INTEGRAL_VOLUME, /* of the cone from a point, positive where the normal faces away from it */
    TP_INTEGRAL_WINDING, /* the solid angle seen from a point, as a share of the sphere */
} tp_integral_kind;

enum { TP_COARSE_NODES = 6, TP_FINE_NODES = 8 };

typedef struct {
    tp_integral_kind kind;
    tp_vec3 point;
    bool is_rough; /* one rule of few nodes, where a few digits will do */
    double nodes[2][TP_FINE_NODES], weights[2][TP_FINE_NODES];
} tp_integral;

tp_integral tp_integral_make(tp_integral_kind kind, tp_vec3 point);

double tp_integrate(const tp_integral *integral, const tp_bezier_patch *net, tp_outline outline);

#endif
