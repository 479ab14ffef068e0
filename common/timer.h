#pragma once

#include <event2/event.h>
#include <stdbool.h>

#include "common/clock.h"

/* Sets a libevent timer to a moment, or with NEVER stops it. False if there is no memory. */
static inline bool timer_set(struct event *timer, nanos time)
{
	struct timeval wait = clock_timeval(time == NEVER ? 0 : time - clock_now());

	return (time == NEVER ? evtimer_del(timer) : evtimer_add(timer, &wait)) == 0;
}

/* Unlike event_free(), takes NULL. */
static inline void event_release(struct event *event)
{
	if (event)
		event_free(event);
}
