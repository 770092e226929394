/* SPDX-License-Identifier: MIT */
#ifndef LEDKEY_BENCH_RIG_H
#define LEDKEY_BENCH_RIG_H

/* The rig's chips, through /proc/panelrig. */
#include <stdint.h>

/* The number after LABEL at the start of a line of the file PATH. */
int64_t proc_number(const char *path, const char *label);

void rig_tell(const char *chip, const char *command);
int64_t rig_number(const char *chip, const char *name);
/* Fails unless the chip's RAM starts so, and no rule was broken since its counters were zeroed. */
void rig_expect(const char *chip, const char *ram);

#endif
