#pragma once

#include "drivers/config.h"

/* A controller turns frames into steps on a bus, which keeps any failure for the caller to find. */
struct controller_ops {
	const char *name;
	const struct setting *settings;
	const struct model_ops *model;
	size_t state_size; /* the state starts out zeroed */

	/* Checks the settings, and fills in the geometry and the pins that are needed. */
	bool (*plan)(struct display_config *config, struct error *error);

	/*
	 * Regains control from any state and forgets what the module holds, so that the next draw
	 * rewrites it all. Unless `cold`, the module is probably well and nothing may blink.
	 */
	void (*reset)(void *state, struct bus *bus, bool cold);

	void (*draw)(void *state, struct bus *bus, const struct frame *frame);
};
