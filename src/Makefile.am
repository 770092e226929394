include $(top_srcdir)/common.am

sbin_PROGRAMS = ledkeyd
bin_PROGRAMS = ledkeyctl
# Everything but the two main files, so that the tests can link it too.
noinst_LIBRARIES = libdaemon.a libctl.a libcommon.a

ledkeyd_SOURCES = daemon/main.c
ledkeyd_LDADD = libdaemon.a libcommon.a $(GPIOD_LIBS) $(EVDEV_LIBS) $(INIH_LIBS)

# ledkeyctl touches no hardware, and linking neither libgpiod nor libevdev keeps it so.
ledkeyctl_SOURCES = ctl/main.c
ledkeyctl_LDADD = libctl.a libcommon.a $(INIH_LIBS)

libcommon_a_SOURCES = \
	util/buffer.c util/buffer.h \
	util/clock.c util/clock.h \
	util/error.c util/error.h \
	util/log.c util/log.h \
	util/macros.h \
	util/parse.c util/parse.h \
	util/paths.c util/paths.h \
	util/spelling.c util/spelling.h \
	util/text.c util/text.h \
	util/textfile.c util/textfile.h \
	util/utf8.c util/utf8.h \
	bus/bus.c bus/bus.h \
	bus/edge.h \
	bus/frame.c \
	bus/gpio.c bus/gpio.h \
	bus/gpio-api.h \
	bus/gpio-find.c bus/gpio-find.h \
	bus/line-spec.c bus/line-spec.h \
	bus/lines.c bus/lines.h \
	bus/trace.c bus/trace.h \
	chip/catalogue.c chip/catalogue.h \
	chip/chip.c chip/chip.h \
	chip/driver.h \
	chip/driver-16xx.c \
	chip/driver-650.c \
	chip/matrix.c chip/matrix.h \
	display/content.c display/content.h \
	display/font.c display/font.h \
	display/image.c display/image.h \
	display/layout.c display/layout.h \
	display/screen.c display/screen.h \
	display/timefmt.c display/timefmt.h \
	display/typeset.c display/typeset.h \
	keypad/debounce.c keypad/debounce.h \
	keypad/gesture.c keypad/gesture.h \
	keypad/keypad.c keypad/keypad.h \
	config/config.c config/config.h \
	config/document.c config/document.h \
	config/module.c config/module.h \
	config/pins.c config/pins.h \
	config/read-keys.c \
	config/read-leds.c \
	config/read-pages.c \
	config/read-panel.c \
	config/read-wiring.c \
	config/report.c config/report.h \
	config/schema.c config/schema.h \
	config/scope.c config/scope.h \
	config/sections.h \
	config/sharing.c \
	config/simulation.c \
	config/wiring.c config/wiring.h \
	protocol/protocol.c protocol/protocol.h \
	protocol/request.c protocol/request.h \
	protocol/view.c protocol/view.h

if GPIOD_V2
libcommon_a_SOURCES += bus/gpio-v2.c
else
libcommon_a_SOURCES += bus/gpio-v1.c
endif

libdaemon_a_SOURCES = \
	sim/board.c sim/board.h \
	sim/keyscan.c sim/keyscan.h \
	sim/model.c sim/model.h \
	sim/registers.c sim/registers.h \
	sim/serial.c sim/serial.h \
	daemon/actions.c daemon/actions.h \
	daemon/call.h \
	daemon/call-display.c \
	daemon/call-sim.c \
	daemon/call-status.c \
	daemon/client.c daemon/client.h \
	daemon/daemon.c daemon/daemon.h \
	daemon/device.c daemon/device.h \
	daemon/endpoint.c daemon/endpoint.h \
	daemon/fields.c daemon/fields.h \
	daemon/indicators.c daemon/indicators.h \
	daemon/keyboard.c daemon/keyboard.h \
	daemon/loop.c daemon/loop.h \
	daemon/notify.c daemon/notify.h \
	daemon/pages.c daemon/pages.h \
	daemon/panel.c daemon/panel.h \
	daemon/reload.c daemon/reload.h \
	daemon/requests.c daemon/requests.h \
	daemon/server.c daemon/server.h \
	daemon/shell.c daemon/shell.h \
	daemon/source.c daemon/source.h \
	daemon/watch.c daemon/watch.h

libctl_a_SOURCES = \
	ctl/command.c ctl/command.h \
	ctl/connection.c ctl/connection.h \
	ctl/draft.c ctl/draft.h \
	ctl/draw.c ctl/draw.h \
	ctl/forward.c \
	ctl/keys.c \
	ctl/lists.c \
	ctl/reader.c ctl/reader.h \
	ctl/terminal.c ctl/terminal.h \
	ctl/watch.c \
	ctl/import/import.c \
	ctl/import/vfd.h \
	ctl/import/vfd-convert.c \
	ctl/import/vfd-parse.c \
	ctl/import/vfd-tables.c ctl/import/vfd-tables.h \
	ctl/setup/connect.c \
	ctl/setup/dialog.c ctl/setup/dialog.h \
	ctl/setup/digits.c \
	ctl/setup/extras.c \
	ctl/setup/name-keys.c \
	ctl/setup/probe.c ctl/setup/probe.h \
	ctl/setup/setup.c \
	ctl/setup/wizard.h
