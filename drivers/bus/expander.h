/* The I2C port expanders that modules sit behind. */
#pragma once

#include "drivers/bus/wiring.h"

enum expander_kind { PCF8574, PCA9554, MCP23017 };

#define NO_REGISTER (-1)

struct expander {
	int address;
	const char *usual_addresses;
	int ports; /* of eight pins each */
	int output_registers[2];
	bool streams; /* every further byte of a transfer goes to the same register */
	int setup_count;
	uint8_t setup[4][2]; /* register and value */
	struct wiring wiring;
	uint16_t backlight_too; /* places that follow the usual backlight pin */
	int key_register;
	uint8_t keys[5]; /* the bit that each direct key pulls low */
};

extern const struct expander expanders[];
