/* Lays out the assemblies of a document as lists of placed faces and curves. */
#ifndef TP_CAD_ASSEMBLY_H
#define TP_CAD_ASSEMBLY_H

#include <Quantity_Color.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>
#include <optional>
#include <string>
#include <vector>

namespace cad
{

/* A face or an edge, in its place in the model. */
struct Item {
    TopoDS_Shape shape;
    std::string name; /* of its part */
    std::optional<Quantity_Color> colour;
};

/* Faces that meet, or may. */
struct Body {
    std::vector<Item> faces;
    bool is_closed = false;
};

struct Model {
    std::vector<Body> bodies;
    std::vector<Item> curves;
    size_t points = 0;
};

/* The faces of solids make closed bodies. All others make one open body for each part or group. */
Model lay_out(const Handle(TDocStd_Document) & document);

} // namespace cad

#endif
