/* Turns a fuzzer's bytes into choices. Past the end every byte is 0, which is always harmless. */
#ifndef ZSPAN_TESTS_FUZZ_INPUT_H
#define ZSPAN_TESTS_FUZZ_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <zspan/base.h>

void input_start(const uint8_t *data, size_t size);
bool input_remains(void);

uint8_t byte(void);
bool flag(void);

/* Below `count`, which is 1 to 256; or once in a while `count` itself, to be refused. */
uint32_t choice(uint32_t count);

/* From -8 to 231, or near the ends of the type. */
int32_t integer(void);

/* Sixty-fourths from -2 to 2, which land on pixel edges and centres; or huge, tiny or not finite.
 */
double real_of(uint8_t code);
double real(void);

/* Mostly all zero, or small and near the origin. */
zs_rect rectangle(void);

/* Exactly `size` bytes of noise, for free(). */
uint8_t *noise(size_t size);

#endif
