#include "opensubdiv_source.h"

#include <opensubdiv/osd/glslPatchShaderSource.h>

opensubdiv_source opensubdiv_get_source(void)
{
    using Source = OpenSubdiv::Osd::GLSLPatchShaderSource;
    const auto type = OpenSubdiv::Far::PatchDescriptor::REGULAR;
    static const std::string common = Source::GetCommonShaderSource();
    static const std::string vertex = Source::GetVertexShaderSource(type);
    static const std::string control = Source::GetTessControlShaderSource(type);
    static const std::string evaluation = Source::GetTessEvalShaderSource(type);
    return {common.c_str(), vertex.c_str(), control.c_str(), evaluation.c_str()};
}
