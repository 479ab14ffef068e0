glyphmon(1)

# NAME

glyphmon - show the state of a home server on the LCD

# SYNOPSIS

*glyphmon* [_option_]... [_page_]...

# DESCRIPTION

glyphmon reads _/proc_ and _/sys_ and lays its pages out for the size of the
display. It works with glyphd and with LCDd, and connects again when the daemon
restarts. *glyphmon.service* runs it, with the *OPTIONS* of _/etc/default/glyphmon_.

It reads only what the chosen pages need: at most every second for the page that
is shown, and every 15 for the others. The more a reading costs, as of systemd's
units or a thousand mounts, the less often it is made, down to once a minute.
What hangs keeps its last value, and holds up nothing else.

# PAGES

All are shown unless some are named. One that has nothing to say is left out. Of
a list that does not fit, the fullest, busiest or hottest entries are shown.

*overview*
	Address, CPU, memory, the fullest disk and the CPU's temperature. On a small
	display "C30 M38 D93" are the percentages of the three, and "D!!" a disk that fails.

*host*
	Name, uptime and addresses, first the one on the default route.

*cpu*
	Use, with its history.

*memory*
	RAM, swap and ZFS's cache, the ARC. That counts as available, down to its
	minimum size.

*disks*
	Local file systems, mergerfs pools and ZFS pools, but no read-only images.
	A ZFS dataset is listed if a quota makes it fuller than its pool. Without the
	*zfs* command, a pool's snapshots and volumes are not counted. A path that does
	not fit is shown by its last part or two, or by its device if those are long
	or not unique. Two that would still look alike scroll from their start.

*network*
	Rates in and out, except for loopback, containers and virtual machines, with
	the history of the busiest. A long name keeps its last numbers, and a \* marks
	the cut where there is room.

*temperatures*
	The hottest sensor of each hwmon chip. A disk is asked once a minute at most,
	and only if it has been used since, so that it can spin down.

*raid*
	md arrays, with the progress of a rebuild or a check; ZFS pools; btrfs file systems.

*clock*
	In big digits.

*alert*
	See below.

# ALERTS

[[ *DEGRADED*, *BROKEN*, *INACTIVE*, *DISK FAILED*
:< An md array; or btrfs lacks a device
|  Any state but *ONLINE*
:  A ZFS pool
|  _n_ *ERRORS*
:  btrfs has counted them (Linux 5.14); *btrfs device stats -z* clears them
|  *FULL*
:  A file system or a pool; see *--full*
|  *HANGS*
:  Storage has not answered for 30 seconds
|  *I/O ERROR*, *READ-ONLY*
:  A file system fails, or turns read-only while glyphmon runs, as btrfs and ext4 do after an error
|  *FAILED*
:  A systemd unit, until *systemctl reset-failed*

An alert has the display for 20 seconds of each minute, and leaves the rest to the
other pages. It lights a dark display for its first five minutes; after that, only
if storage is failing or 98% full. Enter, while it is shown, puts it aside until
something new goes wrong or something gets worse: md loses another disk, a pool
changes its state, btrfs's errors double, or a file system reaches 98%.

A ZFS pool's checksum errors, and a second loss in one that is already degraded,
are not seen; ZED reports those. Nor are LVM's thin pools, a lack of inodes, or a
mount inside a folder that glyphmon may not enter. Of a device's mounts, the first
stands for all, also for *--skip*. While a ZFS pool hangs, disks that are unmounted
stay listed.

# OPTIONS

*-s*, *--server* _host_
	The host (localhost), or the path of a Unix socket.

*-p*, *--port* _port_
	Its port (13666).

*--full* _percent_
	How full a file system must be for the alert (90); 0 for never.

*--key* _name_
	The key that puts an alert aside (Enter).

*--skip* _pattern_
	Leave out whatever has such a name: a mount point, device, pool, array,
	interface, address, sensor, hwmon chip or unit. \* is any text, ? any character,
	and [a-c] one of those. It may be repeated. A ZFS pool goes by its name, or
	when all its mount points are skipped.

*--root* _folder_
	Read proc and sys under this folder, as in a container. *systemctl* and *zfs*
	are still those on the path.

# SEE ALSO

*glyphd*(8), *glyphctl*(1)
