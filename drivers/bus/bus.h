/*
 * A controller queues pin states with the least time that each must last; the bus plays them out.
 * The first failure sticks and turns later calls into no-ops, so a controller writes its sequences
 * straight through and bus_present() says how they went.
 */
#pragma once

#include "common/clock.h"
#include "drivers/bus/device.h"
#include "drivers/bus/wiring.h"

struct bus;
struct display_config;

struct step {
	pin_set levels;
	uint32_t hold; /* nanoseconds */
};

struct bus_ops {
	const char *name;
	const struct setting *settings;
	bool has_wiring; /* whether its block takes wiring_settings too */
	size_t state_size;

	/* Checks the settings and fills in the pinout, without touching a device. */
	bool (*plan)(struct display_config *config, struct error *error);

	/* Puts the pins at bus->levels. close() follows even if it fails. */
	bool (*open)(struct bus *bus, struct error *error);
	void (*close)(struct bus *bus);
	bool (*play)(struct bus *bus, const struct step *steps, int count, struct error *error);

	/* The rest are optional. */

	/* In place of open(): is the device there? It must not disturb a daemon that is using it.
	 */
	bool (*probe)(struct bus *bus, struct error *error);
	/* Comes before each reset of the controller, for a bus chip that has state to lose. */
	bool (*restore)(struct bus *bus, struct error *error);
	bool (*sample)(struct bus *bus, uint8_t *data, struct error *error);
	/* Gives the number of a pressed key (see keypad.h), or 0. */
	bool (*scan)(struct bus *bus, int *key, struct error *error);
	/* A frame is complete. */
	bool (*present)(struct bus *bus, struct error *error);
};

/* Enough for a whole 20x4 frame, which I2C then sends in one transfer. */
#define BUS_QUEUE_SIZE 512

struct bus {
	const struct display_config *config;
	const void *settings;
	void *state;
	struct device_node node;
	pin_set levels;	 /* of the newest step */
	nanos ready_at;	 /* when the last step played has lasted long enough */
	uint64_t writes; /* bytes sent to the controller, as it counts them */
	bool failed;
	struct error error;
	int queued;
	struct step queue[BUS_QUEUE_SIZE];
};

/* The bus starts out zeroed, and may be opened again after bus_close(). */
bool bus_open(struct bus *bus, const struct display_config *config);
void bus_close(struct bus *bus);

bool bus_probe(const struct display_config *config, struct error *error);

/* Forgets a failure and prepares for a reset of the controller. */
void bus_restore(struct bus *bus);

/* The backlight is the bus's own affair, and is left as it is. */
void bus_step(struct bus *bus, pin_set levels, nanos hold);
void bus_light(struct bus *bus, bool on);

/* The data lines, once the queued steps have lasted their time. */
uint8_t bus_sample(struct bus *bus);

int bus_scan(struct bus *bus);

/* Plays what is queued, at the end of a frame. */
bool bus_present(struct bus *bus);

/* For a failure that only the controller can see. */
void bus_give_up(struct bus *bus, const char *why);

/* A play() for buses that set their pins at once and must do the waiting themselves. */
bool bus_pace(struct bus *bus, const struct step *steps, int count,
	      bool (*set)(struct bus *bus, pin_set levels, struct error *error),
	      struct error *error);
