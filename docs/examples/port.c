/* A C99 port of every task, which follows docs/porting.md and docs/porting-more.md.
 *
 *   cc -std=c99 -O2 -o port port.c && quadcolor-verify port --all --exact -- ./port
 *
 * It takes the guide's plainer options: a walk from the root for each look-up, and qsort.
 * It is one file, so that it can be copied as it is.
 */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NONE = -1, MAX_LEVEL = 60, REFUSED = 2, FAILED = 3 };
enum { CORNER, EDGE, HANGING };

typedef struct {
    int level;
    int64_t x, y;
    int children; /* the first of four, or NONE */
    int row;      /* of the input square that it is or lies in, or NONE */
    int number;   /* in Z-order, or NONE */
    int color;
} Node;

typedef struct { int *item, count; } List;

typedef struct {
    int node, degree, before, after, color;
    List neighbors;
} Square;

typedef struct { int wraps; int64_t start, period; } Axis;

static Node *nodes;
static Square *squares; /* in Z-order, then the heads of the degree lists */
static int node_count, square_count, adjacency, even, distance, block_size;
static Axis across, down;

/* Room for one more item. An array doubles whenever its length reaches a power of two. */
static void *grow(void *items, int count, size_t size) {
    if (count & (count - 1)) return items;
    items = realloc(items, (count ? 2 * (size_t)count : 1) * size);
    if (!items) exit(FAILED);
    return items;
}

static void *zeroed(int count, size_t size) {
    void *items = calloc((size_t)count + 1, size);
    if (!items) exit(FAILED);
    return items;
}

static void push(List *list, int item) {
    list->item = grow(list->item, list->count, sizeof(int));
    list->item[list->count++] = item;
}

/* Step 1: the tree. */

static void add_node(int level, int64_t x, int64_t y, int row) {
    nodes = grow(nodes, node_count, sizeof *nodes);
    nodes[node_count++] = (Node){level, x, y, NONE, row, NONE, NONE};
}

static void split(int node) {
    Node parent = nodes[node];
    nodes[node].children = node_count;
    nodes[node].row = NONE;
    for (int q = 0; q < 4; q++)
        add_node(parent.level + 1, 2 * parent.x + q % 2, 2 * parent.y + q / 2, parent.row);
}

static int child_toward(int node, int level, int64_t x, int64_t y) {
    int bit = level - nodes[node].level - 1;
    return nodes[node].children + (int)(2 * (y >> bit & 1) + (x >> bit & 1));
}

static int in_range(int64_t level, int64_t x, int64_t y) {
    if (level < 0 || level > MAX_LEVEL) return 0;
    int64_t side = (int64_t)1 << level;
    return x >= 0 && y >= 0 && x < side && y < side;
}

/* False if the square overlaps another. */
static int insert(int level, int64_t x, int64_t y) {
    int node = 0;
    while (nodes[node].level < level) {
        if (nodes[node].row != NONE) return 0;
        if (nodes[node].children == NONE) split(node);
        node = child_toward(node, level, x, y);
    }
    if (nodes[node].row != NONE || nodes[node].children != NONE) return 0;
    nodes[node].row = square_count++;
    return 1;
}

static int number_in_z_order(int node, int next) {
    if (nodes[node].row != NONE) {
        squares[next].node = node;
        nodes[node].number = next++;
    }
    for (int q = 0; q < 4 && nodes[node].children != NONE; q++)
        next = number_in_z_order(nodes[node].children + q, next);
    return next;
}

static Node *node_of(int s) { return &nodes[squares[s].node]; }
static int level_of(int s) { return node_of(s)->level; }

/* Step 2: what lies beside a node, wrapped if periodic. Lengths are in squares of level 60. */

static int64_t side_of(const Node *node) { return (int64_t)1 << (MAX_LEVEL - node->level); }

static void measure(Axis *axis, int is_y) {
    int64_t end = 0;
    axis->start = INT64_MAX;
    for (int s = 0; s < square_count; s++) {
        int64_t side = side_of(node_of(s)), low = side * (is_y ? node_of(s)->y : node_of(s)->x);
        if (low < axis->start) axis->start = low;
        if (low + side > end) end = low + side;
    }
    axis->period = end - axis->start;
}

static int64_t wrapped(const Axis *axis, int64_t at) {
    return axis->wraps ? axis->start + (at - axis->start + axis->period) % axis->period : at;
}

static int64_t outside(int64_t position, int64_t side, int step) {
    return position * side + (step > 0 ? side : step);
}

static int beside(int from, int dx, int dy) {
    int64_t side = side_of(&nodes[from]);
    int64_t x = wrapped(&across, outside(nodes[from].x, side, dx));
    int64_t y = wrapped(&down, outside(nodes[from].y, side, dy));
    int node = 0;
    if (!in_range(MAX_LEVEL, x, y)) return NONE;
    while (nodes[node].level < nodes[from].level && nodes[node].children != NONE)
        node = child_toward(node, MAX_LEVEL, x, y);
    return node;
}

static int square_beside(int s, int dx, int dy) {
    int node = beside(squares[s].node, dx, dy);
    return node == NONE ? NONE : nodes[node].number;
}

/* Step 3: neighbors. */

static int by_number(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void join(int s, int t) {
    if (t == NONE || t == s) return;
    push(&squares[s].neighbors, t);
    push(&squares[t].neighbors, s);
}

static void sort_without_repeats(List *list) {
    int kept = 0;
    if (list->count) qsort(list->item, (size_t)list->count, sizeof(int), by_number);
    for (int i = 0; i < list->count; i++)
        if (i == 0 || list->item[i] != list->item[i - 1]) list->item[kept++] = list->item[i];
    list->count = kept;
}

static void find_contacts(int corners) {
    for (int s = 0; s < square_count; s++)
        for (int dy = -1; dy <= 1; dy++)
            for (int dx = -1; dx <= 1; dx++) {
                int t = square_beside(s, dx, dy);
                if (corners || !dx || !dy) join(s, t);
            }
}

/* Hanging adjacency. Corner k of square s is corner 4s + k, with k counted as quadrants are. */

typedef struct { int64_t x, y; int corner; } Point;

static Point corner_point(int corner) {
    Node *node = node_of(corner / 4);
    int64_t side = side_of(node);
    return (Point){(node->x + corner % 2) * side, (node->y + corner / 2 % 2) * side, corner};
}

static int by_place(const void *first, const void *second) {
    const Point *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static int *number_the_points(void) {
    int corners = 4 * square_count, *point = zeroed(corners, sizeof(int));
    Point *sorted = zeroed(corners, sizeof *sorted);
    for (int c = 0; c < corners; c++) {
        Point p = corner_point(c);
        sorted[c] = (Point){wrapped(&across, p.x), wrapped(&down, p.y), c};
    }
    qsort(sorted, (size_t)corners, sizeof *sorted, by_place);
    for (int k = 0, number = 0; k < corners; k++) {
        number += k > 0 && by_place(&sorted[k - 1], &sorted[k]);
        point[sorted[k].corner] = number;
    }
    free(sorted);
    return point;
}

/* Only a square along a side of s can have a corner of s strictly inside one of its own. */
static void mark_hanging(int s, const int *point, List *ends) {
    static const int sides[4][4] = {{-1, 0, 0, 2}, {1, 0, 1, 3}, {0, -1, 0, 1}, {0, 1, 2, 3}};
    for (int k = 0; k < 4; k++) {
        int t = square_beside(s, sides[k][0], sides[k][1]);
        if (t == NONE) continue;
        int first = 4 * t + sides[k ^ 1][2], last = 4 * t + sides[k ^ 1][3];
        Point low = corner_point(first), high = corner_point(last);
        for (int i = 2; i < 4; i++) {
            Point p = corner_point(4 * s + sides[k][i]);
            int hangs = k < 2 ? low.y < p.y && p.y < high.y : low.x < p.x && p.x < high.x;
            if (!hangs || ends[point[p.corner]].count) continue;
            push(&ends[point[p.corner]], point[first]);
            push(&ends[point[p.corner]], point[last]);
        }
    }
}

static void write_to(int s, int point, const List *ends, List *writers, int *seen_by) {
    if (seen_by[point] == s + 1) return;
    seen_by[point] = s + 1;
    for (int i = 0; i < ends[point].count; i++)
        write_to(s, ends[point].item[i], ends, writers, seen_by);
    if (ends[point].count) return;
    for (int i = 0; i < writers[point].count; i++) join(s, writers[point].item[i]);
    push(&writers[point], s);
}

static void find_shared_nodes(void) {
    int corners = 4 * square_count, *point = number_the_points();
    int *seen_by = zeroed(corners, sizeof(int));
    List *ends = zeroed(corners, sizeof *ends), *writers = zeroed(corners, sizeof *writers);
    for (int s = 0; s < square_count; s++) mark_hanging(s, point, ends);
    for (int c = 0; c < corners; c++) write_to(c / 4, point[c], ends, writers, seen_by);
    for (int c = 0; c < corners; c++) free(ends[c].item), free(writers[c].item);
    free(point), free(seen_by), free(ends), free(writers);
}

static void add_distance_two(void) {
    List *further = zeroed(square_count, sizeof *further);
    for (int s = 0; s < square_count; s++) {
        List near = squares[s].neighbors;
        for (int i = 0; i < near.count; i++) {
            List beyond = squares[near.item[i]].neighbors;
            push(&further[s], near.item[i]);
            for (int k = 0; k < beyond.count; k++)
                if (beyond.item[k] != s) push(&further[s], beyond.item[k]);
        }
        sort_without_repeats(&further[s]);
    }
    for (int s = 0; s < square_count; s++) free(squares[s].neighbors.item), squares[s].neighbors = further[s];
    free(further);
}

static void find_neighbors(void) {
    if (adjacency == HANGING) find_shared_nodes();
    else find_contacts(adjacency == CORNER);
    for (int s = 0; s < square_count; s++) sort_without_repeats(&squares[s].neighbors);
    if (distance == 2) add_distance_two();
}

/* The paper's algorithms, and the sweep. */

static int is_balanced(void) {
    static const int sides[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    for (int s = 0; s < square_count; s++)
        for (int k = 0; k < 4; k++) {
            int t = square_beside(s, sides[k][0], sides[k][1]);
            if (t != NONE && level_of(t) < level_of(s) - 1) return 0;
        }
    return 1;
}

static void three(void) {
    for (int s = 0; s < square_count; s++) {
        Node *node = node_of(s);
        int64_t sum = node->x + node->y;
        squares[s].color = (int)(node->level % 2 ? (2 * sum + 1) % 3 : sum % 3);
    }
}

static int least_free(unsigned taken) {
    int color = 0;
    while (taken >> color & 1) color++;
    return color;
}

static unsigned bit_of(int node) {
    return node == NONE || nodes[node].color == NONE ? 0 : 1u << nodes[node].color;
}

static void four(void) {
    nodes[0].color = 0;
    for (int level = 0; level < MAX_LEVEL; level++)
        for (int n = 0; n < node_count; n++) {
            if (nodes[n].level != level || nodes[n].children == NONE) continue;
            Node *child = &nodes[nodes[n].children];
            child[1].color = child[2].color = nodes[n].color;
            child[0].color = least_free(bit_of(n) | bit_of(beside(n, -1, 0)) | bit_of(beside(n, 0, -1)));
            child[3].color = least_free(bit_of(n) | bit_of(beside(n, 1, 0)) | bit_of(beside(n, 0, 1)));
        }
    for (int s = 0; s < square_count; s++) squares[s].color = node_of(s)->color;
}

/* Mark the colors around s with s + 1. Entry c + 1 is for color c, so NONE has one too. */
static void mark_colors_around(int s, int *seen_by) {
    for (int i = 0; i < squares[s].neighbors.count; i++)
        seen_by[squares[squares[s].neighbors.item[i]].color + 1] = s + 1;
}

static void color_greedily(const int *order) {
    int *seen_by = zeroed(square_count + 1, sizeof(int));
    for (int s = 0; s < square_count; s++) squares[s].color = NONE;
    for (int k = 0; k < square_count; k++) {
        int s = order[k], color = 0;
        mark_colors_around(s, seen_by);
        while (seen_by[color + 1] == s + 1) color++;
        squares[s].color = color;
    }
    free(seen_by);
}

static void link_last(int s) {
    int head = square_count + squares[s].degree;
    int before = squares[head].before, after = head;
    squares[s].before = before;
    squares[s].after = after;
    squares[before].after = squares[after].before = s;
}

static void unlink_square(int s) {
    squares[squares[s].before].after = squares[s].after;
    squares[squares[s].after].before = squares[s].before;
}

static void six(void) {
    int *order = zeroed(square_count, sizeof(int)), lowest = square_count;
    for (int head = square_count; head < 2 * square_count; head++)
        squares[head].before = squares[head].after = head;
    for (int s = 0; s < square_count; s++) {
        squares[s].degree = squares[s].neighbors.count;
        link_last(s);
    }
    for (int left = square_count; left > 0; left--) {
        if (lowest > square_count) lowest--;
        while (squares[lowest].after == lowest) lowest++;
        int s = order[left - 1] = squares[lowest].after;
        unlink_square(s);
        squares[s].degree = NONE;
        for (int i = 0; i < squares[s].neighbors.count; i++) {
            int t = squares[s].neighbors.item[i];
            if (squares[t].degree == NONE) continue;
            unlink_square(t);
            squares[t].degree--;
            link_last(t);
        }
    }
    color_greedily(order);
    free(order);
}

static int by_sweep(const void *first, const void *second) {
    Node a = *node_of(*(const int *)first), b = *node_of(*(const int *)second);
    int64_t sum_a = (a.x + a.y) * side_of(&a), sum_b = (b.x + b.y) * side_of(&b);
    if (sum_a != sum_b) return sum_a < sum_b ? -1 : 1;
    if (a.level != b.level) return a.level - b.level;
    return (a.x > b.x) - (a.x < b.x);
}

static void sweep(void) {
    int *order = zeroed(square_count, sizeof(int));
    for (int s = 0; s < square_count; s++) order[s] = s;
    qsort(order, (size_t)square_count, sizeof(int), by_sweep);
    color_greedily(order);
    free(order);
}

/* The repair, and the heuristics that use it. */

static void repair(int64_t budget) {
    int *color = zeroed(square_count, sizeof(int)), *weight = zeroed(square_count, sizeof(int));
    int *stack = zeroed(square_count, sizeof(int)), height = 0;
    for (int s = 0; s < square_count; s++) {
        color[s] = squares[s].color;
        weight[s] = 1;
        if (color[s] == 5) color[stack[height++] = s] = NONE;
    }
    while (height > 0 && budget > 0) {
        int s = stack[--height], lightest = 0;
        List around = squares[s].neighbors;
        int64_t sum[5] = {0};
        for (int i = 0; i < around.count; i++)
            if (color[around.item[i]] != NONE) sum[color[around.item[i]]] += weight[around.item[i]];
        for (int c = 1; c < 5; c++)
            if (sum[c] < sum[lightest]) lightest = c;
        color[s] = lightest;
        weight[s]++;
        for (int k = 0; k < around.count; k++)
            if (color[around.item[k]] == lightest) color[stack[height++] = around.item[k]] = NONE;
        budget -= 1 + around.count;
    }
    for (int s = 0; s < square_count && height == 0; s++) squares[s].color = color[s];
    free(color), free(weight), free(stack);
}

static int is_uniform_with_five_colors(void) {
    int highest = 0;
    for (int s = 0; s < square_count; s++) {
        if (level_of(s) != level_of(0)) return 0;
        if (squares[s].color > highest) highest = squares[s].color;
    }
    return highest >= 4;
}

static void by_parity(void) {
    for (int s = 0; s < square_count; s++)
        squares[s].color = (int)(2 * (node_of(s)->y % 2) + node_of(s)->x % 2);
}

static void five(void) {
    int64_t size = square_count;
    for (int s = 0; s < square_count; s++) size += squares[s].neighbors.count;
    six();
    if (is_uniform_with_five_colors()) by_parity();
    else repair(64 * size);
}

static void sweep5(void) {
    sweep();
    repair(64 * (11 * (int64_t)square_count + 1));
}

static int fills_an_even_rectangle(void) {
    int64_t width = across.period / side_of(node_of(0)), height = down.period / side_of(node_of(0));
    int is_full = square_count % width == 0 && square_count / width == height;
    return is_full && width % 2 == 0 && height % 2 == 0;
}

static void automatic(void) {
    int is_periodic = across.wraps || down.wraps;
    if (distance == 2) six();
    else if (is_periodic || adjacency == HANGING) {
        six();
        if (is_periodic && is_uniform_with_five_colors() && fills_an_even_rectangle()) by_parity();
    } else if (adjacency == CORNER) five();
    else if (is_balanced()) three();
    else four();
}

static void even_out(void) {
    int colors = 0, *size = zeroed(square_count + 4, sizeof(int));
    for (int s = 0; s < square_count; s++) {
        size[squares[s].color]++;
        if (squares[s].color >= colors) colors = squares[s].color + 1;
    }
    for (int moved = 1; moved;) {
        int *seen_by = zeroed(colors, sizeof(int));
        moved = 0;
        for (int s = 0; s < square_count; s++) {
            int own = squares[s].color, best = own;
            mark_colors_around(s, seen_by);
            for (int c = 0; c < colors; c++)
                if (seen_by[c + 1] != s + 1 && size[c] > 0 && size[c] < size[best]) best = c;
            if (size[best] + 2 > size[own]) continue;
            size[own]--, size[best]++;
            squares[s].color = best;
            moved = 1;
        }
        free(seen_by);
    }
    free(size);
}

static void balance(void) {
    for (int n = 0; n < node_count; n++) /* which grows */
        for (int dy = -1; dy <= 1; dy++)
            for (int dx = -1; dx <= 1; dx++)
                while (nodes[n].row != NONE && (adjacency == CORNER || !dx || !dy)) {
                    int large = beside(n, dx, dy);
                    if (large == NONE || nodes[large].row == NONE) break;
                    if (nodes[large].level > nodes[n].level - 2) break;
                    split(large);
                }
}

/* Blocks. Once they are found, they take the place of the squares, to be colored as those are. */

static int squares_in(int node) {
    int count = nodes[node].row != NONE;
    for (int q = 0; q < 4 && nodes[node].children != NONE; q++) count += squares_in(nodes[node].children + q);
    return count;
}

/* `next` is the first square that has no block yet. */
static int find_blocks(int node, int next, int *block, List *blocks) {
    int count = squares_in(node);
    for (int q = 0; q < 4 && count > block_size; q++)
        next = find_blocks(nodes[node].children + q, next, block, blocks);
    if (count == 0 || count > block_size) return next;
    while (count-- > 0) block[next++] = blocks->count;
    push(blocks, node);
    return next;
}

static void schedule(int is_batch) {
    int cell_count = square_count, *block = zeroed(cell_count, sizeof(int));
    int *by_row = zeroed(cell_count, sizeof(int));
    List blocks = {NULL, 0};
    Square *cells = squares;
    find_blocks(0, 0, block, &blocks);
    for (int s = 0; s < cell_count; s++) by_row[node_of(s)->row] = block[s];
    squares = zeroed(2 * blocks.count, sizeof *squares);
    if (across.wraps || down.wraps || adjacency == HANGING || distance == 2) {
        square_count = blocks.count;
        for (int s = 0; s < cell_count; s++)
            for (int i = 0; i < cells[s].neighbors.count; i++) join(block[s], block[cells[s].neighbors.item[i]]);
        for (int b = 0; b < square_count; b++) sort_without_repeats(&squares[b].neighbors);
        six();
    } else {
        Node *old = nodes;
        nodes = NULL, node_count = square_count = 0;
        add_node(0, 0, 0, NONE);
        for (int b = 0; b < blocks.count; b++) insert(old[blocks.item[b]].level, old[blocks.item[b]].x, old[blocks.item[b]].y);
        free(old);
        number_in_z_order(0, 0);
        find_neighbors();
        automatic();
    }
    if (is_batch) printf("%d\n", cell_count);
    for (int row = 0; row < cell_count; row++) printf("%d %d\n", by_row[row], squares[by_row[row]].color);
    for (int s = 0; s < cell_count; s++) free(cells[s].neighbors.item);
    free(cells), free(block), free(by_row), free(blocks.item);
}

/* The protocol. In a batch, an answer starts with its number of lines. */

static void print_squares(int is_batch) {
    int count = 0;
    for (int n = 0; n < node_count; n++) count += nodes[n].row != NONE;
    if (is_batch) printf("%d\n", count);
    for (Node *n = nodes; n < nodes + node_count; n++)
        if (n->row != NONE) printf("%d %lld %lld\n", n->level, (long long)n->x, (long long)n->y);
}

static void print_pairs(int is_batch) {
    long long ends = 0;
    for (int s = 0; s < square_count; s++) ends += squares[s].neighbors.count;
    if (is_batch) printf("%lld\n", ends / 2);
    for (int s = 0; s < square_count; s++)
        for (int i = 0; i < squares[s].neighbors.count; i++) {
            int t = squares[s].neighbors.item[i];
            if (s < t) printf("%d %d\n", node_of(s)->row, node_of(t)->row);
        }
}

static void print_colors(int is_batch) {
    int *colors = zeroed(square_count, sizeof(int));
    if (is_batch) printf("%d\n", square_count);
    for (int s = 0; s < square_count; s++) colors[node_of(s)->row] = squares[s].color;
    for (int row = 0; row < square_count; row++) printf("%d\n", colors[row]);
    free(colors);
}

static int is(const char *word, const char *name) { return !strcmp(word, name); }

static void read_options(int count, char **word) {
    adjacency = is(word[0], "balance") ? EDGE : CORNER;
    even = across.wraps = down.wraps = 0;
    distance = is(word[0], "distance2") ? 2 : 1;
    block_size = 1024;
    for (int k = 1; k < count; k++) {
        const char *option = word[k], *value = k + 1 < count ? word[k + 1] : "";
        if (is(option, "--even")) even = 1;
        else if (is(option, "--block") && ++k < count) block_size = atoi(value);
        else if (is(option, "--distance") && ++k < count) distance = atoi(value);
        else if (is(option, "--periodic") && ++k < count) {
            across.wraps = strchr(value, 'x') != NULL;
            down.wraps = strchr(value, 'y') != NULL;
        } else if (is(option, "--adjacency") && ++k < count)
            adjacency = is(value, "edge") ? EDGE : is(value, "hanging") ? HANGING : CORNER;
        else exit(FAILED);
    }
}

/* Read so many lines, or with NONE all that there are. False if any is to be refused. */
static int read_squares(long count) {
    char line[256];
    int is_valid = 1;
    node_count = square_count = 0;
    add_node(0, 0, 0, NONE);
    for (; count != 0 && fgets(line, sizeof line, stdin); count--) {
        char *word = line, *end;
        int64_t number[3];
        for (int k = 0; k < 3; k++, word = end) {
            errno = 0;
            number[k] = strtoll(word, &end, 10);
            if (errno || end == word) is_valid = 0;
        }
        is_valid = is_valid && !word[strspn(word, " \t\r\n")];
        is_valid = is_valid && in_range(number[0], number[1], number[2]);
        is_valid = is_valid && insert((int)number[0], number[1], number[2]);
    }
    return is_valid;
}

/* False if the task refuses. */
static int carry_out(const char *task, int is_batch) {
    if (is(task, "three") && !is_balanced()) return 0;
    if (is(task, "balance")) {
        balance();
        print_squares(is_batch);
        return 1;
    }
    if (!is(task, "three") && !is(task, "four")) find_neighbors();
    if (is(task, "schedule")) {
        schedule(is_batch);
        return 1;
    }
    if (is(task, "pairs")) {
        print_pairs(is_batch);
        return 1;
    }
    if (is(task, "three")) three();
    else if (is(task, "four")) four();
    else if (is(task, "six")) six();
    else if (is(task, "sweep")) sweep();
    else if (is(task, "five")) five();
    else if (is(task, "sweep5")) sweep5();
    else if (is(task, "auto") || is(task, "distance2")) automatic();
    else exit(FAILED);
    if (even) even_out();
    print_colors(is_batch);
    return 1;
}

static int answer(long lines, int count, char **word) {
    read_options(count, word);
    if (!read_squares(lines)) return 0;
    squares = zeroed(2 * square_count, sizeof *squares);
    number_in_z_order(0, 0);
    measure(&across, 0);
    measure(&down, 1);
    int is_answered = carry_out(word[0], lines != NONE);
    for (int s = 0; s < square_count; s++) free(squares[s].neighbors.item);
    free(squares);
    return is_answered;
}

int main(int argc, char **argv) {
    if (argc < 2) return FAILED;
    if (!is(argv[1], "batch")) return answer(NONE, argc - 1, argv + 1) ? 0 : REFUSED;
    for (char line[256]; fgets(line, sizeof line, stdin); fflush(stdout)) {
        char *word[12];
        int count = 0;
        for (char *w = strtok(line, " \n"); w && count < 12; w = strtok(NULL, " \n")) word[count++] = w;
        if (count < 2) return FAILED;
        if (!answer(atol(word[0]), count - 1, word + 1)) puts("refused");
    }
    return 0;
}
