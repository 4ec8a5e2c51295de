/* Assemble a load vector with MPI and OpenMP, on a p4est forest whose six trees form a star.
 *
 *   quadcolor export lib
 *   mpicc -O2 -fopenmp -Ilib p4est_assembly.c lib/quadcolor.c -lp4est -lsc -lm -o p4est_assembly
 *   OMP_NUM_THREADS=2 mpirun -n 3 ./p4est_assembly
 *
 * Each rank schedules its own cells from p4est's table of nodes. That table has hanging nodes and
 * turned trees resolved already, so the schedule needs no geometry and no ghost cells.
 */
#include <math.h>
#include <p4est_extended.h>
#include <p4est_lnodes.h>

#include "quadcolor.h"

enum { DEEPEST = 8, BLOCK = 64 }; /* a small mesh needs small blocks to keep its threads busy */

static int is_near_a_circle(p4est_t *forest, p4est_topidx_t tree, p4est_quadrant_t *cell) {
    double side = ldexp(1, -cell->level), root = P4EST_ROOT_LEN;
    double radius = hypot(cell->x / root + side / 2, cell->y / root + side / 2);
    (void)forest;
    return cell->level < DEEPEST && fabs(radius - 0.5 - 0.1 * tree) < 2 * side;
}

/* The area of each of this rank's cells, with a tree as the unit. */
static double *areas_of(p4est_t *forest) {
    double *area = P4EST_ALLOC(double, forest->local_num_quadrants);
    for (p4est_topidx_t t = forest->first_local_tree; t <= forest->last_local_tree; t++) {
        p4est_tree_t *tree = p4est_tree_array_index(forest->trees, t);
        for (size_t k = 0; k < tree->quadrants.elem_count; k++)
            area[tree->quadrants_offset + k] = ldexp(1, -2 * p4est_quadrant_array_index(&tree->quadrants, k)->level);
    }
    return area;
}

/* A corner that hangs gives half of its share to each end of its side. One end stands in its place
   in the table, and the other is the corner that the cell shares with its parent. */
static void add_cell(const p4est_lnodes_t *nodes, const double *area, int32_t cell, double *load) {
    const p4est_locidx_t *node = &nodes->element_nodes[4 * cell];
    int code = nodes->face_code[cell], shared = code & 3;
    for (int k = 0; k < 4; k++) {
        int hangs = ((code & 4) && k == (shared ^ 2)) || ((code & 8) && k == (shared ^ 1));
        load[node[k]] += area[cell] / (hangs ? 8 : 4);
        if (hangs) load[node[shared]] += area[cell] / 8;
    }
}

/* The part to copy. */
static void assemble(const p4est_lnodes_t *nodes, const double *area, double *load) {
    int32_t n = nodes->num_local_elements, *block = P4EST_ALLOC(int32_t, n), *color = P4EST_ALLOC(int32_t, n);
    quadcolor_plan plan;
    quadcolor_error error;
    if (quadcolor_schedule_nodes(n, nodes->vnodes, nodes->element_nodes, BLOCK, block, color, &error) ||
        quadcolor_make_plan(n, block, color, &plan, &error))
        SC_ABORT(error.message);
#pragma omp parallel
    for (int32_t c = 0; c < plan.colors; c++) {
#pragma omp for schedule(guided) /* its end is the barrier between colors */
        for (int32_t b = plan.color_start[c]; b < plan.color_start[c + 1]; b++)
            for (int32_t k = plan.block_start[b]; k < plan.block_start[b + 1]; k++)
                add_cell(nodes, area, plan.rows[k], load);
    }
    quadcolor_free_plan(&plan);
    P4EST_FREE(block);
    P4EST_FREE(color);
}

/* Add what the other ranks have for the nodes that they share with this one. */
static void add_across_ranks(p4est_lnodes_t *nodes, int rank, double *load) {
    sc_array_t view;
    sc_array_init_data(&view, load, sizeof *load, (size_t)nodes->num_local_nodes);
    p4est_lnodes_buffer_t *buffer = p4est_lnodes_share_all(&view, nodes);
    for (size_t i = 0; i < nodes->sharers->elem_count; i++) {
        p4est_lnodes_rank_t *other = p4est_lnodes_rank_array_index(nodes->sharers, i);
        sc_array_t *theirs = sc_array_index(buffer->recv_buffers, i);
        for (size_t k = 0; other->rank != rank && k < other->shared_nodes.elem_count; k++)
            load[*(p4est_locidx_t *)sc_array_index(&other->shared_nodes, k)] += *(double *)sc_array_index(theirs, k);
    }
    p4est_lnodes_buffer_destroy(buffer);
}

int main(int argc, char **argv) {
    int threading;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
    sc_init(MPI_COMM_WORLD, 0, 0, NULL, SC_LP_ERROR);
    p4est_init(NULL, SC_LP_ERROR);
    p4est_connectivity_t *star = p4est_connectivity_new_star();
    p4est_t *forest = p4est_new(MPI_COMM_WORLD, star, 0, NULL, NULL);
    p4est_refine(forest, 1, is_near_a_circle, NULL);
    p4est_balance(forest, P4EST_CONNECT_FULL, NULL);
    p4est_partition(forest, 0, NULL);
    p4est_ghost_t *ghosts = p4est_ghost_new(forest, P4EST_CONNECT_FULL);
    p4est_lnodes_t *nodes = p4est_lnodes_new(forest, ghosts, 1);

    double *area = areas_of(forest), own = 0, total;
    double *load = P4EST_ALLOC_ZERO(double, nodes->num_local_nodes);
    double *serial = P4EST_ALLOC_ZERO(double, nodes->num_local_nodes);
    assemble(nodes, area, load);
    for (int32_t cell = 0; cell < nodes->num_local_elements; cell++) add_cell(nodes, area, cell, serial);
    for (int32_t k = 0; k < nodes->num_local_nodes; k++) /* sums of powers of two are exact */
        SC_CHECK_ABORT(load[k] == serial[k], "it differs from the serial assembly");
    add_across_ranks(nodes, forest->mpirank, load);
    for (int32_t k = 0; k < nodes->owned_count; k++) own += load[k];
    MPI_Allreduce(&own, &total, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    if (forest->mpirank == 0) printf("%lld cells, and a total load of %.17g\n", (long long)forest->global_num_quadrants, total);

    P4EST_FREE(area);
    P4EST_FREE(load);
    P4EST_FREE(serial);
    p4est_lnodes_destroy(nodes);
    p4est_ghost_destroy(ghosts);
    p4est_destroy(forest);
    p4est_connectivity_destroy(star);
    sc_finalize();
    return MPI_Finalize();
}
