/* Checks on the entities of a file that serve both formats. */
#ifndef TP_CAD_ENTITIES_H
#define TP_CAD_ENTITIES_H

#include <XSControl_WorkSession.hxx>
#include <functional>
#include <string>
#include <vector>

namespace cad
{

using Entity = Handle(Standard_Transient);

/* What the file calls an entity, and the line on which it stands, or 0. */
struct Whereabouts {
    std::string label;
    size_t line;
};

using Locator = std::function<Whereabouts(const Entity &)>;

/* For each entity, by its number, those that it holds; and what each one weighs itself. */
struct Hierarchy {
    std::vector<std::vector<int>> children;
    std::vector<double> weights;
};

/* Refuses assemblies that hold themselves, or that would take long to lay out, before any is. */
void check_hierarchy(const Hierarchy &hierarchy, const XSControl_WorkSession &session,
                     const Locator &locate);

/* Gives one warning for the entities that matter and could not be read. */
void report_damage(const Handle(XSControl_WorkSession) & session, const Locator &locate,
                   const std::function<bool(const Entity &)> &matters);

/* Names each entity that `is_face` accepts, and that has not become a face. */
void report_lost_faces(const Handle(XSControl_WorkSession) & session, const Locator &locate,
                       const std::function<bool(const Entity &, bool was_tried)> &is_face);

} // namespace cad

#endif
