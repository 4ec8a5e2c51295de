/* What the kernels stand on: sequences, their memory, and Python's arithmetic.

   AT and PUT check the index, and a store into 32 bits. GET and SET do not, and stand only where
   Coq has proved that they need not. Every divisor and shift is checked. A fault, or a failed
   allocation, jumps back to the function that the caller entered by, which frees all. */

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if !defined(QUADCOLOR_MALLOC) || !defined(QUADCOLOR_FREE)
#include <stdlib.h>
#endif
#ifndef QUADCOLOR_MALLOC
#define QUADCOLOR_MALLOC malloc
#endif
#ifndef QUADCOLOR_FREE
#define QUADCOLOR_FREE free
#endif

#ifdef __GNUC__
#define INLINE static inline __attribute__((always_inline, unused))
#define SELDOM static __attribute__((cold, noinline, noreturn, unused))
#define SHARED static __attribute__((noinline, unused))
#define PLAIN static __attribute__((unused))
#else
#define PLAIN static
#define INLINE static inline
#define SELDOM static
#define SHARED static
#endif

#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__)
#define UNROLLED _Pragma("GCC unroll 8")
#else
#define UNROLLED
#endif

typedef struct {
    int32_t *cell;
    int64_t length;
} Ints;

typedef struct {
    int64_t *cell;
    int64_t length;
} Wide;

/* A short tuple. */
typedef struct {
    int64_t cell[8];
    int64_t length;
} Few;

/* The head of an allocation. Its cells follow it. */
typedef struct Allocation {
    struct Allocation *earlier;
    int64_t number;
    int64_t is_kept;
    int64_t padding;
} Allocation;

/* All the state of one call of the library. */
typedef struct {
    Allocation *latest;
    int64_t made;
    int status;
    jmp_buf escape;
} Run;

#define RUN_FAULT 1
#define RUN_NO_MEMORY 3

SELDOM void give_up(Run *run, int status) {
    run->status = status;
    longjmp(run->escape, 1);
}

SHARED void *allocate(Run *run, int64_t length, size_t width) {
    Allocation *made = NULL;
    if (length < 0) give_up(run, RUN_FAULT);
    if ((uint64_t)length <= (SIZE_MAX - sizeof *made) / width)
        made = (Allocation *)QUADCOLOR_MALLOC(sizeof *made + (size_t)length * width);
    if (made == NULL) give_up(run, RUN_NO_MEMORY);
    made->earlier = run->latest;
    made->number = run->made++;
    made->is_kept = 0;
    run->latest = made;
    return made + 1;
}

/* The latest allocation comes first, so these two look at none that is older than the mark. */

/* Spare these cells from the next release, if they were allocated since the mark. */
SHARED void keep(Run *run, int64_t mark, const void *cells) {
    for (Allocation *each = run->latest; each != NULL && each->number >= mark; each = each->earlier)
        if (cells == each + 1) each->is_kept = 1;
}

/* Free what has been allocated since run->made was at this mark, unless it is kept. */
SHARED void release(Run *run, int64_t mark) {
    Allocation **link = &run->latest;
    while (*link != NULL && (*link)->number >= mark) {
        Allocation *each = *link;
        if (each->is_kept) {
            each->is_kept = 0;
            link = &each->earlier;
        } else {
            *link = each->earlier;
            QUADCOLOR_FREE(each);
        }
    }
}

/* Do some work, and give 0 or the reason that it gave up. What it allocated is left in the run. */
SHARED int attempt(Run *run, void (*work)(Run *, void *), void *data) {
    run->latest = NULL;
    run->made = 0;
    run->status = 0;
    if (setjmp(run->escape) == 0) work(run, data);
    return run->status;
}

INLINE int64_t index_below(Run *run, int64_t index, int64_t end) {
    if ((uint64_t)index >= (uint64_t)end) give_up(run, RUN_FAULT);
    return index;
}

INLINE int32_t narrowed(Run *run, int64_t value) {
    if (value < INT32_MIN || value > INT32_MAX) give_up(run, RUN_FAULT);
    return (int32_t)value;
}

INLINE int64_t at_ints(Run *run, Ints s, int64_t i) { return s.cell[index_below(run, i, s.length)]; }
INLINE int64_t at_wide(Run *run, Wide s, int64_t i) { return s.cell[index_below(run, i, s.length)]; }

INLINE void put_ints(Run *run, Ints s, int64_t i, int64_t value) {
    int32_t narrow = narrowed(run, value);
    s.cell[index_below(run, i, s.length)] = narrow;
}

INLINE void put_wide(Run *run, Wide s, int64_t i, int64_t value) {
    s.cell[index_below(run, i, s.length)] = value;
}

INLINE Ints prefix_ints(Run *run, Ints s, int64_t length) {
    s.length = index_below(run, length, s.length + 1);
    return s;
}

INLINE Wide prefix_wide(Run *run, Wide s, int64_t length) {
    s.length = index_below(run, length, s.length + 1);
    return s;
}

INLINE Ints blank_ints(Run *run, int64_t length) {
    Ints s = {(int32_t *)allocate(run, length, sizeof(int32_t)), length};
    return s;
}

INLINE Wide blank_wide(Run *run, int64_t length) {
    Wide s = {(int64_t *)allocate(run, length, sizeof(int64_t)), length};
    return s;
}

SHARED Ints filled_ints(Run *run, int64_t length, int64_t value) {
    int32_t narrow = narrowed(run, value);
    Ints s = blank_ints(run, length);
    UNROLLED
    for (int64_t i = 0; i < length; i++) s.cell[i] = narrow;
    return s;
}

SHARED Ints copy_ints(Run *run, Ints old) {
    Ints s = blank_ints(run, old.length);
    UNROLLED
    for (int64_t i = 0; i < old.length; i++) s.cell[i] = old.cell[i];
    return s;
}

SHARED Wide copy_wide(Run *run, Wide old) {
    Wide s = blank_wide(run, old.length);
    UNROLLED
    for (int64_t i = 0; i < old.length; i++) s.cell[i] = old.cell[i];
    return s;
}

INLINE Few few(int64_t length, int64_t a, int64_t b, int64_t c, int64_t d, int64_t e, int64_t f,
               int64_t g, int64_t h) {
    Few items = {{a, b, c, d, e, f, g, h}, length};
    return items;
}

/* A quotient and a right shift round down, as in Python. C's own would not. */
INLINE int64_t quotient(Run *run, int64_t a, int64_t b) {
    if (b < 1) give_up(run, RUN_FAULT);
    return a >= 0 ? a / b : ~(~a / b);
}

INLINE int64_t modulo(Run *run, int64_t a, int64_t b) {
    if (b < 1) give_up(run, RUN_FAULT);
    return a >= 0 ? a % b : b - 1 - ~a % b;
}

INLINE int64_t shift_right(Run *run, int64_t a, int64_t n) {
    index_below(run, n, 64);
    return a >= 0 ? a >> n : ~(~a >> n);
}

INLINE int64_t shift_left(Run *run, int64_t a, int64_t n) {
    uint64_t bits = (uint64_t)a << index_below(run, n, 64);
    return bits <= INT64_MAX ? (int64_t)bits : ~(int64_t)~bits;
}

INLINE int64_t MIN_OF(int64_t a, int64_t b) { return a < b ? a : b; }
INLINE int64_t MAX_OF(int64_t a, int64_t b) { return a > b ? a : b; }

#define AT(s, i) at_ints(run, s, i) /* s[i] */
#define AT_WIDE(s, i) at_wide(run, s, i)
#define PUT(s, i, value) put_ints(run, s, i, value) /* s[i] = value */
#define PUT_WIDE(s, i, value) put_wide(run, s, i, value)
#define GET(s, i) ((int64_t)(s).cell[i])
#define SET(s, i, value) ((s).cell[i] = (int32_t)(value))
#define SET_WIDE(s, i, value) ((s).cell[i] = (value))
#define PREFIX(s, n) prefix_ints(run, s, n) /* s[:n] */
#define PREFIX_WIDE(s, n) prefix_wide(run, s, n)
#define BLANK(n) blank_ints(run, n)
#define BLANK_WIDE(n) blank_wide(run, n)
#define FILLED(n, value) filled_ints(run, n, value)
#define COPY(s) copy_ints(run, s)
#define COPY_WIDE(s) copy_wide(run, s)
#define DIV(a, b) quotient(run, a, b)    /* a // b */
#define MOD(a, b) modulo(run, a, b)      /* a % b */
#define SHR(a, n) shift_right(run, a, n) /* a >> n */
#define SHL(a, n) shift_left(run, a, n)  /* a << n */
