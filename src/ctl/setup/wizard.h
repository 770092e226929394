/* SPDX-License-Identifier: MIT */
/* The wizard's steps. Each adds to the draft, and returns -1 when the dialog unwinds. */
#ifndef LEDKEY_CTL_SETUP_WIZARD_H
#define LEDKEY_CTL_SETUP_WIZARD_H

#include "ctl/draft.h"
#include "ctl/setup/dialog.h"
#include "ctl/setup/probe.h"

struct wizard {
	struct dialog dialog;
	struct probe probe;
	struct draft draft;
	bool module_has_keys;
	/* What trying the lines showed, kept so that a replay need not try them again. */
	bool lines_work, needs_push_pull;
};

int wizard_ask_chip(struct wizard *wizard);
int wizard_ask_lines(struct wizard *wizard);
int wizard_find_digits(struct wizard *wizard);
int wizard_find_extras(struct wizard *wizard);
int wizard_find_keys(struct wizard *wizard);

/* Has the wizard's daemon drive the chip with no layout, so that any LED can be lit. */
int wizard_run_bare(struct wizard *wizard);
/* Lights just IMAGE, unless old answers are being replayed. */
int wizard_light(struct wizard *wizard, const struct image *image);

#endif
