#include "cad/placing.h"

#include "cad/channel.h"
#include "cad/trim.h"

#include <BRep_Tool.hxx>
#include <Standard_ErrorHandler.hxx>
#include <TopoDS.hxx>
#include <cstring>
#include <map>
#include <sstream>

namespace cad
{
namespace
{

using Geometry = const TopoDS_TShape *;

struct Definition {
    size_t number = 0;
    std::vector<EdgeGap> gaps;
    std::string fault; /* why there is none */
};

struct Sender {
    std::map<Geometry, Definition> faces;
    size_t definitions = 0, sent = 0, total = 0;
    double worst_fit = 0; /* over the size of its face */
};

void send_spline(tp_cad_kind kind, const Curve &u, const Curve &v,
                 const std::vector<Homogeneous> &points)
{
    std::vector<double> numbers;
    for (const Curve *axis : {&u, &v}) {
        numbers.push_back(axis->degree);
        numbers.push_back(static_cast<double>(axis->points.size()));
    }
    for (const Curve *axis : {&u, &v}) {
        numbers.insert(numbers.end(), axis->knots.begin(), axis->knots.end());
    }
    for (const Homogeneous &point : points) {
        numbers.insert(numbers.end(), point.begin(), point.end());
    }
    send(kind, numbers);
}

void send_curve(tp_cad_kind kind, const Curve &curve)
{
    send_spline(kind, curve, {0, {}, {{}}, {}}, curve.points);
}

void send_face(const Face &face)
{
    send_spline(TP_CAD_SPLINE, face.surface.axes[0], face.surface.axes[1], face.surface.points);
    for (size_t i = 0; i < face.loops.size(); i++) {
        send(TP_CAD_LOOP, {i > 0 ? 1.0 : 0.0});
        for (const Curve &curve : face.loops[i]) {
            send_curve(TP_CAD_TRIM_CURVE, curve);
        }
    }
}

std::string cause_of(const Standard_Failure &failure)
{
    const std::string message = failure.GetMessageString();
    return message.empty() ? failure.DynamicType()->Name() : message;
}

/* Where the frame of its surface stands. */
TopLoc_Location frame_of(const TopoDS_Shape &face)
{
    TopLoc_Location frame;
    BRep_Tool::Surface(TopoDS::Face(face), frame);
    return frame;
}

const Definition &define(Sender &sender, const TopoDS_Shape &placed)
{
    const TopLoc_Location frame = frame_of(placed);
    const auto [entry, is_new] = sender.faces.try_emplace(placed.TShape().get());
    Definition &definition = entry->second;
    try {
        if (is_new) {
            const TopoDS_Face own =
                TopoDS::Face(placed.Moved(frame.Inverted(), false).Oriented(TopAbs_FORWARD));
            if (BRep_Tool::Surface(own).IsNull()) {
                throw Standard_Failure("it has no surface");
            }
            Face face = convert_face(own);
            send_face(face);
            definition = {sender.definitions++, std::move(face.gaps), {}};
            sender.worst_fit = std::fmax(sender.worst_fit, face.surface.error / face.size);
        }
    } catch (const Standard_Failure &failure) {
        definition.fault = cause_of(failure);
    }
    report_progress(0.8 +
                    0.2 * static_cast<double>(++sender.sent) / static_cast<double>(sender.total));
    return definition;
}

void place(const Item &item, const gp_Trsf &frame, tp_cad_placement placement)
{
    for (int i = 0; i < 12; i++) {
        placement.matrix[i / 3][i % 3] = frame.Value(i % 3 + 1, i / 3 + 1);
    }
    placement.gap *= std::abs(frame.ScaleFactor());
    if (item.colour) {
        placement.has_colour = 1;
        item.colour->Values(placement.colour[0], placement.colour[1], placement.colour[2],
                            Quantity_TOC_sRGB);
    }
    std::vector<double> numbers(sizeof placement / sizeof(double));
    std::memcpy(numbers.data(), &placement, sizeof placement);
    send(TP_CAD_PLACE, numbers, item.name);
}

std::string describe(const char *kind, size_t index, const Item &item, const std::string &fault)
{
    return kind + (" " + std::to_string(index + 1)) +
           (item.name.empty() ? "" : " of '" + item.name + "'") + ": " + fault;
}

/* Two faces lie apart by as much as both lie from their edge. */
void send_body(Sender &sender, const Body &body, size_t shell)
{
    std::vector<const Definition *> definitions;
    std::map<Geometry, std::array<double, 2>> gaps; /* the widest two */
    bool is_whole = body.is_closed;
    for (const Item &face : body.faces) {
        definitions.push_back(&define(sender, face.shape));
        is_whole = is_whole && definitions.back()->fault.empty();
        for (const EdgeGap &gap : definitions.back()->gaps) {
            std::array<double, 2> &widest = gaps[gap.edge.TShape().get()];
            widest = {std::fmax(widest[0], gap.width),
                      std::fmax(widest[1], std::fmin(widest[0], gap.width))};
        }
    }
    for (size_t i = 0; i < body.faces.size(); i++) {
        if (!definitions[i]->fault.empty()) {
            send(TP_CAD_LOST_FACE, {0}, describe("face", i, body.faces[i], definitions[i]->fault));
            continue;
        }
        const gp_Trsf frame = frame_of(body.faces[i].shape).Transformation();
        tp_cad_placement placement{};
        placement.definition = static_cast<double>(definitions[i]->number);
        placement.shell = static_cast<double>(shell);
        const bool is_mirrored = frame.VectorialPart().Determinant() < 0;
        placement.is_turned =
            (body.faces[i].shape.Orientation() == TopAbs_REVERSED) != is_mirrored ? 1 : 0;
        placement.is_solid = is_whole ? 1 : 0;
        for (const EdgeGap &gap : definitions[i]->gaps) {
            const std::array<double, 2> &widest = gaps[gap.edge.TShape().get()];
            const double between_samples = 1.25;
            placement.gap = std::fmax(placement.gap, between_samples * (widest[0] + widest[1]));
        }
        place(body.faces[i], frame, placement);
    }
}

void send_edge(Sender &sender, const Item &item)
{
    TopLoc_Location frame;
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(item.shape), frame, first, last);
    if (curve.IsNull() || !(first < last)) {
        throw Standard_Failure("it has no length");
    }
    if (Precision::IsInfinite(first) || Precision::IsInfinite(last)) {
        throw Standard_Failure("it has no end");
    }
    const double size = curve->Value(first).Distance(curve->Value(first + 0.6 * (last - first)));
    send_curve(TP_CAD_SPLINE, convert_curve(curve, first, last, fit_accuracy / 2 * size));
    tp_cad_placement placement{};
    placement.definition = static_cast<double>(sender.definitions++);
    place(item, frame.Transformation(), placement);
}

} // namespace

void send_model(const Model &model)
{
    Sender sender;
    for (const Body &body : model.bodies) {
        sender.total += body.faces.size();
    }
    for (size_t i = 0; i < model.bodies.size(); i++) {
        send_body(sender, model.bodies[i], i + 1);
    }
    for (size_t i = 0; i < model.curves.size(); i++) {
        try {
            send_edge(sender, model.curves[i]);
        } catch (const Standard_Failure &failure) {
            send(TP_CAD_LOST_CURVE, {0}, describe("curve", i, model.curves[i], cause_of(failure)));
        }
    }
    send(TP_CAD_POINTS, {static_cast<double>(model.points)});
    if (sender.worst_fit > fit_accuracy) {
        std::ostringstream message;
        message.precision(2);
        message << "a face that is no spline could be fitted only within " << sender.worst_fit
                << " of its size";
        warn(0, message.str());
    }
}

} // namespace cad
