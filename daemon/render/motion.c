#include "daemon/render/motion.h"

#include <sys/param.h>

#define FASTEST_TITLE 10
#define PULSE_TICKS   16

static int64_t steps_taken(struct ticker *ticker, int ticks_a_step)
{
	int64_t steps = ticker->now / ticks_a_step;

	ticker->next = MIN(ticker->next, (steps + 1) * ticks_a_step);
	return steps;
}

/* Each way takes `leg` steps of `stride`; those that would pass the end rest there. */
static int to_and_fro(struct ticker *ticker, int last, int leg, int ticks_a_step, int stride)
{
	int64_t steps = steps_taken(ticker, ticks_a_step);
	int travelled = (int)MIN(steps % leg * stride, last);

	return steps / leg % 2 ? last - travelled : travelled;
}

int motion_bounce(struct ticker *ticker, int last, int speed)
{
	int stride = MAX(-speed, 1);

	if (last <= 0 || !speed)
		return 0;
	return to_and_fro(ticker, last, MAX((last + 1) / stride, 1), MAX(speed, 1), stride);
}

int motion_loop(struct ticker *ticker, int last, int speed)
{
	if (last <= 0 || !speed)
		return 0;
	return (int)(steps_taken(ticker, MAX(speed, 1)) % (last + 1) * MAX(-speed, 1) % (last + 1));
}

int motion_title(struct ticker *ticker, int length, int room, int speed)
{
	if (length <= room || !speed)
		return 0;
	return to_and_fro(ticker, length - room, length, MAX(FASTEST_TITLE - speed, 1), 1);
}

static bool pulse_at(uint16_t pattern, int64_t tick)
{
	return pattern >> tick % PULSE_TICKS & 1;
}

bool motion_pulse(struct ticker *ticker, uint16_t pattern)
{
	bool on = pulse_at(pattern, ticker->now);

	for (int64_t tick = ticker->now + 1; tick < ticker->now + PULSE_TICKS; tick++)
		if (pulse_at(pattern, tick) != on)
			ticker->next = MIN(ticker->next, tick);
	return on;
}
