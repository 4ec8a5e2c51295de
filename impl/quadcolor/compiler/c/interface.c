/* The functions of the header. They only convert values. */

static Ordered api_mesh(Run *run, const api_call *call) {
    return put_in_order(run, api_wide(call->level, call->n), api_wide(call->x, call->n),
                        api_wide(call->y, call->n));
}

static Options api_options(const api_call *call) {
    quadcolor_options given = call->options;
    return make_Options(given.adjacency, given.algorithm, given.periodic, given.distance,
                        given.even != 0);
}

/* A kernel made these in 32 bits, so they fit. */
static void api_copy_out(Wide values, int32_t *cells) {
    for (int64_t k = 0; k < values.length; k++) cells[k] = (int32_t)values.cell[k];
}

static void api_hand_over_pairs(Run *run, Pairs found, quadcolor_pairs *pairs) {
    quadcolor_pairs own = {found.first.length, api_own_ints(run, found.first),
                           api_own_ints(run, found.second)};
    *pairs = own;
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
    Wide colors = widened(run, api_ints(call->given_colors, mesh.rows.length));
    Listed found = call->given_blocks == NULL
                       ? clashes_in(run, mesh, api_options(call), colors)
                       : faults_in(run, mesh, api_options(call), colors,
                                   widened(run, api_ints(call->given_blocks, mesh.rows.length)));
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
    quadcolor_mesh own = {found.pieces.level.length, api_own_wide(run, found.pieces.level),
                          api_own_wide(run, found.pieces.x), api_own_wide(run, found.pieces.y),
                          api_own_ints(run, found.pieces.origin)};
    *call->fine = own;
}

static void api_schedule_nodes(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Ints nodes = api_ints(call->nodes, call->n <= MAX_TABLE ? call->n * MAX_OF(call->width, 0) : 0);
    TableSchedule found = schedule_table(run, nodes, call->n, call->width, call->options.block);
    call->verdict = found.verdict;
    for (int64_t k = 0; found.verdict.cause == FINE && k < call->n; k++) {
        call->blocks[k] = found.block.cell[k];
        call->colors[k] = found.colors.cell[k];
    }
}

static void api_make_plan(Run *run, void *data) {
    api_call *call = (api_call *)data;
    Ints blocks = call->given_blocks != NULL ? api_ints(call->given_blocks, call->n)
                                             : as_they_come(run, call->n <= MAX_TABLE ? call->n : 0);
    Planned found = plan_of(run, blocks, api_ints(call->given_colors, call->n));
    call->verdict = found.verdict;
    if (found.verdict.cause != FINE) return;
    quadcolor_plan own = {(int32_t)(found.plan.color_start.length - 1),
                          (int32_t)(found.plan.block_start.length - 1),
                          api_own_ints(run, found.plan.color_start),
                          api_own_ints(run, found.plan.block_start),
                          api_own_ints(run, found.plan.rows)};
    *call->plan = own;
}

int quadcolor_color(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                    const quadcolor_options *options, int32_t *colors, quadcolor_error *error) {
    api_call call = api_on_mesh(n, level, x, y, options);
    call.colors = colors;
    return api_run(&call, api_color, n == 0 || colors != NULL, error);
}

int quadcolor_check(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                    const quadcolor_options *options, const int32_t *colors,
                    quadcolor_pairs *clashes, quadcolor_error *error) {
    api_call call = api_on_mesh(n, level, x, y, options);
    call.given_colors = colors;
    call.pairs = clashes;
    return api_run(&call, api_check, n == 0 || colors != NULL, error);
}

int quadcolor_schedule(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                       const quadcolor_options *options, int32_t *blocks, int32_t *colors,
                       quadcolor_error *error) {
    api_call call = api_on_mesh(n, level, x, y, options);
    call.blocks = blocks;
    call.colors = colors;
    return api_run(&call, api_schedule, n == 0 || (blocks != NULL && colors != NULL), error);
}

int quadcolor_check_schedule(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                             const quadcolor_options *options, const int32_t *blocks,
                             const int32_t *colors, quadcolor_pairs *faults,
                             quadcolor_error *error) {
    api_call call = api_on_mesh(n, level, x, y, options);
    call.given_blocks = blocks;
    call.given_colors = colors;
    call.pairs = faults;
    return api_run(&call, api_check, n == 0 || (blocks != NULL && colors != NULL), error);
}

int quadcolor_neighbor_pairs(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                             const quadcolor_options *options, quadcolor_pairs *pairs,
                             quadcolor_error *error) {
    api_call call = api_on_mesh(n, level, x, y, options);
    call.pairs = pairs;
    return api_run(&call, api_neighbor_pairs, pairs != NULL, error);
}

int quadcolor_balance(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                      const quadcolor_options *options, quadcolor_mesh *fine,
                      quadcolor_error *error) {
    api_call call = api_on_mesh(n, level, x, y, options);
    call.fine = fine;
    return api_run(&call, api_balance, fine != NULL, error);
}

int quadcolor_schedule_nodes(int64_t n, int32_t width, const int32_t *nodes, int32_t block,
                             int32_t *blocks, int32_t *colors, quadcolor_error *error) {
    api_call call = api_start(n);
    call.width = width;
    call.nodes = nodes;
    call.options.block = block;
    call.blocks = blocks;
    call.colors = colors;
    call.lacks_columns = n != 0 && width != 0 && nodes == NULL;
    return api_run(&call, api_schedule_nodes, n == 0 || (blocks != NULL && colors != NULL), error);
}

int quadcolor_make_plan(int64_t n, const int32_t *blocks, const int32_t *colors,
                        quadcolor_plan *plan, quadcolor_error *error) {
    api_call call = api_start(n);
    call.given_blocks = blocks;
    call.given_colors = colors;
    call.plan = plan;
    return api_run(&call, api_make_plan, plan != NULL && (n == 0 || colors != NULL), error);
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

void quadcolor_free_plan(quadcolor_plan *plan) {
    quadcolor_plan empty = {0, 0, NULL, NULL, NULL};
    if (plan == NULL) return;
    api_free(plan->color_start);
    api_free(plan->block_start);
    api_free(plan->rows);
    *plan = empty;
}
