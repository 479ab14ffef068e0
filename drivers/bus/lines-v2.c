/* lines.h on libgpiod 2. */
#include <gpiod.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "drivers/bus/lines.h"

#define EDGES_AT_ONCE 16

struct chip {
	struct gpiod_chip *native;
	struct gpiod_chip_info *info;
};

struct lines {
	struct gpiod_line_request *request;
	unsigned offsets[MAX_LINES]; /* a reconfigure must list them in their first order */
	int count;
};

struct line_levels {
	enum gpiod_line_value of[MAX_LINES];
};

struct mode {
	enum gpiod_line_direction direction;
	enum gpiod_line_edge edge;
	enum gpiod_line_bias bias;
};

static const struct mode as_input = { GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_NONE,
				      GPIOD_LINE_BIAS_AS_IS };
static const struct mode as_output = { GPIOD_LINE_DIRECTION_OUTPUT, GPIOD_LINE_EDGE_NONE,
				       GPIOD_LINE_BIAS_AS_IS };

static struct line_levels unpack(unsigned values)
{
	struct line_levels levels;

	for (int i = 0; i < MAX_LINES; i++)
		levels.of[i] =
			values >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
	return levels;
}

struct chip *chip_open(const char *path)
{
	struct chip *chip = calloc(1, sizeof *chip);

	if (!chip)
		return NULL;
	chip->native = gpiod_chip_open(path);
	chip->info = chip->native ? gpiod_chip_get_info(chip->native) : NULL;
	if (chip->info)
		return chip;
	chip_close(chip);
	return NULL;
}

void chip_close(struct chip *chip)
{
	gpiod_chip_info_free(chip->info);
	gpiod_chip_close(chip->native);
	free(chip);
}

const char *chip_label(struct chip *chip)
{
	return gpiod_chip_info_get_label(chip->info);
}

int chip_line_count(struct chip *chip)
{
	return (int)gpiod_chip_info_get_num_lines(chip->info);
}

int chip_find_line(struct chip *chip, const char *name)
{
	return gpiod_chip_get_line_offset_from_name(chip->native, name);
}

bool chip_line_holder(struct chip *chip, unsigned offset, char *holder, size_t size)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip->native, offset);
	bool used = info && gpiod_line_info_is_used(info);
	const char *consumer = used ? gpiod_line_info_get_consumer(info) : NULL;

	copy_text(holder, size, consumer ? consumer : "");
	gpiod_line_info_free(info);
	return used;
}

static bool set_mode(struct gpiod_line_settings *settings, struct mode mode)
{
	if (gpiod_line_settings_set_direction(settings, mode.direction) < 0)
		return false;
	if (gpiod_line_settings_set_edge_detection(settings, mode.edge) < 0)
		return false;
	return gpiod_line_settings_set_bias(settings, mode.bias) == 0;
}

static bool add_lines(struct gpiod_line_config *config, const struct lines *lines,
		      struct gpiod_line_settings *settings, unsigned values)
{
	if (gpiod_line_config_add_line_settings(config, lines->offsets, lines->count, settings) < 0)
		return false;
	return gpiod_line_config_set_output_values(config, unpack(values).of, lines->count) == 0;
}

static struct gpiod_line_config *configure(const struct lines *lines, struct mode mode,
					   unsigned values)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config || !set_mode(settings, mode) ||
	    !add_lines(config, lines, settings, values)) {
		gpiod_line_config_free(config);
		config = NULL;
	}
	gpiod_line_settings_free(settings);
	return config;
}

static struct lines *request(struct chip *chip, const unsigned *offsets, int count,
			     struct mode mode, unsigned values)
{
	struct lines *lines = calloc(1, sizeof *lines);

	if (!lines)
		return NULL;
	memcpy(lines->offsets, offsets, count * sizeof *offsets);
	lines->count = count;

	struct gpiod_line_config *config = configure(lines, mode, values);
	struct gpiod_request_config *consumer = gpiod_request_config_new();

	if (config && consumer) {
		gpiod_request_config_set_consumer(consumer, LINE_CONSUMER);
		lines->request = gpiod_chip_request_lines(chip->native, consumer, config);
	}
	gpiod_request_config_free(consumer);
	gpiod_line_config_free(config);
	if (lines->request)
		return lines;
	free(lines);
	return NULL;
}

struct lines *lines_request_outputs(struct chip *chip, const unsigned *offsets, int count,
				    unsigned values)
{
	return request(chip, offsets, count, as_output, values);
}

struct lines *lines_request_edges(struct chip *chip, unsigned offset, enum pull pull)
{
	static const enum gpiod_line_bias bias[] = {
		[PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
		[PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
		[PULL_NONE] = GPIOD_LINE_BIAS_AS_IS,
	};

	return request(
		chip, &offset, 1,
		(struct mode){ GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_BOTH, bias[pull] }, 0);
}

void lines_release(struct lines *lines)
{
	gpiod_line_request_release(lines->request);
	free(lines);
}

bool lines_set(struct lines *lines, unsigned values)
{
	return gpiod_line_request_set_values(lines->request, unpack(values).of) == 0;
}

bool lines_get(struct lines *lines, unsigned *values)
{
	struct line_levels levels;

	if (gpiod_line_request_get_values(lines->request, levels.of) < 0)
		return false;
	*values = 0;
	for (int i = 0; i < lines->count; i++)
		*values |= (unsigned)(levels.of[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return true;
}

bool lines_turn(struct lines *lines, bool input, unsigned values)
{
	struct gpiod_line_config *config = configure(lines, input ? as_input : as_output, values);
	bool turned = config && gpiod_line_request_reconfigure_lines(lines->request, config) == 0;

	gpiod_line_config_free(config);
	return turned;
}

int lines_edge_fd(struct lines *lines)
{
	return gpiod_line_request_get_fd(lines->request);
}

bool lines_take_edges(struct lines *lines)
{
	struct gpiod_edge_event_buffer *edges = gpiod_edge_event_buffer_new(EDGES_AT_ONCE);
	bool taken = edges &&
		     gpiod_line_request_read_edge_events(lines->request, edges, EDGES_AT_ONCE) >= 0;

	gpiod_edge_event_buffer_free(edges);
	return taken;
}
