/* The running sources of keys. */
#pragma once

#include "daemon/config/settings.h"
#include "daemon/process.h"

/* Starts out zeroed, but for its first two members. */
struct inputs {
	struct event_base *base;
	struct input_listener listener;
	int count;
	struct input *all[MAX_BUTTONS + MAX_EVDEVS + 1];
};

/* Stops those that the settings lack. It goes first, so that a display can have their lines. */
void inputs_retire(struct inputs *inputs, const struct settings *settings);

/* Starts those that are not running yet. */
bool inputs_configure(struct inputs *inputs, const struct settings *settings, struct error *error);

void inputs_close(struct inputs *inputs);
void inputs_add_groups(const struct inputs *inputs, struct groups *groups);
