/* One call of the library: its arguments, its run, and the memory that it gives to the caller. */

/* The arguments of any call. Those that it does not have are NULL. */
typedef struct {
    int64_t n, width;
    const int64_t *level, *x, *y;
    quadcolor_options options;
    const int32_t *nodes, *given_blocks, *given_colors;
    int32_t *blocks, *colors;
    quadcolor_pairs *pairs;
    quadcolor_mesh *fine;
    quadcolor_plan *plan;
    bool lacks_columns;
    Verdict verdict;
} api_call;

static api_call api_start(int64_t n) {
    api_call call = {n,    0,    NULL, NULL, NULL, {0, 0, 0, 0, 0, 0}, NULL,  NULL,
                     NULL, NULL, NULL, NULL, NULL, NULL,               false, {0, 0, 0, 0}};
    return call;
}

static api_call api_on_mesh(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                            const quadcolor_options *options) {
    api_call call = api_start(n);
    call.level = level;
    call.x = x;
    call.y = y;
    call.lacks_columns = n != 0 && (level == NULL || x == NULL || y == NULL);
    if (options != NULL) call.options = *options;
    return call;
}

static int api_run(api_call *call, void (*work)(Run *, void *), bool has_its_arrays,
                   quadcolor_error *error) {
    Verdict none = verdict_of(FINE);
    if (call->n < 0 || call->lacks_columns || !has_its_arrays)
        return api_report(error, QUADCOLOR_BAD_INPUT, none, "n is negative, or an array is NULL");
    Run run;
    int status = attempt(&run, work, call);
    release(&run, 0);                  /* what is kept now belongs to the caller, */
    if (status != 0) release(&run, 0); /* unless the run gave up */
    if (status == RUN_NO_MEMORY)
        return api_report(error, QUADCOLOR_NO_MEMORY, none, "there is not enough memory");
    if (status == RUN_FAULT)
        return api_report(error, QUADCOLOR_FAILED_CHECK, none, "a kernel went out of range");
    if (call->verdict.cause == FINE) return api_report(error, QUADCOLOR_DONE, none, "");
    status = call->verdict.cause < MISSORTED ? QUADCOLOR_BAD_INPUT : QUADCOLOR_FAILED_CHECK;
    return api_report(error, status, call->verdict, api_cause(call->verdict.cause));
}

/* A kernel that returns a value writes to no argument, so the caller's arrays stay const. */
static Wide api_wide(const int64_t *cells, int64_t n) {
    Wide column = {(int64_t *)(uintptr_t)cells, n};
    return column;
}

static Ints api_ints(const int32_t *cells, int64_t n) {
    Ints column = {(int32_t *)(uintptr_t)cells, n};
    return column;
}

/* Keep these cells for the caller, if the run made them and has not given them away already. */
static bool api_claim(Run *run, const void *cells) {
    for (Allocation *each = run->latest; each != NULL; each = each->earlier)
        if (cells == each + 1 && !each->is_kept) {
            each->is_kept = 1;
            return true;
        }
    return false;
}

/* Cells for the caller to free. A result that shares its memory with anything else is copied. */
static int32_t *api_own_ints(Run *run, Ints s) {
    while (!api_claim(run, s.cell)) s = copy_ints(run, s);
    return s.cell;
}

static int64_t *api_own_wide(Run *run, Wide s) {
    while (!api_claim(run, s.cell)) s = copy_wide(run, s);
    return s.cell;
}

static void api_free(void *cells) {
    if (cells != NULL) QUADCOLOR_FREE((Allocation *)cells - 1);
}
