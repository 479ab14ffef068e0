#include "daemon/inputs.h"

#include <string.h>
#include <unistd.h>

struct source {
	const struct input_ops *ops;
	const void *config;
};

struct sources {
	int count;
	struct source all[COUNT_OF(((struct inputs *)0)->all)];
};

/* A job in the background that touched the terminal would be stopped. */
static bool owns_keyboard(void)
{
	return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) &&
	       tcgetpgrp(STDIN_FILENO) == getpgrp();
}

static struct sources sources_of(const struct settings *settings)
{
	struct sources sources = { 0 };

	for (int i = 0; i < settings->button_count; i++)
		sources.all[sources.count++] =
			(struct source){ &button_input, &settings->buttons[i] };
	for (int i = 0; i < settings->evdev_count; i++)
		sources.all[sources.count++] =
			(struct source){ &evdev_input, &settings->evdevs[i] };
	if (settings_draw_in_terminal(settings) && owns_keyboard())
		sources.all[sources.count++] = (struct source){ &keyboard_input, "" };
	return sources;
}

static bool runs(const struct input *input, struct source source)
{
	return input->ops == source.ops &&
	       memcmp(input->config, source.config, source.ops->config_size) == 0;
}

void inputs_retire(struct inputs *inputs, const struct settings *settings)
{
	struct sources sources = sources_of(settings);

	for (int i = inputs->count - 1; i >= 0; i--) {
		bool wanted = false;

		for (int n = 0; n < sources.count; n++)
			wanted |= runs(inputs->all[i], sources.all[n]);
		if (!wanted) {
			input_free(inputs->all[i]);
			inputs->all[i] = inputs->all[--inputs->count];
		}
	}
}

bool inputs_configure(struct inputs *inputs, const struct settings *settings, struct error *error)
{
	struct sources sources = sources_of(settings);

	for (const struct source *source = sources.all; source < sources.all + sources.count;
	     source++) {
		bool running = false;

		for (int i = 0; i < inputs->count; i++)
			running |= runs(inputs->all[i], *source);
		if (running)
			continue;

		struct input *input = input_start(inputs->base, source->ops, source->config,
						  inputs->listener, error);

		if (!input)
			return false;
		inputs->all[inputs->count++] = input;
	}
	return true;
}

void inputs_close(struct inputs *inputs)
{
	while (inputs->count)
		input_free(inputs->all[--inputs->count]);
}

void inputs_add_groups(const struct inputs *inputs, struct groups *groups)
{
	for (int i = 0; i < inputs->count; i++)
		groups_add_node(groups, &inputs->all[i]->node);
}
