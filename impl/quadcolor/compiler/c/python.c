/* The library as Python compiles it: its own text, with a way in to each entry. */

#define _DEFAULT_SOURCE
#include <stddef.h>
#include <stdint.h>

void *malloc(size_t);
void free(void *);

#ifdef _WIN32
#define QUADCOLOR_EXPORT __declspec(dllexport)
#else
#define QUADCOLOR_EXPORT
#endif

QUADCOLOR_EXPORT int quadcolor_wants_huge_pages = 0; /* Python sets it */

/* Hints on the kernels' own memory. They change only the time and the space that a run takes. */
#if defined(__linux__) && defined(__GLIBC__)
int getpagesize(void);
int madvise(void *, size_t, int);
size_t malloc_usable_size(void *);

enum { QUADCOLOR_LARGE = 4 << 20, QUADCOLOR_TOO_LARGE_TO_KEEP = 16 << 20 };
enum { QUADCOLOR_DROP_PAGES = 4, QUADCOLOR_HUGE_PAGES = 14 }; /* as Linux numbers them */

/* About the pages that lie wholly inside a large block. */
static void quadcolor_advise(char *block, size_t size, int advice) {
    size_t page = (size_t)getpagesize(), before = page - (uintptr_t)block % page;
    madvise(block + before, (size - before) / page * page, advice);
}

/* Huge pages save a large run much of its time in page faults. NumPy asks for them too. */
static void *quadcolor_malloc(size_t size) {
    char *block = malloc(size);
    if (block != NULL && size >= QUADCOLOR_LARGE && quadcolor_wants_huge_pages)
        quadcolor_advise(block, size, QUADCOLOR_HUGE_PAGES);
    return block;
}

/* A huge block that malloc found in its heap would stay resident, and add to the peak. */
static void quadcolor_free(void *block) {
    size_t size = malloc_usable_size(block);
    if (size >= QUADCOLOR_TOO_LARGE_TO_KEEP) quadcolor_advise(block, size, QUADCOLOR_DROP_PAGES);
    free(block);
}

#define QUADCOLOR_MALLOC quadcolor_malloc
#define QUADCOLOR_FREE quadcolor_free
#else
#define QUADCOLOR_MALLOC malloc
#define QUADCOLOR_FREE free
#endif

#define QUADCOLOR_KERNELS_ONLY
#include "quadcolor.c"

/* What is left after a kernel has returned is its result, which Python frees. */
static int quadcolor_enter(void (*work)(Run *, void *), void *data) {
    Run run;
    int status = attempt(&run, work, data);
    if (status != 0) release(&run, 0);
    return status;
}

QUADCOLOR_EXPORT void quadcolor_free_cells(void *cells) { free((Allocation *)cells - 1); }
