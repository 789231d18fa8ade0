#include "cad/step.h"

#include "cad/channel.h"
#include "cad/entities.h"
#include "cad/healing.h"

#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Message.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_ExternFile.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_Surface.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_ShapeRepresentationRelationship.hxx>
#include <StepSelect_WorkLibrary.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_GeometricSet.hxx>
#include <StepShape_GeometricSetSelect.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <unordered_map>

namespace cad
{
namespace
{

/* Open CASCADE opens the parts of an assembly through this, so the caller decides which it may. */
class PartLibrary : public StepSelect_WorkLibrary
{
  public:
    Standard_Integer ReadFile(const char *path, Handle(Interface_InterfaceModel) & model,
                              const Handle(Interface_Protocol) & protocol) const override
    {
        /* It keeps each file that it has finished, so one that it asks for again holds itself. */
        std::string name = path;
        if (!asked.insert(name).second) {
            fail(0, "the part \"" + name +
                        "\" refers to itself, expected an assembly that comes to an end");
        }
        std::replace(name.begin(), name.end(), '\\', '/');
        send(TP_CAD_NEED_FILE, {}, name);
        const std::string text = receive_file();
        std::istringstream stream(text);
        const int status = text.empty() ? -1 : ReadStream(name.c_str(), stream, model, protocol);
        if (status != 0 && !text.empty()) {
            warn(0, "the part \"" + name + "\" is not drawn, since it cannot be read as STEP");
        }
        return status;
    }

  private:
    mutable std::set<std::string> asked;
};

class Controller : public STEPCAFControl_Controller
{
    DEFINE_STANDARD_RTTI_INLINE(Controller, STEPCAFControl_Controller)
  public:
    Controller()
    {
        myAdaptorLibrary = new PartLibrary;
    }
};

void take_over_files()
{
    STEPCAFControl_Controller::Init();
    const Handle(XSControl_Controller) controller = new Controller;
    controller->AutoRecord();
    if (XSControl_Controller::Recorded("STEP") != controller) {
        fail(0, "this version of Open CASCADE would open other files without asking");
    }
}

/* Its parser tells of a fault only in a message such as "Line 12: Incorrect syntax: ...". */
class SyntaxCheck : public Message_Printer
{
  public:
    std::string fault() const
    {
        return message;
    }

  protected:
    void send(const TCollection_AsciiString &text, Message_Gravity /*gravity*/) const override
    {
        const int start = text.Search("Line ");
        if (start > 0 && text.Search("StepFile") > 0 && message.empty()) {
            message = text.ToCString() + start + 4;
        }
    }

  private:
    mutable std::string message;
};

std::unordered_map<long, size_t> index_lines(const std::string &text)
{
    std::unordered_map<long, size_t> lines;
    size_t line = 1;
    for (const char *at = text.c_str(); *at != '\0'; at++) {
        line += *at == '\n' || (*at == '\r' && at[1] != '\n') ? 1 : 0;
        char *end = nullptr;
        const long number = *at == '#' ? std::strtol(at + 1, &end, 10) : 0;
        if (number > 0 && end[std::strspn(end, " \t")] == '=') {
            lines.emplace(number, line);
        }
    }
    return lines;
}

/* Entities hold what they refer to, and a product holds those that it uses. */
Hierarchy hierarchy_of(const Handle(XSControl_WorkSession) & session)
{
    const Handle(Interface_InterfaceModel) model = session->Model();
    const auto count = static_cast<size_t>(model->NbEntities()) + 1;
    Hierarchy hierarchy{std::vector<std::vector<int>>(count), std::vector<double>(count)};
    for (int i = 1; i <= model->NbEntities(); i++) {
        const Entity &entity = model->Value(i);
        const auto index = static_cast<size_t>(i);
        if (const auto use = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(entity)) {
            const auto assembly =
                static_cast<size_t>(model->Number(use->RelatingProductDefinition()));
            hierarchy.children[assembly].push_back(model->Number(use->RelatedProductDefinition()));
        } else if (entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface)) ||
                   entity->IsKind(STANDARD_TYPE(StepBasic_ProductDefinition))) {
            hierarchy.weights[index] = 1;
        } else if (entity->IsKind("StepShape_ShapeRepresentation") ||
                   entity->IsKind("StepRepr_RepresentationMap") ||
                   entity->IsKind("StepRepr_MappedItem") ||
                   entity->IsKind("StepShape_ManifoldSolidBrep") ||
                   entity->IsKind("StepShape_ConnectedFaceSet")) {
            for (Interface_EntityIterator at = session->Graph().Shareds(entity); at.More();
                 at.Next()) {
                hierarchy.children[index].push_back(model->Number(at.Value()));
            }
        }
    }
    hierarchy.children[0].clear(); /* what is not in the model has this number */
    return hierarchy;
}

/* For each instance, Open CASCADE lists all that refers to the shapes of its part and its assembly,
 * and so all the other instances. It has no use for those, and would take quadratic time. */
void hide_instances(const Handle(XSControl_WorkSession) & session)
{
    const Handle(Interface_InterfaceModel) model = session->Model();
    std::set<int> links;
    for (int i = 1; i <= model->NbEntities(); i++) {
        if (const auto instance =
                Handle(StepShape_ContextDependentShapeRepresentation)::DownCast(model->Value(i))) {
            links.insert(model->Number(instance->RepresentationRelation()));
        }
    }
    for (int i = 1; i <= model->NbEntities(); i++) {
        if (model->Value(i)->IsKind("StepRepr_Representation")) {
            TColStd_ListOfInteger &users = session->Graph().SharingTable()->ChangeValue(i);
            for (TColStd_ListOfInteger::Iterator at(users); at.More();) {
                links.count(at.Value()) > 0 ? users.Remove(at) : at.Next();
            }
        }
    }
}

std::string unit_of(STEPControl_Reader &reader)
{
    static const std::map<std::string, std::string> symbols = {
        {"micrometre", "um"}, {"millimetre", "mm"}, {"millimeter", "mm"}, {"centimetre", "cm"},
        {"centimeter", "cm"}, {"metre", "m"},       {"meter", "m"},       {"kilometre", "km"},
        {"inches", "inch"},   {"in", "inch"},       {"feet", "foot"},     {"ft", "foot"}};
    std::array<TColStd_SequenceOfAsciiString, 3> names;
    reader.FileUnits(names[0], names[1], names[2]);
    TCollection_AsciiString name = names[0].IsEmpty() ? "mm" : names[0].First();
    name.LowerCase();
    const auto known = symbols.find(name.ToCString());
    return known != symbols.end() ? known->second : name.ToCString();
}

void parse(STEPCAFControl_Reader &reader, const std::string &text)
{
    const Handle(SyntaxCheck) check = new SyntaxCheck;
    Message::DefaultMessenger()->AddPrinter(check);
    std::istringstream stream(text);
    const bool was_read = reader.ChangeReader().ReadStream("", stream) == IFSelect_RetDone;
    char *cause = nullptr;
    const std::string fault = check->fault();
    const auto last_line = static_cast<size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
    const size_t line = std::min<size_t>(std::strtoul(fault.c_str(), &cause, 10), last_line);
    std::string message = cause + std::strspn(cause, ": ");
    message.erase(message.find_last_not_of(" *\t\n") + 1);
    if (!was_read) {
        fail(std::max<size_t>(line, 1),
             "cannot read this as STEP" + (message.empty() ? "" : ": " + message));
    }
    if (!message.empty()) {
        warn(line, message);
    }
}

/* Many sound files have flaws in their annotations, styles and headers, which cost nothing. */
bool shapes_the_model(const Entity &entity)
{
    const std::array kinds = {"StepGeom_Point",
                              "StepGeom_Direction",
                              "StepGeom_Placement",
                              "StepGeom_Curve",
                              "StepGeom_Surface",
                              "StepShape_TopologicalRepresentationItem",
                              "StepShape_SolidModel",
                              "StepShape_ShellBasedSurfaceModel",
                              "StepRepr_NextAssemblyUsageOccurrence",
                              "StepRepr_ItemDefinedTransformation"};
    return std::any_of(kinds.begin(), kinds.end(),
                       [&](const char *kind) { return entity->IsKind(kind); });
}

/* A surface in a geometric set is a face of its own, unless it is a datum plane. */
void report_faults(const Handle(XSControl_WorkSession) & session, const Locator &locate)
{
    std::set<const Standard_Transient *> surfaces;
    for (int i = 1; i <= session->Model()->NbEntities(); i++) {
        const auto set = Handle(StepShape_GeometricSet)::DownCast(session->Model()->Value(i));
        for (int k = 1; !set.IsNull() && !set->Elements().IsNull() && k <= set->NbElements(); k++) {
            surfaces.insert(set->ElementsValue(k).Surface().get());
        }
    }
    report_lost_faces(session, locate, [&](const Entity &entity, bool /*was_tried*/) {
        return entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface)) ||
               (surfaces.count(entity.get()) > 0 && !entity->IsKind("StepGeom_Plane"));
    });
}

std::string label_of(const Handle(XSControl_WorkSession) & session, const Entity &entity)
{
    return "#" + std::to_string(
                     Handle(StepData_StepModel)::DownCast(session->Model())->IdentLabel(entity));
}

} // namespace

void read_step(const std::string &text, Handle(TDocStd_Document) & document)
{
    take_over_files();
    allow_lone_holes();
    STEPCAFControl_Reader reader;
    reader.SetLayerMode(false);
    reader.SetPropsMode(false);
    reader.SetGDTMode(false);
    reader.SetMatMode(false);
    reader.SetViewMode(false);
    parse(reader, text);
    const Handle(XSControl_WorkSession) session = reader.Reader().WS();
    std::unordered_map<long, size_t> lines;
    const Locator locate = [&](const Entity &entity) {
        lines = lines.empty() ? index_lines(text) : std::move(lines);
        const std::string label = label_of(session, entity);
        return Whereabouts{label, lines[std::stol(label.substr(1))]};
    };
    report_damage(session, locate, shapes_the_model);
    check_hierarchy(hierarchy_of(session), *session, locate);
    send(TP_CAD_UNIT, {}, unit_of(reader.ChangeReader()));
    hide_instances(session);
    reader.Transfer(document, progress_between(0.2, 0.8));
    report_faults(session, locate);
    for (const Handle(STEPCAFControl_ExternFile) & part : reader.ExternFiles()) {
        const std::string name = part->GetName()->ToCString();
        if (part->GetLoadStatus() == IFSelect_RetDone) {
            report_faults(part->GetWS(), [&](const Entity &entity) {
                return Whereabouts{label_of(part->GetWS(), entity) + " of " + name, 0};
            });
        }
    }
}

} // namespace cad
