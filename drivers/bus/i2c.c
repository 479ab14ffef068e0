/* A device on i2c-dev: an expander, which carries pins, or a controller that takes bytes itself. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "drivers/bus/expander.h"

#define HIGHEST_ADDRESS 0x77

struct i2c_settings {
	char device[PATH_SIZE];
	int address;
	enum expander_kind expander;
	int khz;
};
FITS_IN_CONFIG(struct i2c_settings);

struct i2c {
	bool is_open, is_timed;
	struct i2c_host host;
	struct expander_link expander;
};

static const struct setting settings[] = {
	{ "device", SETTING_TEXT, .initial = "/dev/i2c-1", FIELD(struct i2c_settings, device) },
	{ "address", SETTING_HEX, FIELD(struct i2c_settings, address), .min = 0x03, .max = 0xef },
	{ "expander", SETTING_WORD, .initial = "pcf8574", FIELD(struct i2c_settings, expander),
	  .words = WORDS(EXPANDER_NAMES) },
	{ "speed-khz", SETTING_INT, FIELD(struct i2c_settings, khz), .min = 10, .max = 3400 },
	{ 0 },
};

static bool plan_expander(struct bus_config *config, struct error *error)
{
	const struct i2c_settings *given = (const void *)&config->settings;

	if (expander_plan(given->expander, config, error))
		return true;
	if (config->needs.required & PIN(CD) && given->expander == PCF8574)
		error_append(error, "; this size alone means a T6963C, and an OLED is named like "
				    "SSD1306-128x64");
	return false;
}

static bool plan_controller(const struct bus_config *config, struct error *error)
{
	const struct i2c_settings *given = (const void *)&config->settings;
	const struct line_needs *needs = &config->line;

	if (given->expander != PCF8574 ||
	    memcmp(&config->wiring, &(struct wiring){ 0 }, sizeof config->wiring) != 0)
		return fail(error,
			    "this module is on I2C itself; remove the expander and the pins");
	if (given->address &&
	    (given->address < needs->lowest_address || given->address > needs->highest_address))
		return fail(error,
			    "this module cannot be at 0x%02x; its addresses are %s, so either the "
			    "address or the module is wrong",
			    given->address, needs->usual_addresses);
	return true;
}

static bool i2c_plan(struct bus_config *config, struct error *error)
{
	struct i2c_settings *given = (void *)&config->settings;

	if (given->address > HIGHEST_ADDRESS)
		return fail(error,
			    "address 0x%02x has eight bits, as boards often print it; write 0x%02x",
			    given->address, given->address / 2);
	if (!(bus_uses_pins(config) ? plan_expander(config, error)
				    : plan_controller(config, error)))
		return false;
	if (!given->address)
		given->address = config->line.address;
	return true;
}

/* Explains errno after a transfer. Returns false. */
static bool explain(const struct bus *bus, struct error *error)
{
	const struct i2c_settings *given = bus->settings;

	if (errno == EOPNOTSUPP)
		return fail(
			error,
			"%s cannot make the transfers that this display needs; i2cdetect -F shows "
			"what it can",
			given->device);
	if (errno != ENXIO && errno != EREMOTEIO && errno != EIO)
		return fail_errno(error, "transfer to 0x%02x on %s failed", given->address,
				  given->device);
	return fail_as(error, ENXIO,
		       "nothing answers at 0x%02x on %s; check the wires, and try the "
		       "usual addresses: %s (i2cdetect shows which answer)",
		       given->address, given->device, bus->config->line.usual_addresses);
}

static bool i2c_open(struct bus *bus, struct error *error)
{
	const struct i2c_settings *given = bus->settings;
	struct i2c *i2c = bus->state;

	copy_text(bus->node.path, sizeof bus->node.path, given->device);
	bus->node.usual_group = "i2c";

	int fd = device_open(given->device, O_RDWR,
			     "enable I2C and load i2c-dev; i2cdetect -l lists the buses", error);

	if (fd < 0)
		return false;
	i2c->is_open = true;
	i2c->expander =
		(struct expander_link){ given->expander, bus->config, &i2c->host, given->khz, 0 };
	i2c_host_init(&i2c->host, fd);
	bus->is_smbus = i2c_host_is_smbus(&i2c->host);
	/* The kernel cannot finish removing a USB adapter for as long as its node is open. */
	watch_start(&bus->watch, given->device);
	if (i2c_host_address(&i2c->host, given->address))
		return true;
	error_set_errno(error, "cannot address 0x%02x on %s", given->address, given->device);
	error_append(error, error->code == EBUSY ? "; a kernel driver has it: unbind that driver"
						 : "; name an I2C bus, such as /dev/i2c-1");
	return false;
}

static void i2c_close(struct bus *bus)
{
	struct i2c *i2c = bus->state;

	if (i2c->is_open)
		close(i2c->host.fd);
}

/* The first byte is a control byte, which says what all the others are. */
static bool i2c_write(struct bus *bus, const uint8_t *bytes, int count, struct error *error)
{
	struct i2c *i2c = bus->state;

	clock_wait_until(bus->ready_at);
	return i2c_host_send(&i2c->host,
			     (struct i2c_message){ bytes[0], bytes + 1, count - 1, NULL }) ||
	       explain(bus, error);
}

/* A write would change an expander's pins, and a read can lock up a controller. */
static bool i2c_probe(struct bus *bus, struct error *error)
{
	struct i2c *i2c = bus->state;
	uint8_t byte = 0;

	if (!i2c_open(bus, error))
		return false;
	if (!bus_uses_pins(bus->config))
		return i2c_write(bus, &byte, 1, error);
	return i2c_host_receive(&i2c->host, &byte) || explain(bus, error);
}

/* Any chip takes an expander's bytes, so a mistake only leaves the glass blank. */
static const char *doubt_expander(struct bus *bus)
{
	const struct i2c_settings *given = bus->settings;
	struct i2c *i2c = bus->state;

	/* A PCF8574A can be set to these, but hardly any is. */
	if (given->address == 0x3c || given->address == 0x3d)
		return "this address is usually an OLED's; if it stays dark, name the module "
		       "SSD1306-128x64 or another from glyphd --list-modules";
	if (expander_is_mistaken(&i2c->expander, bus->levels))
		return "its expander answers like another chip; if the display stays blank, "
		       "glyphd --detect with its bus finds the right expander";
	return NULL;
}

static bool i2c_restore(struct bus *bus, struct error *error)
{
	struct i2c *i2c = bus->state;

	if (!bus_uses_pins(bus->config))
		return true;
	if (!expander_restore(&i2c->expander, bus->levels, !i2c->is_timed))
		return explain(bus, error);
	if (!i2c->is_timed)
		bus->warning = doubt_expander(bus);
	i2c->is_timed = true;
	return true;
}

static bool i2c_play(struct bus *bus, const struct step *steps, int count, struct error *error)
{
	struct i2c *i2c = bus->state;

	return expander_play(&i2c->expander, steps, count) || explain(bus, error);
}

static bool i2c_scan(struct bus *bus, int *key, struct error *error)
{
	const struct i2c *i2c = bus->state;

	return expander_scan(&i2c->expander, key) || explain(bus, error);
}

static bool exchange_aside(struct i2c_host *host, int address, const struct aside *aside)
{
	struct i2c_message message = { aside->bytes[0], aside->bytes + 1, aside->count - 1, NULL };

	if (!i2c_host_address(host, address))
		return false;
	if (!i2c_host_send(host, message))
		return false;
	return !aside->answer || i2c_host_receive(host, aside->answer);
}

static bool i2c_aside(struct bus *bus, const struct aside *aside, bool *answered,
		      struct error *error)
{
	const struct i2c_settings *given = bus->settings;
	struct i2c *i2c = bus->state;
	int address = aside->address ? aside->address : given->address;

	clock_wait_until(bus->ready_at);
	*answered = exchange_aside(&i2c->host, address, aside);
	return i2c_host_address(&i2c->host, given->address) || explain(bus, error);
}

const struct bus_ops i2c_bus = {
	.name = "i2c",
	.carries = CARRIES_PINS | CARRIES_I2C,
	.settings = settings,
	.has_wiring = true,
	.state_size = sizeof(struct i2c),
	.plan = i2c_plan,
	.open = i2c_open,
	.close = i2c_close,
	.probe = i2c_probe,
	.restore = i2c_restore,
	.play = i2c_play,
	.scan = i2c_scan,
	.write = i2c_write,
	.aside = i2c_aside,
};
