/* The link to an HD44780 whose own pins are on the bus. */
#include "drivers/bus/pins.h"
#include "drivers/hd44780/link.h"

/* For the slowest module, in nanoseconds. */
#define SELECT_SETUP 140
#define ENABLE_HIGH  450
#define ENABLE_LOW   750 /* the rest of a 1200 ns cycle */

#define POWER_ON_TIME	    (40 * MILLISECOND)
#define FIRST_RESET_TIME    (5 * MILLISECOND)
#define SECOND_RESET_TIME   (100 * MICROSECOND)
#define WS0010_SYNC_NIBBLES 5

#define POLL_INTERVAL (10 * MICROSECOND)
#define POLL_PATIENCE 4 /* times the slowest instruction */

#define READING (RELEASE_DATA | PIN(RW))

static bool plan(struct display_config *config, struct error *error UNUSED)
{
	const struct hd44780_settings *module = hd44780_of(config);

	config->bus.needs.required =
		HIGH_NIBBLE | PIN(RS) | PIN(E) | (module->chip_rows.count > 1 ? PIN(E2) : 0);
	config->bus.needs.optional = DATA_PINS | PIN(RW);
	config->bus.needs.read_strobe = module->busy_flag ? PIN(RW) : 0;
	config->bus.needs.read_reason = "set busy-flag = false";
	return true;
}

static pin_set enable_of(const struct link *link)
{
	return link->chip ? PIN(E2) : PIN(E);
}

/* Data may change as E rises, but RS may not; nothing changes as E falls. */
static void strobe(struct link *link, pin_set levels, nanos wait)
{
	struct bus *bus = &link->panel->bus;

	if ((bus->levels ^ levels) & (PIN(RS) | RELEASE_DATA))
		pins_step(bus, levels, SELECT_SETUP);
	pins_step(bus, levels | enable_of(link), ENABLE_HIGH);
	pins_step(bus, levels, MAX(wait, ENABLE_LOW));
}

static bool read_busy_flag(struct link *link)
{
	struct bus *bus = &link->panel->bus;

	pins_step(bus, READING | enable_of(link), ENABLE_HIGH);

	bool busy = pins_sample(bus) & HD_BUSY;

	pins_step(bus, READING, ENABLE_LOW);
	if (!link->is_8_bit)
		strobe(link, READING, 0);
	return busy;
}

/* The host lets go of the data lines before R/W rises, and R/W falls before it takes them back. */
static void await_ready(struct link *link)
{
	struct bus *bus = &link->panel->bus;
	nanos patience = POLL_PATIENCE * clear_time(link);

	pins_step(bus, RELEASE_DATA, 0);
	pins_step(bus, READING, SELECT_SETUP);
	while (read_busy_flag(link) && (patience -= POLL_INTERVAL) > 0)
		pins_step(bus, READING, POLL_INTERVAL);
	pins_step(bus, RELEASE_DATA, SELECT_SETUP);
	if (patience <= 0)
		bus_give_up(bus, "the HD44780 stays busy; check its power and its R/W wire, "
				 "or set busy-flag = false");
}

static void send(struct link *link, enum hd_register target, uint8_t byte, nanos time)
{
	pin_set select = target == HD_DATA ? PIN(RS) : 0;
	bool polling = link->has_function && hd44780_of(link->panel->config)->busy_flag;

	if (!link->is_8_bit) {
		strobe(link, select | (byte & HIGH_NIBBLE), 0);
		byte <<= 4;
	}
	strobe(link, select | byte, polling ? 0 : time);
	if (polling)
		await_ready(link);
	bus_count_writes(&link->panel->bus, 1);
}

static void force_8_bits(struct link *link)
{
	/* The low nibble counts only on an 8-bit bus, where it keeps the lines and the font. */
	uint8_t function = HD_FUNCTION | HD_FUNCTION_8_BITS | HD_FUNCTION_TWO_LINES |
			   hd44780_of(link->panel->config)->font_bank;

	/* The first nibble may finish a pending "return home", the slowest instruction. */
	strobe(link, function, MAX(FIRST_RESET_TIME, clear_time(link)));
	strobe(link, function, MAX(SECOND_RESET_TIME, instruction_time(link)));
	strobe(link, function, instruction_time(link));
}

static void wake(struct link *link, bool cold)
{
	const struct display_config *config = link->panel->config;

	link->is_8_bit = config->bus.pinout.wired & PIN(DB0);
	link->seek_cost = 1; /* and writing a byte over itself saves changing RS */
	pins_step(&link->panel->bus, 0, cold ? POWER_ON_TIME : SELECT_SETUP);

	/* Zeros put a WS0010 in step. The usual way would change its font for a moment. */
	bool by_zeros = hd44780_of(config)->variant == VARIANT_WS0010 && !link->is_8_bit;

	for (int i = 0; by_zeros && i < WS0010_SYNC_NIBBLES; i++)
		strobe(link, 0, instruction_time(link));
	if (cold || !by_zeros)
		force_8_bits(link);
	/* After zeros, this may be the second half of a "return home". */
	if (!link->is_8_bit)
		strobe(link, HD_FUNCTION, by_zeros ? clear_time(link) : instruction_time(link));
}

static void light(struct link *link)
{
	pins_light(&link->panel->bus, link->panel->lit);
}

static void scan(struct link *link)
{
	panel_scan_pins(link->panel);
}

const struct link_ops pins_link = {
	.plan = plan,
	.wake = wake,
	.send = send,
	.light = light,
	.scan = scan,
};
