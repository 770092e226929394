include $(top_srcdir)/substitute.am

man_MANS = ledkeyctl.1 ledkey.conf.5 ledkey-protocol.7 ledkeyd.8
EXTRA_DIST = ledkeyctl.1.in ledkey.conf.5.in ledkey-protocol.7.in ledkeyd.8.in
CLEANFILES = $(man_MANS)

ledkeyctl.1: ledkeyctl.1.in
ledkey.conf.5: ledkey.conf.5.in
ledkey-protocol.7: ledkey-protocol.7.in
ledkeyd.8: ledkeyd.8.in

$(man_MANS): Makefile
	$(AM_V_GEN)$(SUBSTITUTE) $(srcdir)/$@.in >$@
