/* The completion for bash, made from the option tables at build time. */
#ifndef TP_APP_MANUAL_COMPLETION_H
#define TP_APP_MANUAL_COMPLETION_H

void manual_print_completion(void);

#endif
