/* Shapes and trims on their way into a model, and out. */
#ifndef TP_API_SHAPE_H
#define TP_API_SHAPE_H

#include "api/arguments.h"

/* For a model whose scene has just been filled. */
bool tp_model_describe_borders(tp_model *model, tp_error *error);

#endif
