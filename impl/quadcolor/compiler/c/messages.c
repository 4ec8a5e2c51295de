/* A verdict in words. */

static const char *api_cause(int64_t cause) {
    if (cause == TOO_MANY_SQUARES) return "there are more squares than the limit";
    if (cause == BAD_LEVEL) return "level is out of range: it must be from 0 to 60";
    if (cause == BAD_X) return "x is out of range: it must be from 0 to 2^level - 1";
    if (cause == BAD_Y) return "y is out of range: it must be from 0 to 2^level - 1";
    if (cause == OVERLAP) return "the squares overlap, or one is repeated";
    if (cause == TOO_MANY_SPLITS) return "the squares need more splits than the limit";
    if (cause == BAD_LENGTH) return "there are more rows than 32 bits can count";
    if (cause == NO_BOUND) return "algorithm must be auto if hanging, periodic or at distance two";
    if (cause == EDGES_ONLY) return "three and four keep apart only squares that share an edge";
    if (cause == UNBALANCED) return "three needs a balanced mesh, and these are out of balance";
    if (cause == NEGATIVE_COLOR) return "the color is negative";
    if (cause == BAD_BLOCK) return "the block is out of range: it must be from 0 to n - 1";
    if (cause == CROWDED_NODE) return "too many cells write to one node; balance the mesh first";
    if (cause == CROWDED_CELL) return "too many cells have one neighbor; balance the mesh first";
    if (cause == TOO_MANY_CONFLICTS) return "there are more conflicts than 32 bits can count";
    if (cause == BAD_ADJACENCY) return "adjacency has a value that this function does not take";
    if (cause == BAD_ALGORITHM) return "algorithm has a value that this function does not take";
    if (cause == BAD_PERIODIC) return "periodic is out of range: it must be from 0 to 3";
    if (cause == BAD_DISTANCE) return "distance has a value that this function does not take";
    if (cause == BAD_SIZE) return "block is negative: it must be a size, or 0 for the usual one";
    if (cause == BAD_TABLE) return "n, width and their product must be from 0 to 2^31 - 1";
    if (cause == SHARED_NODE) return "more than 4096 blocks write to it; if it is padding, use -1, or else leave it out";
    if (cause == TWO_COLORS) return "they are in one block, but differ in color";
    if (cause == RACE) return "two blocks of one color write to it";
    if (cause == MISSORTED) return "the sort left two squares out of Z-order";
    if (cause == WRONG_COUNT) return "there is not one color for each square";
    if (cause == BAD_COLOR) return "the color is beyond the bound";
    if (cause == SPLIT_BLOCK) return "the squares are in one block, but differ in color";
    if (cause == UNCOLORED_BLOCKS) return "the coloring of the blocks is not proper";
    return "the squares conflict, and have the same color";
}

static char *api_write(char *end, const char *words) {
    while (*words != '\0') *end++ = *words++;
    *end = '\0';
    return end;
}

static char *api_write_number(char *end, int64_t number) {
    char digit[2] = {(char)('0' + number % 10), '\0'};
    return api_write(number >= 10 ? api_write_number(end, number / 10) : end, digit);
}

static int api_report(quadcolor_error *error, int status, Verdict verdict, const char *cause) {
    if (error != NULL) {
        char *end = error->message;
        error->rows[0] = verdict.row;
        error->rows[1] = verdict.other;
        if (verdict.row != NONE) {
            end = api_write(end, verdict.other != NONE ? "rows " : "row ");
            end = api_write_number(end, verdict.row);
            if (verdict.other != NONE)
                end = api_write_number(api_write(end, " and "), verdict.other);
            end = api_write(end, ": ");
        }
        if (verdict.cause == SHARED_NODE || verdict.cause == RACE)
            end = api_write(api_write_number(api_write(end, "node "), verdict.number), ": ");
        api_write(end, cause);
    }
    return status;
}
