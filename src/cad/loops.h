/* The loops of a face in its surface's own parameters, and the rectangle that holds them. */
#ifndef TP_CAD_LOOPS_H
#define TP_CAD_LOOPS_H

#include "cad/surface.h"

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace cad
{

/* An edge as it lies on a face. */
struct Side {
    TopoDS_Edge edge;
    Handle(Geom_Curve) curve;    /* with u in x and v in y */
    std::vector<double> samples; /* rising parameters, from end to end */
    std::vector<gp_XYZ> points;  /* at those, in the order of the loop */
    bool is_seam;
};

using Loop = std::vector<Side>;

struct Boundary {
    std::vector<Loop> loops; /* the largest first, each with its sides in order */
    Domain domain;
};

/* Throws Standard_Failure. */
Boundary find_boundary(const TopoDS_Face &face, const std::array<Limits, 2> &limits);

} // namespace cad

#endif
