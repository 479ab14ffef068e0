/* A bus is a set of named pins; a wiring says where each of them is. */
#pragma once

#include <stdint.h>

#include "common/setting.h"

enum pin {
	PIN_DB0,
	PIN_DB4 = 4,
	PIN_RS = 8,
	PIN_RW,
	PIN_E,
	PIN_E2,
	PIN_CD,
	PIN_WR,
	PIN_RD,
	PIN_CE,
	PIN_RESET,
	PIN_BACKLIGHT,
	PIN_COUNT,
};

/* Pins, or their levels, a bit each. The low byte is DB0-DB7. */
typedef uint32_t pin_set;

#define PIN(name)   ((pin_set)1 << PIN_##name)
#define DATA_PINS   ((pin_set)0xff)
#define HIGH_NIBBLE ((pin_set)0xf0)

/* Not a pin, but set like one: the host lets go of the data lines, for the module to drive. */
#define RELEASE_DATA PIN(COUNT)

/* What a controller asks of a wiring. */
struct pin_needs {
	pin_set required, optional;
	pin_set idle;		 /* high while nothing is being sent */
	pin_set read_strobe;	 /* required as well, if the controller is to be read */
	const char *read_reason; /* the setting that makes it read */
};

#define PLACE_SIZE 32

enum polarity { POLARITY_USUAL, POLARITY_HIGH, POLARITY_LOW };

/* Places as people write them: "25", "GPIO25", "STROBE". "none" takes a pin out of a preset. */
struct wiring {
	struct {
		int count;
		char items[8][PLACE_SIZE];
	} data;
	char rs[PLACE_SIZE], rw[PLACE_SIZE], e[PLACE_SIZE], e2[PLACE_SIZE];
	char cd[PLACE_SIZE], wr[PLACE_SIZE], rd[PLACE_SIZE], ce[PLACE_SIZE], reset[PLACE_SIZE];
	char backlight[PLACE_SIZE];
	enum polarity backlight_on;
};

extern const struct setting wiring_settings[];

/* A wiring worked out: each pin's place as a number that the bus understands. */
struct pinout {
	pin_set wired, inverted;
	int places[PIN_COUNT];
};

/* For a place that only the device can look up. */
#define PLACE_UNKNOWN (-1)

typedef bool locate_fn(const char *name, int *place, struct error *error);

/* Takes from the preset, which may be NULL, the wanted pins that the wiring leaves open. */
bool pinout_resolve(struct pinout *pinout, const struct wiring *wiring, const struct wiring *preset,
		    const struct pin_needs *needs, locate_fn *locate, struct error *error);

bool pinout_is_unique(const struct pinout *pinout, struct error *error);

/* Between levels by pin and bits by place, for buses whose places are bits of a register. */
uint32_t pinout_encode(const struct pinout *pinout, pin_set levels);
uint8_t pinout_decode_data(const struct pinout *pinout, uint32_t bits);

/* The place that a wiring gives a pin, or "". */
const char *wiring_place(const struct wiring *wiring, enum pin pin);

const char *pin_name(enum pin pin);

static inline bool has_pin(pin_set pins, enum pin pin)
{
	return pins >> pin & 1;
}
