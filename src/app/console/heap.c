#include "app/console/heap.h"

#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

void heap_keep_pages(void)
{
#ifdef __GLIBC__
    enum { MEBIBYTE = 1024 * 1024 };
    /* A refusal costs only speed. 32 MiB is the highest threshold that glibc takes. */
    (void)mallopt(M_MMAP_THRESHOLD, 32 * MEBIBYTE);
    (void)mallopt(M_TRIM_THRESHOLD, 1024 * MEBIBYTE);
#endif
}
