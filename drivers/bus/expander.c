#include "drivers/bus/expander.h"

#define BACKPACK_PINS \
	.rs = "0", .rw = "1", .e = "2", .backlight = "3", .data = { 4, { "4", "5", "6", "7" } }

const struct expander expanders[] = {
	[PCF8574] = {
		.address = 0x27,
		.usual_addresses = "0x27 and 0x3f, then 0x20 and 0x38",
		.ports = 1,
		.output_registers = { NO_REGISTER },
		.streams = true,
		.wiring = { BACKPACK_PINS },
		.key_register = NO_REGISTER,
	},
	[PCA9554] = {
		.address = 0x20,
		.usual_addresses = "0x20 to 0x27 and 0x38 to 0x3f",
		.ports = 1,
		.output_registers = { 0x01 },
		.streams = true,
		.setup_count = 1,
		.setup = { { 0x03, 0x00 } }, /* all outputs */
		.wiring = { BACKPACK_PINS },
		.key_register = NO_REGISTER,
	},
	/* As on Adafruit's plate: keys on A0-A4, an RGB backlight on A6, A7 and B0, the module on B. */
	[MCP23017] = {
		.address = 0x20,
		.usual_addresses = "0x20 to 0x27",
		.ports = 2,
		.output_registers = { 0x12, 0x13 },
		.setup_count = 4,
		.setup = { { 0x00, 0x1f }, { 0x01, 0x00 },   /* directions */
			   { 0x0c, 0x1f }, { 0x0d, 0x00 } }, /* pull-ups */
		.wiring = { .data = { 4, { "12", "11", "10", "9" } }, .e = "13", .rw = "14", .rs = "15",
			    .backlight = "6", .backlight_on = POLARITY_LOW },
		.backlight_too = 1 << 7 | 1 << 8,
		.key_register = 0x12,
		.keys = { 1 << 0, 1 << 3, 1 << 2, 1 << 4, 1 << 1 }, /* select, up, down, left, right */
	},
};
