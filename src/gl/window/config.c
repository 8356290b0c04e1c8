/* The configurations that GLX and EGL offer, and how a program's wishes are matched to them. */
#include "config.h"

Config config_numbered(int number)
{
    static const uint32_t depths[] = {0, 24, 32, 16};
    return (Config){.alpha = number & HAS_ALPHA,
                    .double_buffered = number & HAS_BACK,
                    .stencil = number & HAS_STENCIL,
                    .accumulation = number & HAS_ACCUMULATION,
                    .multisample = number & HAS_SAMPLES,
                    .depth_bits = depths[(number & DEPTH_MASK) / DEPTH_24]};
}

int config_widened(int number, int other)
{
    if (config_numbered(other).depth_bits > config_numbered(number).depth_bits)
        number = (number & ~DEPTH_MASK) | (other & DEPTH_MASK);
    return number | (other & (HAS_ALPHA | HAS_STENCIL | HAS_ACCUMULATION));
}

Attribute attribute_named(const Attribute *table, size_t count, int name)
{
    for (size_t i = 0; i < count; i++)
        if (table[i].name == name)
            return table[i];
    return (Attribute){0, EXACTLY, 0};
}

bool attribute_satisfies(Attribute attribute, int wanted)
{
    switch (wanted == -1 ? ANYHOW : attribute.match) {
    case AT_LEAST: return attribute.value >= wanted;
    case EXACTLY: return attribute.value == wanted;
    case ALL_BITS: return (attribute.value & wanted) == wanted;
    default: return true;
    }
}
