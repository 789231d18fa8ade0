/* Reads a STEP file and those that it refers to, in millimetres. */
#ifndef TP_CAD_STEP_H
#define TP_CAD_STEP_H

#include <TDocStd_Document.hxx>
#include <string>

namespace cad
{

void read_step(const std::string &text, Handle(TDocStd_Document) & document);

} // namespace cad

#endif
