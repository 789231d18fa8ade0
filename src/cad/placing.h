/* Sends each face and curve once, and then every place where it stands. */
#ifndef TP_CAD_PLACING_H
#define TP_CAD_PLACING_H

#include "cad/assembly.h"

namespace cad
{

void send_model(const Model &model);

} // namespace cad

#endif
