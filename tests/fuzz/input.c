/* The bytes that a fuzzer of calls is working through. */
#include "input.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static const uint8_t *next, *end;

void input_start(const uint8_t *data, size_t size)
{
    next = data;
    end = data + size;
}

bool input_remains(void)
{
    return next < end;
}

uint8_t byte(void)
{
    return input_remains() ? *next++ : 0;
}

bool flag(void)
{
    return byte() & 1;
}

uint32_t choice(uint32_t count)
{
    const uint8_t code = byte();
    return code == UINT8_MAX ? count : code % count;
}

int32_t integer(void)
{
    static const int32_t extremes[] = {INT32_MIN, INT32_MAX, -32769, -32768,
                                       32767,     32768,     32769,  INT32_MAX - 1};
    const uint8_t code = byte();
    return code < 240 ? (code + 8) % 240 - 8 : extremes[code % 8];
}

double real_of(uint8_t code)
{
    static const double extremes[] = {NAN,   INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, DBL_MAX,
                                      1e-40, 1e-310,   1e-7,      -1e18,   1e9,      -3e4,
                                      300,   40,       7.5,       1 + 1e-7};
    return code < 240 ? ((code + 120) % 240 - 120) / 64.0 : extremes[code % 16];
}

double real(void)
{
    return real_of(byte());
}

zs_rect rectangle(void)
{
    const uint8_t kind = byte() % 4;
    int32_t values[4] = {0};
    for (int i = 0; kind && i < 4; i++)
        values[i] = kind == 3 ? integer() : byte() % (kind == 1 ? 8 : 64) + i / 2;
    return (zs_rect){values[0], values[1], values[2], values[3]};
}

uint8_t *noise(size_t size)
{
    uint8_t *bytes = malloc(size ? size : 1);
    if (!bytes)
        abort();
    uint32_t state = byte();
    for (size_t i = 0; i < size; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(state >> 24);
    }
    return bytes;
}
