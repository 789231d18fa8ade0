/*
 * tesspot-cad reads one STEP or IGES model with Open CASCADE, and hands it over as trimmed
 * B-splines. It is a program of its own because that library has global state, prints, and can
 * crash.
 */
#include "cad/channel.h"
#include "cad/iges.h"
#include "cad/placing.h"
#include "cad/step.h"

#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <cstdio>
#include <sys/resource.h>
#include <unistd.h>

namespace
{

void convert(const std::string &format)
{
    Handle(TDocStd_Document) document = new TDocStd_Document("XmlXCAF");
    XCAFDoc_DocumentTool::Set(document->Main());
    XCAFDoc_DocumentTool::SetLengthUnit(document, 1e-3); /* metres */
    XCAFDoc_ShapeTool::SetAutoNaming(false);
    (format == "step" ? cad::read_step : cad::read_iges)(cad::receive_file(), document);
    cad::send_model(cad::lay_out(document));
    cad::send(TP_CAD_END);
    _exit(EXIT_SUCCESS); /* freeing the model would only keep the caller waiting */
}

} // namespace

int main(int count, char **arguments)
{
    if (count != 3 || std::strcmp(arguments[1], TP_CAD_PROTOCOL) != 0) {
        std::fputs("tesspot runs this program to read STEP and IGES files.\n", stderr);
        return 2;
    }
    const rlimit no_core{};
    setrlimit(RLIMIT_CORE, &no_core);
    try {
        cad::end_with_caller();
        convert(arguments[2]);
    } catch (const Standard_Failure &failure) {
        cad::fail(0, std::string("Open CASCADE cannot read this file: ") +
                         failure.DynamicType()->Name() + " " + failure.GetMessageString());
    } catch (const std::exception &failure) {
        cad::fail(0, std::string("cannot read this file: ") + failure.what());
    }
}
