/* A rectangle of any surface as a B-spline surface. */
#ifndef TP_CAD_SURFACE_H
#define TP_CAD_SURFACE_H

#include "cad/curve.h"

#include <Geom_Surface.hxx>

namespace cad
{

struct Range {
    double first, last;
};

using Domain = std::array<Range, 2>;

/* How far a surface can be followed in one direction. */
struct Limits {
    Range range;
    double period;     /* or 0 */
    bool turns_freely; /* a part may be longer than the period, as a thread is */
    std::vector<double> knots;
};

struct Surface {
    std::array<Curve, 2> axes; /* their own points only give the counts */
    std::vector<Homogeneous> points;
    double error = 0; /* of a fit */
};

/* The same surface without a rectangle round it, and in the simplest form that it has. */
Handle(Geom_Surface) simplified(Handle(Geom_Surface) surface);

/* Both take a simplified surface. */
std::array<Limits, 2> limits_of(const Handle(Geom_Surface) & surface);
Surface convert_surface(const Handle(Geom_Surface) & surface, const Domain &domain,
                        double tolerance);

} // namespace cad

#endif
