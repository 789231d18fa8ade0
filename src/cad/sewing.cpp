#include "cad/sewing.h"

#include "cad/channel.h"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <algorithm>

namespace cad
{
namespace
{

constexpr double widest_gap = 1e-4;       /* of the diagonal of what is sewn */
constexpr size_t most_faces_sewn = 20000; /* in one go */

struct Shell {
    TopoDS_Solid solid; /* of this shell alone, turned outward */
    Bnd_Box box;
    double volume;
    Body body;
};

bool lies_within(const Shell &inner, const Shell &outer)
{
    if (inner.volume >= outer.volume || outer.box.IsOut(inner.box.CornerMin()) ||
        outer.box.IsOut(inner.box.CornerMax())) {
        return false;
    }
    BRepClass3d_SolidClassifier classifier(outer.solid);
    const int witnesses = 24;
    TopExp_Explorer at(inner.solid, TopAbs_VERTEX);
    for (int i = 0; i < witnesses && at.More(); i++, at.Next()) {
        classifier.Perform(BRep_Tool::Pnt(TopoDS::Vertex(at.Current())), Precision::Confusion());
        if (classifier.State() != TopAbs_IN) {
            return false;
        }
    }
    return true;
}

Bnd_Box box_of(const Body &body)
{
    Bnd_Box box;
    for (const Item &face : body.faces) {
        BRepBndLib::Add(face.shape, box, false);
    }
    return box;
}

double gap_for(const Body &body)
{
    return widest_gap * std::sqrt(box_of(body).SquareExtent());
}

void turn(Body &body)
{
    for (Item &face : body.faces) {
        face.shape.Reverse();
    }
}

Shell turned_outward(Body body)
{
    const BRep_Builder builder;
    TopoDS_Shell shape;
    builder.MakeShell(shape);
    for (const Item &face : body.faces) {
        builder.Add(shape, face.shape);
    }
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape, properties);
    Shell shell{{}, box_of(body), std::abs(properties.Mass()), std::move(body)};
    if (properties.Mass() < 0) {
        turn(shell.body);
    }
    builder.MakeSolid(shell.solid);
    builder.Add(shell.solid, properties.Mass() < 0 ? shape.Reversed() : shape);
    return shell;
}

/* A shell within another is the wall of a cavity. */
void add_shells(std::vector<Shell> &shells, std::vector<Body> &bodies)
{
    for (Shell &shell : shells) {
        const auto depth = std::count_if(shells.begin(), shells.end(), [&](const Shell &outer) {
            return lies_within(shell, outer);
        });
        if (depth % 2 == 1) {
            turn(shell.body);
        }
        bodies.push_back(std::move(shell.body));
    }
}

/* Adds its closed shells to the bodies, and returns the other faces. Sewing can spoil the trims, so
 * it is only asked which faces meet, and which way round. */
std::vector<Item> sew_body(const Body &body, std::vector<Body> &bodies)
{
    const double gap = gap_for(body);
    BRepBuilderAPI_Sewing sewing(gap);
    sewing.SetSameParameterMode(false);
    for (const Item &face : body.faces) {
        sewing.Add(face.shape);
    }
    sewing.Perform(progress_between(0.8, 0.8));
    TopTools_DataMapOfShapeInteger numbers;
    for (size_t i = 0; i < body.faces.size(); i++) {
        numbers.Bind(sewing.Modified(body.faces[i].shape), static_cast<int>(i));
    }
    std::vector<Item> rest = body.faces;
    std::vector<Shell> shells;
    for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next()) {
        Body sewn{{}, BRep_Tool::IsClosed(shell.Current()), gap};
        for (TopExp_Explorer at(shell.Current(), TopAbs_FACE); at.More(); at.Next()) {
            if (const int *number = numbers.Seek(at.Current())) {
                Item &face = rest[static_cast<size_t>(*number)];
                face.shape.Orientation(at.Current().Orientation());
                sewn.faces.push_back(face);
                face.shape = sewn.is_closed ? TopoDS_Shape() : face.shape;
            }
        }
        if (sewn.is_closed) {
            shells.push_back(turned_outward(std::move(sewn)));
        }
    }
    add_shells(shells, bodies);
    rest.erase(std::remove_if(rest.begin(), rest.end(),
                              [](const Item &face) { return face.shape.IsNull(); }),
               rest.end());
    return rest;
}

/* Faces that cannot be sewn are still drawn. */
std::vector<Item> try_sewing(const Body &body, std::vector<Body> &bodies)
{
    const size_t before = bodies.size();
    try {
        return body.faces.size() <= most_faces_sewn ? sew_body(body, bodies) : body.faces;
    } catch (const Standard_Failure &) {
        bodies.resize(before);
        return body.faces;
    }
}

} // namespace

void sew(Model &model)
{
    std::vector<Body> bodies;
    Body rest;
    size_t open_bodies = 0;
    for (Body &body : model.bodies) {
        if (body.is_closed) {
            bodies.push_back(std::move(body));
        } else {
            const std::vector<Item> faces = try_sewing(body, bodies);
            rest.faces.insert(rest.faces.end(), faces.begin(), faces.end());
            open_bodies += faces.empty() ? 0U : 1U;
        }
    }
    if (open_bodies > 1) { /* one solid may be spread over several groups */
        rest.faces = try_sewing(rest, bodies);
    }
    rest.gap = gap_for(rest);
    bodies.push_back(std::move(rest));
    model.bodies = std::move(bodies);
}

} // namespace cad
