#include "daemon/socket.h"

#include <event2/util.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct remedy {
	int code;
	bool is_unix;
	const char *advice;
} remedies[] = {
	{ EADDRINUSE, true, "a file or a live socket is there: pick another path" },
	{ ENOENT, true, "make its folder first" },
	{ EACCES, true, "pick a folder that the daemon may write to" },
	{ EROFS, true, "the service may make sockets in /run/glyphd" },
	{ EADDRINUSE, false, "stop LCDd or the other glyphd, or pick another port with -p" },
	{ EACCES, false, "pick a port above 1023" },
	{ EADDRNOTAVAIL, false, "pick an address that this machine has" },
};

static void explain(const struct socket_address *address, const char *name, struct error *error)
{
	bool is_unix = address->any.sa_family == AF_UNIX;

	error_set_errno(error, "cannot listen on %s", name);
	for (int i = 0; i < COUNT_OF(remedies); i++)
		if (remedies[i].code == error->code && remedies[i].is_unix == is_unix)
			error_append(error, "; %s", remedies[i].advice);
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

/* A Unix socket is open to every local user, as loopback is; its folder can narrow that. */
static bool bind_unix(int fd, const struct socket_address *address)
{
	const char *path = address->local.sun_path;

	if (is_abandoned_socket(&address->local) && unlink(path) < 0)
		return false;
	return bind(fd, &address->any, address->size) == 0 && chmod(path, 0666) == 0;
}

static bool bind_tcp(int fd, const struct socket_address *address)
{
	if (address->any.sa_family == AF_INET6 && evutil_make_listen_socket_ipv6only(fd) < 0)
		return false;
	/* IPv6 goes by this option too. */
	if (address->may_be_absent &&
	    setsockopt(fd, IPPROTO_IP, IP_FREEBIND, &(int){ 1 }, sizeof(int)) < 0)
		return false;
	return evutil_make_listen_socket_reuseable(fd) == 0 &&
	       bind(fd, &address->any, address->size) == 0;
}

static bool bind_to(int fd, const struct socket_address *address)
{
	return address->any.sa_family == AF_UNIX ? bind_unix(fd, address) : bind_tcp(fd, address);
}

int socket_listen(const struct socket_address *address, const char *name, struct error *error)
{
	int fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd >= 0 && bind_to(fd, address) && listen(fd, SOMAXCONN) == 0)
		return fd;
	explain(address, name, error);
	if (fd >= 0)
		close(fd);
	return -1;
}
