/* A suite's results as one HTML page, with its pictures. */
#ifndef TP_APP_SUITE_HTML_H
#define TP_APP_SUITE_HTML_H

#include "app/suite/results.h"
#include "io/output/output.h"

/* Writes suite_results. */
tp_output_writer html_write;

/* Keeps a picture for the report, in empty `bytes`. */
bool html_pack_picture(const tp_image *image, png_bytes *bytes, tp_error *error);

#endif
