/* Assemble the stiffness matrix of bilinear elements on an adaptive mesh, in six ways.
 *
 *   quadcolor export lib && cc -O2 -fopenmp -Ilib assembly.c lib/quadcolor.c -lm -o assembly
 *   OMP_NUM_THREADS=2 ./assembly [CELLS [REPEATS [shuffled]]]
 *
 * The matrix is in compressed sparse rows, and hanging nodes are resolved during assembly.
 * `make_plan` and `by_plan` are the parts to copy. The rest makes a mesh, and times the ways.
 */
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "quadcolor.h"

static void demand(int holds, const char *problem) {
    if (!holds) fprintf(stderr, "%s\n", problem), exit(1);
}

static void *zeroed(int64_t count, size_t size) {
    void *items = calloc((size_t)count + 1, size);
    demand(items != NULL, "there is not enough memory");
    return items;
}

enum { SERIAL, ATOMICS, SHARED_ATOMICS, CELL_COLORS, BLOCKS, NODE_BLOCKS, WAYS };

/* The mesh: refined along a circle, and balanced. */

static quadcolor_mesh mesh;
static int depth;

static void refine(quadcolor_mesh *coarse, double radius, int level, int64_t x, int64_t y) {
    double side = ldexp(1, -level), dx = fabs((x + 0.5) * side - 0.5), dy = fabs((y + 0.5) * side - 0.5);
    double near = hypot(fmax(dx - side / 2, 0), fmax(dy - side / 2, 0));
    if (level < depth && near <= radius && radius <= hypot(dx + side / 2, dy + side / 2)) {
        for (int q = 0; q < 4; q++) refine(coarse, radius, level + 1, 2 * x + q % 2, 2 * y + q / 2);
    } else {
        coarse->level[coarse->n] = level, coarse->x[coarse->n] = x, coarse->y[coarse->n++] = y;
    }
}

static void make_mesh(int64_t cells) {
    double radius = cells / 40.0; /* in the smallest cells */
    quadcolor_mesh coarse = {0, zeroed(cells + 999, 8), zeroed(cells + 999, 8), zeroed(cells + 999, 8), NULL};
    quadcolor_options at_corners = {.adjacency = QUADCOLOR_CORNER};
    quadcolor_error error;
    depth = (int)ceil(log2(radius / 0.48));
    refine(&coarse, ldexp(radius, -depth), 0, 0, 0);
    demand(!quadcolor_balance(coarse.n, coarse.level, coarse.x, coarse.y, &at_corners, &mesh, &error), error.message);
    free(coarse.level), free(coarse.x), free(coarse.y);
}

/* A schedule is right for rows in any order. It is fastest if near rows are near cells. */
static void shuffle_mesh(void) {
    for (int64_t c = 1; c < mesh.n; c++) {
        int64_t other = rand() % (c + 1), *columns[] = {mesh.level, mesh.x, mesh.y};
        for (int k = 0; k < 3; k++) {
            int64_t held = columns[k][c];
            columns[k][c] = columns[k][other], columns[k][other] = held;
        }
    }
}

/* The nodes. A cell writes to four. A corner that hangs has the mean value of its side's two ends:
   the corner that the cell shares with its parent, and a far one, which takes its place. */

typedef struct { int64_t key; int32_t number, hangs_along; } Point; /* along 1 for x, 2 for y */

static Point *points;
static int64_t point_room;
static int32_t (*nodes)[4], node_count;
static uint8_t *hanging; /* of each cell, a bit for each corner */

static Point *point_at(int64_t x, int64_t y) {
    int64_t key = 1 + (y << 31 | x), slot = (int64_t)((uint64_t)key * 0x9E3779B97F4A7C15u >> 20) % point_room;
    while (points[slot].key != 0 && points[slot].key != key) slot = (slot + 1) % point_room;
    return &points[slot];
}

static int32_t node_at(int64_t x, int64_t y) {
    Point *point = point_at(x, y);
    demand(!point->hangs_along, "the end of a side hangs");
    if (!point->number) point->number = ++node_count;
    return point->number - 1;
}

static void number_the_nodes(void) {
    points = zeroed(point_room = 4 * mesh.n + 1, sizeof *points);
    nodes = zeroed(mesh.n, sizeof *nodes);
    hanging = zeroed(mesh.n, 1);
    for (int pass = 0; pass < 3; pass++)
        for (int64_t c = 0; c < mesh.n; c++)
            for (int k = 0; k < 4; k++) {
                int64_t side = (int64_t)2 << (depth - mesh.level[c]);
                int64_t x = (mesh.x[c] + k % 2) * side, y = (mesh.y[c] + k / 2) * side;
                if (pass == 0) point_at(x, y)->key = 1 + (y << 31 | x);
                if (pass == 1 && k % 2 == 0 && point_at(x + side / 2, y)->key) point_at(x + side / 2, y)->hangs_along = 1;
                if (pass == 1 && k / 2 == 0 && point_at(x, y + side / 2)->key) point_at(x, y + side / 2)->hangs_along = 2;
                if (pass < 2) continue;
                int along = point_at(x, y)->hangs_along;
                hanging[c] |= (along != 0) << k;
                nodes[c][k] = node_at(x + (along == 1) * (k % 2 ? side : -side), y + (along == 2) * (k / 2 ? side : -side));
            }
    free(points);
}

/* The matrix. */

static int64_t *row_start;
static int32_t *column;
static double *value;

static int64_t entry(int32_t i, int32_t j) {
    int64_t k = row_start[i];
    while (column[k] != j) k++;
    return k;
}

static void make_pattern(void) {
    enum { LONGEST_ROW = 32 };
    int32_t(*rows)[LONGEST_ROW] = zeroed(node_count, sizeof *rows);
    int *length = zeroed(node_count, sizeof *length);
    for (int64_t c = 0; c < mesh.n; c++)
        for (int k = 0; k < 16; k++) {
            int32_t i = nodes[c][k / 4], j = nodes[c][k % 4], at = 0;
            demand(length[i] < LONGEST_ROW, "a row is too long");
            for (rows[i][length[i]] = j; rows[i][at] != j;) at++;
            length[i] += at == length[i];
        }
    row_start = zeroed(node_count, sizeof *row_start);
    for (int32_t i = 0; i < node_count; i++) row_start[i + 1] = row_start[i] + length[i];
    column = zeroed(row_start[node_count], sizeof *column);
    value = zeroed(row_start[node_count], sizeof *value);
    for (int32_t i = 0; i < node_count; i++) memcpy(column + row_start[i], rows[i], length[i] * sizeof *column);
    free(rows), free(length);
}

/* The elements. The light one scales a fixed matrix; the heavy one integrates at 16 points. */

static int is_heavy;

static void element(int64_t c, double matrix[4][4]) {
    static const double laplace[4] = {4 / 6.0, -1 / 6.0, -1 / 6.0, -2 / 6.0};
    double side = 1.0 / ((int64_t)1 << mesh.level[c]), x = mesh.x[c] * side, y = mesh.y[c] * side;
    for (int k = 0; k < 16; k++) matrix[k / 4][k % 4] = is_heavy ? 0 : (1 + x * y) * laplace[(k / 4) ^ (k % 4)];
    for (int q = 0; is_heavy && q < 16; q++) {
        double u = (q % 4 + 0.5) / 4, v = (q / 4 + 0.5) / 4;
        double weight = exp(sin(9 * (x + u * side)) * cos(7 * (y + v * side))) / 16;
        double du[4] = {v - 1, 1 - v, -v, v}, dv[4] = {u - 1, -u, 1 - u, u};
        for (int k = 0; k < 16; k++) matrix[k / 4][k % 4] += weight * (du[k / 4] * du[k % 4] + dv[k / 4] * dv[k % 4]);
    }
}

static uint8_t *is_shared; /* of each node: two threads write to it */

static inline __attribute__((always_inline)) void add_cell(int64_t c, int way) {
    double matrix[4][4];
    int shared = (int)(2 * (mesh.y[c] & 1) + (mesh.x[c] & 1));
    element(c, matrix);
    for (int k = 0; k < 4; k++) {
        if (!(hanging[c] >> k & 1)) continue;
        for (int i = 0; i < 4; i++) matrix[shared][i] += matrix[k][i] *= 0.5;
        for (int i = 0; i < 4; i++) matrix[i][shared] += matrix[i][k] *= 0.5;
    }
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++) {
            double *sum = &value[entry(nodes[c][i], nodes[c][j])];
            if (way == ATOMICS || (way == SHARED_ATOMICS && is_shared[nodes[c][i]])) {
#pragma omp atomic
                *sum += matrix[i][j];
            } else *sum += matrix[i][j];
        }
}

/* A schedule gives each row a block and a color. A plan groups the rows by them. */

static int32_t *block, *color;

static void make_schedule(int way) {
    quadcolor_options options = {.adjacency = QUADCOLOR_HANGING};
    quadcolor_error error;
    int status = way == NODE_BLOCKS ? quadcolor_schedule_nodes(mesh.n, 4, nodes[0], 0, block, color, &error)
                 : way == BLOCKS    ? quadcolor_schedule(mesh.n, mesh.level, mesh.x, mesh.y, &options, block, color, &error)
                                    : quadcolor_color(mesh.n, mesh.level, mesh.x, mesh.y, &options, color, &error);
    demand(status == QUADCOLOR_DONE, error.message);
}

static void make_plan(int way, quadcolor_plan *plan) {
    quadcolor_error error;
    int status = quadcolor_make_plan(mesh.n, way == CELL_COLORS ? NULL : block, color, plan, &error);
    demand(status == QUADCOLOR_DONE, error.message);
}

static void by_plan(const quadcolor_plan *plan) {
#pragma omp parallel
    for (int32_t c = 0; c < plan->colors; c++) {
#pragma omp for schedule(guided) /* its end is the barrier between colors */
        for (int32_t b = plan->color_start[c]; b < plan->color_start[c + 1]; b++)
            for (int32_t k = plan->block_start[b]; k < plan->block_start[b + 1]; k++) add_cell(plan->rows[k], SERIAL);
    }
}

/* The rivals. Each thread takes one run of the rows, and adds atomically: always, or only at the
   nodes that another thread writes to as well. */

static int threads;

static void find_shared_nodes(void) {
    int16_t *writer = zeroed(node_count, sizeof *writer); /* the first thread at each node, from 1 */
    for (int thread = 1; thread <= threads; thread++)
        for (int64_t c = mesh.n * (thread - 1) / threads; c < mesh.n * thread / threads; c++)
            for (int k = 0; k < 4; k++) {
                if (writer[nodes[c][k]] == 0) writer[nodes[c][k]] = (int16_t)thread;
                else if (writer[nodes[c][k]] != thread) is_shared[nodes[c][k]] = 1;
            }
    free(writer);
}

static void with_atomics(int way) {
#pragma omp parallel for schedule(static, 1)
    for (int thread = 0; thread < threads; thread++) {
        int64_t first = mesh.n * thread / threads, end = mesh.n * (thread + 1) / threads;
        if (way == ATOMICS) for (int64_t c = first; c < end; c++) add_cell(c, ATOMICS);
        else for (int64_t c = first; c < end; c++) add_cell(c, SHARED_ATOMICS);
    }
}

/* The timing. The ways take turns, and each result is held against the serial one. */

enum { TO_SCHEDULE, TO_PLAN, LIGHT, HEAVY, STAGES };
static quadcolor_plan plans[WAYS];

static double seconds_for(int way, int stage) {
    if (stage == TO_PLAN) quadcolor_free_plan(&plans[way]);
    if (stage >= LIGHT) memset(value, 0, row_start[node_count] * sizeof *value);
    is_heavy = stage == HEAVY;
    double started = omp_get_wtime();
    if (stage == TO_SCHEDULE && way == SHARED_ATOMICS) find_shared_nodes();
    if (stage == TO_SCHEDULE && way >= CELL_COLORS) make_schedule(way);
    if (stage == TO_PLAN && way >= CELL_COLORS) make_plan(way, &plans[way]);
    if (stage >= LIGHT && way == SERIAL) for (int64_t c = 0; c < mesh.n; c++) add_cell(c, SERIAL);
    else if (stage >= LIGHT) way < CELL_COLORS ? with_atomics(way) : by_plan(&plans[way]);
    return omp_get_wtime() - started;
}

static void compare(int way, double *serial) {
    if (way == SERIAL) memcpy(serial, value, row_start[node_count] * sizeof *value);
    for (int32_t i = 0; i < node_count; i++) {
        double sum = 0; /* a constant has no gradient */
        for (int64_t k = row_start[i]; k < row_start[i + 1]; sum += value[k++])
            demand(fabs(value[k] - serial[k]) < 1e-12, "it differs from the serial matrix");
        demand(fabs(sum) < 1e-11 && value[entry(i, i)] > 0, "it is no stiffness matrix");
    }
}

int main(int argc, char **argv) {
    const char *names[] = {"serial", "atomics", "atomics on shared nodes", "cell colors", "blocks", "blocks from the node table"};
    int repeats = argc > 2 ? atoi(argv[2]) : 7;
    make_mesh(argc > 1 ? atol(argv[1]) : 2000000);
    if (argc > 3) shuffle_mesh();
    number_the_nodes();
    make_pattern();
    threads = omp_get_max_threads();
    block = zeroed(mesh.n, sizeof *block), color = zeroed(mesh.n, sizeof *color), is_shared = zeroed(node_count, 1);
    double *serial[] = {zeroed(row_start[node_count], 8), zeroed(row_start[node_count], 8)}, best[WAYS][STAGES];
    for (int turn = 0; turn < repeats; turn++)
        for (int way = 0; way < WAYS; way++)
            for (int stage = 0; stage < STAGES; stage++) {
                double taken = seconds_for(way, stage);
                if (turn == 0 || taken < best[way][stage]) best[way][stage] = taken;
                if (stage >= LIGHT) compare(way, serial[stage == HEAVY]);
            }
    printf("%lld cells, %d nodes, %d threads\n\n", (long long)mesh.n, node_count, threads);
    puts("| way | colors | tasks | to schedule | to plan | light element | heavy element |\n|---|---|---|---|---|---|---|");
    for (int way = 0; way < WAYS; way++)
        printf("| %s | %d | %d | %.3f | %.3f | %.3f | %.2f |\n", names[way], plans[way].colors, plans[way].blocks,
               best[way][TO_SCHEDULE], best[way][TO_PLAN], best[way][LIGHT], best[way][HEAVY]);
    return 0;
}
