#include "daemon/run.h"

#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/events.h"
#include "daemon/config/takeover.h"
#include "daemon/daemon.h"
#include "daemon/hangup.h"
#include "daemon/service.h"

struct runner {
	struct daemon daemon;
	bool detached;
	struct event *signals; /* a signalfd, which unlike libevent tells what came with one */
	struct event *watchdog;
};

static void configure_log(const struct runner *runner, const struct settings *settings)
{
	runner->daemon.log->level = settings->log_level;
	runner->daemon.log->to_syslog = settings->syslog || runner->detached;
}

/* A pipe would give nothing the second time, or hold the loop up. */
static struct settings *load_again(const struct daemon *daemon, struct error *error)
{
	const char *path = daemon->flags->config;
	struct stat file;

	if (path && stat(path, &file) == 0 && S_ISFIFO(file.st_mode)) {
		error_set(error, EINVAL, "%s is a pipe, and cannot be read again", path);
		return NULL;
	}

	struct settings *settings = settings_load(daemon->flags, daemon->log, error);

	if (settings && strcmp(settings->user, daemon->settings->user) != 0)
		log_write(daemon->log, LOG_WARNING, "a change of user takes a restart");
	return settings;
}

static void reload(struct runner *runner, const struct signalfd_siginfo *request)
{
	struct daemon *daemon = &runner->daemon;
	struct error error;

	service_notify("RELOADING=1");

	struct settings *settings = load_again(daemon, &error);
	bool reloaded = settings && daemon_reload(daemon, settings, &error);

	if (reloaded) {
		configure_log(runner, daemon->settings);
		log_write(daemon->log, LOG_NOTICE, "reloaded the configuration");
	} else {
		error_append(&error, "; the old settings stay");
		log_write(daemon->log, LOG_ERR, "%s", error.text);
	}
	malloc_trim(0);
	service_notify("READY=1");
	hangup_answer(request, reloaded ? "" : error.text);
}

/* Then SIGHUP has its old meaning. */
static bool terminal_has_hung_up(void)
{
	return !isatty(STDOUT_FILENO) && errno == EIO;
}

static void on_signal(evutil_socket_t fd, short what UNUSED, void *argument)
{
	struct runner *runner = argument;
	struct signalfd_siginfo signal;

	if (read(fd, &signal, sizeof signal) != sizeof signal)
		return;
	if (signal.ssi_signo == SIGWINCH) { /* the picture may have to change its form */
		outputs_forget_frames(&runner->daemon.outputs);
		refresh_soon(&runner->daemon.refresh);
	} else if (signal.ssi_signo == SIGHUP && !terminal_has_hung_up()) {
		reload(runner, &signal);
	} else {
		event_base_loopbreak(runner->daemon.base);
	}
}

/* They stay blocked to the end, so that a second Ctrl-C does not turn that into a failure. */
static bool watch_signals(struct runner *runner, struct error *error)
{
	static const int numbers[] = { SIGTERM, SIGINT, SIGHUP, SIGWINCH };
	sigset_t set;

	sigemptyset(&set);
	for (int i = 0; i < COUNT_OF(numbers); i++)
		sigaddset(&set, numbers[i]);
	runner->signals =
		event_adopt(runner->daemon.base, signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK),
			    on_signal, runner);
	if (!runner->signals || sigprocmask(SIG_BLOCK, &set, NULL) < 0 ||
	    signal(SIGPIPE, SIG_IGN) == SIG_ERR)
		return fail_errno(error, "cannot handle signals");
	return true;
}

static void on_watchdog(evutil_socket_t fd UNUSED, short what UNUSED, void *argument UNUSED)
{
	service_notify("WATCHDOG=1");
}

static bool feed_watchdog(struct runner *runner, struct error *error)
{
	nanos feeding = service_watchdog_interval();
	struct timeval interval = clock_timeval(feeding);

	if (!feeding)
		return true;
	runner->watchdog = event_new(runner->daemon.base, -1, EV_PERSIST, on_watchdog, NULL);
	return (runner->watchdog && event_add(runner->watchdog, &interval) == 0) ||
	       fail_memory(error);
}

static bool give_up_root(const struct daemon *daemon, struct error *error)
{
	struct groups groups = { 0 };

	outputs_add_groups(&daemon->outputs, &groups);
	inputs_add_groups(&daemon->inputs, &groups);
	return process_become(daemon->settings->user, &groups, error);
}

static void advise(const struct daemon *daemon)
{
	struct error advice;

	if (settings_advise_takeover(daemon->settings, daemon->flags, &advice))
		log_write(daemon->log, LOG_WARNING, "no display is configured. %s", advice.text);
}

static bool serve(struct runner *runner, int parent, struct error *error)
{
	struct daemon *daemon = &runner->daemon;

	advise(daemon);
	if (!feed_watchdog(runner, error))
		return false;
	if (!give_up_root(daemon, error))
		return false;
	if (parent >= 0 && !process_report_ready(parent, error))
		return false;
	runner->detached = parent >= 0;
	configure_log(runner, daemon->settings);
	daemon_begin(daemon);
	malloc_trim(0); /* reading the configuration takes more than running does */
	service_notify("READY=1");

	bool well = event_base_dispatch(daemon->base) == 0 ||
		    fail_errno(error, "the event loop failed");

	service_notify("STOPPING=1");
	daemon_say_goodbye(daemon);
	return well;
}

/* Without the precise timer libevent's clock moves in steps of 4 ms, twice a frame's wait. */
static struct event_base *new_base(void)
{
	struct event_config *config = event_config_new();
	struct event_base *base = NULL;

	if (!config)
		return NULL;
	if (event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER |
						  EVENT_BASE_FLAG_NO_CACHE_TIME) == 0)
		base = event_base_new_with_config(config);
	event_config_free(config);
	return base;
}

static bool set_up(struct runner *runner, struct error *error)
{
	/* Or all that a large scene has freed is merged at once, at some later allocation. */
	(void)mallopt(M_MXFAST, 0);
	runner->daemon.base = new_base();
	return runner->daemon.base ? watch_signals(runner, error)
				   : fail_errno(error, "cannot start the event loop");
}

bool daemon_run(const struct flags *flags, struct settings *settings, struct log *log,
		struct error *error)
{
	struct runner runner = { .daemon = { .flags = flags, .log = log } };
	bool stays = settings->foreground || flags->action == ACTION_TEST_PATTERN ||
		     settings_draw_in_terminal(settings) || service_is_managed();
	int parent = stays ? -1 : process_detach(error);
	bool well = (stays || parent >= 0) && set_up(&runner, error);

	configure_log(&runner, settings);
	if (well) {
		well = daemon_open(&runner.daemon, settings, error) &&
		       serve(&runner, parent, error);
		daemon_close(&runner.daemon);
	} else {
		free(settings);
	}
	event_release(runner.watchdog);
	event_close(runner.signals);
	if (runner.daemon.base)
		event_base_free(runner.daemon.base);
	return well;
}
