/* The requests that define or use an object or an archive. */
#ifndef TP_IO_RIB_ARCHIVES_H
#define TP_IO_RIB_ARCHIVES_H

#include "io/rib/requests.h"

bool tp_rib_define(tp_rib_machine *machine);
bool tp_rib_instance(tp_rib_machine *machine);
bool tp_rib_read_archive(tp_rib_machine *machine);
bool tp_rib_procedural(tp_rib_machine *machine);

#endif
