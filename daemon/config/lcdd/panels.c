#include "daemon/config/lcdd/panels.h"

#include <string.h>

#include "daemon/config/lcdd/hd44780.h"

#define SPEEDS(...) ((const int[]){ __VA_ARGS__, 0 })

bool lcdd_read_matrix_orbital(const struct lcdd *lcdd, struct display_config *display)
{
	static const struct translation keys[] = {
		{ "Type", "variant", "lcd" },
		{ "hasAdjustableBacklight", "dimmable", NULL },
		{ 0 },
	};

	for (int i = 0; i < 25; i++) {
		char key[] = "KeyMap_A";

		key[strlen(key) - 1] += i;
		if (!lcdd_read_key(lcdd, key, "", &display->keypad, 1 + i / 5, 1 + i % 5))
			return false;
	}
	return lcdd_translate(lcdd, keys, controller_section(display)) &&
	       lcdd_read_serial(lcdd, display, SPEEDS(1200, 2400, 9600, 19200));
}

bool lcdd_read_cfontz(const struct lcdd *lcdd, struct display_config *display)
{
	bool is_new = false;

	if (!lcdd_bool(lcdd, "NewFirmware", &is_new))
		return false;
	return lcdd_set(lcdd, controller_section(display), "variant", is_new ? "v2" : "v1") &&
	       lcdd_read_serial(lcdd, display, SPEEDS(1200, 2400, 9600, 19200, 115200));
}

bool lcdd_read_cfontz_packet(const struct lcdd *lcdd, struct display_config *display)
{
	static const char *const models[] = { "633", "533", "631", "635", NULL };
	static const struct size sizes[] = { { 16, 2 }, { 16, 2 }, { 20, 2 }, { 20, 4 } };
	bool is_old = false;
	int model = 0;

	if (!lcdd_word(lcdd, "Model", models, &model) || !lcdd_bool(lcdd, "OldFirmware", &is_old))
		return false;
	if (!display->size.width)
		display->size = sizes[model];
	return lcdd_set(lcdd, controller_section(display), "variant", "%s",
			is_old && model == 0 ? "633-old" : models[model]) &&
	       lcdd_read_serial(lcdd, display, SPEEDS(19200, 115200));
}

bool lcdd_read_icp(const struct lcdd *lcdd, struct display_config *display)
{
	if (display->size.width > 16)
		lcdd_warn(lcdd, lcdd_find(lcdd, "Size"),
			  "Size: the panel of a QNAP has only 16 columns");
	return lcdd_translate(lcdd, TRANSLATIONS({ "Device", "device", "/dev/lcd" }),
			      bus_section(display));
}

/* With no CharMap LCDd passes Latin-1 on, which is what the European ROM has. */
bool lcdd_read_imon(const struct lcdd *lcdd, struct display_config *display)
{
	return lcdd_read_charmap(lcdd, display, "hd44780_euro") &&
	       lcdd_translate(lcdd, TRANSLATIONS({ "Device", "device", "/dev/usb/lcd" }),
			      bus_section(display));
}

bool lcdd_read_imon_lcd(const struct lcdd *lcdd, struct display_config *display)
{
	static const char *const variants[] = { "ffdc", "0038" };
	static const char *const exits[] = { "goodbye", "clock", "dark" };
	struct section module = controller_section(display);
	int protocol = 0, on_exit = 1;

	if (!lcdd_int(lcdd, "Protocol", 0, 1, &protocol) ||
	    !lcdd_int(lcdd, "OnExit", 0, 2, &on_exit))
		return false;
	if (!lcdd_set(lcdd, module, "variant", "%s", variants[protocol]) ||
	    !lcdd_set(lcdd, module, "on-exit", "%s", exits[on_exit]))
		return false;
	return lcdd_translate(lcdd, TRANSLATIONS({ "DiscMode", "full-disc", NULL }), module) &&
	       lcdd_translate(lcdd, TRANSLATIONS({ "Device", "device", NULL }),
			      bus_section(display));
}
