/* The pieces that pages are made of, fitted to the display. Cells count from 1. */
#pragma once

#include "clients/glyphmon/board.h"
#include "clients/glyphmon/machine.h"

struct view {
	struct board *board;
	int columns, rows, cell_width;
	bool extended; /* the server is glyphd: it has graphs, UTF-8 and frames that clip */
	const struct machine *machine;
	time_t now;
	int full_percent; /* of a file system that is worth an alert; 0 for never */
};

#define NO_BAR (-1)

struct entry {
	char label[2 * LABEL_SIZE];
	char value[LABEL_SIZE];
	char detail[LABEL_SIZE]; /* shown where there is room */
	int promille;
};

static inline bool is_wide(const struct view *view)
{
	return view->columns >= 32;
}

static inline bool is_tall(const struct view *view)
{
	return view->rows >= 8;
}

/* Those under the title. Two rows are too few to spend one on that. */
static inline int body_rows(const struct view *view)
{
	return view->rows - (is_tall(view) ? 2 : view->rows > 2);
}

/* Returns the first row that is left. */
int layout_title(const struct view *view, const char *title);

/* It scrolls if it is too long. */
void layout_text(const struct view *view, int left, int right, int y, const char *text);

void layout_pair(const struct view *view, int left, int right, int y, const char *label,
		 const char *value);

/* As many of the entries as fit under the title; nothing at all if there are none. */
void layout_list(const struct view *view, const char *title, const struct entry *entries,
		 int count);

/* Down to the bottom right corner. */
void layout_graph(const struct view *view, int left, int top, const int *promille, int count);

/* In four cells at most, such as 980K or 1.5G. */
const char *format_bytes(uint64_t bytes, char text[8]);
