/* SPDX-License-Identifier: MIT */
/* How a simulated chip encodes its buttons. */
#ifndef LEDKEY_SIM_KEYSCAN_H
#define LEDKEY_SIM_KEYSCAN_H

#include "sim/registers.h"

#define SIM_650_POWER_ON_CODE 0x2e

/* From display-on to the first result. Later presses show at once. */
nsec_t sim_keyscan_latency(const struct sim_model *model);
/* Returns the number of key bytes. */
size_t sim_keyscan(struct sim_registers *registers, nsec_t now, uint8_t bytes[SIM_KEY_BYTES_MAX]);

#endif
