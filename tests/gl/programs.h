/* Every program that the renderer can ask for, but for those that differ in nothing that matters.
 */
#ifndef TP_TESTS_GL_PROGRAMS_H
#define TP_TESTS_GL_PROGRAMS_H

#include "gl/device/program.h"

/* Returns whether to go on. */
typedef bool program_visitor(const tp_program_recipe *recipe, void *user);

bool visit_programs(program_visitor *visit, void *user);

#endif
