/* SPDX-License-Identifier: MIT */
/* OpenVFD's vfd.conf: read as data, never run, and turned into a draft. */
#ifndef LEDKEY_CTL_IMPORT_VFD_H
#define LEDKEY_CTL_IMPORT_VFD_H

#include <stddef.h>

#include "ctl/draft.h"

#define VFD_LIST_MAX 8

enum vfd_setting {
	VFD_CLK,
	VFD_DAT,
	VFD_STB,
	VFD_CHARS,
	VFD_DOT_BITS,
	VFD_DISPLAY_TYPE,
	VFD_SETTING_COUNT,
};

struct vfd_file {
	struct {
		unsigned int values[VFD_LIST_MAX];
		size_t count;
	} lists[VFD_SETTING_COUNT];
	char controller_label[64]; /* "" unless the file names one */
};

/* TEXT is cut up in place. Both add a line to WARNINGS for each oddity. */
int vfd_parse(struct vfd_file *file, char *text, struct buffer *warnings, struct error *error);
/* Fails if the file is for an LCD, an OLED or the like. */
int vfd_refuse_graphics(const struct vfd_file *file, struct error *error);
/* SHIFT is added to the offsets of lines in bank 0. */
int vfd_convert(const struct vfd_file *file, int shift, struct draft *draft,
		struct buffer *warnings, struct error *error);

#endif
