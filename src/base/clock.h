/* The time, for measuring how long something takes. */
#ifndef TP_BASE_CLOCK_H
#define TP_BASE_CLOCK_H

/* From an arbitrary start. It never goes back. */
double tp_clock_seconds(void);

#endif
