#include "drivers/config.h"

#include <string.h>

#include "drivers/controller.h"

const struct setting display_settings[] = {
	{ "size", SETTING_SIZE, FIELD(struct display_config, size) },
	{ "repair-every", SETTING_SECONDS, .initial = "30", FIELD(struct display_config, repair_ms),
	  .max = 86400000 },
	{ "delay-factor", SETTING_INT, .initial = "1", FIELD(struct display_config, delay_factor),
	  .min = 1, .max = 100 },
	{ "switch-backlight", SETTING_BOOL, .initial = "true",
	  FIELD(struct display_config, switch_backlight) },
	{ 0 },
};

struct section display_section(struct display_config *config)
{
	return (struct section){ display_settings, config };
}

struct section controller_section(struct display_config *config)
{
	return (struct section){ config->controller->settings, &config->controller_settings };
}

struct section bus_section(struct display_config *config)
{
	return (struct section){ config->bus->settings, &config->bus_settings };
}

struct section wiring_section(struct display_config *config)
{
	return (struct section){ wiring_settings, &config->wiring };
}

struct section keypad_section(struct display_config *config)
{
	return (struct section){ keypad_settings, &config->keypad };
}

void display_config_set_bus(struct display_config *config, const struct bus_ops *bus)
{
	config->bus = bus;
	memset(&config->bus_settings, 0, sizeof config->bus_settings);
	memset(&config->wiring, 0, sizeof config->wiring);
	memset(&config->keypad, 0, sizeof config->keypad);
	section_init(bus_section(config));
}

void display_config_init(struct display_config *config, const struct controller_ops *controller,
			 const struct bus_ops *bus)
{
	config->controller = controller;
	section_init(display_section(config));
	section_init(controller_section(config));
	display_config_set_bus(config, bus);
}

bool display_config_equal(const struct display_config *a, const struct display_config *b)
{
	/* The rest follows from these. */
	return memcmp(a, b, offsetof(struct display_config, geometry)) == 0;
}

bool display_config_plan(struct display_config *config, struct error *error)
{
	const struct bus_ops *bus = config->bus;

	config->has_keypad = keypad_has_keys(&config->keypad);
	if (!config->size.width)
		return fail(error, "its size is not known; give it a module, such as \"20x4\"");
	if (!config->controller->plan(config, error))
		return false;
	if (config->has_keypad && !bus->scan)
		return fail(error, "the %s bus has no keypad", bus->name);
	if (!bus->plan(config, error))
		return fail_within(error, "%s", bus->name);
	if (config->needs.read_strobe && !bus->sample)
		return fail(error, "the %s bus cannot read; %s", bus->name,
			    config->needs.read_reason);
	return true;
}
