/* The helper's end of the socket. The records are those of io/cad/protocol.h. */
#ifndef TP_CAD_CHANNEL_H
#define TP_CAD_CHANNEL_H

#include "io/cad/protocol.h"

#include <Message_ProgressRange.hxx>
#include <string>
#include <vector>

namespace cad
{

void send(tp_cad_kind kind, const std::vector<double> &numbers = {}, const std::string &text = {});
std::string receive_file();

void warn(size_t line, const std::string &message);
[[noreturn]] void fail(size_t line, const std::string &message);

/* From here on the helper ends at once when its caller does, or closes the socket. */
void end_with_caller();

/* A long silence is taken for a hang, so every long loop calls this. */
void report_progress(double share);

/* For one of Open CASCADE's own operations, which takes the progress between these shares. */
Message_ProgressRange progress_between(double from, double to);

} // namespace cad

#endif
