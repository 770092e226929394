/* SPDX-License-Identifier: MIT */
#ifndef LEDKEY_FUZZ_TARGET_H
#define LEDKEY_FUZZ_TARGET_H

/* What libFuzzer calls. A target aborts when one of its own rules is broken. */
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
