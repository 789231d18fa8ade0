/* The name that may follow the first word of a block. */
#ifndef TP_IO_PATCH_NAME_H
#define TP_IO_PATCH_NAME_H

#include "io/patch/draft.h"

/* Passes the current token and reads the rest of its line. Without a name `*name` stays NULL. */
bool tp_patch_read_name(tp_reader *reader, char **name);

#endif
