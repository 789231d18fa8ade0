/* Text for the formats that take only UTF-8. */
#ifndef TP_IO_CORE_UTF8_H
#define TP_IO_CORE_UTF8_H

/* A copy, to be freed, with U+FFFD for each byte that is not UTF-8. NULL when memory runs out. */
char *tp_utf8_repair(const char *text);

#endif
