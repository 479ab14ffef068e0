/* What is known of the machine: a list for each part of it, with the most notable item first. */
#pragma once

#include <stdint.h>
#include <string.h>

#include "clients/glyphmon/list.h"
#include "common/clock.h"

#define LABEL_SIZE   96
#define STATE_SIZE   40
#define HISTORY_SIZE 240
#define NO_READING   (-999) /* of a sensor */

enum part { HOST, ADDRESSES, CPU, MEMORY, DISKS, NETWORK, SENSORS, DRIVES, ARRAYS, UNITS, PARTS };

#define BIT(part) (1U << (part))

/* An address, a failed unit, or something that does not answer. */
struct name {
	char text[LABEL_SIZE];
};

struct history {
	int count;
	float values[HISTORY_SIZE]; /* newest last */
};

struct host {
	char name[LABEL_SIZE], kernel[STATE_SIZE];
	long uptime;
};

struct cpu {
	char name[4];
	uint64_t busy_ticks, all_ticks;
	double load[3];
	int promille;
	struct history history;
};

/* A file system, a ZFS pool, or a kind of memory. In bytes. */
struct space {
	char name[LABEL_SIZE];
	char brief[LABEL_SIZE]; /* for where the name is too long */
	uint64_t used, available;
	const char *fault; /* or NULL */
	bool is_writable;
	bool is_told; /* by the zfs command */
};

struct interface {
	char name[LABEL_SIZE];
	uint64_t received, sent, receiving, sending; /* bytes in all, and a second */
	nanos read_at;
	struct history history; /* of both rates together */
};

/* Of SENSORS, and of DRIVES, which are a part of their own since asking them has a price. */
struct sensor {
	char name[LABEL_SIZE], label[STATE_SIZE];
	int celsius;
	uint64_t transfers; /* of the drive, when it was asked */
	nanos read_at;
};

/* Of md, ZFS or btrfs. */
struct array {
	char name[LABEL_SIZE], kind[STATE_SIZE], state[STATE_SIZE];
	char fault[STATE_SIZE];
	int severity;	  /* 0 if there is no fault; it rises as that gets worse */
	int progress;	  /* promille of the task, or -1 */
	const char *task; /* such as "rebuild" */
};

/* Starts out zeroed. */
struct machine {
	struct list parts[PARTS];
	struct list silent; /* names of storage that has not answered for long */
};

static inline void history_add(struct history *history, float value)
{
	if (history->count == HISTORY_SIZE)
		memmove(history->values, history->values + 1, --history->count * sizeof value);
	history->values[history->count++] = value;
}

static inline int promille_of(uint64_t part, uint64_t whole)
{
	return whole ? (int)((double)MIN(part, whole) * 1000 / (double)whole) : 0;
}

static inline int percent_of(int promille)
{
	return (promille + 5) / 10;
}

/* As df has it: what is reserved for root counts as neither. */
static inline int fullness_of(const struct space *space)
{
	return promille_of(space->used, space->used + space->available);
}
