#include "cad/healing.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <ShapeAnalysis_Shell.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>
#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace cad
{
#if OCC_VERSION_HEX < 0x070700
namespace
{

constexpr size_t steps = 64;      /* along each edge */
constexpr double clearance = 0.3; /* in radians, from a pole and for a seam */

using Angles = std::array<double, 2>;

/* From the edges in space, since they have no curves in (u, v) yet. Empty if one cannot be used. */
std::vector<Angles> sample_loop(const TopoDS_Face &face, const GeomAdaptor_Surface &surface)
{
    std::vector<Angles> samples;
    for (TopExp_Explorer at(face, TopAbs_EDGE); at.More(); at.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(at.Current());
        if (!BRep_Tool::IsGeometric(edge) || BRep_Tool::Degenerated(edge)) {
            return {};
        }
        const BRepAdaptor_Curve curve(edge);
        for (size_t i = 0; i <= steps; i++) {
            const double share =
                static_cast<double>(edge.Orientation() == TopAbs_REVERSED ? steps - i : i) / steps;
            const gp_Pnt point =
                curve.Value((1 - share) * curve.FirstParameter() + share * curve.LastParameter());
            Angles &angles = samples.emplace_back();
            if (surface.GetType() == GeomAbs_Sphere) {
                ElSLib::Parameters(surface.Sphere(), point, angles[0], angles[1]);
            } else {
                ElSLib::Parameters(surface.Torus(), point, angles[0], angles[1]);
            }
        }
    }
    return samples;
}

/* Where a seam would miss the loop, if anywhere. The angles are then measured on from there. */
std::optional<double> place_seam(std::vector<Angles> &samples, size_t k)
{
    std::vector<double> angles(samples.size());
    std::transform(samples.begin(), samples.end(), angles.begin(),
                   [k](const Angles &at) { return at[k]; });
    std::sort(angles.begin(), angles.end());
    angles.push_back(angles.front() + 2 * M_PI);
    size_t widest = 1;
    for (size_t i = 1; i < angles.size(); i++) {
        widest = angles[i] - angles[i - 1] > angles[widest] - angles[widest - 1] ? i : widest;
    }
    const double seam = (angles[widest - 1] + angles[widest]) / 2 - 2 * M_PI;
    for (size_t i = 0; i < samples.size(); i++) {
        samples[i][k] = ElCLib::InPeriod(samples[i][k], seam, seam + 2 * M_PI);
        if (i % (steps + 1) > 0 && std::abs(samples[i][k] - samples[i - 1][k]) > clearance) {
            return {};
        }
    }
    return angles[widest] - angles[widest - 1] > clearance ? std::optional(seam) : std::nullopt;
}

/* The border of the whole surface, if the face's one loop is a hole in it; or else null. */
TopoDS_Shape missing_border(const TopoDS_Face &face)
{
    const Handle(Geom_Surface) geometry = BRep_Tool::Surface(face);
    if (geometry.IsNull() || face.NbChildren() != 1 || !face.Location().IsIdentity()) {
        return {};
    }
    const GeomAdaptor_Surface surface(geometry);
    const bool is_sphere = surface.GetType() == GeomAbs_Sphere;
    std::vector<Angles> samples;
    if (is_sphere || (surface.GetType() == GeomAbs_Torus &&
                      surface.Torus().MajorRadius() > surface.Torus().MinorRadius())) {
        samples = sample_loop(face, surface);
    }
    const auto is_at_pole = [](const Angles &at) {
        return std::abs(at[1]) > M_PI_2 - clearance / 30;
    };
    if (samples.empty() || (is_sphere && std::any_of(samples.begin(), samples.end(), is_at_pole))) {
        return {};
    }
    const std::optional<double> u = place_seam(samples, 0);
    const std::optional<double> v = is_sphere ? -M_PI_2 : place_seam(samples, 1);
    double area = 0;
    for (size_t i = 1; i < samples.size(); i++) {
        const double height = samples[i][1] + samples[i - 1][1] - 2 * samples[0][1];
        area -= i % (steps + 1) > 0 ? (samples[i][0] - samples[i - 1][0]) * height / 2 : 0;
    }
    if (!u || !v || area > -1e-6) {
        return {};
    }
    const TopoDS_Face whole = BRepBuilderAPI_MakeFace(
        geometry, *u, *u + 2 * M_PI, *v, *v + (is_sphere ? 1 : 2) * M_PI, Precision::Confusion());
    return TopExp_Explorer(whole, TopAbs_WIRE).Current();
}

/* The direction of a loop is believed only if the faces round it agree. */
void add_missing_borders(const TopoDS_Shape &shape)
{
    for (TopExp_Explorer at(shape, TopAbs_FACE); at.More(); at.Next()) {
        TopoDS_Face face = TopoDS::Face(at.Current().Oriented(TopAbs_FORWARD));
        const TopoDS_Shape border = missing_border(face);
        if (!border.IsNull() && !ShapeAnalysis_Shell().CheckOrientedShells(shape)) {
            face.Free(true);
            BRep_Builder().Add(face, border);
        }
    }
}

class Healer : public XSAlgo_AlgoContainer
{
  public:
    TopoDS_Shape ProcessShape(const TopoDS_Shape &shape, double precision, double tolerance,
                              const char *resources, const char *sequence,
                              Handle(Standard_Transient) & history,
                              const Message_ProgressRange &progress,
                              bool non_manifold) const override
    {
        add_missing_borders(shape);
        return XSAlgo_AlgoContainer::ProcessShape(shape, precision, tolerance, resources, sequence,
                                                  history, progress, non_manifold);
    }
};

} // namespace
#endif

void allow_lone_holes()
{
#if OCC_VERSION_HEX < 0x070700
    XSAlgo::SetAlgoContainer(new Healer);
#endif
}

} // namespace cad
