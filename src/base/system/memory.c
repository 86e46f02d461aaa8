/* Huge pages, where the system has them. */
#include "base/system/memory.h"

#include <stdint.h>
#include <sys/mman.h>

void memory_prefer_huge_pages(char *start, size_t size)
{
#ifdef MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20 };
    size_t skipped = -(uintptr_t)start % HUGE_PAGE;
    if (size > skipped)
        (void)madvise(start + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)start;
    (void)size;
#endif
}
