/* A controller on a bus: the blocking half of a display. After a failure, see bus.error. */
#pragma once

#include "drivers/controller.h"

struct panel {
	const struct display_config *config;
	void *controller;
	struct bus bus;
};

/* The panel starts out zeroed. This does nothing if it is open already. */
bool panel_open(struct panel *panel, const struct display_config *config);
void panel_close(struct panel *panel);

/* Comes before the first frame and after a failure; see controller_ops for `cold`. */
void panel_reset(struct panel *panel, bool cold);

/* Also fails if the reset before it did. */
bool panel_show(struct panel *panel, const struct frame *frame);
