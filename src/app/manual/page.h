/* The man page, made from the option tables at build time so that it cannot go stale. */
#ifndef TP_APP_MANUAL_PAGE_H
#define TP_APP_MANUAL_PAGE_H

void manual_print_page(void);

#endif
