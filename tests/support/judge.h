#pragma once

#include "drivers/config.h"

/*
 * What is wrong with a glass that should show the frame, or "". It must match dot for dot, unless
 * an HD44780 is asked for more than eight shapes: then a bar may be one dot off, and the rest may
 * give way to the ROM.
 */
const char *judge_glass(const struct display_config *config, const struct frame *frame,
			const struct frame *glass);

bool cell_looks_like(const struct display_config *config, const struct cell *wanted,
		     const struct cell *shown);

/* Text, bars, icons and bitmaps. `variety` bounds the number of distinct shapes among them. */
void scramble_frame(struct frame *frame, uint64_t *random, int variety);
