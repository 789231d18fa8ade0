/*
 * Operations on one curve or surface that a scene has accepted. Each adds what it makes to
 * `result`, another scene than the shape's, with the shape's name and colour and with u running
 * fastest. After a failure `result` may hold some of it. Parameters run from 0 to 1 over the shape.
 * A triangle or a Coons patch becomes a mesh unless it says otherwise.
 */
#ifndef TP_OPS_OPERATIONS_H
#define TP_OPS_OPERATIONS_H

#include "bezier/degree.h"
#include "scene/scene.h"

/* A curve runs along u, and takes TP_ALONG_BOTH as that. */
typedef enum { TP_ALONG_BOTH, TP_ALONG_U, TP_ALONG_V } tp_along;

#endif
