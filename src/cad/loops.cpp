#include "cad/loops.h"

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <GeomAPI.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <gp_Pln.hxx>

namespace cad
{
namespace
{

constexpr double rounding = 1e-9; /* of a range */
constexpr double margin = 0.02;   /* covers what a curve does between its samples */
constexpr int least_samples = 16;

std::vector<double> sample(const Handle(Geom_Curve) & curve, double first, double last)
{
    std::vector<double> joints = knots_within(curve, first, last);
    joints.push_back(last);
    const int steps = std::max(2, 1 + least_samples / static_cast<int>(joints.size()));
    std::vector<double> samples = {first};
    for (const double joint : joints) {
        const double start = samples.back();
        for (int i = 1; i <= steps; i++) {
            samples.push_back(i < steps ? start + (joint - start) * i / steps : joint);
        }
    }
    return samples;
}

Loop list_sides(const TopoDS_Shape &wire, const TopoDS_Face &face)
{
    Loop loop;
    for (TopExp_Explorer at(wire, TopAbs_EDGE); at.More(); at.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(at.Current());
        double first = 0;
        double last = 0;
        const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, face, first, last);
        const bool bounds =
            edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED;
        if (bounds && curve.IsNull() && !BRep_Tool::Degenerated(edge)) {
            throw Standard_Failure("one of its edges does not lie on its surface");
        }
        if (!bounds || curve.IsNull() || !(first < last)) {
            continue;
        }
        Side side{edge, GeomAPI::To3d(curve, gp_Pln()), {}, {}, BRep_Tool::IsClosed(edge, face)};
        side.samples = sample(side.curve, first, last);
        const GeomAdaptor_Curve cached(untrimmed(side.curve));
        for (const double t : side.samples) {
            side.points.push_back(cached.Value(t).XYZ());
        }
        if (edge.Orientation() == TopAbs_REVERSED) {
            std::reverse(side.points.begin(), side.points.end());
        }
        loop.push_back(std::move(side));
    }
    return loop;
}

/* A wire lists its edges forward or backward as a rule, but need not. */
void chain(Loop &loop)
{
    const auto gap = [](const Side &from, const Side &to) {
        return (to.points.front() - from.points.back()).Modulus();
    };
    if (loop.size() > 2 && gap(loop[1], loop[0]) < gap(loop[0], loop[1])) {
        std::reverse(loop.begin(), loop.end());
    }
    for (auto side = loop.begin(); side + 1 < loop.end(); side++) {
        const double step = (side->points.rbegin()[1] - side->points.back()).Modulus();
        if (gap(*side, side[1]) > step) {
            const auto next =
                std::min_element(side + 1, loop.end(), [&](const Side &a, const Side &b) {
                    return gap(*side, a) < gap(*side, b);
                });
            std::rotate(side + 1, next, next + 1);
        }
    }
}

double signed_area(const Loop &loop)
{
    const gp_XYZ origin = loop.front().points.front();
    gp_XYZ last;
    double area = 0;
    for (const Side &side : loop) {
        for (const gp_XYZ &point : side.points) {
            area += last.Crossed(point - origin).Z() / 2;
            last = point - origin;
        }
    }
    return area;
}

void widen(Range &range, const Side &side, size_t k)
{
    for (const gp_XYZ &point : side.points) {
        const double value = point.GetData()[k];
        range = {std::min(range.first, value), std::max(range.last, value)};
    }
}

constexpr Range no_range = {HUGE_VAL, -HUGE_VAL};

/* Where a side runs along its end, the range ends exactly there, and the face needs no trim. */
Range range_round(const Loop &loop, size_t k)
{
    Range range = no_range;
    for (const Side &side : loop) {
        widen(range, side, k);
    }
    const double width = range.last - range.first;
    Range padded = {range.first - margin * width, range.last + margin * width};
    for (const Side &side : loop) {
        Range own = no_range;
        Range across = no_range;
        widen(own, side, k);
        widen(across, side, 1 - k);
        if (across.last > across.first) {
            padded.first = own.last <= range.first + rounding * width ? range.first : padded.first;
            padded.last = own.first >= range.last - rounding * width ? range.last : padded.last;
        }
    }
    return padded;
}

/* A cut close to a knot would leave a sliver of a patch. */
Range onto_knots(Range range, const std::vector<double> &knots)
{
    const double width = range.last - range.first;
    for (const double knot : knots) {
        range.first = std::abs(knot - range.first) < 100 * rounding * width ? knot : range.first;
        range.last = std::abs(knot - range.last) < 100 * rounding * width ? knot : range.last;
    }
    return range;
}

Range range_of(const std::vector<Loop> &loops, size_t k, const Limits &limits)
{
    Range range = no_range;
    for (const Loop &loop : loops) {
        const Range own = range_round(loop, k);
        range = {std::min(range.first, own.first), std::max(range.last, own.last)};
    }
    range = onto_knots(range, limits.knots);
    if (limits.period == 0) {
        return {std::max(range.first, limits.range.first), std::min(range.last, limits.range.last)};
    }
    Range outer = no_range;
    for (const Side &side : loops.front()) {
        widen(outer, side, k);
    }
    const double spare = limits.period - (outer.last - outer.first);
    if (range.last - range.first > limits.period &&
        (spare > -1e-6 * limits.period || !limits.turns_freely)) {
        return {outer.first - spare / 2, outer.first - spare / 2 + limits.period};
    }
    return range;
}

} // namespace

Boundary find_boundary(const TopoDS_Face &face, const std::array<Limits, 2> &limits)
{
    Boundary boundary{{}, {limits[0].range, limits[1].range}};
    double largest = 0;
    for (TopExp_Explorer at(face, TopAbs_WIRE); at.More(); at.Next()) {
        Loop loop = list_sides(at.Current(), face);
        if (loop.empty()) {
            continue;
        }
        chain(loop);
        const double area = signed_area(loop);
        boundary.loops.push_back(std::move(loop));
        if (std::abs(area) > std::abs(largest)) {
            largest = area;
            std::swap(boundary.loops.front(), boundary.loops.back());
        }
    }
    for (size_t k = 0; k < 2; k++) {
        Range &range = boundary.domain[k];
        range = boundary.loops.empty() ? range : range_of(boundary.loops, k, limits[k]);
        if (Precision::IsInfinite(range.first) || Precision::IsInfinite(range.last)) {
            throw Standard_Failure("nothing bounds its surface");
        }
        if (!(range.first < range.last)) {
            throw Standard_Failure("its loops enclose nothing of its surface");
        }
    }
    return boundary;
}

} // namespace cad
