/* Runs tesspot-cad, and exchanges records with it. */
#ifndef TP_IO_CAD_HELPER_H
#define TP_IO_CAD_HELPER_H

#include "base/array.h"
#include "base/error.h"
#include "io/cad/protocol.h"

#include <sys/types.h>

typedef struct {
    pid_t process;
    int socket;
    int patience_seconds; /* for which it may stay silent */
    /* The last record. The text ends in a NUL. */
    tp_cad_kind kind;
    TP_ARRAY(double) numbers;
    TP_ARRAY(char) text;
} tp_cad_helper;

/* Stop it either way. No error here has a position. */
bool tp_cad_helper_start(tp_cad_helper *helper, const char *format, tp_error *error);
void tp_cad_helper_stop(tp_cad_helper *helper);

bool tp_cad_helper_send_file(tp_cad_helper *helper, const char *text, size_t size, tp_error *error);
bool tp_cad_helper_receive(tp_cad_helper *helper, tp_error *error);

/* The first number of the last record, as a line or a count; 0 if it is neither. */
size_t tp_cad_record_count(const tp_cad_helper *helper);

#endif
