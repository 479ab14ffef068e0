glyphmon(1)

# NAME

glyphmon - show the state of a home server on the LCD

# SYNOPSIS

*glyphmon* [_option_]... [_page_]...

# DESCRIPTION

glyphmon reads _/proc_ and _/sys_ and lays its pages out for the size of the
display. It works with glyphd and with LCDd, and connects again when the daemon
restarts. The page that is shown is brought up to date every second, and the
others every 15 seconds. *glyphmon.service* runs it.

# PAGES

All are shown unless some are named. One that has nothing to say is left out. Of
a list that does not fit, the fullest, busiest or hottest entries are shown.

*host*
	Name, uptime and addresses.

*cpu*
	Use, with its history.

*memory*
	RAM and swap.

*disks*
	Local file systems.

*network*
	Rates in and out, except for loopback and containers.

*temperatures*
	The hottest sensor of each hwmon chip.

*raid*
	md arrays, with the progress of a rebuild.

*clock*
	In big digits.

*alert*
	Takes the display over for as long as an array is degraded or a file
	system nearly full.

# OPTIONS

*-s*, *--server* _host_
	The host (localhost), or the path of a Unix socket.

*-p*, *--port* _port_
	Its port (13666).

*--full* _percent_
	How full a file system must be for the alert (90); 0 for never.

*--root* _folder_
	Read proc and sys under this folder, as in a container.

# SEE ALSO

*glyphd*(8), *glyphctl*(1)
