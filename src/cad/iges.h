/* Reads an IGES file, in millimetres. */
#ifndef TP_CAD_IGES_H
#define TP_CAD_IGES_H

#include <TDocStd_Document.hxx>
#include <string>

namespace cad
{

void read_iges(const std::string &text, Handle(TDocStd_Document) & document);

} // namespace cad

#endif
