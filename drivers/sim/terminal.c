/* A model or a preview in place of a module, with its glass drawn in a terminal. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "drivers/panel.h"
#include "drivers/sim/model.h"
#include "drivers/sim/picture.h"
#include "drivers/sim/preview.h"
#include "drivers/sim/terminal.h"

struct terminal_settings {
	char device[PATH_SIZE];
	enum picture_style style;
};
FITS_IN_CONFIG(struct terminal_settings);

struct terminal {
	struct model *model;
	nanos now; /* the model's own time: delays are counted, not waited for */
	struct frame *glass;
	struct picture *picture;
	int own_fd; /* above 0 if it is not standard output */
};

static const struct setting settings[] = {
	{ "device", SETTING_TEXT, FIELD(struct terminal_settings, device) },
	{ "picture", SETTING_WORD, .initial = "auto", FIELD(struct terminal_settings, style),
	  .words = WORDS("auto", "dots", "characters", "plain", "none") },
	{ 0 },
};

/* It stands in for a whole display, so unlike a real bus it knows which. */
static struct display_config *display_of(const struct bus_config *config)
{
	return (void *)((const char *)config - offsetof(struct display_config, bus));
}

bool terminal_uses_stdout(const struct display_config *config)
{
	const struct terminal_settings *given = (const void *)&config->bus.settings;

	return config->bus.ops == &terminal_bus && !*given->device && given->style != PICTURE_NONE;
}

static void preview_reset(struct panel *panel UNUSED, bool cold UNUSED)
{
}

static void preview_draw(struct panel *panel, const struct frame *frame)
{
	struct terminal *terminal = panel->bus.state;

	preview_look(panel->state, panel->config, frame, terminal->glass);
	terminal->glass->backlight = panel->lit;
}

static const struct controller_ops preview = {
	.state_size = sizeof(struct slots),
	.reset = preview_reset,
	.draw = preview_draw,
};

static bool terminal_plan(struct bus_config *config, struct error *error UNUSED)
{
	const struct pin_needs *needs = &config->needs;

	if (!bus_uses_pins(config))
		display_of(config)->driver = &preview;
	config->keying = (struct keying){ KEYS_NONE };
	config->pinout.wired =
		needs->required | needs->optional | needs->read_strobe | PIN(BACKLIGHT);
	return true;
}

static bool terminal_open(struct bus *bus, struct error *error)
{
	const struct display_config *display = display_of(bus->config);
	const struct terminal_settings *given = bus->settings;
	struct terminal *terminal = bus->state;

	if (*given->device) {
		copy_text(bus->node.path, sizeof bus->node.path, given->device);
		terminal->own_fd =
			device_open(given->device, O_WRONLY | O_APPEND,
				    "name a terminal, a FIFO or a file that exists", error);
		if (terminal->own_fd < 0)
			return false;
	}
	if (bus_uses_pins(bus->config) && !(terminal->model = model_new(display)))
		return fail_memory(error);
	terminal->glass = frame_new(display->geometry);
	terminal->picture =
		picture_new(*given->device ? terminal->own_fd : STDOUT_FILENO, given->style);
	return (terminal->glass && terminal->picture) || fail_memory(error);
}

static void terminal_close(struct bus *bus)
{
	struct terminal *terminal = bus->state;

	picture_free(terminal->picture);
	free(terminal->glass);
	free(terminal->model);
	if (terminal->own_fd > 0)
		close(terminal->own_fd);
}

static bool terminal_play(struct bus *bus, const struct step *steps, int count,
			  struct error *error UNUSED)
{
	struct terminal *terminal = bus->state;

	for (int i = 0; i < count; i++) {
		model_drive(terminal->model, steps[i].levels, terminal->now);
		terminal->now += steps[i].hold;
	}
	return true;
}

static bool terminal_sample(struct bus *bus, uint8_t *data, struct error *error UNUSED)
{
	struct terminal *terminal = bus->state;

	*data = model_sense(terminal->model, terminal->now);
	return true;
}

static bool terminal_present(struct bus *bus, struct error *error)
{
	struct terminal *terminal = bus->state;

	if (terminal->model)
		model_look(terminal->model, terminal->glass);
	return picture_draw(terminal->picture, terminal->glass, error);
}

const struct bus_ops terminal_bus = {
	.name = "terminal",
	.carries = CARRIES_PINS | CARRIES_I2C, /* all but pins as a preview */
	.settings = settings,
	.state_size = sizeof(struct terminal),
	.plan = terminal_plan,
	.open = terminal_open,
	.close = terminal_close,
	.play = terminal_play,
	.sample = terminal_sample,
	.present = terminal_present,
};
