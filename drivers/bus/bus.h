/*
 * How pins or bytes leave the host. A bus knows its own settings and what is asked of it, and
 * nothing of the display. The first failure sticks and turns later calls into no-ops, so a
 * controller writes its sequences straight through and bus_flush() says how they went.
 */
#pragma once

#include <assert.h>

#include "common/clock.h"
#include "drivers/bus/device.h"
#include "drivers/bus/inbox.h"
#include "drivers/bus/watch.h"
#include "drivers/bus/wiring.h"
#include "drivers/keypad.h"

/* Room for the settings of a controller or a bus, whose layout only it knows. */
union backend_settings {
	int aligned;
	char bytes[PATH_SIZE + 64];
};

#define FITS_IN_CONFIG(type) \
	static_assert(sizeof(type) <= sizeof(union backend_settings), #type " is too large")

#define ADAPTER_SIZE 24

/* What a controller asks of a bus that carries bytes. */
struct line_needs {
	int baud;    /* unless the settings name another */
	int boot_ms; /* for which the device is deaf after it gets its power */
	bool has_adapter;
	uint16_t vendor, product;			  /* on USB */
	uint8_t address, lowest_address, highest_address; /* on I2C; the first is the default */
	const char *usual_addresses;
};

struct bus_config {
	const struct bus_ops *ops;
	union backend_settings settings;
	struct wiring wiring;
	int delay_factor;

	/* Planned: the controller says what it needs, and then the bus how it gives that. */
	struct pin_needs needs;
	struct line_needs line;
	struct pinout pinout;
	struct keying keying;
	bool bears_reading; /* the module may drive its data lines at 5 V, even if nobody looks */
};

struct step {
	pin_set levels;
	uint32_t hold; /* nanoseconds */
};

/* A vendor's control request to a USB device. It has a data stage only if there is an answer. */
struct control {
	uint8_t request;
	uint16_t value, index;
	uint8_t *answer;
	int answer_size;
};

/* An I2C write, and perhaps a read of one byte, that may well go unanswered. */
struct aside {
	int address; /* of another chip on the module, or 0 */
	const uint8_t *bytes;
	int count;
	uint8_t *answer;
};

/* What a controller can hand to a bus. */
enum cargo {
	CARRIES_PINS = 1 << 0,	   /* play() */
	CARRIES_BYTES = 1 << 1,	   /* write(), as a stream */
	CARRIES_I2C = 1 << 2,	   /* write(), as messages, and aside() */
	CARRIES_REQUESTS = 1 << 3, /* request() */
};

struct bus;

struct bus_ops {
	const char *name;
	enum cargo carries;
	const struct setting *settings;
	bool has_wiring; /* whether its block takes wiring_settings too */
	size_t state_size;

	/* Checks the settings against the needs, without touching a device. */
	bool (*plan)(struct bus_config *config, struct error *error);

	/* Puts any pins at bus->levels. close() follows even if it fails. */
	bool (*open)(struct bus *bus, struct error *error);
	void (*close)(struct bus *bus);

	/* Optional, in place of open(): is the device there? It must not disturb whoever has it. */
	bool (*probe)(struct bus *bus, struct error *error);
	/* Optional, if they are not just its "device": device_print() for its nodes. */
	void (*print_nodes)(const struct bus_config *config, FILE *out);
	/* Optional, before each reset of the controller, for a bus chip that has state to lose. */
	bool (*restore)(struct bus *bus, struct error *error);
	/* Optional: a frame is complete. */
	bool (*present)(struct bus *bus, struct error *error);

	/* For pins.h. scan() gives the number of a pressed key, or 0. */
	bool (*play)(struct bus *bus, const struct step *steps, int count, struct error *error);
	bool (*sample)(struct bus *bus, uint8_t *data, struct error *error);
	bool (*scan)(struct bus *bus, int *key, struct error *error);

	/* For bytes.h. */
	bool (*write)(struct bus *bus, const uint8_t *bytes, int count, struct error *error);

	/* For bus_request() and bus_aside(). */
	bool (*aside)(struct bus *bus, const struct aside *aside, bool *answered,
		      struct error *error);
	bool (*request)(struct bus *bus, const struct control *request, struct error *error);
};

/* Enough for a whole 20x4 frame, which I2C then sends in one transfer. */
#define BUS_QUEUE_SIZE 512

struct bus {
	const struct bus_config *config;
	const void *settings;
	void *state;
	struct device_node node;
	nanos ready_at;	 /* when what has been sent has had its time */
	uint64_t writes; /* bytes sent to the controller, as it counts them */
	bool failed, has_been_away;
	bool is_one_way, is_smbus; /* as open() finds: it cannot read; it is no true I2C host */
	struct error error;
	const char *warning; /* of something that is probably wrong, for the owner to take */

	/* For listen.h. A bus's open() sets the line or starts the watch, if it has either. */
	int line_fd;
	nanos byte_time;
	struct watch watch;
	struct inbox inbox;
	nanos quiet_at, deaf_until;

	pin_set levels; /* of the newest step */
	int queued;
	union {
		struct step steps[BUS_QUEUE_SIZE];
		uint8_t bytes[BUS_QUEUE_SIZE * sizeof(struct step)];
	};
};

static inline bool bus_uses_pins(const struct bus_config *config)
{
	return config->needs.required;
}

static inline void bus_count_writes(struct bus *bus, int count)
{
	if (!bus->failed)
		bus->writes += count;
}

/* The value of the setting of that name, or NULL if the bus has none. */
const void *bus_setting(const struct bus_config *config, const char *name);

/* The bus starts out zeroed, and may be opened again after bus_close(). */
bool bus_open(struct bus *bus, const struct bus_config *config);
void bus_close(struct bus *bus);

bool bus_probe(const struct bus_config *config, struct error *error);

void bus_print_nodes(const struct bus_config *config, FILE *out);

/* Forgets a failure and prepares for a reset of the controller. */
void bus_restore(struct bus *bus);

/* Sends what is queued. */
bool bus_flush(struct bus *bus);

/* The same, at the end of a frame. */
bool bus_present(struct bus *bus);

void bus_request(struct bus *bus, struct control request);

/* Returns whether it was answered. */
bool bus_aside(struct bus *bus, struct aside aside);

/* For a failure that only the controller can see. */
void bus_give_up(struct bus *bus, const char *why);
