/* Schedule each rank's piece of some p4est forests, and count the races by p4est's own nodes.
   Each line has a forest, a degree, and the races by the node table; on a brick, also by geometry
   with the ghost cells, and without them. */
#include <p4est_extended.h>
#include <p4est_lnodes.h>

#include "quadcolor.h"

enum { ROOT_LEVEL = 2, SEEDS = 6 }; /* a brick has up to 4 by 4 trees */
static unsigned seed;

static int at_random(p4est_t *forest, p4est_topidx_t tree, p4est_quadrant_t *cell) {
    uint32_t hash = ((uint32_t)(cell->x >> 20) * 1031 + (uint32_t)(cell->y >> 20)) * 2654435761u;
    hash = (hash ^ (hash >> 15) ^ (seed * 977 + (uint32_t)tree * 31 + (uint32_t)cell->level)) * 2246822519u;
    (void)forest;
    return cell->level < 2 || (cell->level < 6 && (hash >> 16) % 100 < 30);
}

/* The entries at which two blocks of one color write to one node. */
static long races(const p4est_lnodes_t *nodes, const int32_t *block, const int32_t *color) {
    long count = 0;
    for (int32_t c = 0, more = 1; more; c++) {
        int32_t *writer = P4EST_ALLOC_ZERO(int32_t, nodes->num_local_nodes);
        more = 0;
        for (int32_t k = 0; k < nodes->num_local_elements * nodes->vnodes; k++) {
            int32_t cell = k / nodes->vnodes, *last = &writer[nodes->element_nodes[k]];
            more |= color[cell] > c;
            if (color[cell] == c) count += *last && *last != block[cell] + 1, *last = block[cell] + 1;
        }
        P4EST_FREE(writer);
    }
    return count;
}

/* The manual's conversion. */
static void convert(p4est_t *forest, p4est_topidx_t tree, const p4est_quadrant_t *q, int64_t *level, int64_t *x, int64_t *y) {
    const double *corner = &forest->connectivity->vertices[3 * forest->connectivity->tree_to_vertex[4 * tree]];
    *level = ROOT_LEVEL + q->level;
    *x = ((int64_t)corner[0] << q->level) + (q->x >> (P4EST_MAXLEVEL - q->level));
    *y = ((int64_t)corner[1] << q->level) + (q->y >> (P4EST_MAXLEVEL - q->level));
}

static void judge(p4est_connectivity_t *trees, int degree, int periodic, long found[3]) {
    p4est_t *forest = p4est_new(MPI_COMM_WORLD, trees, 0, NULL, NULL);
    p4est_refine(forest, 1, at_random, NULL);
    p4est_balance(forest, P4EST_CONNECT_FULL, NULL);
    p4est_partition(forest, 0, NULL);
    p4est_ghost_t *ghosts = p4est_ghost_new(forest, P4EST_CONNECT_FULL);
    p4est_lnodes_t *nodes = p4est_lnodes_new(forest, ghosts, degree);
    int32_t own = forest->local_num_quadrants, all = own + (int32_t)ghosts->ghosts.elem_count, row = 0;
    int32_t *block = P4EST_ALLOC(int32_t, 2 * all), *color = block + all;
    int64_t *level = P4EST_ALLOC(int64_t, 3 * all), *x = level + all, *y = x + all;
    for (p4est_topidx_t t = forest->first_local_tree; periodic >= 0 && t <= forest->last_local_tree; t++) {
        sc_array_t *cells = &p4est_tree_array_index(forest->trees, t)->quadrants;
        for (size_t k = 0; k < cells->elem_count; k++, row++)
            convert(forest, t, p4est_quadrant_array_index(cells, k), &level[row], &x[row], &y[row]);
    }
    for (; periodic >= 0 && row < all; row++) {
        p4est_quadrant_t *q = p4est_quadrant_array_index(&ghosts->ghosts, (size_t)(row - own));
        convert(forest, q->p.piggy3.which_tree, q, &level[row], &x[row], &y[row]);
    }
    for (int32_t size = 1; size <= 16; size *= 4)
        for (int way = 0; way < (periodic >= 0 ? 3 : 1); way++) {
            quadcolor_options options = {.adjacency = QUADCOLOR_HANGING, .periodic = periodic, .block = size};
            quadcolor_error error;
            int status = way == 0 ? quadcolor_schedule_nodes(own, nodes->vnodes, nodes->element_nodes, size, block, color, &error)
                                  : quadcolor_schedule(way == 1 ? all : own, level, x, y, &options, block, color, &error);
            SC_CHECK_ABORT(status == QUADCOLOR_DONE, error.message);
            found[way] += races(nodes, block, color);
        }
    P4EST_FREE(block);
    P4EST_FREE(level);
    p4est_lnodes_destroy(nodes);
    p4est_ghost_destroy(ghosts);
    p4est_destroy(forest);
}

int main(int argc, char **argv) {
    int rank;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    sc_init(MPI_COMM_WORLD, 0, 0, NULL, SC_LP_ERROR);
    p4est_init(NULL, SC_LP_ERROR);
    struct { const char *name; p4est_connectivity_t *trees; int periodic; } forests[] = { /* -1: it is no brick */
        {"square", p4est_connectivity_new_unitsquare(), 0},
        {"brick", p4est_connectivity_new_brick(3, 2, 0, 0), 0},
        {"cylinder", p4est_connectivity_new_brick(3, 4, 1, 0), QUADCOLOR_PERIODIC_X},
        {"torus", p4est_connectivity_new_brick(2, 3, 1, 1), QUADCOLOR_PERIODIC_XY},
        {"star", p4est_connectivity_new_star(), -1},
        {"moebius", p4est_connectivity_new_moebius(), -1},
        {"cubed", p4est_connectivity_new_cubed(), -1},
    };
    for (size_t k = 0; k < sizeof forests / sizeof *forests; p4est_connectivity_destroy(forests[k++].trees))
        for (int degree = 1; degree <= 2; degree++) {
            long found[3] = {0}, sum[3];
            for (seed = 0; seed < SEEDS; seed++) judge(forests[k].trees, degree, forests[k].periodic, found);
            MPI_Allreduce(found, sum, 3, MPI_LONG, MPI_SUM, MPI_COMM_WORLD);
            if (rank == 0) printf("%s %d %ld %ld %ld\n", forests[k].name, degree, sum[0], sum[1], sum[2]);
        }
    sc_finalize();
    return MPI_Finalize();
}
