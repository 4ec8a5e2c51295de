/* The library as Python compiles it: its own text, with a way in to each entry. */

#define _DEFAULT_SOURCE
#include <stddef.h>
#include <stdint.h>

void *malloc(size_t);
void free(void *);
#ifdef __linux__
int madvise(void *, size_t, int);
#endif

/* Huge pages save a large run much of its time in page faults. NumPy asks for them too. */
static void *quadcolor_large_malloc(size_t size) {
    char *memory = malloc(size);
#ifdef __linux__
    enum { PAGE = 4096, HUGE_FROM = 4 << 20, ADVISE_HUGE_PAGES = 14 };
    if (memory != NULL && size >= HUGE_FROM)
        madvise(memory + (PAGE - (uintptr_t)memory % PAGE), size - PAGE, ADVISE_HUGE_PAGES);
#endif
    return memory;
}

#ifdef __GLIBC__
/* glibc hands freed memory back to the system, to be faulted in anew by the next kernel, until it
   has seen a larger block freed. So show it one, as any large NumPy array would. */
__attribute__((constructor)) static void quadcolor_reuse_memory(void) {
    void *volatile untouched = malloc(16 << 20);
    free(untouched);
}
#endif

#define QUADCOLOR_MALLOC quadcolor_large_malloc
#define QUADCOLOR_FREE free
#define QUADCOLOR_KERNELS_ONLY
#include "quadcolor.c"

/* What is left after a kernel has returned is its result, which Python frees. */
static int quadcolor_enter(void (*work)(Run *, void *), void *data) {
    Run run;
    int status = attempt(&run, work, data);
    if (status != 0) release(&run, 0);
    return status;
}

void quadcolor_free_cells(void *cells) { free((Allocation *)cells - 1); }
