#include "drivers/config.h"

#include <string.h>

const struct setting display_settings[] = {
	{ "size", SETTING_SIZE, FIELD(struct display_config, size) },
	{ "repair-every", SETTING_SECONDS, .initial = "30", FIELD(struct display_config, repair_ms),
	  .max = 86400000 },
	{ "delay-factor", SETTING_INT, .initial = "1",
	  FIELD(struct display_config, bus.delay_factor), .min = 1, .max = 100 },
	{ "switch-backlight", SETTING_BOOL, .initial = "true",
	  FIELD(struct display_config, switch_backlight) },
	{ "backlight-timeout", SETTING_SECONDS, FIELD(struct display_config, light_ms),
	  .max = 86400000 },
	{ "brightness", SETTING_PERCENT, FIELD(struct display_config, levels.brightness) },
	{ "off-brightness", SETTING_PERCENT, FIELD(struct display_config, levels.off_brightness) },
	{ "contrast", SETTING_PERCENT, FIELD(struct display_config, levels.contrast) },
	{ "read-keys", SETTING_BOOL, .initial = "true", FIELD(struct display_config, read_keys) },
	{ 0 },
};

struct section display_section(struct display_config *config)
{
	return (struct section){ display_settings, config };
}

struct section controller_section(struct display_config *config)
{
	return (struct section){ config->backend->controller->settings,
				 &config->controller_settings };
}

struct section bus_section(struct display_config *config)
{
	return (struct section){ config->bus.ops->settings, &config->bus.settings };
}

struct section wiring_section(struct display_config *config)
{
	return (struct section){ wiring_settings, &config->bus.wiring };
}

struct section keypad_section(struct display_config *config)
{
	return (struct section){ keypad_settings, &config->keypad };
}

void display_config_set_bus(struct display_config *config, const struct bus_ops *bus)
{
	config->bus.ops = bus;
	memset(&config->bus.settings, 0, sizeof config->bus.settings);
	memset(&config->bus.wiring, 0, sizeof config->bus.wiring);
	memset(&config->keypad, 0, sizeof config->keypad);
	section_init(bus_section(config));
}

void display_config_init(struct display_config *config, const struct backend *backend,
			 const struct bus_ops *bus)
{
	config->backend = backend;
	section_init(display_section(config));
	section_init(controller_section(config));
	display_config_set_bus(config, bus);
}

bool display_config_equal(const struct display_config *a, const struct display_config *b)
{
	struct display_config alike;

	memcpy(&alike, b, sizeof alike);
	alike.levels.brightness = a->levels.brightness;
	alike.levels.off_brightness = a->levels.off_brightness;
	/* The rest follows from these. */
	return memcmp(a, &alike, offsetof(struct display_config, bus.needs)) == 0;
}

static const char *separator(bool is_first, bool is_last)
{
	if (is_first)
		return "";
	return is_last ? " or" : ",";
}

static bool works_on_its_bus(const struct display_config *config, struct error *error)
{
	const struct bus_ops *const *buses = config->backend->buses;

	for (int i = 0; buses[i]; i++)
		if (buses[i] == config->bus.ops)
			return true;
	error_set(error, EINVAL, "the %s does not work on %s, but on",
		  config->backend->controller->name, config->bus.ops->name);
	for (int i = 0; buses[i]; i++)
		error_append(error, "%s %s", separator(i == 0, !buses[i + 1]), buses[i]->name);
	return false;
}

static bool plan_level(int *level, int usual, const char *name, struct error *error)
{
	if (*level != NOT_SET && usual == NOT_SET)
		return fail(error, "this display has no %s that its host can set; remove the key",
			    name);
	if (*level == NOT_SET)
		*level = usual;
	return true;
}

static bool plan_levels(struct levels *levels, struct levels usual, struct error *error)
{
	return plan_level(&levels->brightness, usual.brightness, "brightness", error) &&
	       plan_level(&levels->off_brightness, usual.off_brightness, "off-brightness", error) &&
	       plan_level(&levels->contrast, usual.contrast, "contrast", error);
}

static bool plan_keys(struct display_config *config, struct error *error)
{
	const struct keying *keying = &config->bus.keying;

	if (keypad_has_keys(&config->keypad) && keying->kind == KEYS_NONE)
		return fail(error, "this %s connection has no keys; remove the keypad",
			    config->bus.ops->name);
	if (!keypad_has_keys(&config->keypad) && keying->usual && config->read_keys)
		config->keypad = *keying->usual;
	config->has_keypad = config->read_keys && keypad_has_keys(&config->keypad);
	return true;
}

bool display_config_plan(struct display_config *config, struct error *error)
{
	struct bus_config *bus = &config->bus;

	memset(&bus->needs, 0, sizeof *config - offsetof(struct display_config, bus.needs));
	config->driver = config->backend->controller;
	config->usual_levels = NO_LEVELS;
	if (!config->size.width)
		return fail(error, "its size is not known; give it a module, such as \"20x4\"");
	if (!works_on_its_bus(config, error))
		return false;
	if (!config->backend->controller->plan(config, error))
		return false;
	if (!bus->ops->plan(bus, error))
		return fail_within(error, "%s", bus->ops->name);
	if (bus->needs.read_strobe && !bus->ops->sample)
		return fail(error, "the %s bus cannot read; %s", bus->ops->name,
			    bus->needs.read_reason);
	if (!plan_levels(&config->levels, config->usual_levels, error))
		return false;
	return plan_keys(config, error);
}

bool display_config_can_darken(const struct display_config *config)
{
	const struct bus_config *bus = &config->bus;
	bool has_light =
		bus_uses_pins(bus) ? bus->pinout.wired & PIN(BACKLIGHT) : !config->lacks_light;

	return config->switch_backlight && (has_light || config->always_glows);
}
