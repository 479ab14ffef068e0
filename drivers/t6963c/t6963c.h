/* What the T6963C's driver and its model share. */
#pragma once

#include "drivers/config.h"

#define T6_RAM_SIZE	 8192
#define T6_FIRST_CG_CODE 0x80 /* codes from here on come from CG RAM */
#define T6_CG_PAGE_SIZE	 2048

enum t6_command {
	T6_SET_CURSOR = 0x21,
	T6_SET_CG_PAGE = 0x22,
	T6_SET_ADDRESS = 0x24,
	T6_SET_TEXT_HOME = 0x40,
	T6_SET_TEXT_STRIDE = 0x41,
	T6_SET_GRAPHIC_HOME = 0x42,
	T6_SET_GRAPHIC_STRIDE = 0x43,
	T6_MODE_OR = 0x80,
	T6_DISPLAY = 0x90,
	T6_CURSOR_HEIGHT = 0xa0, /* plus the height less one */
	T6_AUTO_WRITE = 0xb0,
	T6_AUTO_END = 0xb2,
	T6_WRITE = 0xc0, /* and step on */
	T6_READ = 0xc1,
};

enum { T6_BLINK = 0x01, T6_CURSOR = 0x02, T6_TEXT = 0x04, T6_GRAPHICS = 0x08 };
enum { T6_READY = 0x03, T6_AUTO_WRITE_READY = 0x08 };

/* The strobes are active low. */
#define T6_IDLE (PIN(WR) | PIN(RD) | PIN(CE) | PIN(RESET))

struct t6963c_settings {
	int font_width;
	bool write_only;
	int write_delay_us;
};
FITS_IN_CONFIG(struct t6963c_settings);

static inline const struct t6963c_settings *t6963c_of(const struct display_config *config)
{
	return (const void *)&config->controller_settings;
}
