/* A module, and perhaps a keypad, on a parallel port, through ppdev. */
#include <fcntl.h>
#include <linux/parport.h>
#include <linux/ppdev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/file.h"
#include "drivers/bus/pins.h"

#define MAX_PORTS 16

/* Places are the connector's pin numbers, so bits 2 to 9 are the data register. */
#define DATA_SHIFT  2
#define DATA_PLACES (0xffU << DATA_SHIFT)

#define INVERTED_CONTROL (PARPORT_CONTROL_STROBE | PARPORT_CONTROL_AUTOFD | PARPORT_CONTROL_SELECT)
#define KEY_SETTLE_TIME	 (5 * MICROSECOND)

enum preset {
	PRESET_USUAL,
	PRESET_4BIT,
	PRESET_8BIT,
	PRESET_WINAMP,
	PRESET_T6963C,
	PRESET_SDEC,
	PRESET_CUSTOM
};

struct parport_settings {
	char device[PATH_SIZE];
	int address;
	enum preset preset;
};
FITS_IN_CONFIG(struct parport_settings);

struct parport {
	bool is_open;
	int fd;
	int data, control, released; /* as last written, or -1 */
	uint8_t free_columns;	     /* have been seen high; the others are stuck, or not wired */
};

static const struct setting settings[] = {
	{ "device", SETTING_TEXT, FIELD(struct parport_settings, device) },
	{ "address", SETTING_HEX, FIELD(struct parport_settings, address), .min = 0x100,
	  .max = 0xffff },
	{ "wiring", SETTING_WORD, FIELD(struct parport_settings, preset),
	  .words = WORDS("usual", "4bit", "8bit", "winamp", "t6963c", "sdec", "custom") },
	{ 0 },
};

#define DATA_REGISTER \
	{ \
		8, \
		{ \
			"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7" \
		} \
	}

static const struct wiring presets[] = {
	[PRESET_4BIT] = { .data = { 4, { "D0", "D1", "D2", "D3" } },
			  .rs = "D4",
			  .rw = "D5",
			  .e = "D6",
			  .e2 = "D7",
			  .backlight_on = POLARITY_LOW },
	[PRESET_8BIT] = { .data = DATA_REGISTER,
			  .rs = "STROBE",
			  .rw = "AUTOFD",
			  .e = "INIT",
			  .backlight = "SELECT",
			  .backlight_on = POLARITY_LOW },
	[PRESET_WINAMP] = { .data = DATA_REGISTER,
			    .e = "STROBE",
			    .rw = "AUTOFD",
			    .rs = "INIT",
			    .e2 = "SELECT",
			    .backlight = "SELECT",
			    .backlight_on = POLARITY_LOW },
	[PRESET_T6963C] = { .data = DATA_REGISTER,
			    .wr = "STROBE",
			    .ce = "AUTOFD",
			    .cd = "INIT",
			    .rd = "SELECT",
			    .backlight_on = POLARITY_LOW },
	[PRESET_SDEC] = { .data = DATA_REGISTER,
			  .backlight = "STROBE",
			  .e = "AUTOFD",
			  .rw = "INIT",
			  .rs = "SELECT",
			  .backlight_on = POLARITY_HIGH },
	[PRESET_CUSTOM] = { .backlight_on = POLARITY_LOW },
};

static const struct {
	const char *name;
	int pin, control_bit;
} outputs[] = {
	{ "STROBE", 1, PARPORT_CONTROL_STROBE },
	{ "AUTOFD", 14, PARPORT_CONTROL_AUTOFD },
	{ "INIT", 16, PARPORT_CONTROL_INIT },
	{ "SELECT", 17, PARPORT_CONTROL_SELECT },
	{ "D0", 2, 0 },
	{ "D1", 3, 0 },
	{ "D2", 4, 0 },
	{ "D3", 5, 0 },
	{ "D4", 6, 0 },
	{ "D5", 7, 0 },
	{ "D6", 8, 0 },
	{ "D7", 9, 0 },
};

static const uint8_t keypad_columns[KEYPAD_COLUMNS] = {
	PARPORT_STATUS_ACK,    PARPORT_STATUS_BUSY,  PARPORT_STATUS_PAPEROUT,
	PARPORT_STATUS_SELECT, PARPORT_STATUS_ERROR,
};

/* WatchGuard's two series code their keys differently, but no code is in both. */
static const struct keypad sdec_names = { { { 4, { "Up", "Down", "Left", "Right" } } } };
static const uint8_t sdec_codes[][2] = {
	{ 0x70, 0xc8 }, { 0x68, 0xc0 }, { 0x58, 0xe8 }, { 0xf8, 0xe0 }
};

static bool locate(const char *name, int *place, struct error *error)
{
	int number = 0;

	parse_int(name, 1, 25, &number, error);
	for (int i = 0; i < COUNT_OF(outputs); i++)
		if (outputs[i].pin == number || strcasecmp(outputs[i].name, name) == 0) {
			*place = outputs[i].pin;
			return true;
		}
	return fail(error,
		    "\"%s\" is not one of D0 to D7, STROBE, AUTOFD, INIT and SELECT, "
		    "nor of their pins 1 to 9, 14, 16 and 17",
		    name);
}

/* The connector pins that the given pins are on. */
static uint32_t places_of(const struct pinout *pinout, pin_set pins)
{
	return pinout_encode(pinout, pins ^ pinout->inverted);
}

/* The lines that may be keypad rows: the module ignores them as long as it is not strobed. */
static uint32_t row_places(const struct pinout *pinout)
{
	return DATA_PLACES & ~places_of(pinout, ~(DATA_PINS | PIN(RS) | PIN(RW) | PIN(CD)));
}

static bool parport_plan(struct bus_config *config, struct error *error)
{
	const struct parport_settings *given = (const void *)&config->settings;
	const struct pinout *pinout = &config->pinout;
	enum preset preset = given->preset;

	if (*given->device && given->address)
		return fail(error, "device and address both name the port; keep one");
	config->keying = SCANNED_KEYS;
	if (preset == PRESET_SDEC)
		config->keying = (struct keying){ KEYS_ONCE, SCAN_INTERVAL_MS, &sdec_names };
	if (preset == PRESET_USUAL && config->wiring.data.count)
		preset = PRESET_CUSTOM;
	else if (preset == PRESET_USUAL)
		preset = config->needs.required & PIN(CD) ? PRESET_T6963C : PRESET_4BIT;
	if (!pinout_resolve(&config->pinout, &config->wiring, &presets[preset], &config->needs,
			    locate, error))
		return false;
	config->bears_reading = !(places_of(pinout, ~DATA_PINS) & DATA_PLACES ||
				  places_of(pinout, DATA_PINS) & ~DATA_PLACES);
	if (config->needs.read_strobe && !config->bears_reading)
		return fail(error,
			    "reading needs the data pins on D0-D7 and nothing else there; rewire, "
			    "or %s",
			    config->needs.read_reason);
	return true;
}

static long base_address(int port)
{
	char text[64];

	if (!file_first_line(text, sizeof text, "/proc/sys/dev/parport/parport%d/base-addr", port))
		return -1;
	return strtol(text, NULL, 10);
}

static bool find_node(const struct parport_settings *given, struct device_node *node,
		      struct error *error)
{
	int port = 0;

	node->usual_group = "lp";
	if (*given->device)
		return copy_text(node->path, sizeof node->path, given->device);
	while (given->address && base_address(port) != given->address)
		if (++port == MAX_PORTS)
			return fail_as(error, ENOENT,
				       "no parallel port is at 0x%x; load parport_pc, "
				       "or look for its address in /proc/ioports",
				       given->address);
	snprintf(node->path, sizeof node->path, "/dev/parport%d", port);
	return true;
}

static void parport_print_nodes(const struct bus_config *config, FILE *out)
{
	struct device_node node;
	struct error error;

	if (find_node((const void *)&config->settings, &node, &error))
		device_print(node.path, "rw", out);
}

static bool parport_probe(struct bus *bus, struct error *error)
{
	struct parport *port = bus->state;

	if (!find_node(bus->settings, &bus->node, error))
		return false;
	port->fd =
		device_open(bus->node.path, O_RDWR, "load the ppdev and parport_pc modules", error);
	port->is_open = port->fd >= 0;
	return port->is_open;
}

static bool write_register(const struct parport *port, unsigned long request, int *shadow,
			   int value)
{
	unsigned char byte = value;

	if (*shadow == value)
		return true;
	*shadow = -1;
	if (ioctl(port->fd, request, request == PPDATADIR ? (void *)&value : &byte) < 0)
		return false;
	*shadow = value;
	return true;
}

static bool write_data(struct parport *port, uint32_t places)
{
	return write_register(port, PPWDATA, &port->data, (uint8_t)(places >> DATA_SHIFT));
}

static bool write_control(struct parport *port, uint32_t places)
{
	int control = 0;

	for (int i = 0; outputs[i].control_bit; i++)
		if (places >> outputs[i].pin & 1)
			control |= outputs[i].control_bit;
	return write_register(port, PPWCONTROL, &port->control, control ^ INVERTED_CONTROL);
}

static bool release_data(struct parport *port, bool release)
{
	return write_register(port, PPDATADIR, &port->released, release);
}

static bool write_pins(struct parport *port, uint32_t places, bool release)
{
	if (!release && !write_data(port, places))
		return false;
	if (!release_data(port, release))
		return false;
	return write_control(port, places);
}

static bool set_pins(struct bus *bus, pin_set levels, struct error *error)
{
	uint32_t places = pinout_encode(&bus->config->pinout, levels);

	if (!write_pins(bus->state, places, levels & RELEASE_DATA))
		return fail_errno(error, "cannot write to %s", bus->node.path);
	return true;
}

/* A port that cannot turn its data lines round reads back whatever it has written. */
static bool try_reading(struct parport *port, bool *is_one_way)
{
	*is_one_way = true;
	for (int pattern = 0x55; pattern <= 0xaa; pattern <<= 1) {
		unsigned char byte;

		if (!release_data(port, true))
			return false;
		if (!write_data(port, pattern << DATA_SHIFT))
			return false;
		if (ioctl(port->fd, PPRDATA, &byte) < 0)
			return false;
		if (byte != pattern)
			*is_one_way = false;
	}
	return true;
}

static bool parport_open(struct bus *bus, struct error *error)
{
	struct parport *port = bus->state;

	if (!parport_probe(bus, error))
		return false;
	/* This waits for as long as someone else has the port. Closing gives it back. */
	if (ioctl(port->fd, PPCLAIM) < 0)
		return fail_errno(error,
				  "cannot claim %s; is it a parallel port that no other driver "
				  "keeps to itself?",
				  bus->node.path);
	port->data = port->control = port->released = -1;
	if (!write_control(port, pinout_encode(&bus->config->pinout, bus->levels)))
		return fail_errno(error, "cannot write to %s", bus->node.path);
	if (bus->config->needs.read_strobe && !try_reading(port, &bus->is_one_way))
		return fail_errno(error, "cannot read %s", bus->node.path);
	return set_pins(bus, bus->levels, error);
}

static void parport_close(struct bus *bus)
{
	struct parport *port = bus->state;

	if (port->is_open)
		close(port->fd);
}

static bool parport_play(struct bus *bus, const struct step *steps, int count, struct error *error)
{
	return pins_pace(bus, steps, count, set_pins, error);
}

static bool parport_sample(struct bus *bus, uint8_t *data, struct error *error)
{
	struct parport *port = bus->state;
	unsigned char byte;

	if (ioctl(port->fd, PPRDATA, &byte) < 0)
		return fail_errno(error, "cannot read %s", bus->node.path);
	*data = pinout_decode_data(&bus->config->pinout, (uint32_t)byte << DATA_SHIFT);
	return true;
}

/* Takes the given rows low and the others high. A pressed key then pulls its column low. */
static bool find_column(struct bus *bus, uint32_t low_rows, int *column)
{
	struct parport *port = bus->state;
	const struct pinout *pinout = &bus->config->pinout;
	uint32_t rows = row_places(pinout);
	unsigned char status;

	if (!write_data(port, (pinout_encode(pinout, bus->levels) | rows) & ~(rows & low_rows)))
		return false;
	if (!release_data(port, false))
		return false;
	clock_wait_until(clock_now() + KEY_SETTLE_TIME);
	if (ioctl(port->fd, PPRSTATUS, &status) < 0)
		return false;
	status ^= PARPORT_STATUS_BUSY;
	if (low_rows == DATA_PLACES)
		port->free_columns |= status;
	status |= ~port->free_columns;
	*column = 0;
	for (int i = 0; i < KEYPAD_COLUMNS; i++)
		if (!(status & keypad_columns[i]))
			*column = i + 1;
	return true;
}

static bool find_key(struct bus *bus, int *key)
{
	int column;

	*key = 0;
	if (!find_column(bus, DATA_PLACES, &column))
		return false;
	if (!column)
		return true;
	for (int row = 0; row <= KEYPAD_ROWS && !*key; row++) {
		if (!find_column(bus, row ? 1U << (DATA_SHIFT + row - 1) : 0, &column))
			return false;
		*key = column ? KEYPAD_KEY(row, column) : 0;
	}
	return true;
}

static bool find_sdec_key(struct bus *bus, int *key)
{
	const struct parport *port = bus->state;
	unsigned char status;

	if (ioctl(port->fd, PPRSTATUS, &status) < 0)
		return false;
	status &= 0xf8;
	*key = 0;
	for (int i = 0; i < COUNT_OF(sdec_codes); i++)
		if (status == sdec_codes[i][0] || status == sdec_codes[i][1])
			*key = KEYPAD_KEY(0, i + 1);
	return true;
}

static bool parport_scan(struct bus *bus, int *key, struct error *error)
{
	const struct parport_settings *given = bus->settings;
	bool scanned = given->preset == PRESET_SDEC ? find_sdec_key(bus, key) : find_key(bus, key);

	if (!scanned)
		return fail_errno(error, "cannot scan the keypad on %s", bus->node.path);
	/* RS may have served as a row, and needs its set-up time again. */
	return parport_play(bus, &(struct step){ bus->levels, MICROSECOND }, 1, error);
}

const struct bus_ops parport_bus = {
	.name = "parport",
	.carries = CARRIES_PINS,
	.settings = settings,
	.has_wiring = true,
	.state_size = sizeof(struct parport),
	.plan = parport_plan,
	.open = parport_open,
	.close = parport_close,
	.play = parport_play,
	.probe = parport_probe,
	.print_nodes = parport_print_nodes,
	.sample = parport_sample,
	.scan = parport_scan,
};
