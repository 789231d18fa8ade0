/* Finds the solids among faces that only meet, as IGES files usually have them. */
#ifndef TP_CAD_SEWING_H
#define TP_CAD_SEWING_H

#include "cad/assembly.h"

namespace cad
{

/* Replaces the open bodies by the closed ones that they hold, turned outward, and one of the rest.
 */
void sew(Model &model);

} // namespace cad

#endif
