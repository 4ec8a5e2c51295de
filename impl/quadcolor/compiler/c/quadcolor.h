/* quadcolor: color the squares of a quadtree so that neighbors differ.

   A mesh is n rows in three arrays, in any order. Row k is the square in column x[k] and row y[k],
   when the root is cut into 2^level[k] of each, with level[k] from 0 to 60. The squares must not
   overlap, and need not cover the root.

   Only the cells that are given can cause a conflict. Under hanging adjacency or at distance two,
   one piece of a larger mesh, such as the cells of one MPI rank, therefore needs its ghost cells
   appended. That holds even if the piece is a full rectangle. A mesh that is balanced at corners
   needs one layer of ghosts, but three layers under hanging adjacency at distance two. Or use
   quadcolor_schedule_nodes, which needs no ghosts.

   Each function reads its const arguments, and returns a status. It writes its results only on
   QUADCOLOR_DONE, unless it says otherwise. options and error may be NULL; error is written on
   every call. Nothing is printed, nothing aborts, and there is no global state, so any number of
   threads may call at once. Memory comes from malloc and free. To replace them, define
   QUADCOLOR_MALLOC(size) and QUADCOLOR_FREE(pointer) when compiling quadcolor.c. */

#ifndef QUADCOLOR_H
#define QUADCOLOR_H

#include <stdint.h>

#define QUADCOLOR_VERSION "0.5.0"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    QUADCOLOR_DONE,
    QUADCOLOR_FAILED_CHECK, /* a fault in quadcolor; or, from quadcolor_check, in the colors */
    QUADCOLOR_BAD_INPUT,
    QUADCOLOR_NO_MEMORY
};

/* The default adjacency is edge for three, four and balancing, and corner for all else. */
enum { QUADCOLOR_DEFAULT, QUADCOLOR_CORNER, QUADCOLOR_EDGE, QUADCOLOR_HANGING };

enum {
    QUADCOLOR_AUTO, /* the only one with hanging nodes, a periodic domain or distance two */
    QUADCOLOR_THREE,
    QUADCOLOR_FOUR,
    QUADCOLOR_FIVE,
    QUADCOLOR_SIX,
    QUADCOLOR_SWEEP,
    QUADCOLOR_SWEEP5
};

enum { QUADCOLOR_PERIODIC_X = 1, QUADCOLOR_PERIODIC_Y, QUADCOLOR_PERIODIC_XY };

/* Options that are all zero are the defaults of the quadcolor command. */
typedef struct quadcolor_options {
    int32_t adjacency;
    int32_t algorithm;
    int32_t periodic;
    int32_t distance; /* 1 or 2 */
    int32_t even;     /* if not 0, quadcolor_color evens out the sizes of the classes */
    int32_t block;    /* the most cells in a block of quadcolor_schedule; the default is 1024 */
} quadcolor_options;

typedef struct quadcolor_error {
    int64_t rows[2];   /* those at fault, from 0, or -1 */
    char message[160]; /* the rows and the cause, in words; empty on QUADCOLOR_DONE */
} quadcolor_error;

/* Rows first[k] < second[k], in ascending order. Free them with quadcolor_free_pairs. */
typedef struct quadcolor_pairs {
    int64_t count;
    int32_t *first;
    int32_t *second;
} quadcolor_pairs;

/* Squares, and the row that each lies in. Free them with quadcolor_free_mesh. */
typedef struct quadcolor_mesh {
    int64_t n;
    int64_t *level;
    int64_t *x;
    int64_t *y;
    int32_t *origin;
} quadcolor_mesh;

/* Rows in groups. The c-th color in use has the blocks from color_start[c] up to
   color_start[c + 1], and the b-th block has the rows from rows[block_start[b]] up to
   rows[block_start[b + 1]]. Free it with quadcolor_free_plan. */
typedef struct quadcolor_plan {
    int32_t colors;
    int32_t blocks;
    int32_t *color_start; /* colors + 1 entries */
    int32_t *block_start; /* blocks + 1 entries */
    int32_t *rows;
} quadcolor_plan;

/* Writes a color from 0 up for each of the n rows, once the coloring has passed its check. */
int quadcolor_color(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                    const quadcolor_options *options, int32_t *colors, quadcolor_error *error);

/* Judges n colors. If any clash, the status is QUADCOLOR_FAILED_CHECK and error names two rows.
   clashes may be NULL. Otherwise it is written on both of these statuses. */
int quadcolor_check(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                    const quadcolor_options *options, const int32_t *colors,
                    quadcolor_pairs *clashes, quadcolor_error *error);

/* Writes a block and a color for each of the n rows. The blocks are the largest nodes of the tree
   that hold from 1 to options->block rows, numbered from 0 in Z-order. Rows that conflict are in
   one block, or in blocks of different colors. The algorithm must be QUADCOLOR_AUTO. */
int quadcolor_schedule(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                       const quadcolor_options *options, int32_t *blocks, int32_t *colors,
                       quadcolor_error *error);

/* Writes a block and a color for each of the n rows of a table, which has width entries a row. Row
   k lists the nodes that cell k writes to, and a negative entry is no node. Block b is the rows
   from b * block on; a block of 0 means 1024. Rows that share a node are in one block, or in blocks
   of different colors: each block in turn takes the least color that no earlier one has on any of
   its nodes. n * width must be below 2^31, and no more than 4096 blocks may share a node. Time grows
   with the number of blocks on a node. If the plan has over half as many colors as blocks, the
   schedule is nearly serial: sort the cells, or look for a node that most rows have. */
int quadcolor_schedule_nodes(int64_t n, int32_t width, const int32_t *nodes, int32_t block,
                             int32_t *blocks, int32_t *colors, quadcolor_error *error);

/* Groups n rows by color and block. The colors, the blocks of one color and the rows of one block
   each ascend. The given blocks are from 0 to n - 1, and the colors any from 0. A block with two
   colors is bad input. blocks may be NULL: then each row is a block. */
int quadcolor_make_plan(int64_t n, const int32_t *blocks, const int32_t *colors,
                        quadcolor_plan *plan, quadcolor_error *error);

/* As quadcolor_check, for n blocks that are each from 0 to n - 1. The rows of one block may
   conflict, and are at fault if they differ in color. */
int quadcolor_check_schedule(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                             const quadcolor_options *options, const int32_t *blocks,
                             const int32_t *colors, quadcolor_pairs *faults,
                             quadcolor_error *error);

/* Writes every two rows that must differ in color. */
int quadcolor_neighbor_pairs(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                             const quadcolor_options *options, quadcolor_pairs *pairs,
                             quadcolor_error *error);

/* Writes the least refinement in which neighbors are within one level, under edge or corner
   adjacency. The pieces of a square take the place of its row, in Z-order. */
int quadcolor_balance(int64_t n, const int64_t *level, const int64_t *x, const int64_t *y,
                      const quadcolor_options *options, quadcolor_mesh *fine,
                      quadcolor_error *error);

/* Each frees what its argument holds, and leaves it empty. */
void quadcolor_free_pairs(quadcolor_pairs *pairs);
void quadcolor_free_mesh(quadcolor_mesh *mesh);
void quadcolor_free_plan(quadcolor_plan *plan);

#ifdef __cplusplus
}
#endif

#endif
