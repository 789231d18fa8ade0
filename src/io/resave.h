/* Saves an edited scene into the text of the .patch file that it came from. */
#ifndef TP_IO_RESAVE_H
#define TP_IO_RESAVE_H

#include "scene/scene.h"

/* As tp_write_patch, but every comment stays, and so does all that was not edited, as it was typed.
 */
bool tp_resave_patch(const char *path, const char *typed, const tp_scene *scene, tp_error *error);

#endif
