/* Curves as B-splines: exactly where that can be done, and otherwise by a fit. */
#ifndef TP_CAD_CURVE_H
#define TP_CAD_CURVE_H

#include <Geom_BSplineCurve.hxx>
#include <array>
#include <functional>
#include <vector>

namespace cad
{

constexpr int most_degree = 15;

using Homogeneous = std::array<double, 4>;

inline Homogeneous weighted(const gp_XYZ &point, double weight)
{
    return {weight * point.X(), weight * point.Y(), weight * point.Z(), weight};
}

/* How a shape's own parameter becomes its spline's, which runs from 0 to 1. The parameter of a
 * conic is an angle, and its spline is a run of equal rational arcs. */
struct Parameter {
    enum Kind { linear, circular, hyperbolic };
    Kind kind = linear;
    double first = 0, last = 1;
    int arcs = 1;
};

int arc_at(const Parameter &parameter, double value);
double to_spline(const Parameter &parameter, double value);

struct Curve {
    int degree = 0;
    std::vector<double> knots;
    std::vector<Homogeneous> points;
    Parameter parameter;
};

Curve straight_line(const gp_XYZ &from, const gp_XYZ &to);

/* The whole of a spline that is not periodic. */
Curve copy_of(const Geom_BSplineCurve &spline);

Handle(Geom_Curve) untrimmed(Handle(Geom_Curve) curve);

/* The tolerance is for a curve that must be fitted. */
Curve convert_curve(const Handle(Geom_Curve) & curve, double first, double last, double tolerance);

/* The parameters strictly between these at which the curve is not smooth. */
std::vector<double> knots_within(const Handle(Geom_Curve) & curve, double first, double last);

struct Fit {
    std::function<gp_XYZ(double)> point;
    /* Whether `fitted` is near enough to the true point `exact`. */
    std::function<bool(const gp_XYZ &exact, const gp_XYZ &fitted)> is_close;
    std::vector<double> breaks; /* the ends, and what must be a joint between them */
    std::vector<double> knots;  /* the best places for further joints */
};

/* Keeps the parameter. */
Curve fit_curve(const Fit &fit);

} // namespace cad

#endif
