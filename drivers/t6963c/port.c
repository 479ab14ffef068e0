#include "drivers/t6963c/port.h"

/* In nanoseconds. */
#define SELECT_SETUP 100
#define WRITE_STROBE 80
#define READ_ACCESS  150
#define BUS_HOLD     50

#define RESET_TIME    MILLISECOND
#define POLL_INTERVAL (20 * MICROSECOND)
#define MOST_POLLS    500

#define SHORTEST_AUTO_RUN 3 /* n + 2 bytes in auto mode, 2n without */

#define COMMAND PIN(CD)
#define DATA	0

static const char no_answer[] = "the T6963C does not answer; check its power and wires, or set "
				"write-only = true if /RD is not wired or the port cannot read";

static bool can_read(const struct bus *bus)
{
	return !t6963c_of(bus->config)->write_only;
}

static uint8_t read_byte(struct bus *bus, pin_set select)
{
	pin_set levels = T6_IDLE | RELEASE_DATA | select;

	bus_step(bus, levels, SELECT_SETUP);
	bus_step(bus, levels & ~(PIN(CE) | PIN(RD)), READ_ACCESS);

	uint8_t byte = bus_sample(bus);

	bus_step(bus, levels, BUS_HOLD);
	return byte;
}

/* Waits for all the bits of `ready`, or for any of `or_any`. */
static void await(struct bus *bus, uint8_t ready, uint8_t or_any)
{
	for (int polls = 0; can_read(bus) && !bus->failed; polls++) {
		uint8_t status = read_byte(bus, COMMAND);

		if ((status & ready) == ready || status & or_any)
			return;
		if (polls == MOST_POLLS)
			bus_give_up(bus, no_answer);
		bus_step(bus, bus->levels, POLL_INTERVAL);
	}
}

static void strobe(struct bus *bus, pin_set select, uint8_t byte)
{
	pin_set levels = T6_IDLE | select | byte;

	bus_step(bus, levels, SELECT_SETUP);
	bus_step(bus, levels & ~(PIN(CE) | PIN(WR)), WRITE_STROBE);
	bus_step(bus, levels,
		 can_read(bus) ? BUS_HOLD : t6963c_of(bus->config)->write_delay_us * MICROSECOND);
	bus->writes += !bus->failed;
}

static void send(struct bus *bus, uint8_t ready, pin_set select, uint8_t byte)
{
	await(bus, ready, 0);
	strobe(bus, select, byte);
}

void port_command(struct bus *bus, uint8_t command)
{
	send(bus, T6_READY, COMMAND, command);
}

void port_command_with(struct bus *bus, uint8_t command, uint16_t argument)
{
	send(bus, T6_READY, DATA, argument & 0xff);
	send(bus, T6_READY, DATA, argument >> 8);
	port_command(bus, command);
}

void port_write(struct bus *bus, const uint8_t *bytes, int count)
{
	if (count < SHORTEST_AUTO_RUN) {
		for (int i = 0; i < count; i++) {
			send(bus, T6_READY, DATA, bytes[i]);
			port_command(bus, T6_WRITE);
		}
		return;
	}
	port_command(bus, T6_AUTO_WRITE);
	for (int i = 0; i < count; i++)
		send(bus, T6_AUTO_WRITE_READY, DATA, bytes[i]);
	send(bus, T6_AUTO_WRITE_READY, COMMAND, T6_AUTO_END);
}

void port_reset(struct bus *bus, bool cold)
{
	const uint8_t auto_read_ready = 0x04;

	if (cold && bus->config->pinout.wired & PIN(RESET)) {
		bus_step(bus, T6_IDLE & ~PIN(RESET), RESET_TIME);
		bus_step(bus, T6_IDLE, RESET_TIME);
	}
	/* It may have been left in an auto mode, where other status bits count. */
	await(bus, T6_READY, T6_AUTO_WRITE_READY | auto_read_ready);
	strobe(bus, COMMAND, T6_AUTO_END);
	if (cold)
		port_command(bus, T6_DISPLAY);
}

void port_verify(struct bus *bus, uint16_t spare_address)
{
	const uint8_t pattern = 0x5a;

	if (!can_read(bus))
		return;
	port_command_with(bus, T6_SET_ADDRESS, spare_address);
	port_write(bus, &pattern, 1);
	port_command_with(bus, T6_SET_ADDRESS, spare_address);
	port_command(bus, T6_READ);
	await(bus, T6_READY, 0);
	if (read_byte(bus, DATA) != pattern)
		bus_give_up(bus, no_answer);
}
