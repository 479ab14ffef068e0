/* A module on the lines of one GPIO chip. */
#include <string.h>

#include "drivers/bus/chip.h"
#include "drivers/bus/pins.h"

struct gpio_settings {
	char chip[PATH_SIZE];
};
FITS_IN_CONFIG(struct gpio_settings);

/* libgpiod 1.6 turns a request round only as a whole, so the data lines have their own. */
struct group {
	struct lines *lines;
	pin_set pins;
	unsigned values;
};

struct gpio {
	struct chip *chip;
	struct pinout pinout;
	struct group data, control;
	bool data_released;
};

static const struct setting settings[] = {
	{ "chip", SETTING_TEXT, FIELD(struct gpio_settings, chip) },
	{ 0 },
};

static bool gpio_plan(struct bus_config *config, struct error *error)
{
	return pinout_resolve(&config->pinout, &config->wiring, NULL, &config->needs, line_parse,
			      error);
}

static bool gpio_probe(struct bus *bus, struct error *error)
{
	const struct gpio_settings *given = bus->settings;
	struct gpio *gpio = bus->state;

	gpio->pinout = bus->config->pinout;
	gpio->chip = chip_find(given->chip, &bus->node, error);
	if (!gpio->chip)
		return false;
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		unsigned offset;

		if (!has_pin(gpio->pinout.wired, pin))
			continue;
		if (!chip_locate(gpio->chip, &bus->node, wiring_place(&bus->config->wiring, pin),
				 pin_name(pin), &offset, error))
			return false;
		gpio->pinout.places[pin] = (int)offset;
	}
	return pinout_is_unique(&gpio->pinout, error);
}

static unsigned values_of(const struct gpio *gpio, const struct group *group, pin_set levels)
{
	unsigned values = 0, count = 0;

	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		if (has_pin(group->pins, pin))
			values |= has_pin(levels ^ gpio->pinout.inverted, pin) << count++;
	return values;
}

static bool request(struct bus *bus, struct group *group, pin_set pins, struct error *error)
{
	struct gpio *gpio = bus->state;
	unsigned offsets[MAX_LINES];
	int count = 0;

	group->pins = pins & gpio->pinout.wired;
	group->values = values_of(gpio, group, bus->levels);
	for (enum pin pin = 0; pin < PIN_COUNT; pin++)
		if (has_pin(group->pins, pin))
			offsets[count++] = gpio->pinout.places[pin];
	group->lines = lines_request_outputs(gpio->chip, offsets, count, group->values);
	if (!group->lines)
		chip_explain_request(&bus->node, error);
	return group->lines;
}

static bool gpio_open(struct bus *bus, struct error *error)
{
	struct gpio *gpio = bus->state;

	if (!gpio_probe(bus, error))
		return false;
	/* Control first: until it is idle, the module may be driving the data lines. */
	if (!request(bus, &gpio->control, ~DATA_PINS, error))
		return false;
	return request(bus, &gpio->data, DATA_PINS, error);
}

static void gpio_close(struct bus *bus)
{
	struct gpio *gpio = bus->state;

	if (gpio->data.lines)
		lines_release(gpio->data.lines);
	if (gpio->control.lines)
		lines_release(gpio->control.lines);
	if (gpio->chip)
		chip_close(gpio->chip);
}

static bool update(struct gpio *gpio, struct group *group, pin_set levels)
{
	unsigned values = values_of(gpio, group, levels);

	if (values != group->values && !lines_set(group->lines, values))
		return false;
	group->values = values;
	return true;
}

static bool update_data(struct gpio *gpio, pin_set levels)
{
	bool release = levels & RELEASE_DATA;

	if (release == gpio->data_released)
		return release || update(gpio, &gpio->data, levels);
	gpio->data.values = values_of(gpio, &gpio->data, levels);
	if (!lines_turn(gpio->data.lines, release, gpio->data.values))
		return false;
	gpio->data_released = release;
	return true;
}

static bool set_pins(struct bus *bus, pin_set levels, struct error *error)
{
	struct gpio *gpio = bus->state;

	if (!update_data(gpio, levels) || !update(gpio, &gpio->control, levels))
		return fail_errno(error, "cannot set lines of %s", bus->node.path);
	return true;
}

static bool gpio_play(struct bus *bus, const struct step *steps, int count, struct error *error)
{
	return pins_pace(bus, steps, count, set_pins, error);
}

static bool gpio_sample(struct bus *bus, uint8_t *data, struct error *error)
{
	struct gpio *gpio = bus->state;
	unsigned values;

	if (!lines_get(gpio->data.lines, &values))
		return fail_errno(error, "cannot read lines of %s", bus->node.path);
	*data = values << __builtin_ctz(gpio->data.pins);
	return true;
}

static void gpio_print_nodes(const struct bus_config *config, FILE *out)
{
	chip_print_node(bus_setting(config, "chip"), out);
}

const struct bus_ops gpio_bus = {
	.name = "gpio",
	.carries = CARRIES_PINS,
	.settings = settings,
	.has_wiring = true,
	.state_size = sizeof(struct gpio),
	.plan = gpio_plan,
	.open = gpio_open,
	.close = gpio_close,
	.play = gpio_play,
	.probe = gpio_probe,
	.print_nodes = gpio_print_nodes,
	.sample = gpio_sample,
};
