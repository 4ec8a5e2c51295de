/* The functions of the header. They only convert values, and put a verdict into words. */

#ifndef QUADCOLOR_KERNELS_ONLY

/* The arguments of any call. Those that it does not have are NULL. */
typedef struct {
    int64_t n;
    const int64_t *level, *x, *y;
    quadcolor_options options;
    const int32_t *given_blocks, *given_colors;
    int32_t *blocks, *colors;
    quadcolor_pairs *pairs;
    quadcolor_mesh *fine;
    Verdict verdict;
} api_call;

static const char *api_cause(int64_t cause) {
    if (cause == TOO_MANY_SQUARES) return "there are more squares than the limit";
    if (cause == BAD_LEVEL) return "level is out of range: it must be from 0 to 60";
    if (cause == BAD_X) return "x is out of range: it must be from 0 to 2^level - 1";
    if (cause == BAD_Y) return "y is out of range: it must be from 0 to 2^level - 1";
    if (cause == OVERLAP) return "the squares overlap, or one is repeated";
    if (cause == TOO_MANY_SPLITS) return "the squares need more splits than the limit";
    if (cause == BAD_OPTION) return "an option has a value that this function does not take";
    if (cause == NO_BOUND) return "only auto applies with hanging nodes, seams or distance two";
    if (cause == EDGES_ONLY) return "three and four keep apart only squares that share an edge";
    if (cause == UNBALANCED) return "three needs a balanced mesh, and these are out of balance";
    if (cause == NEGATIVE_COLOR) return "the color is negative";
    if (cause == BAD_BLOCK) return "the block is out of range: it must be from 0 to n - 1";
    if (cause == CROWDED_NODE) return "too many cells write to one node; balance the mesh first";
    if (cause == CROWDED_CELL) return "too many cells have one neighbor; balance the mesh first";
    if (cause == TOO_MANY_CONFLICTS) return "there are more conflicts than 32 bits can count";
    if (cause == MISSORTED) return "the sort left two squares out of Z-order";
    if (cause == WRONG_COUNT) return "there is not one color for each square";
    if (cause == BAD_COLOR) return "the color is beyond the bound";
    if (cause == SPLIT_BLOCK) return "the squares are in one block, but differ in color";
    if (cause == UNCOLORED_BLOCKS) return "the coloring of the blocks is not proper";
    return "the squares conflict, and have the same color";
}

static char *api_write(char *end, const char *words) {
    while (*words != '\0') *end++ = *words++;
    *end = '\0';
    return end;
}

static char *api_write_number(char *end, int64_t number) {
    char digit[2] = {(char)('0' + number % 10), '\0'};
    return api_write(number >= 10 ? api_write_number(end, number / 10) : end, digit);
}

static int api_report(quadcolor_error *error, int status, Verdict verdict, const char *cause) {
    if (error != NULL) {
        char *end = error->message;
        error->rows[0] = verdict.row;
        error->rows[1] = verdict.other;
        if (verdict.row != NONE) {
            end = api_write(end, verdict.other != NONE ? "rows " : "row ");
            end = api_write_number(end, verdict.row);
            if (verdict.other != NONE)
                end = api_write_number(api_write(end, " and "), verdict.other);
            end = api_write(end, ": ");
        }
        api_write(end, cause);
    }
    return status;
}

static api_call api_start(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                          const quadcolor_options *options) {
    api_call call = {n,    level, x,    y,    {0, 0, 0, 0, 0, 0}, NULL,
                     NULL, NULL,  NULL, NULL, NULL,               {0, 0, 0, 0}};
    if (options != NULL) call.options = *options;
    return call;
}

static int api_run(api_call *call, void (*work)(Run *, void *), bool has_its_arrays,
                   quadcolor_error *error) {
    Verdict none = verdict_of(FINE);
    bool has_columns = call->n == 0 || (call->level != NULL && call->x != NULL && call->y != NULL);
    if (call->n < 0 || !has_columns || !has_its_arrays)
        return api_report(error, QUADCOLOR_BAD_INPUT, none, "n is negative, or an array is NULL");
    Run run;
    int status = attempt(&run, work, call);
    release(&run, 0);
    if (status == RUN_NO_MEMORY)
        return api_report(error, QUADCOLOR_NO_MEMORY, none, "there is not enough memory");
    if (status == RUN_FAULT)
        return api_report(error, QUADCOLOR_FAILED_CHECK, none, "a kernel went out of range");
    if (call->verdict.cause == FINE) return api_report(error, QUADCOLOR_DONE, none, "");
    status = call->verdict.cause < MISSORTED ? QUADCOLOR_BAD_INPUT : QUADCOLOR_FAILED_CHECK;
    return api_report(error, status, call->verdict, api_cause(call->verdict.cause));
}

/* A kernel that returns a value writes to no argument, so the columns stay const. */
static Wide api_column(const int64_t *cells, int64_t n) {
    Wide column = {(int64_t *)(uintptr_t)cells, n};
    return column;
}

static Ordered api_mesh(Run *run, const api_call *call) {
    return put_in_order(run, api_column(call->level, call->n), api_column(call->x, call->n),
                        api_column(call->y, call->n));
}

static Options api_options(const api_call *call) {
    quadcolor_options given = call->options;
    return make_Options(given.adjacency, given.algorithm, given.periodic, given.distance,
                        given.even != 0);
}

static Wide api_widened(Run *run, const int32_t *cells, int64_t n) {
    Ints narrow = {(int32_t *)(uintptr_t)cells, n};
    return widened(run, narrow);
}

/* A kernel made these in 32 bits, so they fit. */
static void api_copy_out(Wide values, int32_t *cells) {
    for (int64_t k = 0; k < values.length; k++) cells[k] = (int32_t)values.cell[k];
}

/* Take an allocation out of the run, for the caller to free. */
static void *api_hand_over(Run *run, void *cells) {
    Allocation **link = &run->latest;
    while (*link + 1 != cells) link = &(*link)->earlier;
    *link = (*link)->earlier;
    return cells;
}

static void api_free(void *cells) {
    if (cells != NULL) QUADCOLOR_FREE((Allocation *)cells - 1);
}

static void api_hand_over_pairs(Run *run, Pairs found, quadcolor_pairs *pairs) {
    pairs->count = found.first.length;
    pairs->first = (int32_t *)api_hand_over(run, found.first.cell);
    pairs->second = (int32_t *)api_hand_over(run, found.second.cell);
}

static void api_color(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Answer found = color_mesh(run, api_mesh(run, call), api_options(call));
    call->verdict = found.verdict;
    if (found.verdict.cause == FINE) api_copy_out(found.colors, call->colors);
}

static void api_schedule(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Ordered mesh = api_mesh(run, call);
    Scheduled found = schedule_mesh(run, mesh, api_options(call), call->options.block);
    call->verdict = found.verdict;
    if (found.verdict.cause != FINE) return;
    api_copy_out(found.block, call->blocks);
    api_copy_out(found.colors, call->colors);
}

static void api_check(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Ordered mesh = api_mesh(run, call);
    Wide colors = api_widened(run, call->given_colors, mesh.rows.length);
    Listed found = call->given_blocks == NULL
                       ? clashes_in(run, mesh, api_options(call), colors)
                       : faults_in(run, mesh, api_options(call), colors,
                                   api_widened(run, call->given_blocks, mesh.rows.length));
    call->verdict = found.verdict;
    if (found.verdict.cause != FINE) return;
    if (found.pairs.first.length > 0) {
        int32_t i = found.pairs.first.cell[0], j = found.pairs.second.cell[0];
        call->verdict = blaming(colors.cell[i] == colors.cell[j] ? CLASH : SPLIT_BLOCK, i, j, 0);
    }
    if (call->pairs != NULL) api_hand_over_pairs(run, found.pairs, call->pairs);
}

static void api_neighbor_pairs(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Listed found = pairs_in(run, api_mesh(run, call), api_options(call));
    call->verdict = found.verdict;
    if (found.verdict.cause == FINE) api_hand_over_pairs(run, found.pairs, call->pairs);
}

static void api_balance(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Refinement found = balance_mesh(run, api_mesh(run, call), api_options(call));
    call->verdict = found.verdict;
    if (found.verdict.cause != FINE) return;
    call->fine->n = found.pieces.level.length;
    call->fine->level = (int64_t *)api_hand_over(run, found.pieces.level.cell);
    call->fine->x = (int64_t *)api_hand_over(run, found.pieces.x.cell);
    call->fine->y = (int64_t *)api_hand_over(run, found.pieces.y.cell);
    call->fine->origin = (int32_t *)api_hand_over(run, found.pieces.origin.cell);
}

int quadcolor_color(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                    const quadcolor_options *options, int32_t *colors, quadcolor_error *error) {
    api_call call = api_start(n, level, x, y, options);
    call.colors = colors;
    return api_run(&call, api_color, n == 0 || colors != NULL, error);
}

int quadcolor_check(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                    const quadcolor_options *options, const int32_t *colors,
                    quadcolor_pairs *clashes, quadcolor_error *error) {
    api_call call = api_start(n, level, x, y, options);
    call.given_colors = colors;
    call.pairs = clashes;
    return api_run(&call, api_check, n == 0 || colors != NULL, error);
}

int quadcolor_schedule(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                       const quadcolor_options *options, int32_t *blocks, int32_t *colors,
                       quadcolor_error *error) {
    api_call call = api_start(n, level, x, y, options);
    call.blocks = blocks;
    call.colors = colors;
    return api_run(&call, api_schedule, n == 0 || (blocks != NULL && colors != NULL), error);
}

int quadcolor_check_schedule(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                             const quadcolor_options *options, const int32_t *blocks,
                             const int32_t *colors, quadcolor_pairs *faults,
                             quadcolor_error *error) {
    api_call call = api_start(n, level, x, y, options);
    call.given_blocks = blocks;
    call.given_colors = colors;
    call.pairs = faults;
    return api_run(&call, api_check, n == 0 || (blocks != NULL && colors != NULL), error);
}

int quadcolor_neighbor_pairs(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                             const quadcolor_options *options, quadcolor_pairs *pairs,
                             quadcolor_error *error) {
    api_call call = api_start(n, level, x, y, options);
    call.pairs = pairs;
    return api_run(&call, api_neighbor_pairs, pairs != NULL, error);
}

int quadcolor_balance(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                      const quadcolor_options *options, quadcolor_mesh *fine,
                      quadcolor_error *error) {
    api_call call = api_start(n, level, x, y, options);
    call.fine = fine;
    return api_run(&call, api_balance, fine != NULL, error);
}

void quadcolor_free_pairs(quadcolor_pairs *pairs) {
    quadcolor_pairs empty = {0, NULL, NULL};
    if (pairs == NULL) return;
    api_free(pairs->first);
    api_free(pairs->second);
    *pairs = empty;
}

void quadcolor_free_mesh(quadcolor_mesh *mesh) {
    quadcolor_mesh empty = {0, NULL, NULL, NULL, NULL};
    if (mesh == NULL) return;
    api_free(mesh->level);
    api_free(mesh->x);
    api_free(mesh->y);
    api_free(mesh->origin);
    *mesh = empty;
}

#endif
