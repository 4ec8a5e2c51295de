/* A C99 port of three, four, six and sweep, which follows docs/porting.md.
 *
 *   cc -std=c99 -O2 -o port port.c && quadcolor-verify port --exact -- ./port
 *
 * It takes the guide's plainer options: a walk from the root for each look-up, and qsort.
 */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NONE = -1, MAX_LEVEL = 60, REFUSED = 2, FAILED = 3 };

typedef struct {
    int level;
    int64_t x, y;
    int children; /* the first of four, or NONE */
    int row;      /* of the input, or NONE */
    int number;   /* in Z-order, or NONE */
    int color;
} Node;

typedef struct {
    int node, degree, before, after;
    int *neighbor, count;
} Square;

static Node *nodes;
static Square *squares; /* in Z-order, then the heads of the degree lists */
static int node_count, square_count;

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

static int least_free(unsigned taken) {
    int color = 0;
    while (taken >> color & 1) color++;
    return color;
}

static unsigned bit_of(int node) {
    return node == NONE || nodes[node].color == NONE ? 0 : 1u << nodes[node].color;
}

/* Step 1: the tree. */

static void add_node(int level, int64_t x, int64_t y) {
    nodes = grow(nodes, node_count, sizeof *nodes);
    nodes[node_count++] = (Node){level, x, y, NONE, NONE, NONE, NONE};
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

static void insert(int level, int64_t x, int64_t y) {
    int node = 0;
    while (nodes[node].level < level) {
        Node parent = nodes[node];
        if (parent.row != NONE) exit(REFUSED);
        if (parent.children == NONE) {
            nodes[node].children = node_count;
            for (int q = 0; q < 4; q++)
                add_node(parent.level + 1, 2 * parent.x + q % 2, 2 * parent.y + q / 2);
        }
        node = child_toward(node, level, x, y);
    }
    if (nodes[node].row != NONE || nodes[node].children != NONE) exit(REFUSED);
    nodes[node].row = square_count++;
}

static int read_number(int64_t *number) {
    char word[64], *end;
    if (scanf("%63s", word) != 1) return 0;
    errno = 0;
    *number = strtoll(word, &end, 10);
    if (errno || *end) exit(REFUSED);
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

/* Step 2: what lies beside a node. */

static int beside(int from, int dx, int dy) {
    int level = nodes[from].level, node = 0;
    int64_t x = nodes[from].x + dx, y = nodes[from].y + dy;
    if (!in_range(level, x, y)) return NONE;
    while (nodes[node].level < level && nodes[node].children != NONE)
        node = child_toward(node, level, x, y);
    return node;
}

static int square_beside(int s, int dx, int dy) {
    int node = beside(squares[s].node, dx, dy);
    return node == NONE ? NONE : nodes[node].number;
}

static int level_of(int s) { return nodes[squares[s].node].level; }

/* Step 3: neighbors. */

static void add_neighbor(Square *square, int other) {
    square->neighbor = grow(square->neighbor, square->count, sizeof(int));
    square->neighbor[square->count++] = other;
}

static int by_number(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void find_touching(void) {
    for (int s = 0; s < square_count; s++)
        for (int dy = -1; dy <= 1; dy++)
            for (int dx = -1; dx <= 1; dx++) {
                int t = square_beside(s, dx, dy);
                if (t == NONE || (level_of(t) == level_of(s) && t >= s)) continue;
                if (dx && dy && (t == square_beside(s, dx, 0) || t == square_beside(s, 0, dy)))
                    continue;
                add_neighbor(&squares[s], t);
                add_neighbor(&squares[t], s);
            }
    for (int s = 0; s < square_count; s++)
        if (squares[s].count)
            qsort(squares[s].neighbor, (size_t)squares[s].count, sizeof(int), by_number);
}

static void color_greedily(const int *order) {
    for (int k = 0; k < square_count; k++) {
        Square *square = &squares[order[k]];
        unsigned taken = 0;
        for (int i = 0; i < square->count; i++) taken |= bit_of(squares[square->neighbor[i]].node);
        nodes[square->node].color = least_free(taken);
    }
}

/* The algorithms. */

static void three(void) {
    static const int sides[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    for (int s = 0; s < square_count; s++) {
        for (int k = 0; k < 4; k++) {
            int t = square_beside(s, sides[k][0], sides[k][1]);
            if (t != NONE && level_of(t) < level_of(s) - 1) exit(REFUSED);
        }
        Node *node = &nodes[squares[s].node];
        int64_t sum = node->x + node->y;
        node->color = (int)(node->level % 2 ? (2 * sum + 1) % 3 : sum % 3);
    }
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

static void six(int *order) {
    find_touching();
    for (int head = square_count; head < 2 * square_count; head++)
        squares[head].before = squares[head].after = head;
    for (int s = 0; s < square_count; s++) {
        squares[s].degree = squares[s].count;
        link_last(s);
    }
    for (int left = square_count; left > 0; left--) {
        int head = square_count;
        while (squares[head].after == head) head++;
        int s = order[left - 1] = squares[head].after;
        unlink_square(s);
        squares[s].degree = NONE;
        for (int i = 0; i < squares[s].count; i++) {
            int t = squares[s].neighbor[i];
            if (squares[t].degree == NONE) continue;
            unlink_square(t);
            squares[t].degree--;
            link_last(t);
        }
    }
    color_greedily(order);
}

static int by_sweep(const void *first, const void *second) {
    Node a = nodes[squares[*(const int *)first].node], b = nodes[squares[*(const int *)second].node];
    int64_t sum_a = (a.x + a.y) << (MAX_LEVEL - a.level), sum_b = (b.x + b.y) << (MAX_LEVEL - b.level);
    if (sum_a != sum_b) return sum_a < sum_b ? -1 : 1;
    if (a.level != b.level) return a.level - b.level;
    return (a.x > b.x) - (a.x < b.x);
}

static void sweep(int *order) {
    find_touching();
    for (int s = 0; s < square_count; s++) order[s] = s;
    qsort(order, (size_t)square_count, sizeof(int), by_sweep);
    color_greedily(order);
}

int main(int argc, char **argv) {
    if (argc != 2) return FAILED;
    add_node(0, 0, 0);
    for (int64_t level, x, y; read_number(&level);) {
        if (!read_number(&x) || !read_number(&y) || !in_range(level, x, y)) return REFUSED;
        insert((int)level, x, y);
    }
    squares = zeroed(2 * square_count, sizeof *squares);
    int *order = zeroed(square_count, sizeof(int)), *colors = zeroed(square_count, sizeof(int));
    number_in_z_order(0, 0);

    if (!strcmp(argv[1], "three")) three();
    else if (!strcmp(argv[1], "four")) four();
    else if (!strcmp(argv[1], "six")) six(order);
    else if (!strcmp(argv[1], "sweep")) sweep(order);
    else return FAILED;

    for (int s = 0; s < square_count; s++) colors[nodes[squares[s].node].row] = nodes[squares[s].node].color;
    for (int row = 0; row < square_count; row++) printf("%d\n", colors[row]);
    free(order);
    free(colors);
    return 0;
}
