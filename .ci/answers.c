/* Call every function of the library on seeded meshes, and print a line for each answer: its
   status, a hash of its numbers, and its message. Every platform must print the same. */
#include <stdio.h>

#include "quadcolor.h"

enum { MESHES = 12, ROOM = 4000 };
static int64_t n, level[ROOM], x[ROOM], y[ROOM];
static int32_t blocks[ROOM], colors[ROOM], nodes[3 * ROOM];
static uint64_t state = 1, hash;
static quadcolor_error error;

static int64_t draw(int64_t below) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int64_t)(state >> 33) % below;
}

/* With holes. Every third mesh lies at the far corner of the root, and reaches level 60. */
static void make_mesh(int number) {
    int64_t top = number % 3 ? 0 : 54;
    n = 1, level[0] = top, x[0] = y[0] = ((int64_t)1 << top) - 1;
    for (int splits = 8 * number * number; splits > 0; splits--) {
        int64_t k = draw(n);
        if (level[k] == top + 6) continue;
        level[k]++, x[k] *= 2, y[k] *= 2;
        for (int q = 1; q < 4; q++)
            if (draw(20)) level[n] = level[k], x[n] = x[k] + q % 2, y[n++] = y[k] + q / 2;
    }
}

static void mix(const int32_t *numbers, int64_t count) {
    for (int64_t k = 0; k < count; k++) hash = hash * 1000003 + (uint64_t)numbers[k];
}

static void say(const char *name, int status) {
    printf("%s %d %08lx %s\n", name, status, (unsigned long)((hash ^ hash >> 32) & 0xFFFFFFFF), error.message);
    hash = 0;
}

static void say_pairs(const char *name, int status, quadcolor_pairs *pairs) {
    mix(pairs->first, pairs->count), mix(pairs->second, pairs->count);
    quadcolor_free_pairs(pairs);
    say(name, status);
}

static void say_schedule(const char *name, int status) {
    quadcolor_plan plan = {0, 0, NULL, NULL, NULL};
    mix(blocks, n), mix(colors, n);
    say(name, status);
    if (status != QUADCOLOR_DONE) return;
    status = quadcolor_make_plan(n, blocks, colors, &plan, &error);
    mix(plan.color_start, plan.colors), mix(plan.block_start, plan.blocks), mix(plan.rows, n);
    quadcolor_free_plan(&plan);
    say("plan", status);
}

static void ask(const quadcolor_options *o) {
    quadcolor_pairs pairs = {0, NULL, NULL};
    quadcolor_mesh fine = {0, NULL, NULL, NULL, NULL};
    int status = quadcolor_color(n, level, x, y, o, colors, &error);
    mix(colors, n);
    say("color", status);
    if (o->algorithm != QUADCOLOR_AUTO) return;
    say_schedule("schedule", quadcolor_schedule(n, level, x, y, o, blocks, colors, &error));
    colors[draw(n)] = 0;
    say_pairs("faults", quadcolor_check_schedule(n, level, x, y, o, blocks, colors, &pairs, &error), &pairs);
    say_pairs("clashes", quadcolor_check(n, level, x, y, o, colors, &pairs, &error), &pairs);
    say_pairs("pairs", quadcolor_neighbor_pairs(n, level, x, y, o, &pairs, &error), &pairs);
    status = quadcolor_balance(n, level, x, y, o, &fine, &error);
    for (int64_t k = 0; k < fine.n; k++)
        hash = hash * 1000003 + (uint64_t)fine.level[k] + 3 * (uint64_t)fine.x[k] + 5 * (uint64_t)fine.y[k];
    mix(fine.origin, fine.n);
    quadcolor_free_mesh(&fine);
    say("balance", status);
}

int main(void) {
    for (int number = 0; number < MESHES; number++) {
        make_mesh(number);
        for (int k = 0; k < 7 + 3 * 4 * 2; k++) {
            int rest = k - 7;
            quadcolor_options named = {0, k, 0, 0, k % 2, 16};
            quadcolor_options other = {1 + rest % 3, 0, rest / 3 % 4, 1 + rest / 12, k % 2, 5};
            ask(k < 7 ? &named : &other);
        }
        for (int64_t k = 0; k < 3 * n; k++) nodes[k] = (int32_t)((draw(n + 2) - 1) * (number % 2 ? 1 : 500000));
        say_schedule("nodes", quadcolor_schedule_nodes(n, 3, nodes, 1 + number, blocks, colors, &error));
    }
    return 0;
}
