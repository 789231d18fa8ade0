/* A face as a B-spline surface, with loops in the parameters of that spline. */
#ifndef TP_CAD_TRIM_H
#define TP_CAD_TRIM_H

#include "cad/surface.h"

#include <TopoDS_Face.hxx>

namespace cad
{

/* What must be fitted stays within this share of the size of its face or curve. */
constexpr double fit_accuracy = 1e-7;

struct EdgeGap {
    TopoDS_Shape edge;
    double width; /* how far the trim lies from it */
};

struct Face {
    Surface surface;
    std::vector<std::vector<Curve>> loops; /* none keeps the whole surface */
    std::vector<EdgeGap> gaps;
    double size = 0;
};

/* The face must run forward, and its surface must have no location. Throws Standard_Failure. */
Face convert_face(const TopoDS_Face &face);

} // namespace cad

#endif
