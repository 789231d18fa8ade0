#include "cad/assembly.h"

#include "cad/channel.h"

#include <BRep_Tool.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

namespace cad
{
namespace
{

struct Walk {
    Handle(XCAFDoc_ColorTool) colours;
    Model model;
    size_t shapes = 0;
};

/* What a shape takes from those round it. */
struct Inherited {
    TopLoc_Location location;
    std::string name;
    std::optional<Quantity_Color> colour, curve_colour;
};

/* The labels that a part has for its own solids, faces and edges. */
using Labels = NCollection_DataMap<TopoDS_Shape, TDF_Label, TopTools_ShapeMapHasher>;

std::string name_of(const TDF_Label &label)
{
    Handle(TDataStd_Name) name;
    if (!label.FindAttribute(TDataStd_Name::GetID(), name)) {
        return {};
    }
    TCollection_AsciiString text(name->Get());
    text.LeftAdjust();
    text.RightAdjust();
    return text.ToCString();
}

void take_colours(const Walk &walk, const TDF_Label &label, Inherited &state)
{
    Quantity_Color colour;
    if (walk.colours->GetColor(label, XCAFDoc_ColorGen, colour)) {
        state.colour = state.curve_colour = colour;
    }
    if (walk.colours->GetColor(label, XCAFDoc_ColorSurf, colour)) {
        state.colour = colour;
    }
    if (walk.colours->GetColor(label, XCAFDoc_ColorCurv, colour)) {
        state.curve_colour = colour;
    }
}

void count_shape(Walk &walk)
{
    if (++walk.shapes > TP_CAD_MOST_SHAPES) {
        fail(0, "the model has more than " + std::to_string(TP_CAD_MOST_SHAPES) +
                    " faces and curves, which is the limit");
    }
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the assemblies, which have been checked
void add_shape(Walk &walk, const TopoDS_Shape &shape, const Labels &labels, Inherited state,
               Body &body)
{
    if (const TDF_Label *label = labels.Seek(shape)) {
        take_colours(walk, *label, state);
    }
    const TopAbs_ShapeEnum type = shape.ShapeType();
    if (type == TopAbs_FACE || type == TopAbs_EDGE) {
        count_shape(walk);
        (type == TopAbs_FACE ? body.faces : walk.model.curves)
            .push_back({shape.Moved(state.location, false), state.name,
                        type == TopAbs_FACE ? state.colour : state.curve_colour});
        return;
    }
    walk.model.points += type == TopAbs_VERTEX ? 1 : 0;
    for (TopoDS_Iterator at(shape); at.More(); at.Next()) {
        Body inner{{},
                   type == TopAbs_SOLID && at.Value().ShapeType() == TopAbs_SHELL &&
                       BRep_Tool::IsClosed(at.Value())};
        const bool is_apart = inner.is_closed || at.Value().ShapeType() == TopAbs_COMPOUND;
        add_shape(walk, at.Value(), labels, state, is_apart ? inner : body);
        if (!inner.faces.empty()) {
            walk.model.bodies.push_back(std::move(inner));
        }
    }
}

void add_part(Walk &walk, const TDF_Label &part, const Inherited &state, Body &body)
{
    TDF_LabelSequence subshapes;
    XCAFDoc_ShapeTool::GetSubShapes(part, subshapes);
    Labels labels;
    for (const TDF_Label &label : subshapes) {
        labels.Bind(XCAFDoc_ShapeTool::GetShape(label), label);
    }
    add_shape(walk, XCAFDoc_ShapeTool::GetShape(part), labels, state, body);
}

/* IGES makes a part of every loose face, which then belongs with the faces beside it. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the assemblies, which have been checked
void add_label(Walk &walk, const TDF_Label &label, Inherited state, Body &siblings)
{
    TDF_Label part = label;
    if (XCAFDoc_ShapeTool::GetReferredShape(label, part)) {
        state.location = state.location * XCAFDoc_ShapeTool::GetLocation(label);
    }
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(part);
    if (shape.IsNull()) {
        return;
    }
    const bool is_face = shape.ShapeType() == TopAbs_FACE;
    for (const std::string &name : {name_of(label), name_of(part)}) {
        state.name = name.empty() || (is_face && !state.name.empty()) ? state.name : name;
    }
    take_colours(walk, part, state);
    take_colours(walk, label, state);
    TDF_LabelSequence components;
    Body own;
    if (!XCAFDoc_ShapeTool::GetComponents(part, components)) {
        add_part(walk, part, state, is_face ? siblings : own);
    }
    for (const TDF_Label &component : components) {
        add_label(walk, component, state, own);
    }
    if (!own.faces.empty()) {
        walk.model.bodies.push_back(std::move(own));
    }
}

} // namespace

Model lay_out(const Handle(TDocStd_Document) & document)
{
    Walk walk{XCAFDoc_DocumentTool::ColorTool(document->Main()), {}};
    TDF_LabelSequence roots;
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
    Body loose;
    for (const TDF_Label &root : roots) {
        add_label(walk, root, {}, loose);
    }
    if (!loose.faces.empty()) {
        walk.model.bodies.push_back(std::move(loose));
    }
    return std::move(walk.model);
}

} // namespace cad
