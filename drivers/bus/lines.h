/*
 * The little of libgpiod that glyphd needs. lines-v1.c, lines-v2.c or lines-none.c provides it.
 * Failures set errno. Bit n of `values` belongs to the nth line of a request.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define MAX_LINES     16
#define LINE_CONSUMER "glyphd"

struct chip;
struct lines;

enum pull { PULL_UP, PULL_DOWN, PULL_NONE };

struct chip *chip_open(const char *path);
void chip_close(struct chip *chip);
const char *chip_label(struct chip *chip);
int chip_line_count(struct chip *chip);

/* The offset of the line with that name, or -1. */
int chip_find_line(struct chip *chip, const char *name);

/* Whether the line is in use and, if so, the name that its holder gave, which may be empty. */
bool chip_line_holder(struct chip *chip, unsigned offset, char *holder, size_t size);

/* Lines are released before their chip is closed. */
struct lines *lines_request_outputs(struct chip *chip, const unsigned *offsets, int count,
				    unsigned values);
struct lines *lines_request_edges(struct chip *chip, unsigned offset, enum pull pull);
void lines_release(struct lines *lines);

bool lines_set(struct lines *lines, unsigned values);
bool lines_get(struct lines *lines, unsigned *values);

/* Makes all of them inputs, or outputs with the values. */
bool lines_turn(struct lines *lines, bool input, unsigned values);

/* Readable while edges wait; lines_take_edges() would block at any other time. */
int lines_edge_fd(struct lines *lines);
bool lines_take_edges(struct lines *lines);
