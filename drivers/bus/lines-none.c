/* lines.h in a build without libgpiod: no chip opens, so nothing else is ever reached. */
#include <errno.h>

#include "drivers/bus/lines.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

struct chip *chip_open(const char *path)
{
	errno = ENOSYS;
	return NULL;
}

// clang-format off
void chip_close(struct chip *chip) {}
const char *chip_label(struct chip *chip) { return ""; }
int chip_line_count(struct chip *chip) { return 0; }
int chip_find_line(struct chip *chip, const char *name) { return -1; }
bool chip_line_holder(struct chip *chip, unsigned offset, char *holder, size_t size) { return false; }
struct lines *lines_request_outputs(struct chip *chip, const unsigned *offsets, int count, unsigned values) { return NULL; }
struct lines *lines_request_edges(struct chip *chip, unsigned offset, enum pull pull) { return NULL; }
void lines_release(struct lines *lines) {}
bool lines_set(struct lines *lines, unsigned values) { return false; }
bool lines_get(struct lines *lines, unsigned *values) { return false; }
bool lines_turn(struct lines *lines, bool input, unsigned values) { return false; }
int lines_edge_fd(struct lines *lines) { return -1; }
bool lines_take_edges(struct lines *lines) { return false; }
// NOLINTEND(misc-unused-parameters)
// clang-format on
