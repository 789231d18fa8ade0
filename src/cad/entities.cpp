#include "cad/entities.h"

#include "cad/channel.h"

#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>

namespace cad
{
namespace
{

constexpr double unknown = -1;
constexpr double in_progress = -2;

// NOLINTNEXTLINE(misc-no-recursion): no deeper than TP_CAD_DEEPEST_ASSEMBLY
double weigh(const Hierarchy &hierarchy, std::vector<double> &totals, int entity, int depth,
             const std::function<void(int, const std::string &)> &refuse)
{
    const auto index = static_cast<size_t>(entity);
    if (totals[index] == in_progress) {
        refuse(entity, "holds itself, expected an assembly that comes to an end");
    }
    if (depth > TP_CAD_DEEPEST_ASSEMBLY) {
        refuse(entity, "is nested more than " + std::to_string(TP_CAD_DEEPEST_ASSEMBLY) +
                           " deep, which is the limit");
    }
    if (totals[index] == unknown) {
        totals[index] = in_progress;
        double total = hierarchy.weights[index];
        for (const int child : hierarchy.children[index]) {
            total += weigh(hierarchy, totals, child, depth + 1, refuse);
        }
        totals[index] = total;
    }
    if (totals[index] > double{TP_CAD_MOST_SHAPES}) {
        refuse(entity, "stands for more than " + std::to_string(TP_CAD_MOST_SHAPES) +
                           " parts and faces, which is the limit");
    }
    return totals[index];
}

std::string first_fault(const Handle(Interface_Check) & check)
{
    TCollection_AsciiString fault(!check.IsNull() && check->HasFailed() ? check->CFail(1) : "");
    fault.LeftAdjust();
    return fault.ToCString();
}

} // namespace

void check_hierarchy(const Hierarchy &hierarchy, const XSControl_WorkSession &session,
                     const Locator &locate)
{
    const auto refuse = [&](int entity, const std::string &cause) {
        const Whereabouts where = locate(session.Model()->Value(entity));
        fail(where.line, where.label + " " + cause);
    };
    std::vector<double> totals(hierarchy.weights.size(), unknown);
    for (size_t entity = 1; entity < totals.size(); entity++) {
        weigh(hierarchy, totals, static_cast<int>(entity), 0, refuse);
    }
}

void report_damage(const Handle(XSControl_WorkSession) & session, const Locator &locate,
                   const std::function<bool(const Entity &)> &matters)
{
    const Handle(Interface_InterfaceModel) model = session->Model();
    int first = 0;
    size_t count = 0;
    for (int i = model->NbEntities(); i > 0; i--) {
        if (model->Check(i, true)->HasFailed() && matters(model->Value(i))) {
            first = i;
            count++;
        }
    }
    if (count > 0) {
        const Whereabouts where = locate(model->Value(first));
        warn(where.line, where.label +
                             (count > 1 ? ", the first of " + std::to_string(count) + ", " : " ") +
                             "is damaged: " + first_fault(model->Check(first, true)));
    }
}

void report_lost_faces(const Handle(XSControl_WorkSession) & session, const Locator &locate,
                       const std::function<bool(const Entity &, bool was_tried)> &is_face)
{
    const Handle(Interface_InterfaceModel) model = session->Model();
    const Handle(Transfer_TransientProcess) process = session->TransferReader()->TransientProcess();
    for (int i = 1; !process.IsNull() && i <= model->NbEntities(); i++) {
        const Entity &entity = model->Value(i);
        const Handle(Transfer_Binder) binder = process->Find(entity);
        if (!is_face(entity, !binder.IsNull()) ||
            (!binder.IsNull() &&
             TopExp_Explorer(TransferBRep::ShapeResult(binder), TopAbs_FACE).More())) {
            continue;
        }
        std::string cause = first_fault(model->Check(i, true));
        cause = cause.empty() && !binder.IsNull() ? first_fault(binder->Check()) : cause;
        const Whereabouts where = locate(entity);
        send(TP_CAD_LOST_FACE, {static_cast<double>(where.line)},
             "face " + where.label + ": " +
                 (cause.empty() ? "Open CASCADE made nothing of it" : cause));
    }
}

} // namespace cad
