/* The highest degree of a piece, and its two directions. */
#ifndef TP_BEZIER_DEGREE_H
#define TP_BEZIER_DEGREE_H

enum { TP_MAX_DEGREE = 15, TP_MAX_ORDER = TP_MAX_DEGREE + 1 };

/* Indices of everything that comes once per parameter direction. */
enum { TP_U, TP_V };

#endif
