#include "cad/surface.h"

#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ElementarySurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SweptSurface.hxx>
#include <algorithm>

namespace cad
{
namespace
{

gp_XYZ place_of(const Homogeneous &point)
{
    return gp_XYZ(point[0], point[1], point[2]) / point[3];
}

/* The profile runs along v, and u is the angle. */
Surface revolve(const Handle(Geom_Curve) & profile, const gp_Ax1 &axis, const Domain &domain,
                double tolerance)
{
    const Handle(Geom_Curve) circle = new Geom_Circle(gp::XOY(), 1);
    Surface surface{{convert_curve(circle, domain[0].first, domain[0].last, tolerance),
                     convert_curve(profile, domain[1].first, domain[1].last, tolerance)},
                    {}};
    const gp_XYZ along = axis.Direction().XYZ();
    for (const Homogeneous &point : surface.axes[1].points) {
        const gp_XYZ offset = place_of(point) - axis.Location().XYZ();
        const gp_XYZ centre = axis.Location().XYZ() + offset.Dot(along) * along;
        gp_XYZ radius = place_of(point) - centre;
        radius *= radius.Modulus() > tolerance / 16 ? 1 : 0; /* so that a pole is one point */
        for (const Homogeneous &turn : surface.axes[0].points) {
            const gp_XYZ way = place_of(turn);
            surface.points.push_back(weighted(
                centre + way.X() * radius + way.Y() * along.Crossed(radius), point[3] * turn[3]));
        }
    }
    return surface;
}

/* The profile runs along u, and v is the distance. */
Surface extrude(const Handle(Geom_Curve) & profile, const gp_Dir &direction, const Domain &domain,
                double tolerance)
{
    Surface surface{
        {convert_curve(profile, domain[0].first, domain[0].last, tolerance), straight_line({}, {})},
        {}};
    surface.axes[1].parameter = {Parameter::linear, domain[1].first, domain[1].last};
    for (const double distance : {domain[1].first, domain[1].last}) {
        for (const Homogeneous &point : surface.axes[0].points) {
            surface.points.push_back(
                weighted(place_of(point) + distance * direction.XYZ(), point[3]));
        }
    }
    return surface;
}

Surface copy_part(const Handle(Geom_BSplineSurface) & spline, const Domain &domain)
{
    spline->Segment(domain[0].first, domain[0].last, domain[1].first, domain[1].last);
    Surface surface;
    for (size_t k = 0; k < 2; k++) {
        const TColStd_Array1OfReal &knots =
            k == 0 ? spline->UKnotSequence() : spline->VKnotSequence();
        surface.axes[k] = {k == 0 ? spline->UDegree() : spline->VDegree(),
                           {knots.begin(), knots.end()},
                           std::vector<Homogeneous>(static_cast<size_t>(
                               k == 0 ? spline->NbUPoles() : spline->NbVPoles())),
                           {Parameter::linear, domain[k].first, domain[k].last}};
    }
    for (int j = 1; j <= spline->NbVPoles(); j++) {
        for (int i = 1; i <= spline->NbUPoles(); i++) {
            surface.points.push_back(weighted(spline->Pole(i, j).XYZ(), spline->Weight(i, j)));
        }
    }
    return surface;
}

Surface fit(const Handle(Geom_Surface) & surface, const Domain &domain, double tolerance)
{
    const int degree = 9;
    const int most_patches = 1000;
    const Handle(Adaptor3d_Surface) part = new GeomAdaptor_Surface(
        surface, domain[0].first, domain[0].last, domain[1].first, domain[1].last);
    const GeomConvert_ApproxSurface fitted(part, tolerance, GeomAbs_C0, GeomAbs_C0, degree, degree,
                                           most_patches, 1);
    if (!fitted.HasResult()) {
        throw Standard_Failure("its surface cannot be fitted");
    }
    Surface made = copy_part(fitted.Surface(), domain);
    made.error = fitted.MaxError();
    return made;
}

Limits limits_of_profile(const Handle(Geom_Curve) & profile)
{
    const Handle(Geom_Curve) curve = untrimmed(profile);
    Limits limits{{curve->FirstParameter(), curve->LastParameter()},
                  curve->IsPeriodic() ? curve->Period() : 0,
                  true,
                  {}};
    if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve)) {
        limits.knots = {spline->Knots().begin(), spline->Knots().end()};
    }
    return limits;
}

} // namespace

Handle(Geom_Surface) simplified(Handle(Geom_Surface) surface)
{
    for (;;) {
        const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface);
        const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface);
        Handle(Geom_Surface) simpler = offset.IsNull() ? Handle(Geom_Surface)() : offset->Surface();
        simpler = trimmed.IsNull() ? simpler : trimmed->BasisSurface();
        if (simpler.IsNull()) {
            return surface;
        }
        surface = simpler;
    }
}

std::array<Limits, 2> limits_of(const Handle(Geom_Surface) & surface)
{
    std::array<Limits, 2> limits{};
    surface->Bounds(limits[0].range.first, limits[0].range.last, limits[1].range.first,
                    limits[1].range.last);
    limits[0].period = surface->IsUPeriodic() ? surface->UPeriod() : 0;
    limits[1].period = surface->IsVPeriodic() ? surface->VPeriod() : 0;
    const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface);
    limits[0].turns_freely = limits[1].turns_freely = spline.IsNull();
    if (!spline.IsNull()) {
        limits[0].knots = {spline->UKnots().begin(), spline->UKnots().end()};
        limits[1].knots = {spline->VKnots().begin(), spline->VKnots().end()};
    }
    if (const auto swept = Handle(Geom_SweptSurface)::DownCast(surface)) {
        const bool revolves = GeomAdaptor_Surface(surface).GetType() == GeomAbs_SurfaceOfRevolution;
        limits[revolves ? 1 : 0] = limits_of_profile(swept->BasisCurve());
    }
    return limits;
}

Surface convert_surface(const Handle(Geom_Surface) & surface, const Domain &domain,
                        double tolerance)
{
    const GeomAdaptor_Surface whole(surface);
    if (const auto elementary = Handle(Geom_ElementarySurface)::DownCast(surface)) {
        const gp_Ax3 &frame = elementary->Position(); /* it may be left-handed */
        return whole.GetType() == GeomAbs_Plane
                   ? extrude(surface->VIso(0), frame.YDirection(), domain, tolerance)
                   : revolve(surface->UIso(0),
                             {frame.Location(), frame.XDirection().Crossed(frame.YDirection())},
                             domain, tolerance);
    }
    if (const auto swept = Handle(Geom_SweptSurface)::DownCast(surface)) {
        return whole.GetType() == GeomAbs_SurfaceOfRevolution
                   ? revolve(swept->BasisCurve(), whole.AxeOfRevolution(), domain, tolerance)
                   : extrude(swept->BasisCurve(), swept->Direction(), domain, tolerance);
    }
    const bool is_spline =
        whole.GetType() == GeomAbs_BezierSurface || whole.GetType() == GeomAbs_BSplineSurface;
    return is_spline && std::max(whole.UDegree(), whole.VDegree()) <= most_degree
               ? copy_part(GeomConvert::SurfaceToBSplineSurface(surface), domain)
               : fit(surface, domain, tolerance);
}

} // namespace cad
