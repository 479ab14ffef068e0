#include "daemon/listeners.h"

#include <event2/listener.h>
#include <netdb.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/timer.h"
#include "daemon/config/address.h"
#include "daemon/service.h"

#define ACCEPT_PAUSE (250 * MILLISECOND)

static void on_accept(struct evconnlistener *listener UNUSED, evutil_socket_t fd,
		      struct sockaddr *peer UNUSED, int size UNUSED, void *argument)
{
	connections_accept(((struct listeners *)argument)->connections, fd);
}

static void on_resume(evutil_socket_t fd UNUSED, short what UNUSED, void *argument)
{
	struct listeners *listeners = argument;

	for (int i = 0; i < listeners->count; i++)
		if (evconnlistener_enable(listeners->all[i]) < 0)
			log_write(listeners->connections->log, LOG_ERR, "cannot resume listening");
}

/* With no descriptor to spare the socket stays readable, and trying again at once would spin. */
static void on_accept_error(struct evconnlistener *listener, void *argument)
{
	struct listeners *listeners = argument;
	struct error error;

	error_set_errno(&error, "cannot accept a connection");
	if (log_sparingly(listeners->connections->log, LOG_WARNING))
		log_write(listeners->connections->log, LOG_WARNING, "%s", error.text);
	if (timer_set(listeners->resume, clock_now() + ACCEPT_PAUSE))
		evconnlistener_disable(listener);
}

/* Takes a socket that is listening already. */
static bool adopt(struct listeners *listeners, int fd, const char *name, struct error *error)
{
	struct sockaddr_storage address = { 0 };
	struct evconnlistener *listener = NULL;

	if (getsockname(fd, (struct sockaddr *)&address, &(socklen_t){ sizeof address }) == 0 &&
	    evutil_make_socket_nonblocking(fd) == 0)
		listener = evconnlistener_new(listeners->connections->base, on_accept, listeners,
					      LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC, 0, fd);
	if (!listener) {
		error_set_errno(error, "cannot listen on %s", name);
		close(fd);
		return false;
	}
	evconnlistener_set_error_cb(listener, on_accept_error);
	listeners->all[listeners->count++] = listener;
	if (address_is_local(&address))
		log_write(listeners->connections->log, LOG_NOTICE, "listening on %s", name);
	else
		log_write(listeners->connections->log, LOG_WARNING,
			  "listening on %s, beyond this machine: the protocol has no "
			  "authentication, so "
			  "whoever can connect controls the display",
			  name);
	return true;
}

static bool explain(const char *name, struct error *error)
{
	error_set_errno(error, "cannot listen on %s", name);
	if (error->code == EADDRINUSE)
		error_append(error,
			     "; stop LCDd or the other glyphd, or pick another port with -p");
	else if (error->code == EACCES)
		error_append(error,
			     "; pick a port above 1023, or a folder that the daemon may write to");
	else if (error->code == EADDRNOTAVAIL)
		error_append(error, "; pick an address that this machine has");
	return false;
}

static bool listen_at(struct listeners *listeners, const struct sockaddr *address, socklen_t size,
		      const char *name, struct error *error)
{
	int family = address->sa_family, fd = socket(family, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return explain(name, error);
	/* A Unix socket is open to every local user, as loopback is; its folder can narrow that. */
	if (evutil_make_listen_socket_reuseable(fd) == 0 &&
	    (family != AF_INET6 || evutil_make_listen_socket_ipv6only(fd) == 0) &&
	    bind(fd, address, size) == 0 &&
	    (family != AF_UNIX ||
	     chmod(((const struct sockaddr_un *)address)->sun_path, 0666) == 0) &&
	    listen(fd, SOMAXCONN) == 0)
		return adopt(listeners, fd, name, error);
	explain(name, error);
	close(fd);
	return false;
}

static bool is_abandoned_socket(const struct sockaddr_un *address)
{
	struct stat file;
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

	if (fd < 0)
		return false;

	bool abandoned = lstat(address->sun_path, &file) == 0 && S_ISSOCK(file.st_mode) &&
			 connect(fd, (const struct sockaddr *)address, sizeof *address) < 0 &&
			 errno == ECONNREFUSED;

	close(fd);
	return abandoned;
}

static bool open_address(struct listeners *listeners, const char *name, struct error *error)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	struct sockaddr_un local = { .sun_family = AF_UNIX };
	struct addrinfo *found;
	struct address address;

	if (!address_parse(name, &address, error))
		return false;
	if (!*address.port) {
		copy_text(local.sun_path, sizeof local.sun_path, address.host);
		if (is_abandoned_socket(&local) && unlink(local.sun_path) < 0)
			return explain(name, error);
		return listen_at(listeners, (struct sockaddr *)&local, sizeof local, name, error);
	}

	int result = getaddrinfo(address.host, address.port, &hints, &found);

	if (result != 0)
		return fail(error, "cannot listen on %s: %s", name, gai_strerror(result));

	/* Of a name's addresses LCDd would take the IPv4 one, and its clients expect that. */
	const struct addrinfo *chosen = found;

	while (chosen->ai_family != AF_INET && chosen->ai_next)
		chosen = chosen->ai_next;

	bool opened = listen_at(listeners, chosen->ai_addr, chosen->ai_addrlen, name, error);

	freeaddrinfo(found);
	return opened;
}

static bool open_all(struct listeners *listeners, const struct addresses *addresses,
		     struct error *error)
{
	int inherited = service_inherited_sockets(error);

	listeners->resume = evtimer_new(listeners->connections->base, on_resume, listeners);
	if (!listeners->resume)
		return fail_memory(error);
	if (inherited > MAX_LISTENERS)
		return fail(error, "systemd passed more than %d sockets", MAX_LISTENERS);
	listeners->inherited = inherited;
	for (int i = 0; i < inherited; i++)
		if (!adopt(listeners, FIRST_INHERITED_FD + i, "a socket from systemd", error))
			return false;
	for (int i = 0; !inherited && i < addresses->count; i++) {
		if (!open_address(listeners, addresses->items[i], error))
			return false;
		memcpy(listeners->addresses.items[i], addresses->items[i],
		       sizeof addresses->items[i]);
		listeners->addresses.count++;
	}
	return inherited >= 0;
}

bool listeners_configure(struct listeners *listeners, const struct addresses *addresses,
			 struct error *error)
{
	if (!listeners->inherited &&
	    memcmp(&listeners->addresses, addresses, sizeof *addresses) != 0) {
		listeners_close(listeners);
		if (!open_all(listeners, addresses, error)) {
			listeners_close(listeners);
			return false;
		}
	}
	if (listeners->inherited &&
	    (addresses->count > 1 || strcmp(addresses->items[0], DEFAULT_LISTENER) != 0))
		log_write(
			listeners->connections->log, LOG_WARNING,
			"the sockets of glyphd.socket take the place of the configured addresses; "
			"change them with: systemctl edit glyphd.socket");
	return true;
}

void listeners_close(struct listeners *listeners)
{
	while (listeners->count)
		evconnlistener_free(listeners->all[--listeners->count]);
	for (int i = 0; i < listeners->addresses.count; i++) {
		struct address address;
		struct error error;

		/* After giving up root this may fail; the next start then clears the file away. */
		if (address_parse(listeners->addresses.items[i], &address, &error) &&
		    !*address.port)
			(void)unlink(address.host);
	}
	event_release(listeners->resume);
	*listeners = (struct listeners){ .connections = listeners->connections };
}
