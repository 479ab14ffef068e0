#include <signal.h>
#include <sys/resource.h>

#include "tests/bench/bench.h"

int main(void)
{
	struct rlimit limit;

	need(getrlimit(RLIMIT_NOFILE, &limit) == 0);
	limit.rlim_cur = MIN(limit.rlim_max, 4096);
	need(setrlimit(RLIMIT_NOFILE, &limit) == 0 && signal(SIGPIPE, SIG_IGN) != SIG_ERR);
	bench_replies();
	bench_buses();
	bench_scaling();
	return 0;
}
