/* Writes the help from the tables of commands and options, on standard output. */
#ifndef TP_APP_COMMANDS_HELP_H
#define TP_APP_COMMANDS_HELP_H

#include "app/commands/command.h"

void help_print_overview(void);
void help_print_command(const command *chosen);

#endif
