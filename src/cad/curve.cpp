#include "cad/curve.h"

#include <GeomAdaptor_Curve.hxx>
#include <GeomConvert.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <algorithm>
#include <math_Matrix.hxx>

namespace cad
{
namespace
{

constexpr int fit_degree = 5;
constexpr int most_halvings = 10; /* between two knots; noise would otherwise never end them */
constexpr double most_arcs = 1e5;

using Piece = std::array<gp_XYZ, fit_degree + 1>;

/* Chebyshev's extrema, which include both ends, so that the pieces join. */
double node(double number)
{
    return (1 - std::cos(M_PI * number / fit_degree)) / 2;
}

gp_XYZ point_of(Piece piece, double t)
{
    for (size_t count = fit_degree; count > 0; count--) {
        for (size_t i = 0; i < count; i++) {
            piece[i] += t * (piece[i + 1] - piece[i]);
        }
    }
    return piece[0];
}

math_Matrix nodes_to_bezier()
{
    math_Matrix blends(0, fit_degree, 0, fit_degree);
    for (int k = 0; k <= fit_degree; k++) {
        Piece unit{};
        unit[static_cast<size_t>(k)].SetX(1);
        for (int i = 0; i <= fit_degree; i++) {
            blends(i, k) = point_of(unit, node(i)).X();
        }
    }
    return blends.Inverse();
}

Piece interpolate(const Fit &fit, double from, double to)
{
    static const math_Matrix matrix = nodes_to_bezier();
    Piece piece;
    piece.fill(fit.point(from));
    piece.back() = fit.point(to);
    for (int k = 1; k <= fit_degree; k++) {
        const gp_XYZ offset =
            (k < fit_degree ? fit.point(from + node(k) * (to - from)) : piece.back()) - piece[0];
        for (int i = 1; i < fit_degree; i++) {
            piece[static_cast<size_t>(i)] += matrix(i, k) * offset;
        }
    }
    return piece;
}

// NOLINTNEXTLINE(misc-no-recursion): it halves the knots, and then stops at most_halvings
void add_pieces(Curve &curve, const Fit &fit, double from, double to, int halvings)
{
    const Piece piece = interpolate(fit, from, to);
    const auto begin = std::upper_bound(fit.knots.begin(), fit.knots.end(), from);
    const auto end = std::lower_bound(begin, fit.knots.end(), to);
    const int checks = fit_degree + static_cast<int>(end - begin);
    bool is_close = true;
    for (int i = 0; is_close && halvings < most_halvings && i < checks; i++) {
        const double t = node((i + 0.5) * fit_degree / checks);
        is_close = fit.is_close(fit.point(from + t * (to - from)), point_of(piece, t));
    }
    if (!is_close) {
        const double middle = begin < end ? begin[(end - begin) / 2] : (from + to) / 2;
        add_pieces(curve, fit, from, middle, begin < end ? halvings : halvings + 1);
        add_pieces(curve, fit, middle, to, begin < end ? halvings : halvings + 1);
        return;
    }
    for (size_t i = curve.points.empty() ? 0 : 1; i < piece.size(); i++) {
        curve.points.push_back(weighted(piece[i], 1));
    }
    curve.knots.insert(curve.knots.end(), fit_degree, to);
}

/* P'' is C - P on an ellipse with its centre at C, P - C on a hyperbola, and constant on a
 * parabola.
 */
Curve convert_conic(const GeomAdaptor_Curve &conic, Parameter parameter)
{
    const double sweep = parameter.last - parameter.first;
    if (parameter.kind != Parameter::linear) {
        parameter.arcs =
            static_cast<int>(std::clamp(std::ceil(sweep / M_PI_2 - 1e-6), 1.0, most_arcs));
    }
    const double half = sweep / parameter.arcs / 2;
    double weight = 1;
    double bulge = half * half / 2;
    if (parameter.kind != Parameter::linear) {
        const bool circular = parameter.kind == Parameter::circular;
        weight = circular ? std::cos(half) : std::cosh(half);
        bulge = 2 * std::pow(circular ? std::sin(half / 2) : std::sinh(half / 2), 2) / weight;
    }
    Curve curve{2, {0, 0, 0}, {weighted(conic.Value(parameter.first).XYZ(), 1)}, parameter};
    for (int arc = 1; arc <= parameter.arcs; arc++) {
        gp_Pnt middle;
        gp_Vec slope;
        gp_Vec bend;
        conic.D2(parameter.first + (2 * arc - 1) * half, middle, slope, bend);
        curve.points.push_back(weighted(middle.XYZ() - bulge * bend.XYZ(), weight));
        curve.points.push_back(weighted(conic.Value(parameter.first + 2 * arc * half).XYZ(), 1));
        curve.knots.insert(curve.knots.end(), arc < parameter.arcs ? 2 : 3, arc);
    }
    return curve;
}

/* Null if it is no spline, is of too high a degree, or is wanted beyond its ends. */
Handle(Geom_BSplineCurve) spline_part(const Handle(Geom_Curve) & curve, double first, double last)
{
    const GeomAdaptor_Curve whole(curve);
    if ((whole.GetType() != GeomAbs_BezierCurve && whole.GetType() != GeomAbs_BSplineCurve) ||
        whole.Degree() > most_degree) {
        return {};
    }
    const double low = whole.FirstParameter();
    const double high = whole.LastParameter();
    const double slack = 1e-9 * (high - low);
    if (whole.IsPeriodic() ? last - first > high - low + slack
                           : first < low - slack || last > high + slack) {
        return {};
    }
    Handle(Geom_BSplineCurve) spline = GeomConvert::CurveToBSplineCurve(curve);
    if (whole.IsPeriodic()) {
        spline->Segment(first, std::min(last, first + (high - low)), slack);
    } else if (first > low + slack || last < high - slack) {
        spline->Segment(std::max(first, low), std::min(last, high), slack);
    }
    return spline;
}

} // namespace

int arc_at(const Parameter &parameter, double value)
{
    const double share = (value - parameter.first) / (parameter.last - parameter.first);
    return static_cast<int>(std::fmin(std::fmax(share * parameter.arcs, 0), parameter.arcs - 1));
}

double to_spline(const Parameter &parameter, double value)
{
    const double share = (value - parameter.first) / (parameter.last - parameter.first);
    if (parameter.kind == Parameter::linear || share <= 0 || share >= 1) {
        return share;
    }
    const int arc = arc_at(parameter, value);
    const double quarter = (parameter.last - parameter.first) / parameter.arcs / 4;
    const double angle = (2 * (share * parameter.arcs - arc) - 1) * quarter;
    const double offset = parameter.kind == Parameter::circular
                              ? std::tan(angle) / std::tan(quarter)
                              : std::tanh(angle) / std::tanh(quarter);
    return (arc + (1 + offset) / 2) / parameter.arcs;
}

Curve straight_line(const gp_XYZ &from, const gp_XYZ &to)
{
    return {1, {0, 0, 1, 1}, {weighted(from, 1), weighted(to, 1)}, {}};
}

Curve copy_of(const Geom_BSplineCurve &spline)
{
    Curve curve{
        spline.Degree(), {spline.KnotSequence().begin(), spline.KnotSequence().end()}, {}, {}};
    for (int i = 1; i <= spline.NbPoles(); i++) {
        curve.points.push_back(weighted(spline.Pole(i).XYZ(), spline.Weight(i)));
    }
    return curve;
}

Handle(Geom_Curve) untrimmed(Handle(Geom_Curve) curve)
{
    while (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve)) {
        curve = trimmed->BasisCurve();
    }
    return curve;
}

std::vector<double> knots_within(const Handle(Geom_Curve) & curve, double first, double last)
{
    const GeomAdaptor_Curve part(untrimmed(curve), first, last);
    TColStd_Array1OfReal joints(1, part.NbIntervals(GeomAbs_CN) + 1);
    joints.Init(first);
    part.Intervals(joints, GeomAbs_CN);
    const double slack = 1e-7 * (last - first);
    std::vector<double> knots;
    for (const double joint : joints) {
        if (joint > (knots.empty() ? first : knots.back()) + slack && joint < last - slack) {
            knots.push_back(joint);
        }
    }
    return knots;
}

Curve fit_curve(const Fit &fit)
{
    Curve curve{fit_degree, std::vector<double>(fit_degree + 1, fit.breaks.front()), {}, {}};
    for (size_t i = 1; i < fit.breaks.size(); i++) {
        add_pieces(curve, fit, fit.breaks[i - 1], fit.breaks[i], 0);
    }
    curve.knots.push_back(fit.breaks.back());
    return curve;
}

Curve convert_curve(const Handle(Geom_Curve) & curve, double first, double last, double tolerance)
{
    const Handle(Geom_Curve) basis = untrimmed(curve);
    const GeomAdaptor_Curve whole(basis);
    Curve made;
    switch (whole.GetType()) {
    case GeomAbs_Circle:
    case GeomAbs_Ellipse:
        return convert_conic(whole, {Parameter::circular, first, last});
    case GeomAbs_Hyperbola:
        return convert_conic(whole, {Parameter::hyperbolic, first, last});
    case GeomAbs_Parabola:
        return convert_conic(whole, {Parameter::linear, first, last});
    case GeomAbs_Line:
        made = straight_line(whole.Value(first).XYZ(), whole.Value(last).XYZ());
        break;
    default:
        const Handle(Geom_BSplineCurve) spline = spline_part(basis, first, last);
        made = !spline.IsNull() ? copy_of(*spline)
                                : fit_curve({[&](double t) { return whole.Value(t).XYZ(); },
                                             [&](const gp_XYZ &exact, const gp_XYZ &fitted) {
                                                 return (exact - fitted).Modulus() <= tolerance;
                                             },
                                             {first, last},
                                             knots_within(basis, first, last)});
    }
    made.parameter = {Parameter::linear, first, last};
    return made;
}

} // namespace cad
