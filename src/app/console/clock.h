/* The time, for measuring how long something takes. */
#ifndef TP_APP_CONSOLE_CLOCK_H
#define TP_APP_CONSOLE_CLOCK_H

/* From an arbitrary start. It never goes back. */
double clock_seconds(void);

#endif
