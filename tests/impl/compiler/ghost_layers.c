/* How many layers of ghost cells does a rank need, to see every conflict among its own cells?

   Each rank also builds the whole forest by itself, for comparison. Each line of the output has an
   option, and the number of conflicts that are missed with 0, 1, 2 and 3 layers. */
#include <p4est_extended.h>
#include <p4est_ghost.h>

#include "quadcolor.h"

enum { ROOT_LEVEL = 2, MOST_LAYERS = 3, OPTIONS = 6 };
static const char *const NAMES[OPTIONS] = {"edge-1", "corner-1", "hanging-1", "edge-2", "corner-2", "hanging-2"};
static const int ADJACENCIES[3] = {QUADCOLOR_EDGE, QUADCOLOR_CORNER, QUADCOLOR_HANGING};
static unsigned seed;

typedef struct {
    int64_t count, *level, *x, *y;
} Rows;

static int at_random(p4est_t *forest, p4est_topidx_t tree, p4est_quadrant_t *cell) {
    uint32_t hash = ((uint32_t)(cell->x >> 20) * 1031 + (uint32_t)(cell->y >> 20)) * 2654435761u;
    hash = (hash ^ (hash >> 15) ^ (seed * 977 + (uint32_t)tree * 31 + (uint32_t)cell->level)) * 2246822519u;
    (void)forest;
    return cell->level < 2 || (cell->level < 5 && (hash >> 16) % 100 < 25);
}

static p4est_t *balanced_forest(MPI_Comm ranks, p4est_connectivity_t *trees) {
    p4est_t *forest = p4est_new(ranks, trees, 0, NULL, NULL);
    p4est_refine(forest, 1, at_random, NULL);
    p4est_balance(forest, P4EST_CONNECT_FULL, NULL);
    p4est_partition(forest, 0, NULL);
    return forest;
}

static void append(Rows *rows, p4est_t *forest, p4est_topidx_t tree, const p4est_quadrant_t *q) {
    const double *corner = &forest->connectivity->vertices[3 * forest->connectivity->tree_to_vertex[4 * tree]];
    rows->level[rows->count] = ROOT_LEVEL + q->level;
    rows->x[rows->count] = ((int64_t)corner[0] << q->level) + (q->x >> (P4EST_MAXLEVEL - q->level));
    rows->y[rows->count] = ((int64_t)corner[1] << q->level) + (q->y >> (P4EST_MAXLEVEL - q->level));
    rows->count++;
}

/* After p4est_ghost_expand, p4est 2.2 can list a ghost twice, or one of the rank's own cells. */
static int is_a_repeat(Rows rows, int64_t row) {
    for (int64_t k = 0; k < row; k++)
        if (rows.level[k] == rows.level[row] && rows.x[k] == rows.x[row] && rows.y[k] == rows.y[row]) return 1;
    return 0;
}

/* List a rank's own cells, and then its ghosts, if there are any. */
static Rows rows_of(p4est_t *forest, p4est_ghost_t *ghosts) {
    size_t ghost_count = ghosts ? ghosts->ghosts.elem_count : 0;
    size_t room = (size_t)forest->local_num_quadrants + ghost_count;
    int64_t *memory = P4EST_ALLOC(int64_t, 3 * room);
    Rows rows = {0, memory, memory + room, memory + 2 * room};
    for (p4est_topidx_t t = forest->first_local_tree; t <= forest->last_local_tree; t++) {
        sc_array_t *cells = &p4est_tree_array_index(forest->trees, t)->quadrants;
        for (size_t k = 0; k < cells->elem_count; k++) append(&rows, forest, t, p4est_quadrant_array_index(cells, k));
    }
    for (size_t k = 0; k < ghost_count; k++) {
        p4est_quadrant_t *q = p4est_quadrant_array_index(&ghosts->ghosts, k);
        append(&rows, forest, q->p.piggy3.which_tree, q);
        if (is_a_repeat(rows, rows.count - 1)) rows.count--;
    }
    return rows;
}

/* Count the pairs that conflict among `own` rows, from row `first` on. */
static long conflicts(Rows rows, int option, int64_t first, int64_t own) {
    quadcolor_options options = {.adjacency = ADJACENCIES[option % 3], .distance = 1 + option / 3};
    quadcolor_pairs pairs;
    quadcolor_error error;
    long count = 0;
    int status = quadcolor_neighbor_pairs(rows.count, rows.level, rows.x, rows.y, &options, &pairs, &error);
    SC_CHECK_ABORT(status == QUADCOLOR_DONE, error.message);
    for (int64_t k = 0; k < pairs.count; k++) count += pairs.first[k] >= first && pairs.second[k] < first + own;
    quadcolor_free_pairs(&pairs);
    return count;
}

/* A cell that is absent causes no conflict, so a piece has no pair that the whole lacks. */
static void add_missed(p4est_connectivity_t *trees, long missed[OPTIONS][MOST_LAYERS + 1]) {
    p4est_t *alone = balanced_forest(MPI_COMM_SELF, trees), *forest = balanced_forest(MPI_COMM_WORLD, trees);
    int64_t first = forest->global_first_quadrant[forest->mpirank], own = forest->local_num_quadrants;
    Rows whole = rows_of(alone, NULL);
    p4est_ghost_t *ghosts = NULL;
    long in_the_whole[OPTIONS];
    for (int option = 0; option < OPTIONS; option++) in_the_whole[option] = conflicts(whole, option, first, own);
    for (int layers = 0; layers <= MOST_LAYERS; layers++) {
        if (layers == 1) ghosts = p4est_ghost_new(forest, P4EST_CONNECT_FULL);
        if (layers > 1) p4est_ghost_expand(forest, ghosts);
        Rows piece = rows_of(forest, ghosts);
        for (int option = 0; option < OPTIONS; option++)
            missed[option][layers] += in_the_whole[option] - conflicts(piece, option, 0, own);
        P4EST_FREE(piece.level);
    }
    P4EST_FREE(whole.level);
    p4est_ghost_destroy(ghosts);
    p4est_destroy(forest);
    p4est_destroy(alone);
}

int main(int argc, char **argv) {
    int rank;
    long missed[OPTIONS][MOST_LAYERS + 1] = {{0}}, sum[OPTIONS][MOST_LAYERS + 1];
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    sc_init(MPI_COMM_WORLD, 0, 0, NULL, SC_LP_ERROR);
    p4est_init(NULL, SC_LP_ERROR);
    for (seed = 0; seed < (argc > 1 ? (unsigned)atoi(argv[1]) : 100); seed++) {
        p4est_connectivity_t *trees = p4est_connectivity_new_brick(1 + seed % 3, 1 + seed % 2, 0, 0);
        add_missed(trees, missed);
        p4est_connectivity_destroy(trees);
    }
    MPI_Reduce(missed, sum, OPTIONS * (MOST_LAYERS + 1), MPI_LONG, MPI_SUM, 0, MPI_COMM_WORLD);
    for (int option = 0; rank == 0 && option < OPTIONS; option++)
        printf("%s %ld %ld %ld %ld\n", NAMES[option], sum[option][0], sum[option][1], sum[option][2], sum[option][3]);
    sc_finalize();
    return MPI_Finalize();
}
