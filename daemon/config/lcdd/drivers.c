#include "daemon/config/lcdd/drivers.h"

#include <string.h>

#include "daemon/config/lcdd/hd44780.h"
#include "daemon/config/lcdd/panels.h"
#include "drivers/backends.h"

/* Stretches the shortest of the T6963C's times to beyond a microsecond. */
#define DELAY_BUS_FACTOR 25
#define WRITE_DELAY_US	 150 /* LCDd's, which delayBus does not stretch */

static bool read_t6963(const struct lcdd *lcdd, struct display_config *display)
{
	struct section module = controller_section(display);
	bool bidirectional = true, delay_bus = false;

	if (!lcdd_bool(lcdd, "bidirectional", &bidirectional) ||
	    !lcdd_bool(lcdd, "delayBus", &delay_bus))
		return false;
	if (delay_bus)
		display->bus.delay_factor = DELAY_BUS_FACTOR;

	int write_delay = WRITE_DELAY_US / display->bus.delay_factor;

	if (!lcdd_set(lcdd, module, "write-delay-us", "%d", write_delay) ||
	    !lcdd_set(lcdd, module, "write-only", "%d", !bidirectional))
		return false;
	return lcdd_translate(lcdd, TRANSLATIONS({ "RefreshDisplay", "repair-every", NULL }),
			      display_section(display)) &&
	       lcdd_translate(lcdd, TRANSLATIONS({ "Port", "address", "0x378" }),
			      bus_section(display));
}

/* LCDd has all this built in, whatever the section says. */
static bool read_sdeclcd(const struct lcdd *lcdd, struct display_config *display)
{
	display->size = (struct size){ 20, 2 };
	if (!lcdd_set(lcdd, display_section(display), "backlight-timeout", "30"))
		return false;
	return lcdd_set(lcdd, bus_section(display), "address", "0x378") &&
	       lcdd_set(lcdd, bus_section(display), "wiring", "sdec");
}

static bool read_text(const struct lcdd *lcdd, struct display_config *display)
{
	return lcdd_set(lcdd, bus_section(display), "picture", "plain");
}

static const struct driver {
	const char *name, *controller, *bus;
	const char *size;
	bool (*read)(const struct lcdd *lcdd, struct display_config *display);
	int contrast; /* LCDd's default, where that is not glyphd's */
} drivers[] = {
	// clang-format off
	{ "hd44780",      "hd44780",             "parport",  "20x4",   lcdd_read_hd44780,        0 },
	{ "t6963",        "t6963c",              "parport",  "128x64", read_t6963,               0 },
	{ "MtxOrb",       "matrix-orbital",      "serial",   "20x4",   lcdd_read_matrix_orbital, 0 },
	{ "CFontz",       "crystalfontz",        "serial",   "20x4",   lcdd_read_cfontz,         0 },
	{ "CFontzPacket", "crystalfontz-packet", "serial",   NULL,     lcdd_read_cfontz_packet,  560 },
	{ "icp_a106",     "qnap",                "serial",   "16x2",   lcdd_read_icp,            0 },
	{ "sdeclcd",      "hd44780",             "parport",  NULL,     read_sdeclcd,             0 },
	{ "imon",         "imon-vfd",            "node",     "16x2",   lcdd_read_imon,           0 },
	{ "imonlcd",      "imon-lcd",            "node",     "96x16",  lcdd_read_imon_lcd,       0 },
	{ "curses",       "hd44780",             "terminal", "20x4",   NULL,                     0 },
	{ "text",         "hd44780",             "terminal", "20x4",   read_text,                0 },
};

static const char *const *const lacking_displays = WORDS(
	"bayrad", "CwLnx", "ea65", "EyeboxOne", "futaba", "g15", "glcd", "glcdlib", "glk", "IOWarrior",
	"irtrans", "lb216", "lcdm001", "lcterm", "lis", "MD8800", "mdm166a", "ms6931", "mtc_s16209x",
	"mx5000", "NoritakeVFD", "Olimex_MOD_LCD1x9", "picolcd", "pyramid", "rawserial", "sed1330",
	"sed1520", "serialPOS", "serialVFD", "shuttleVFD", "sli", "stv5730", "SureElec", "tyan",
	"ula200", "vlsys_m428", "yard2LCD");
// clang-format on

/* Once it is planned, so that keys which the display has no use for are passed over. */
static bool read_levels(const struct lcdd *lcdd, const struct driver *driver, struct levels *levels)
{
	const struct {
		const char *key;
		int *level;
	} keys[] = { { "Brightness", &levels->brightness },
		     { "OffBrightness", &levels->off_brightness },
		     { "Contrast", &levels->contrast } };

	if (driver->contrast)
		levels->contrast = driver->contrast;
	for (int i = 0; i < COUNT_OF(keys); i++)
		if (*keys[i].level != NOT_SET &&
		    !lcdd_int(lcdd, keys[i].key, 0, 1000, keys[i].level))
			return false;
	return true;
}

static bool read_display(const struct lcdd *lcdd, const struct driver *driver,
			 struct display_config *display)
{
	display_config_init(display, backend_named(driver->controller), bus_named(driver->bus));
	if (!lcdd_translate(lcdd, TRANSLATIONS({ "Size", "size", driver->size }),
			    display_section(display)))
		return false;
	if (driver->read && !driver->read(lcdd, display))
		return false;
	if (!display_config_plan(display, lcdd->error))
		return lcdd_blame(lcdd, NULL);
	if (!lcdd->settings->button_count && !settings_check_sharing(lcdd->settings, lcdd->error))
		return lcdd_blame(lcdd, NULL);
	return read_levels(lcdd, driver, &display->levels);
}

static bool read_linux_input(const struct lcdd *lcdd)
{
	struct evdev_config *evdev = settings_add_evdev(lcdd->settings, lcdd->error);

	if (!evdev)
		return lcdd_blame(lcdd, NULL);
	return lcdd_translate(lcdd,
			      TRANSLATIONS({ "Device", "device", NULL }, { "key", "keys", NULL }),
			      (struct section){ evdev_settings, evdev });
}

static const struct driver *find_driver(const struct lcdd *lcdd, const char *kind)
{
	const char *names[COUNT_OF(drivers) + 2] = { [COUNT_OF(drivers)] = "linux_input" };
	int index;

	for (int i = 0; i < COUNT_OF(drivers); i++)
		names[i] = drivers[i].name;
	if (parse_word(kind, names, &index, lcdd->error))
		return &drivers[index];
	lcdd_explain_lack(lcdd, "driver", kind, lacking_displays);
	return NULL;
}

static bool is_repeated(const struct lcdd *lcdd, const char *name)
{
	for (int i = 0; i < lcdd->settings->display_count; i++)
		if (strcasecmp(lcdd->settings->displays[i].name, name) == 0)
			return true;
	return false;
}

/* Those that are no reason to leave the display dark. */
static bool is_passed_over(const struct lcdd *lcdd, const char *name, const char *kind,
			   const struct entry *source)
{
	const char *why = NULL;

	if (word_index(WORDS("lirc", "irman", "joy"), kind) >= 0)
		why = "Driver: glyphd takes no keys from lirc, irman or joy; most remote controls "
		      "are input devices too, which linux_input reads";
	else if (word_index(WORDS("debug", "svga", "xosd"), kind) >= 0)
		why = "Driver: glyphd has no debug, svga or xosd; glyphctl watch shows the display";
	else if (is_repeated(lcdd, name))
		why = "Driver: this one is named twice, and is used once";
	if (why)
		lcdd_warn(lcdd, source, why);
	return why;
}

/* `source` is the Driver line, or NULL for -d. A section with a File may have any name. */
static bool read_driver(struct lcdd *lcdd, const char *name, const struct entry *source)
{
	const struct entry *file = ini_find(&lcdd->ini, name, "File", NULL);
	const char *module = file ? basename(file->value) : name;
	char kind[NAME_SIZE];

	snprintf(kind, sizeof kind, "%.*s", (int)strcspn(module, "."), module);
	if (is_passed_over(lcdd, name, kind, source))
		return true;
	if (strcasecmp(kind, "linux_input") == 0)
		return lcdd_enter(lcdd, name) && read_linux_input(lcdd);

	const struct driver *driver = find_driver(lcdd, kind);

	if (!driver)
		return source ? lcdd_blame(lcdd, source) : fail_within(lcdd->error, "-d");
	if (!lcdd_enter(lcdd, name))
		return false;

	struct display_config *display =
		settings_add_display(lcdd->settings, file ? name : driver->name, lcdd->error);

	return display ? read_display(lcdd, driver, display) : lcdd_blame(lcdd, source);
}

bool lcdd_read_drivers(struct lcdd *lcdd, const struct flags *flags)
{
	const struct entry *first = ini_find(&lcdd->ini, "server", "Driver", NULL);

	for (int i = 0; i < flags->driver_count; i++)
		if (!read_driver(lcdd, flags->drivers[i], NULL))
			return false;
	for (const struct entry *entry = flags->driver_count ? NULL : first; entry;
	     entry = ini_find(&lcdd->ini, "server", "Driver", entry))
		if (*entry->value && !read_driver(lcdd, entry->value, entry))
			return false;
	if (lcdd->settings->display_count)
		return true;
	lcdd->section = "server";
	/* LCDd's default, which the file that Debian installs relies on. */
	if (!first && !flags->driver_count && lcdd_find(lcdd, NULL)) {
		lcdd_warn(lcdd, NULL,
			  "[server] has no Driver, so the display is drawn in the terminal");
		return read_driver(lcdd, "curses", NULL);
	}
	error_set(lcdd->error, EINVAL, "there is no display; add a line such as Driver=hd44780");
	return lcdd_blame(lcdd, NULL);
}
