/* How the C library's allocator treats memory that is freed. */
#ifndef TP_APP_CONSOLE_HEAP_H
#define TP_APP_CONSOLE_HEAP_H

/* Keeps freed memory in the process, where the C library allows it. A software driver frees its
 * working memory after every frame, and faulting it in again can take as long as drawing. */
void heap_keep_pages(void);

#endif
