#include "view/probe.h"

#include <stdlib.h>

void tp_probe_free(tp_probe *probe)
{
    free(probe->samples);
    free(probe->curves);
    *probe = (tp_probe){0};
}
