WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat-security
AM_CPPFLAGS = -D_GNU_SOURCE -include config.h -DDEFAULT_CONFIG='"$(sysconfdir)/glyphd.conf"' \
	-DDOC_DIR='"$(docdir)"' -DSOURCE_DIR='"$(srcdir)"' $(GPIOD_CFLAGS) $(EVENT_CFLAGS) $(CONFUSE_CFLAGS) $(UTF8PROC_CFLAGS) \
	$(SYSTEMD_CFLAGS) $(USB_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARNINGS)
ARFLAGS = cr

sbin_PROGRAMS = glyphd
bin_PROGRAMS = glyphctl glyphmon
noinst_LIBRARIES = libglyphd.a libglyphmon.a

COMMON_FILES = \
	common/cells.c common/cells.h common/clock.c common/clock.h common/error.c common/error.h \
	common/events.c common/events.h common/file.c common/file.h common/macros.h common/parse.c \
	common/parse.h common/setting.c common/setting.h common/stream.c common/stream.h \
	common/tokens.c common/tokens.h common/utf8.c common/utf8.h

DRIVER_FILES = \
	drivers/backends.c drivers/backends.h drivers/bus/bus.c drivers/bus/bus.h \
	drivers/bus/bytes.c drivers/bus/bytes.h drivers/bus/chip.c drivers/bus/chip.h \
	drivers/bus/device.c drivers/bus/device.h drivers/bus/expander.c drivers/bus/expander.h \
	drivers/bus/gpio.c drivers/bus/holder.c drivers/bus/holder.h drivers/bus/i2c-clock.c \
	drivers/bus/i2c-clock.h drivers/bus/i2c-host.c drivers/bus/i2c-host.h drivers/bus/i2c.c \
	drivers/bus/inbox.c drivers/bus/inbox.h drivers/bus/lines.h drivers/bus/listen.c \
	drivers/bus/listen.h drivers/bus/node.c drivers/bus/parport.c drivers/bus/pins.c \
	drivers/bus/pins.h drivers/bus/serial.c drivers/bus/usb.c drivers/bus/watch.c \
	drivers/bus/watch.h drivers/bus/wiring.c drivers/bus/wiring.h drivers/cell.h \
	drivers/config.c drivers/config.h drivers/contact.c drivers/contact.h drivers/display.c \
	drivers/display.h drivers/font/blocks.c drivers/font/blocks.h drivers/font/font.c \
	drivers/font/font.h drivers/font/lookalike.c drivers/font/lookalike.h drivers/font/rom.c \
	drivers/font/rom.h drivers/frame.c drivers/frame.h drivers/hd44780/driver.c \
	drivers/hd44780/i2c.c drivers/hd44780/instructions.h drivers/hd44780/lcd2usb.c \
	drivers/hd44780/link.h drivers/hd44780/pins.c drivers/hd44780/serial.c \
	drivers/hd44780/settings.c drivers/hd44780/settings.h drivers/input/button.c \
	drivers/input/evdev.c drivers/input/input.c drivers/input/input.h \
	drivers/input/keyboard.c drivers/keypad.c drivers/keypad.h drivers/oled/driver.c \
	drivers/oled/ram.c drivers/oled/ram.h drivers/panel.c drivers/panel.h \
	drivers/panels/asustor.c drivers/panels/characters.c drivers/panels/characters.h \
	drivers/panels/crystalfontz-packet.c drivers/panels/crystalfontz.c \
	drivers/panels/imon-lcd.c drivers/panels/imon-symbols.c drivers/panels/imon-symbols.h \
	drivers/panels/imon-vfd.c drivers/panels/matrix-orbital.c drivers/panels/qnap.c \
	drivers/pixels/columns.c drivers/pixels/columns.h drivers/runs.c drivers/runs.h \
	drivers/sim/hd44780.c drivers/sim/hd44780.h drivers/sim/model.c drivers/sim/model.h \
	drivers/sim/picture.c drivers/sim/picture.h drivers/sim/preview.c drivers/sim/preview.h \
	drivers/sim/t6963c.c drivers/sim/t6963c.h drivers/sim/terminal.c drivers/sim/terminal.h \
	drivers/t6963c/driver.c drivers/t6963c/port.c drivers/t6963c/port.h \
	drivers/t6963c/settings.h drivers/text/sheet.c drivers/text/sheet.h drivers/text/slots.c \
	drivers/text/slots.h drivers/text/typeface.c drivers/text/typeface.h

DAEMON_FILES = \
	daemon/config/address.c daemon/config/address.h daemon/config/file.c daemon/config/file.h \
	daemon/config/lcdd/connection.c daemon/config/lcdd/connection.h \
	daemon/config/lcdd/drivers.c daemon/config/lcdd/drivers.h daemon/config/lcdd/hd44780.c \
	daemon/config/lcdd/hd44780.h daemon/config/lcdd/ini.c daemon/config/lcdd/ini.h \
	daemon/config/lcdd/lcdd.c daemon/config/lcdd/lcdd.h daemon/config/lcdd/panels.c \
	daemon/config/lcdd/panels.h daemon/config/lcdd/section.c daemon/config/lcdd/section.h \
	daemon/config/load.c daemon/config/load.h daemon/config/native.c daemon/config/native.h \
	daemon/config/print.c daemon/config/schema.c daemon/config/schema.h \
	daemon/config/settings.c daemon/config/settings.h daemon/config/sharing.c \
	daemon/config/syntax.c daemon/config/syntax.h daemon/config/takeover.c \
	daemon/config/takeover.h daemon/config/values.c daemon/config/values.h daemon/connection.c \
	daemon/connection.h daemon/daemon.c daemon/daemon.h daemon/detect/findings.c \
	daemon/detect/findings.h daemon/detect/look.c daemon/detect/probe.c daemon/flags.c \
	daemon/flags.h daemon/hangup.c daemon/hangup.h daemon/inputs.c daemon/inputs.h \
	daemon/interfaces.c daemon/interfaces.h daemon/listeners.c daemon/listeners.h daemon/log.c \
	daemon/log.h daemon/nightfall.c daemon/nightfall.h daemon/outputs.c daemon/outputs.h \
	daemon/process.c daemon/process.h daemon/protocol/client.c daemon/protocol/commands.c \
	daemon/protocol/commands.h daemon/protocol/lines.c daemon/protocol/lines.h \
	daemon/protocol/menus.c daemon/protocol/reports.c daemon/protocol/screens.c \
	daemon/protocol/server.c daemon/protocol/session.c daemon/protocol/session.h \
	daemon/protocol/widgets.c daemon/refresh.c daemon/refresh.h daemon/render/canvas.c \
	daemon/render/canvas.h daemon/render/digits.c daemon/render/digits.h daemon/render/graph.c \
	daemon/render/graph.h daemon/render/menu.c daemon/render/menu.h daemon/render/motion.c \
	daemon/render/motion.h daemon/render/pattern.c daemon/render/render.c \
	daemon/render/render.h daemon/render/widgets.c daemon/render/widgets.h daemon/run.c \
	daemon/run.h daemon/scene/account.c daemon/scene/account.h daemon/scene/claims.c \
	daemon/scene/claims.h daemon/scene/client.c daemon/scene/client.h daemon/scene/index.c \
	daemon/scene/index.h daemon/scene/keep.c daemon/scene/keep.h daemon/scene/keys.c \
	daemon/scene/keys.h daemon/scene/light.c daemon/scene/light.h daemon/scene/limits.h \
	daemon/scene/menu/editor.c daemon/scene/menu/editor.h daemon/scene/menu/item.c \
	daemon/scene/menu/item.h daemon/scene/menu/menu.c daemon/scene/menu/menu.h \
	daemon/scene/menu/press.c daemon/scene/menu/press.h daemon/scene/policy.h \
	daemon/scene/rotation.c daemon/scene/rotation.h daemon/scene/scene.c daemon/scene/scene.h \
	daemon/scene/screen.c daemon/scene/screen.h daemon/scene/text.c daemon/scene/text.h \
	daemon/service.c daemon/service.h daemon/socket.c daemon/socket.h daemon/state/decode.c \
	daemon/state/encode.c daemon/state/file.c daemon/state/file.h daemon/state/format.h \
	daemon/state/records.c daemon/state/records.h daemon/state/saver.c daemon/state/saver.h

libglyphd_a_SOURCES = $(COMMON_FILES) $(DRIVER_FILES) $(DAEMON_FILES)
DAEMON_LIBS = libglyphd.a $(EVENT_LIBS) $(CONFUSE_LIBS) $(UTF8PROC_LIBS) $(SYSTEMD_LIBS)

# libusb and the binding to libgpiod stay out of the library, so that tests can put models there.
glyphd_SOURCES = daemon/main.c
glyphd_LDADD = $(DAEMON_LIBS) $(GPIOD_LIBS) $(USB_LIBS)
if GPIOD_1
glyphd_SOURCES += drivers/bus/lines-v1.c
endif
if GPIOD_2
glyphd_SOURCES += drivers/bus/lines-v2.c
endif
if GPIOD_NONE
glyphd_SOURCES += drivers/bus/lines-none.c
endif

glyphctl_SOURCES = \
	clients/connection.c clients/connection.h clients/glyphctl/commands.h \
	clients/glyphctl/look.c clients/glyphctl/main.c clients/glyphctl/put.c \
	clients/glyphctl/scrollback.c clients/glyphctl/scrollback.h
glyphctl_LDADD = libglyphd.a $(UTF8PROC_LIBS)

libglyphmon_a_SOURCES = \
	clients/connection.c clients/glyphmon/alert.c clients/glyphmon/alert.h \
	clients/glyphmon/board.c clients/glyphmon/board.h clients/glyphmon/clock.c \
	clients/glyphmon/entry.c clients/glyphmon/entry.h clients/glyphmon/layout.c \
	clients/glyphmon/layout.h clients/glyphmon/list.c clients/glyphmon/list.h \
	clients/glyphmon/machine.h clients/glyphmon/monitor.c clients/glyphmon/monitor.h \
	clients/glyphmon/overview.c clients/glyphmon/pages.c clients/glyphmon/pages.h \
	clients/glyphmon/sampler.c clients/glyphmon/sampler.h clients/glyphmon/sources/addresses.c \
	clients/glyphmon/sources/arrays.c clients/glyphmon/sources/briefs.c \
	clients/glyphmon/sources/briefs.h clients/glyphmon/sources/command.c \
	clients/glyphmon/sources/command.h clients/glyphmon/sources/disks.c \
	clients/glyphmon/sources/gather.c clients/glyphmon/sources/gather.h \
	clients/glyphmon/sources/network.c clients/glyphmon/sources/pass.c \
	clients/glyphmon/sources/pass.h clients/glyphmon/sources/sensors.c \
	clients/glyphmon/sources/sources.h clients/glyphmon/sources/system.c \
	clients/glyphmon/sources/text.c clients/glyphmon/sources/text.h
glyphmon_SOURCES = clients/glyphmon/main.c
glyphmon_LDADD = libglyphmon.a libglyphd.a $(UTF8PROC_LIBS)

BUILT_SOURCES = drivers/font/glyphs.inc conf/modules.inc
CLEANFILES = $(BUILT_SOURCES)
EXTRA_DIST = LICENSE README.md conf/glyphd.conf conf/glyphmon conf/modules.conf debian docs scripts drivers/font/glyphs.awk drivers/font/glyphs.txt

drivers/font/font.$(OBJEXT): drivers/font/glyphs.inc
drivers/font/glyphs.inc: drivers/font/glyphs.awk drivers/font/glyphs.txt
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	$(AWK) -f $(srcdir)/drivers/font/glyphs.awk $(srcdir)/drivers/font/glyphs.txt >$@.new && mv $@.new $@

daemon/config/load.$(OBJEXT) daemon/config/takeover.$(OBJEXT): Makefile
daemon/flags.$(OBJEXT) daemon/main.$(OBJEXT): Makefile
daemon/config/native.$(OBJEXT): conf/modules.inc
conf/modules.inc: conf/modules.conf
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	$(SED) 's/[\\"]/\\&/g; s/.*/"&\\n"/' $(srcdir)/conf/modules.conf >$@.new && mv $@.new $@

# The other files that get installed

dist_doc_DATA = docs/architecture.md docs/backends.md docs/displays.md docs/migration.md docs/performance.md \
	docs/protocol.md docs/recipes.md docs/testing.md docs/text.md docs/troubleshooting.md \
	docs/wiring.md
examplesdir = $(docdir)/examples
dist_examples_SCRIPTS = clients/examples/battery.sh clients/examples/message.sh \
	clients/examples/progress.sh

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = clients/glyphctl/completion/glyphctl

MANUALS = man/glyphd.8 man/glyphd.conf.5 man/glyphctl.1 man/glyphmon.1
SERVICES = systemd/glyphd.service systemd/glyphmon.service
FILLED_IN = $(SERVICES) systemd/70-glyphd.rules systemd/access systemd/access.conf
TEMPLATES = systemd/glyphd.service.in systemd/glyphmon.service.in systemd/70-glyphd.rules.in \
	systemd/access.in systemd/access.conf.in
EXTRA_DIST += man/glyphd.8.scd man/glyphd.conf.5.scd man/glyphctl.1.scd man/glyphmon.1.scd $(TEMPLATES)
CLEANFILES += $(MANUALS) $(FILLED_IN)
if HAVE_SCDOC
man_MANS = $(MANUALS)
endif
if HAVE_LIBSYSTEMD
unit_DATA = $(SERVICES)
dist_unit_DATA = systemd/glyphd.socket
sysusersdir = $(prefix)/lib/sysusers.d
dist_sysusers_DATA = systemd/sysusers/glyphd.conf
udevrules_DATA = systemd/70-glyphd.rules
pkglibexec_SCRIPTS = systemd/access
dropindir = $(unitdir)/glyphd.service.d
dropin_DATA = systemd/access.conf
generatordir = $(unitdir)-generators
dist_generator_SCRIPTS = systemd/glyphd-generator
endif

FILL_IN = $(SED) 's|@bindir[@]|$(bindir)|g; s|@sbindir[@]|$(sbindir)|g; s|@sysconfdir[@]|$(sysconfdir)|g; \
	s|@docdir[@]|$(docdir)|g; s|@pkglibexecdir[@]|$(pkglibexecdir)|g'

$(FILLED_IN): $(TEMPLATES) Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(FILL_IN) $(srcdir)/$@.in >$@.new && mv $@.new $@

$(MANUALS): man/glyphd.8.scd man/glyphd.conf.5.scd man/glyphctl.1.scd man/glyphmon.1.scd Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(FILL_IN) $(srcdir)/$@.scd | $(SCDOC) >$@.new && mv $@.new $@

# Someone's glyphd.conf is neither overwritten nor removed.
INSTALLED_CONFIG = $(DESTDIR)$(sysconfdir)/glyphd.conf
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(sysconfdir)"
	test -e "$(INSTALLED_CONFIG)" || test -h "$(INSTALLED_CONFIG)" || \
		$(INSTALL_DATA) $(srcdir)/conf/glyphd.conf "$(INSTALLED_CONFIG)"

uninstall-local:
	if cmp -s $(srcdir)/conf/glyphd.conf "$(INSTALLED_CONFIG)"; then rm "$(INSTALLED_CONFIG)"; fi

include tests/Makefile.inc
