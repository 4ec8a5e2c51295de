/* Every function of the library, under every option, with each of its allocations failing in turn.
   It prints nothing but the number of calls, and the messages for some bad inputs. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long live, until_failure;

static void *counted(size_t size) {
    if (until_failure-- == 0) return NULL;
    live++;
    return malloc(size);
}

#define QUADCOLOR_MALLOC counted
#define QUADCOLOR_FREE(pointer) (live--, free(pointer))
#include "quadcolor.c"

enum { N = 9, FUNCTIONS = 6, UNTOUCHED = -7 };
static const int64_t levels[N] = {3, 1, 60, 2, 3, 3, 2, 1, 3};
static const int64_t xs[N] = {4, 0, 0, 3, 5, 4, 2, 1, 5};
static const int64_t ys[N] = {2, 0, 1LL << 59, 0, 2, 3, 0, 1, 3};

static int call(int function, int64_t n, const quadcolor_options *options) {
    int32_t blocks[N] = {0}, colors[N] = {UNTOUCHED};
    const int32_t zeros[N] = {0};
    quadcolor_pairs pairs = {UNTOUCHED, NULL, NULL};
    quadcolor_mesh fine = {UNTOUCHED, NULL, NULL, NULL, NULL};
    quadcolor_error error;
    int status = function == 0   ? quadcolor_color(n, levels, xs, ys, options, colors, &error)
                 : function == 1 ? quadcolor_schedule(n, levels, xs, ys, options, blocks, colors, &error)
                 : function == 2 ? quadcolor_check(n, levels, xs, ys, options, zeros, &pairs, &error)
                 : function == 3 ? quadcolor_check_schedule(n, levels, xs, ys, options, zeros, zeros, &pairs, &error)
                 : function == 4 ? quadcolor_neighbor_pairs(n, levels, xs, ys, options, &pairs, &error)
                                 : quadcolor_balance(n, levels, xs, ys, options, &fine, &error);
    if (status >= QUADCOLOR_BAD_INPUT)
        assert(colors[0] == UNTOUCHED && pairs.count == UNTOUCHED && fine.n == UNTOUCHED && !live);
    assert((status == QUADCOLOR_FAILED_CHECK) == (function == 2 && pairs.count > 0));
    assert((status == QUADCOLOR_DONE) == (error.message[0] == '\0'));
    quadcolor_free_pairs(&pairs);
    quadcolor_free_mesh(&fine);
    assert(live == 0);
    return status;
}

/* A node table, with dense numbers or sparse ones, and its plan. */
static int call_on_table(int64_t n, int32_t apart, int has_blocks) {
    int32_t nodes[2 * N], blocks[N] = {UNTOUCHED}, colors[N] = {UNTOUCHED};
    quadcolor_plan plan = {UNTOUCHED, 0, NULL, NULL, NULL};
    for (int k = 0; k < 2 * N; k++) nodes[k] = k == 5 ? INT32_MIN : (k + 1) / 2 * apart;
    int status = quadcolor_schedule_nodes(n, 2, nodes, 2, blocks, colors, NULL);
    if (status != QUADCOLOR_DONE) assert(blocks[0] == UNTOUCHED && colors[0] == UNTOUCHED);
    else status = quadcolor_make_plan(n, has_blocks ? blocks : NULL, colors, &plan, NULL);
    if (status != QUADCOLOR_DONE) assert(plan.colors == UNTOUCHED && plan.rows == NULL);
    else assert(plan.block_start[plan.color_start[plan.colors]] == n && plan.blocks == (has_blocks ? (n + 1) / 2 : n));
    quadcolor_free_plan(&plan);
    assert(live == 0);
    return status;
}

static quadcolor_error said;

static void say(int status) {
    assert(status == QUADCOLOR_BAD_INPUT);
    puts(said.message);
}

static void refuse_the_rest(void) {
    static int32_t hub[5000], blocks[5000], colors[5000];
    const quadcolor_options bad[] = {{.algorithm = 7}, {.periodic = 4}, {.distance = 3}, {.block = -1}, {.distance = 2}};
    const int32_t two[] = {0, 1, 0}, three[] = {0, 1, 2}, negative[] = {0, -1, 0};
    quadcolor_plan plan;
    quadcolor_mesh fine;
    for (int k = 0; k < 4; k++) say(quadcolor_schedule(N, levels, xs, ys, &bad[k], blocks, colors, &said));
    say(quadcolor_balance(N, levels, xs, ys, &bad[4], &fine, &said));
    for (int k = 0; k < 5000; k++) hub[k] = INT32_MAX;
    say(quadcolor_schedule_nodes(1, -1, hub, 0, blocks, colors, &said));
    say(quadcolor_schedule_nodes(INT64_MAX, INT32_MAX, hub, 0, blocks, colors, &said));
    say(quadcolor_schedule_nodes(4097, 1, hub, 1, blocks, colors, &said));
    assert(quadcolor_schedule_nodes(4096, 1, hub, 1, blocks, colors, NULL) == 0 && colors[4095] == 4095);
    assert(quadcolor_schedule_nodes(3, 0, NULL, 1, blocks, colors, NULL) == 0 && colors[2] == 0);
    say(quadcolor_make_plan(3, two, three, &plan, &said));
    say(quadcolor_make_plan(3, NULL, negative, &plan, &said));
    say(quadcolor_make_plan(3, negative, two, &plan, &said));
}

static void refuse(int64_t level, int64_t x, int64_t y, int adjacency) {
    int64_t two_levels[] = {1, level}, two_xs[] = {0, x}, two_ys[] = {0, y};
    quadcolor_options options = {adjacency, QUADCOLOR_THREE, 0, 0, 0, 0};
    int32_t colors[2];
    quadcolor_error error;
    until_failure = -1;
    int status = quadcolor_color(2, two_levels, two_xs, two_ys, &options, colors, &error);
    printf("%d %d %d %s\n", status, (int)error.rows[0], (int)error.rows[1], error.message);
}

int main(void) {
    long calls = 0;
    for (int k = 0; k < FUNCTIONS * 4 * 7 * 4 * 2 * 2; k++) {
        int rest = k / FUNCTIONS;
        quadcolor_options options = {rest % 4, rest / 4 % 7, rest / 28 % 4, 1 + rest / 112 % 2, rest / 224, 2};
        for (long failing = 0; calls++, until_failure = failing, 1; failing++)
            if (call(k % FUNCTIONS, N, &options) != QUADCOLOR_NO_MEMORY) break;
        assert(until_failure >= 0); /* no failure went unnoticed */
        until_failure = -1;
        call(k % FUNCTIONS, 0, &options);
    }
    for (int k = 0; k < 8; k++) {
        for (long failing = 0; calls++, until_failure = failing, 1; failing++)
            if (call_on_table(k % 2 * N, k / 2 % 2 ? 1 : 200000000, k / 4) == QUADCOLOR_DONE) break;
        assert(until_failure >= 0);
    }
    until_failure = -1;
    assert(call(0, N, NULL) == QUADCOLOR_DONE && call(0, -1, NULL) == QUADCOLOR_BAD_INPUT);
    assert(quadcolor_color(0, NULL, NULL, NULL, NULL, NULL, NULL) == QUADCOLOR_DONE);
    assert(quadcolor_color(1, NULL, NULL, NULL, NULL, NULL, NULL) == QUADCOLOR_BAD_INPUT);
    printf("%ld\n", calls);
    refuse(INT64_MIN, 0, 0, 0);
    refuse(60, INT64_MAX, 0, 0);
    refuse(1, 0, -1, 0);
    refuse(2, 1, 1, 0);
    refuse(3, 4, 0, 0);
    refuse(1, 1, 0, QUADCOLOR_CORNER);
    refuse(1, 1, 0, 4);
    refuse_the_rest();
    return 0;
}
