modulesdir = $(pkgdatadir)/modules
dist_modules_DATA = \
	modules/tm1637-6digit.conf \
	modules/tm1637-clock.conf \
	modules/tm1637-decimal.conf \
	modules/tm1638-16key.conf \
	modules/tm1638-led-key.conf \
	modules/tm1640-16digit.conf \
	modules/tm1650-4digit.conf \
	modules/tm1651-battery.conf

examplesdir = $(docdir)/examples
dist_examples_DATA = \
	examples/aip1629c.conf \
	examples/aip1651.conf \
	examples/aip650.conf \
	examples/aip650e.conf \
	examples/demo.conf \
	examples/yl1650.conf

dist_bashcompletion_DATA = completion/ledkeyctl

# No ledkey.conf is installed: without one, the service stays off and drives no line.
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(sysconfdir)/$(PACKAGE)"

uninstall-local:
	-rmdir "$(DESTDIR)$(sysconfdir)/$(PACKAGE)"
