/* Where moving things are at a given tick. Each call also notes when to look again. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define NO_TICK INT64_MAX

struct ticker {
	int64_t now, next;
};

/* A speed is ticks a step or, if negative, steps a tick; 0 stands still. */

/* From 0 to `last` and back, resting a step at each end. */
int motion_bounce(struct ticker *ticker, int last, int speed);

/* From 0 to `last`, and then from 0 again. */
int motion_loop(struct ticker *ticker, int last, int speed);

/* Like a bounce, with rests long enough to read. This speed goes from 0 to 10. */
int motion_title(struct ticker *ticker, int length, int room, int speed);

/* The pattern has a bit for each of 16 ticks. */
bool motion_pulse(struct ticker *ticker, uint16_t pattern);
