/* lines.h on libgpiod 1.6. */
#include <gpiod.h>
#include <stdlib.h>

#include "common/parse.h"
#include "drivers/bus/lines.h"

struct lines {
	struct gpiod_line_bulk bulk;
};

struct line_levels {
	int of[MAX_LINES];
};

static struct gpiod_chip *native(struct chip *chip)
{
	return (struct gpiod_chip *)chip;
}

static struct line_levels unpack(unsigned values)
{
	struct line_levels levels;

	for (int i = 0; i < MAX_LINES; i++)
		levels.of[i] = (int)(values >> i & 1);
	return levels;
}

struct chip *chip_open(const char *path)
{
	return (struct chip *)gpiod_chip_open(path);
}

void chip_close(struct chip *chip)
{
	gpiod_chip_close(native(chip));
}

const char *chip_label(struct chip *chip)
{
	return gpiod_chip_label(native(chip));
}

int chip_line_count(struct chip *chip)
{
	return (int)gpiod_chip_num_lines(native(chip));
}

int chip_find_line(struct chip *chip, const char *name)
{
	struct gpiod_line *line = gpiod_chip_find_line(native(chip), name);

	return line ? (int)gpiod_line_offset(line) : -1;
}

bool chip_line_holder(struct chip *chip, unsigned offset, char *holder, size_t size)
{
	struct gpiod_line *line = gpiod_chip_get_line(native(chip), offset);

	if (!line || !gpiod_line_is_used(line))
		return false;
	copy_text(holder, size, gpiod_line_consumer(line) ? gpiod_line_consumer(line) : "");
	return true;
}

static struct lines *request(struct chip *chip, const unsigned *offsets, int count, int type,
			     int flags, unsigned values)
{
	const struct gpiod_line_request_config config = { LINE_CONSUMER, type, flags };
	struct lines *lines = malloc(sizeof *lines);

	if (lines &&
	    gpiod_chip_get_lines(native(chip), (unsigned *)offsets, count, &lines->bulk) == 0 &&
	    gpiod_line_request_bulk(&lines->bulk, &config, unpack(values).of) == 0)
		return lines;
	free(lines);
	return NULL;
}

struct lines *lines_request_outputs(struct chip *chip, const unsigned *offsets, int count,
				    unsigned values)
{
	return request(chip, offsets, count, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0, values);
}

struct lines *lines_request_edges(struct chip *chip, unsigned offset, enum pull pull)
{
	static const int bias[] = {
		[PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
		[PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
		[PULL_NONE] = 0,
	};

	return request(chip, &offset, 1, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES, bias[pull], 0);
}

void lines_release(struct lines *lines)
{
	gpiod_line_release_bulk(&lines->bulk);
	free(lines);
}

bool lines_set(struct lines *lines, unsigned values)
{
	return gpiod_line_set_value_bulk(&lines->bulk, unpack(values).of) == 0;
}

bool lines_get(struct lines *lines, unsigned *values)
{
	struct line_levels levels = { 0 };

	if (gpiod_line_get_value_bulk(&lines->bulk, levels.of) < 0)
		return false;
	*values = 0;
	for (int i = 0; i < MAX_LINES; i++)
		*values |= (unsigned)levels.of[i] << i;
	return true;
}

bool lines_turn(struct lines *lines, bool input, unsigned values)
{
	if (input)
		return gpiod_line_set_direction_input_bulk(&lines->bulk) == 0;
	return gpiod_line_set_direction_output_bulk(&lines->bulk, unpack(values).of) == 0;
}

int lines_edge_fd(struct lines *lines)
{
	return gpiod_line_event_get_fd(lines->bulk.lines[0]);
}

bool lines_take_edges(struct lines *lines)
{
	struct gpiod_line_event edges[16];

	return gpiod_line_event_read_multiple(lines->bulk.lines[0], edges, COUNT_OF(edges)) >= 0;
}
