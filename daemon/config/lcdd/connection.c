#include "daemon/config/lcdd/connection.h"

#include <stdlib.h>
#include <string.h>

#include "drivers/backends.h"
#include "drivers/hd44780/settings.h"

#define PCA9554_FLAG 0x80 /* in Port */

struct connection_type {
	const char *name;
	const char *bus;
	bool (*read)(const struct lcdd *lcdd, struct display_config *display, const char *name);
	enum { NO_KEYS, DIRECT_KEYS, KEY_MATRIX, EZIO_KEYS } keys;
};

static bool read_parport(const struct lcdd *lcdd, struct display_config *display, const char *name)
{
	static const struct translation keys[] = { { "Port", "address", "0x378" }, { 0 } };
	bool needs_own_pin = display->switch_backlight && strcmp(name, "4bit") == 0;

	return lcdd_translate(lcdd, keys, bus_section(display)) &&
	       lcdd_set(lcdd, bus_section(display), "wiring", "%s", name) &&
	       (!needs_own_pin || lcdd_set(lcdd, wiring_section(display), "backlight", "D5"));
}

/* Those that the module needs come first, then R/W and the backlight. */
static const struct i2c_line {
	const char *key, *setting;
	int mask;
} i2c_lines[] = {
	{ "i2c_line_D4", "data", 0x01 }, { "i2c_line_D5", "data", 0x02 },
	{ "i2c_line_D6", "data", 0x04 }, { "i2c_line_D7", "data", 0x08 },
	{ "i2c_line_RS", "rs", 0x10 },	 { "i2c_line_EN", "e", 0x40 },
	{ "i2c_line_RW", "rw", 0x20 },	 { "i2c_line_BL", "backlight", 0x80 },
};
#define NEEDED_I2C_LINES 6

static bool set_i2c_line(const struct lcdd *lcdd, struct display_config *display,
			 const struct i2c_line *line, int mask)
{
	if (!mask)
		return lcdd_set(lcdd, wiring_section(display), line->setting, "none");
	return lcdd_set(lcdd, wiring_section(display), line->setting, "%d", __builtin_ctz(mask));
}

static bool read_i2c_lines(const struct lcdd *lcdd, struct display_config *display)
{
	int taken = 0;

	for (const struct i2c_line *line = i2c_lines; line < i2c_lines + COUNT_OF(i2c_lines);
	     line++) {
		const struct entry *entry = lcdd_find(lcdd, line->key);
		bool optional = line >= i2c_lines + NEEDED_I2C_LINES;
		int mask = line->mask;

		if (!lcdd_int(lcdd, line->key, optional ? 0 : 0x01, 0x80, &mask))
			return false;
		if (mask & (mask - 1)) {
			error_set(lcdd->error, EINVAL,
				  "0x%02x is not a single bit, from 0x01 to 0x80", mask);
			return lcdd_blame(lcdd, entry);
		}
		if (mask & taken && strcmp(line->setting, "backlight") == 0)
			lcdd_warn(lcdd, entry,
				  "i2c_line_BL is the bit of another line too; the backlight is "
				  "left alone");
		if (!set_i2c_line(lcdd, display, line, optional && mask & taken ? 0 : mask))
			return false;
		taken |= mask;
	}
	return true;
}

static bool read_i2c(const struct lcdd *lcdd, struct display_config *display, const char *name)
{
	bool plate = strcmp(name, "piplate") == 0, inverted = false;
	const struct translation keys[] = { { "Device", "device", plate ? NULL : "/dev/i2c-0" },
					    { 0 } };
	struct section bus = bus_section(display);
	int port = 0;

	if (!lcdd_translate(lcdd, keys, bus))
		return false;
	if (!lcdd_int(lcdd, "Port", 0x03, 0xf7, &port))
		return false;
	if (port && !lcdd_set(lcdd, bus, "address", "0x%02x", port & ~PCA9554_FLAG))
		return false;
	if (plate)
		return lcdd_set(lcdd, bus, "expander", "mcp23017");
	if (!lcdd_set(lcdd, bus, "expander", "%s", port & PCA9554_FLAG ? "pca9554" : "pcf8574"))
		return false;
	if (!read_i2c_lines(lcdd, display))
		return false;
	if (!lcdd_bool(lcdd, "BacklightInvert", &inverted))
		return false;
	/* With Backlight=no LCDd holds the pin high, which keeps the common backpack lit. */
	return lcdd_set(lcdd, wiring_section(display), "backlight-on", "%s",
			inverted || !display->switch_backlight ? "high" : "low");
}

static const struct gpio_line {
	const char *key, *setting;
	int on_raspberry_pi; /* -1: none */
	pin_set pin;
} gpio_lines[] = {
	{ "pin_D4", "data", 25, PIN(DB4) },
	{ "pin_D5", "data", 24, PIN(DB4) },
	{ "pin_D6", "data", 23, PIN(DB4) },
	{ "pin_D7", "data", 18, PIN(DB4) },
	{ "pin_RS", "rs", 7, PIN(RS) },
	{ "pin_EN", "e", 8, PIN(E) },
	{ "pin_EN2", "e2", 22, PIN(E2) },
	{ "pin_RW", "rw", -1, PIN(RW) },
	{ "pin_BL", "backlight", 17, PIN(BACKLIGHT) },
};

static bool read_gpio(const struct lcdd *lcdd, struct display_config *display, const char *name)
{
	static const struct translation keys[] = { { "gpiochip", "chip", NULL }, { 0 } };
	pin_set required = PIN(DB4) | PIN(RS) | PIN(E) |
			   (hd44780_of(display)->chip_rows.count > 1 ? PIN(E2) : 0);
	pin_set wanted = required | PIN(RW) | (display->switch_backlight ? PIN(BACKLIGHT) : 0);

	for (const struct gpio_line *line = gpio_lines; line < gpio_lines + COUNT_OF(gpio_lines);
	     line++) {
		int offset = strcmp(name, "raspberrypi") == 0 ? line->on_raspberry_pi : -1;

		if (!(line->pin & wanted))
			continue;
		if (!lcdd_int(lcdd, line->key, -1, UINT16_MAX, &offset))
			return false;
		if (offset < 0 && line->pin & required) {
			error_set(lcdd->error, EINVAL,
				  "%s is missing; give it the number of its GPIO line", line->key);
			return lcdd_blame(lcdd, NULL);
		}
		if (offset >= 0 &&
		    !lcdd_set(lcdd, wiring_section(display), line->setting, "%d", offset))
			return false;
	}
	return lcdd_translate(lcdd, keys, bus_section(display));
}

static bool read_serial(const struct lcdd *lcdd, struct display_config *display, const char *name)
{
	/* Its waits are long, and DelayMult leaves them so. */
	if (strcmp(name, "ezio") == 0)
		display->bus.delay_factor = 1;
	return lcdd_read_serial(lcdd, display, NULL) &&
	       lcdd_set(lcdd, bus_section(display), "adapter", "%s", name);
}

static bool read_usb(const struct lcdd *lcdd, struct display_config *display, const char *name)
{
	return lcdd_set(lcdd, bus_section(display), "adapter", "%s", name);
}

// clang-format off
static const struct connection_type types[] = {
	{ "4bit",          "parport", read_parport, KEY_MATRIX },
	{ "8bit",          "parport", read_parport, KEY_MATRIX },
	{ "winamp",        "parport", read_parport, KEY_MATRIX },
	{ "i2c",           "i2c",     read_i2c,     NO_KEYS },
	{ "piplate",       "i2c",     read_i2c,     DIRECT_KEYS },
	{ "gpiod",         "gpio",    read_gpio,    NO_KEYS },
	{ "gpio",          "gpio",    read_gpio,    NO_KEYS },
	{ "ugpio",         "gpio",    read_gpio,    NO_KEYS },
	{ "raspberrypi",   "gpio",    read_gpio,    NO_KEYS },
	{ "ezio",          "serial",  read_serial,  EZIO_KEYS },
	{ "lcdserializer", "serial",  read_serial,  NO_KEYS },
	{ "los-panel",     "serial",  read_serial,  KEY_MATRIX },
	{ "pertelian",     "serial",  read_serial,  NO_KEYS },
	{ "picanlcd",      "serial",  read_serial,  NO_KEYS },
	{ "vdr-lcd",       "serial",  read_serial,  NO_KEYS },
	{ "vdr-wakeup",    "serial",  read_serial,  NO_KEYS },
	{ "lcd2usb",       "usb",     read_usb,     DIRECT_KEYS },
};

static const char *const *const lacking_types = WORDS(
	"bwctusb", "ethlcd", "ftdi", "lcm162", "lis2", "mplay", "pifacecad", "serialLpt", "spi",
	"usb4all", "usblcd", "usbtiny", "uss720");
// clang-format on

/* As the key at that place of LCDd's matrix, where row 0 has the direct keys. */
static bool read_key(const struct lcdd *lcdd, int lcdd_row, int lcdd_column, struct keypad *keypad,
		     int row, int column)
{
	static const char usual[KEYPAD_ROWS + 1][KEYPAD_COLUMNS + 1] = { "ABCDE", "123AE", "456BF",
									 "789CG", "*0#DH" };
	char key[48];

	if (lcdd_row)
		snprintf(key, sizeof key, "KeyMatrix_%d_%d", lcdd_column, lcdd_row);
	else
		snprintf(key, sizeof key, "KeyDirect_%d", lcdd_column);
	return lcdd_read_key(lcdd, key, (char[]){ usual[lcdd_row][lcdd_column - 1], '\0' }, keypad,
			     row, column);
}

static bool read_keypad(const struct lcdd *lcdd, const struct connection_type *type,
			struct keypad *keypad)
{
	int last_row = type->keys == KEY_MATRIX ? KEYPAD_ROWS : 0;

	/* To LCDd an EZIO's four keys are the fourth column of a matrix. */
	if (type->keys == EZIO_KEYS) {
		for (int key = 1; key <= 4; key++)
			if (!read_key(lcdd, key, 4, keypad, 0, key))
				return false;
		return true;
	}
	for (int row = 0; row <= last_row; row++)
		for (int column = 1; column <= KEYPAD_COLUMNS; column++)
			if (!read_key(lcdd, row, column, keypad, row, column))
				return false;
	return true;
}

/* The Backlight lines add up. A WS0010 is darkened by an instruction, and needs no pin for it. */
static bool read_backlight(const struct lcdd *lcdd, struct display_config *display, bool *within)
{
	const struct entry *first = lcdd_find(lcdd, "Backlight");
	const struct entry *off = lcdd_find(lcdd, "OffBrightness");
	/* Not if it is to stay readable, since glyphd cannot dim it. */
	bool may_blank = hd44780_of(display)->variant == VARIANT_WS0010 &&
			 (!off || strtol(off->value, NULL, 0) <= 0);

	display->switch_backlight = false;
	for (const struct entry *entry = NULL;
	     (entry = ini_find(&lcdd->ini, lcdd->section, "Backlight", entry));) {
		enum { EXTERNAL, NONE, EMPTY, INTERNAL };
		int word = word_index(WORDS("external", "none", "", "internal", "internalCmds"),
				      entry->value);
		bool external = word == EXTERNAL;

		if (word < 0 && !parse_bool(entry->value, &external, lcdd->error)) {
			if (entry == first)
				return lcdd_blame(lcdd, entry);
			lcdd_warn(lcdd, entry,
				  "Backlight: this is no kind of backlight, and is passed over");
		}
		display->switch_backlight |= external;
		if (word == INTERNAL && may_blank)
			*within = true;
		else if (word >= INTERNAL)
			lcdd_warn(lcdd, entry,
				  "Backlight: glyphd switches a backlight only through a pin");
	}
	return true;
}

static const struct connection_type *find_type(const struct lcdd *lcdd)
{
	const struct entry *entry = lcdd_find(lcdd, "ConnectionType");
	const char *names[COUNT_OF(types) + 1] = { NULL };
	int index = 0;

	for (int i = 0; i < COUNT_OF(types); i++)
		names[i] = types[i].name;
	if (!entry || parse_word(entry->value, names, &index, lcdd->error))
		return &types[index];
	lcdd_explain_lack(lcdd, "connection", entry->value, lacking_types);
	lcdd_blame(lcdd, entry);
	return NULL;
}

bool lcdd_read_connection(const struct lcdd *lcdd, struct display_config *display)
{
	const struct connection_type *type = find_type(lcdd);
	bool keypad = false, dark_within = false;

	if (!type || !read_backlight(lcdd, display, &dark_within) ||
	    !lcdd_bool(lcdd, "Keypad", &keypad))
		return false;
	display_config_set_bus(display, bus_named(type->bus));
	/* Only these would give keys without a keypad block. */
	if (bus_setting(&display->bus, "adapter") && type->keys != NO_KEYS)
		display->read_keys = keypad;
	if (keypad && type->keys != NO_KEYS && !read_keypad(lcdd, type, &display->keypad))
		return false;
	if (!type->read(lcdd, display, type->name))
		return false;
	display->switch_backlight |= dark_within;
	return true;
}
