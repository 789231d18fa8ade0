#include "cad/trim.h"

#include "cad/loops.h"

#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>
#include <algorithm>

namespace cad
{
namespace
{

struct Context {
    GeomAdaptor_Surface surface;
    Domain domain;
    std::array<Parameter, 2> parameters;
    double tolerance;
    std::array<double, 2> speeds; /* the most that the spline moves for a unit of each parameter */
};

gp_XYZ place_at(const Context &face, const gp_XYZ &uv)
{
    return face.surface
        .Value(std::clamp(uv.X(), face.domain[0].first, face.domain[0].last),
               std::clamp(uv.Y(), face.domain[1].first, face.domain[1].last))
        .XYZ();
}

/* Returns the size of the surface. */
double survey(Context &face)
{
    const int steps = 6;
    const double widths[] = {face.domain[0].last - face.domain[0].first,
                             face.domain[1].last - face.domain[1].first};
    Bnd_Box box;
    for (int i = 0; i <= steps; i++) {
        for (int j = 0; j <= steps; j++) {
            gp_Pnt place;
            std::array<gp_Vec, 2> partials;
            face.surface.D1(face.domain[0].first + widths[0] * i / steps,
                            face.domain[1].first + widths[1] * j / steps, place, partials[0],
                            partials[1]);
            box.Add(place);
            for (size_t k = 0; k < 2; k++) {
                face.speeds[k] = std::max(face.speeds[k], widths[k] * partials[k].Magnitude());
            }
        }
    }
    return std::sqrt(box.SquareExtent());
}

/* Gauss-Newton, damped so that a pole does not throw it. A fixed count keeps the result smooth. */
gp_XYZ project(const Context &face, const gp_XYZ &target, gp_XYZ uv)
{
    for (int step = 0; step < 3; step++) {
        gp_Pnt place;
        gp_Vec du;
        gp_Vec dv;
        face.surface.D1(uv.X(), uv.Y(), place, du, dv);
        const gp_Vec miss(target - place.XYZ());
        const auto damping = [&](size_t k) {
            return std::pow(1e-3 * face.speeds[k] / (face.domain[k].last - face.domain[k].first),
                            2);
        };
        const double e = du.Dot(du) + damping(0);
        const double f = du.Dot(dv);
        const double g = dv.Dot(dv) + damping(1);
        uv += gp_XYZ(g * miss.Dot(du) - f * miss.Dot(dv), e * miss.Dot(dv) - f * miss.Dot(du), 0) /
              (e * g - f * f + 1e-300);
    }
    return uv;
}

/* The way that one edge takes over a face. */
struct Path {
    GeomAdaptor_Curve given; /* in (u, v) */
    GeomAdaptor_Curve edge;  /* in space; it may have no curve */
    bool is_projected = false;
};

gp_XYZ uv_at(const Context &face, const Path &path, double t)
{
    const gp_XYZ uv = path.given.Value(t).XYZ();
    return path.is_projected ? project(face, path.edge.Value(t).XYZ(), uv) : uv;
}

gp_XYZ on_spline(const Context &face, const gp_XYZ &uv)
{
    return {to_spline(face.parameters[0], uv.X()), to_spline(face.parameters[1], uv.Y()), 0};
}

/* Across the edge only: a difference in speed leaves no gap. */
double gap_along(const Context &face, const Path &path, const Side &side)
{
    double gap = 0;
    for (const double t : side.samples) {
        gp_Pnt place;
        gp_Vec tangent;
        path.edge.D1(t, place, tangent);
        const gp_XYZ miss = place_at(face, uv_at(face, path, t)) - place.XYZ();
        const double width = tangent.Magnitude() > 1e-100
                                 ? miss.CrossMagnitude(tangent.XYZ()) / tangent.Magnitude()
                                 : 0;
        gap = width > gap || std::isnan(width) ? width : gap;
    }
    return gap;
}

/*
 * Most files give an edge only in space, and Open CASCADE's curve in (u, v) follows it roughly.
 * Where that shows, the edge itself is projected, so that two faces end as near each other as they
 * can.
 */
double choose_path(const Context &face, const Side &side, Path &path)
{
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(side.edge, first, last);
    if (curve.IsNull() || side.is_seam || !BRep_Tool::SameParameter(side.edge)) {
        return side.is_seam || curve.IsNull() ? 0 : BRep_Tool::Tolerance(side.edge);
    }
    path.edge.Load(curve);
    const double given = gap_along(face, path, side);
    if (given <= face.tolerance) {
        return given;
    }
    path.is_projected = true;
    const double projected = gap_along(face, path, side);
    path.is_projected = projected < given / 2;
    return path.is_projected ? projected : given;
}

double distance_between(const Context &face, const gp_XYZ &a, const gp_XYZ &b)
{
    return std::hypot(face.speeds[0] * (a.X() - b.X()), face.speeds[1] * (a.Y() - b.Y()));
}

bool is_straight(const Context &face, const Path &path, const Side &side)
{
    const gp_XYZ start = on_spline(face, uv_at(face, path, side.samples.front()));
    const gp_XYZ chord = on_spline(face, uv_at(face, path, side.samples.back())) - start;
    return std::all_of(side.samples.begin(), side.samples.end(), [&](double t) {
        const gp_XYZ offset = on_spline(face, uv_at(face, path, t)) - start;
        const double share = std::clamp(offset.Dot(chord) / (chord.Dot(chord) + 1e-300), 0.0, 1.0);
        return distance_between(face, offset, share * chord) <= face.tolerance;
    });
}

/* The ends, and where the path passes from one arc of a conic to the next: its image bends there.
 */
std::vector<double> find_breaks(const Context &face, const Path &path, const Side &side)
{
    const auto arcs_at = [&](double t) {
        const gp_XYZ uv = uv_at(face, path, t);
        return std::pair(arc_at(face.parameters[0], uv.X()), arc_at(face.parameters[1], uv.Y()));
    };
    const double least_step = 1e-4 * (side.samples.back() - side.samples.front());
    std::vector<double> breaks = {side.samples.front()};
    for (size_t i = 1; i < side.samples.size(); i++) {
        double low = side.samples[i - 1];
        double high = side.samples[i];
        const auto before = arcs_at(low);
        if (arcs_at(high) == before) {
            continue;
        }
        for (int halving = 0; halving < 50; halving++) {
            const double middle = (low + high) / 2;
            (arcs_at(middle) == before ? low : high) = middle;
        }
        if (high > breaks.back() + least_step && high < side.samples.back() - least_step) {
            breaks.push_back(high);
        }
    }
    breaks.push_back(side.samples.back());
    return breaks;
}

/* There is no use in following an edge far more closely than it follows its surface. */
Curve trace(const Context &face, const Path &path, const Side &side, double gap)
{
    const double first = side.samples.front();
    const double last = side.samples.back();
    const auto point = [&](double t) { return on_spline(face, uv_at(face, path, t)); };
    if (is_straight(face, path, side)) {
        return straight_line(point(first), point(last));
    }
    if (!path.is_projected && face.parameters[0].kind == Parameter::linear &&
        face.parameters[1].kind == Parameter::linear) {
        const double speed =
            std::max(face.speeds[0] / (face.domain[0].last - face.domain[0].first),
                     face.speeds[1] / (face.domain[1].last - face.domain[1].first));
        Curve curve = convert_curve(side.curve, first, last, face.tolerance / speed);
        for (Homogeneous &control : curve.points) {
            control = weighted(on_spline(face, gp_XYZ(control[0], control[1], 0) / control[3]),
                               control[3]);
        }
        return curve;
    }
    const double tolerance = std::max(face.tolerance, gap / 16);
    return fit_curve(
        {point,
         [&](const gp_XYZ &exact, const gp_XYZ &fitted) {
             return !(distance_between(face, exact, fitted) > tolerance);
         },
         find_breaks(face, path, side),
         knots_within((path.is_projected ? path.edge : path.given).Curve(), first, last)});
}

void reverse(Curve &curve)
{
    std::reverse(curve.points.begin(), curve.points.end());
    std::reverse(curve.knots.begin(), curve.knots.end());
    for (double &knot : curve.knots) {
        knot = 0 - knot;
    }
}

void add_side(Face &made, const Context &face, const Side &side)
{
    Path path{GeomAdaptor_Curve(untrimmed(side.curve)), {}};
    double gap = choose_path(face, side, path);
    Curve curve = trace(face, path, side, gap);
    if (side.edge.Orientation() == TopAbs_REVERSED) {
        reverse(curve);
    }
    made.loops.back().push_back(std::move(curve));
    for (const bool last : {false, true}) {
        const TopoDS_Vertex vertex =
            last ? TopExp::LastVertex(side.edge) : TopExp::FirstVertex(side.edge);
        const gp_XYZ end =
            place_at(face, uv_at(face, path, last ? side.samples.back() : side.samples.front()));
        gap = vertex.IsNull() ? gap : std::max(gap, (BRep_Tool::Pnt(vertex).XYZ() - end).Modulus());
    }
    made.gaps.push_back({side.edge, gap + face.tolerance});
}

} // namespace

Face convert_face(const TopoDS_Face &face)
{
    const Handle(Geom_Surface) surface = simplified(BRep_Tool::Surface(face));
    const Boundary boundary = find_boundary(face, limits_of(surface));
    Context context{GeomAdaptor_Surface(surface), boundary.domain, {}, 0, {}};
    Face made;
    made.size = survey(context);
    context.tolerance = fit_accuracy / 2 * made.size;
    made.surface = convert_surface(surface, context.domain, context.tolerance);
    context.parameters = {made.surface.axes[0].parameter, made.surface.axes[1].parameter};
    for (const Loop &loop : boundary.loops) {
        made.loops.emplace_back();
        for (const Side &side : loop) {
            add_side(made, context, side);
        }
    }
    return made;
}

} // namespace cad
