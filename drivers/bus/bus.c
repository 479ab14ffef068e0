#include "drivers/bus/bus.h"

#include <stdlib.h>
#include <sys/prctl.h>

#include "drivers/config.h"

#define LONGEST_HOLD (4 * SECOND) /* what a step has room for */

static bool attach(struct bus *bus, const struct display_config *config,
		   bool (*open)(struct bus *, struct error *))
{
	bus->config = config;
	bus->settings = &config->bus_settings;
	bus->levels = config->needs.idle | PIN(BACKLIGHT);
	bus->queued = 0;
	bus->state = calloc(1, config->bus->state_size);
	bus->failed = !(bus->state ? open(bus, &bus->error) : fail_memory(&bus->error));
	if (bus->failed)
		bus_close(bus);
	return !bus->failed;
}

bool bus_open(struct bus *bus, const struct display_config *config)
{
	/* This thread's sleeps would each be 50 µs late, which doubles the time of an instruction.
	 */
	(void)prctl(PR_SET_TIMERSLACK, 1000UL); /* without it the bus is only slower */
	return attach(bus, config, config->bus->open);
}

void bus_close(struct bus *bus)
{
	if (bus->state)
		bus->config->bus->close(bus);
	free(bus->state);
	bus->state = NULL;
}

bool bus_probe(const struct display_config *config, struct error *error)
{
	struct bus bus = { 0 };

	if (config->bus->probe && !attach(&bus, config, config->bus->probe))
		*error = bus.error;
	bus_close(&bus);
	return !bus.failed;
}

void bus_restore(struct bus *bus)
{
	const struct bus_ops *ops = bus->config->bus;

	bus->queued = 0;
	bus->failed = ops->restore && !ops->restore(bus, &bus->error);
}

static bool flush(struct bus *bus)
{
	if (!bus->failed && bus->queued)
		bus->failed = !bus->config->bus->play(bus, bus->queue, bus->queued, &bus->error);
	bus->queued = 0;
	return !bus->failed;
}

static void enqueue(struct bus *bus, pin_set levels, nanos hold)
{
	if (bus->queued == BUS_QUEUE_SIZE)
		flush(bus);
	bus->levels = levels;
	bus->queue[bus->queued++] = (struct step){ levels, MIN(hold, LONGEST_HOLD) };
}

void bus_step(struct bus *bus, pin_set levels, nanos hold)
{
	enqueue(bus, (levels & ~PIN(BACKLIGHT)) | (bus->levels & PIN(BACKLIGHT)),
		hold * bus->config->delay_factor);
}

void bus_light(struct bus *bus, bool on)
{
	if (on != has_pin(bus->levels, PIN_BACKLIGHT))
		enqueue(bus, bus->levels ^ PIN(BACKLIGHT), 0);
}

uint8_t bus_sample(struct bus *bus)
{
	uint8_t data = 0;

	if (flush(bus)) {
		clock_wait_until(bus->ready_at);
		bus->failed = !bus->config->bus->sample(bus, &data, &bus->error);
	}
	return data;
}

int bus_scan(struct bus *bus)
{
	int key = 0;

	if (flush(bus))
		bus->failed = !bus->config->bus->scan(bus, &key, &bus->error);
	return key;
}

bool bus_present(struct bus *bus)
{
	const struct bus_ops *ops = bus->config->bus;

	if (flush(bus) && ops->present)
		bus->failed = !ops->present(bus, &bus->error);
	return !bus->failed;
}

void bus_give_up(struct bus *bus, const char *why)
{
	if (flush(bus))
		error_set(&bus->error, ETIMEDOUT, "%s", why);
	bus->failed = true;
}

bool bus_pace(struct bus *bus, const struct step *steps, int count,
	      bool (*set)(struct bus *, pin_set, struct error *), struct error *error)
{
	for (int i = 0; i < count; i++) {
		clock_wait_until(bus->ready_at);
		if (!set(bus, steps[i].levels, error))
			return false;
		bus->ready_at = clock_now() + steps[i].hold;
	}
	return true;
}
