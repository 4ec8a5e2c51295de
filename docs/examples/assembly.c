/* Assemble the stiffness matrix of bilinear elements on an adaptive mesh, in four ways.
 *
 *   quadcolor export lib && cc -O2 -fopenmp -Ilib assembly.c lib/quadcolor.c -lm -o assembly
 *   OMP_NUM_THREADS=2 ./assembly [CELLS [REPEATS]]
 *
 * The matrix is in compressed sparse rows. Hanging nodes are resolved during assembly, so cells
 * conflict under hanging adjacency. `by_colors` is the loop to copy; the rest sets the scene.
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

/* The mesh: refined along a circle, and balanced. Its rows are in Z-order. */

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
    for (int k = 0; k < 16; k++) matrix[k / 4][k % 4] = is_heavy ? 0 : (1 + x * y) * laplace[k / 4 ^ k % 4];
    for (int q = 0; is_heavy && q < 16; q++) {
        double u = (q % 4 + 0.5) / 4, v = (q / 4 + 0.5) / 4;
        double weight = exp(sin(9 * (x + u * side)) * cos(7 * (y + v * side))) / 16;
        double du[4] = {v - 1, 1 - v, -v, v}, dv[4] = {u - 1, -u, 1 - u, u};
        for (int k = 0; k < 16; k++) matrix[k / 4][k % 4] += weight * (du[k / 4] * du[k % 4] + dv[k / 4] * dv[k % 4]);
    }
}

static inline void add_cell(int64_t c, int is_atomic) {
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
            if (is_atomic) {
#pragma omp atomic
                *sum += matrix[i][j];
            } else *sum += matrix[i][j];
        }
}

/* A plan lists runs of rows, color by color. Each run is one block, or else one cell. */

typedef struct { int colors; int64_t *first_run, *start, *end; } Plan;

static Plan plan_of(const int32_t *block, const int32_t *color) {
    Plan plan = {0, zeroed(mesh.n + 1, 8), zeroed(mesh.n, 8), zeroed(mesh.n, 8)};
    for (int64_t c = 0; c < mesh.n; c++)
        if (color[c] >= plan.colors) plan.colors = color[c] + 1;
    for (int k = 0, runs = 0; k < plan.colors; plan.first_run[++k] = runs)
        for (int64_t c = 0; c < mesh.n; c++) {
            if (color[c] != k) continue;
            if (c == 0 || block == NULL || block[c] != block[c - 1]) plan.start[runs++] = c;
            plan.end[runs - 1] = c + 1;
        }
    return plan;
}

static void by_colors(const Plan *plan) {
#pragma omp parallel
    for (int k = 0; k < plan->colors; k++) {
#pragma omp for schedule(guided) /* its end is the barrier between colors */
        for (int64_t run = plan->first_run[k]; run < plan->first_run[k + 1]; run++)
            for (int64_t c = plan->start[run]; c < plan->end[run]; c++) add_cell(c, 0);
    }
}

static void in_order(int is_threaded) {
    if (is_threaded) {
#pragma omp parallel for schedule(static)
        for (int64_t c = 0; c < mesh.n; c++) add_cell(c, 1);
    } else for (int64_t c = 0; c < mesh.n; c++) add_cell(c, 0);
}

/* The timing. The ways take turns, and each result is held against the serial one. */

int main(int argc, char **argv) {
    const char *ways[] = {"serial", "atomics", "cell colors", "blocks"};
    int repeats = argc > 2 ? atoi(argv[2]) : 7;
    make_mesh(argc > 1 ? atol(argv[1]) : 2000000);
    number_the_nodes();
    make_pattern();
    int64_t entries = row_start[node_count];
    int32_t *block = zeroed(mesh.n, 4), *color = zeroed(mesh.n, 4), *cell_color = zeroed(mesh.n, 4);
    double *serial = zeroed(entries, sizeof *serial), best[4][3] = {{0}};
    quadcolor_options options = {.adjacency = QUADCOLOR_HANGING};
    quadcolor_error error;
    Plan plans[4];
    for (int turn = 0; turn < repeats * 4 * 3; turn++) {
        int way = turn % 4, stage = turn / 4 / repeats; /* the plan, the light and the heavy element */
        memset(value, 0, entries * sizeof *value);
        is_heavy = stage == 2;
        double started = omp_get_wtime();
        if (stage > 0) way < 2 ? in_order(way) : by_colors(&plans[way]);
        else if (way == 2) demand(!quadcolor_color(mesh.n, mesh.level, mesh.x, mesh.y, &options, cell_color, &error), error.message);
        else if (way == 3) demand(!quadcolor_schedule(mesh.n, mesh.level, mesh.x, mesh.y, &options, block, color, &error), error.message);
        double taken = omp_get_wtime() - started;
        if (best[way][stage] == 0 || taken < best[way][stage]) best[way][stage] = taken;
        if (turn == 3) plans[2] = plan_of(NULL, cell_color), plans[3] = plan_of(block, color);
        if (way == 0) memcpy(serial, value, entries * sizeof *value);
        for (int64_t k = 0; k < entries; k++) demand(fabs(value[k] - serial[k]) < 1e-12, "it differs from the serial matrix");
    }
    for (int32_t i = 0; i < node_count; i++) { /* a constant has no gradient */
        double sum = 0;
        for (int64_t k = row_start[i]; k < row_start[i + 1]; k++) sum += serial[k];
        demand(fabs(sum) < 1e-11 && serial[entry(i, i)] > 0, "it is no stiffness matrix");
    }
    printf("%lld cells, %d nodes, %lld entries, %d threads; %d colors of cells, and %d of blocks\n\n",
           (long long)mesh.n, node_count, (long long)entries, omp_get_max_threads(), plans[2].colors, plans[3].colors);
    puts("| seconds | to color | light element | heavy element |\n|---|---|---|---|");
    for (int way = 0; way < 4; way++) printf("| %s | %.2f | %.3f | %.2f |\n", ways[way], best[way][0], best[way][1], best[way][2]);
    return 0;
}
