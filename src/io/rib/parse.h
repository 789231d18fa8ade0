/* From RIB text to requests. */
#ifndef TP_IO_RIB_PARSE_H
#define TP_IO_RIB_PARSE_H

#include "io/rib/state/program.h"

/* Appends the requests of the reader's text. The name of its file must outlive the program. */
bool tp_rib_parse(tp_rib_program *program, tp_reader *reader, tp_rib_range *requests);

#endif
