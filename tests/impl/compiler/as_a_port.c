/* The exported library, wrapped in the protocol of `quadcolor-verify port`. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "quadcolor.h"

enum { REFUSED = 2, FAILED = 3 };

static int64_t *column[3], count, room;

static int place(const char *word, const char *const *names) {
    for (int k = 0; names[k]; k++)
        if (!strcmp(word, names[k])) return k;
    return -1;
}

/* So many lines, or with -1 all that there are. False if a number does not fit 64 bits. */
static int read_squares(long lines) {
    char line[256];
    int fits = 1;
    for (count = 0; lines-- != 0 && fgets(line, sizeof line, stdin); count++) {
        char *word = line;
        int is_full = count == room;
        if (is_full) room = 2 * room + 64;
        for (int k = 0; k < 3; k++) {
            if (is_full) column[k] = realloc(column[k], (size_t)room * sizeof(int64_t));
            if (!column[k]) exit(FAILED);
            errno = 0;
            column[k][count] = strtoll(word, &word, 10);
            fits &= !errno;
        }
    }
    return fits;
}

static quadcolor_options read_options(int words, char **word) {
    static const char *const algorithms[] = {"auto", "three", "four", "five", "six", "sweep", "sweep5", NULL};
    static const char *const adjacencies[] = {"", "corner", "edge", "hanging", NULL};
    static const char *const periods[] = {"", "x", "y", "xy", NULL};
    quadcolor_options options = {0, 0, 0, 0, 0, 0};
    if (place(word[0], algorithms) > 0) options.algorithm = place(word[0], algorithms);
    if (!strcmp(word[0], "distance2")) options.distance = 2;
    for (int k = 1; k < words; k++) {
        if (!strcmp(word[k], "--even")) options.even = 1;
        else if (k + 1 == words) exit(FAILED);
        else if (!strcmp(word[k], "--adjacency")) options.adjacency = place(word[++k], adjacencies);
        else if (!strcmp(word[k], "--periodic")) options.periodic = place(word[++k], periods);
        else if (!strcmp(word[k], "--distance")) options.distance = atoi(word[++k]);
        else if (!strcmp(word[k], "--block")) options.block = atoi(word[++k]);
        else exit(FAILED);
    }
    return options;
}

/* False if the task refuses. In a batch, an answer starts with its number of lines. */
static int answer(long lines, int words, char **word) {
    quadcolor_options options = read_options(words, word);
    if (!read_squares(lines)) return 0;
    const int64_t *level = column[0], *x = column[1], *y = column[2];
    int32_t *colors = malloc(2 * (size_t)count * sizeof *colors + 1), *blocks = colors + count;
    quadcolor_pairs pairs = {0, NULL, NULL};
    quadcolor_mesh fine = {0, NULL, NULL, NULL, NULL};
    int is_schedule = !strcmp(word[0], "schedule"), status;
    int64_t rows = 0;
    if (!strcmp(word[0], "pairs")) status = quadcolor_neighbor_pairs(count, level, x, y, &options, &pairs, NULL);
    else if (!strcmp(word[0], "balance")) status = quadcolor_balance(count, level, x, y, &options, &fine, NULL);
    else {
        status = is_schedule ? quadcolor_schedule(count, level, x, y, &options, blocks, colors, NULL)
                             : quadcolor_color(count, level, x, y, &options, colors, NULL);
        rows = status == QUADCOLOR_DONE ? count : 0;
    }
    if (status != QUADCOLOR_DONE && status != QUADCOLOR_BAD_INPUT) exit(FAILED);
    if (status == QUADCOLOR_DONE && lines >= 0) printf("%lld\n", (long long)(rows + pairs.count + fine.n));
    for (int64_t k = 0; k < rows; k++) {
        if (is_schedule) printf("%d ", blocks[k]);
        printf("%d\n", colors[k]);
    }
    for (int64_t k = 0; k < pairs.count; k++) printf("%d %d\n", pairs.first[k], pairs.second[k]);
    for (int64_t k = 0; k < fine.n; k++)
        printf("%lld %lld %lld\n", (long long)fine.level[k], (long long)fine.x[k], (long long)fine.y[k]);
    free(colors);
    quadcolor_free_pairs(&pairs);
    quadcolor_free_mesh(&fine);
    return status == QUADCOLOR_DONE;
}

int main(int argc, char **argv) {
    if (argc < 2) return FAILED;
    if (strcmp(argv[1], "batch")) return answer(-1, argc - 1, argv + 1) ? 0 : REFUSED;
    for (char line[256]; fgets(line, sizeof line, stdin); fflush(stdout)) {
        char *word[12];
        int words = 0;
        for (char *w = strtok(line, " \n"); w && words < 12; w = strtok(NULL, " \n")) word[words++] = w;
        if (words < 2) return FAILED;
        if (!answer(atol(word[0]), words - 1, word + 1)) puts("refused");
    }
    return 0;
}
