/* Depth flags that take lists, and the variants that all their combinations make. */
#include "variants.h"

#include <string.h>

#include "settings/words.h"
#include "system/fail.h"
#include "system/list.h"

/* A list of words has its choices as the operand. */
static const Option options[] = {
    [KNOB_PROJECTION] = {"projection", "perspective,orthographic", "the kind of projection",
                         OPTION_CUSTOM, .group = COMPARED_PROJECTION},
    [KNOB_CLIP_DEPTH] = {"clip-depth", "negative-one,zero", "clip z runs from -w or from 0",
                         .type = OPTION_CUSTOM},
    [KNOB_DIRECTION] = {"direction", "forward,reversed", "without or with --reversed-z",
                        .type = OPTION_CUSTOM},
    [KNOB_MAPPING] = {"depth-mapping", "projective,linear,log",
                      "store z/w, the distance, or its logarithm", .type = OPTION_CUSTOM},
    [KNOB_FORMAT] = {"depth-format", "fixed,float", "fixed point or float32",
                     .type = OPTION_CUSTOM},
    [KNOB_ROUNDING] = {"depth-rounding", "floor,nearest", "how window z becomes a fixed-point code",
                       .type = OPTION_CUSTOM},
    [KNOB_PRECISION] = {"precision", "auto,single,double", "of positions and depth",
                        .type = OPTION_CUSTOM},
    [KNOB_FAR] = {"far", "LIST", "distances to the far plane, such as 100..1e6,inf",
                  .type = OPTION_CUSTOM},
    [KNOB_NEAR] = {"near", "LIST", "distances to the near plane, such as 0.01..10 or 1..8:x2",
                   .type = OPTION_CUSTOM},
    [KNOB_BITS] = {"depth-bits", "LIST", "bits of fixed-point depth, such as 16,24 or 8..32:4",
                   .type = OPTION_CUSTOM},
    [KNOB_COUNT] = {"case", "SETTINGS",
                    "one case to compare, such as 'depth-format=float reversed-z far=inf'; "
                    "repeatable",
                    .type = OPTION_CUSTOM},
};

static const char heading[] = "Settings to compare; give several values for every combination";

const OptionTable comparison_table = {options, LENGTH(options),
                                      (const char *const[]){heading, heading}};

static bool takes_numbers(Knob knob)
{
    return knob >= KNOB_FAR;
}

typedef struct Choices {
    char text[64];
} Choices;

static Choices choices_of(Knob knob)
{
    Choices choices;
    (void)snprintf(choices.text, sizeof choices.text, "%s", options[knob].operand);
    for (char *comma = strchr(choices.text, ','); comma; comma = strchr(comma, ','))
        *comma = '|';
    return choices;
}

static zs_status turn_knob(Settings *flags, Knob knob, double value, zs_error *error)
{
    if (knob == KNOB_DIRECTION) {
        flags->reversed_z = (Integer){true, (int32_t)value};
        return ZS_OK;
    }
    const Option *option = option_find(&settings_table, options[knob].name);
    if (takes_numbers(knob))
        return option_store(option, &value, 1, flags, error);
    return option_parse(option, choice_word(choices_of(knob).text, (int32_t)value).text, flags,
                        error);
}

static zs_status read_case_setting(char *word, Settings *settings, zs_error *error)
{
    char *name = word + strspn(word, "-");
    char *equals = strchr(name, '=');
    if (equals)
        *equals = '\0';
    const Option *option = option_find(&settings_table, name);
    if (!option ||
        (option->group != GROUP_DEPTH && strcmp(name, "near") != 0 && strcmp(name, "far") != 0))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "'%s' is not near, far or a depth flag; a case reads like "
                    "'depth-bits=16 near=0.5 reversed-z'",
                    name);
    if (!equals && option->type != OPTION_SWITCH)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s needs a value, as in %s=%s", name, name,
                    option->operand);
    return settings_set(settings, name, equals ? equals + 1 : "true", error);
}

static zs_status read_case(const char *text, Settings *settings, zs_error *error)
{
    char words[512];
    if (snprintf(words, sizeof words, "%s", text) >= (int)sizeof words)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a case has under %zu characters", sizeof words);
    *settings = (Settings){0};
    zs_status status = ZS_OK;
    char *rest = NULL;
    for (char *word = strtok_r(words, " \t\r\n", &rest); word && status == ZS_OK;
         word = strtok_r(NULL, " \t\r\n", &rest))
        status = read_case_setting(word, settings, error);
    return status == ZS_OK ? settings_check(settings, error) : status;
}

zs_status comparison_take(const Option *option, const char *text, void *values, zs_error *error)
{
    Comparison *comparison = values;
    const Knob knob = (Knob)(option - options);
    Settings trial = {0};
    if (knob == KNOB_COUNT && comparison->case_count == MAX_CASES)
        return FAIL(error, ZS_ERROR_ARGUMENT, "there can be at most %d cases", MAX_CASES);
    if (knob == KNOB_COUNT) {
        comparison->cases[comparison->case_count++] = text;
        return read_case(text, &trial, error);
    }
    NumberList *list = &comparison->lists[knob];
    zs_status status =
        takes_numbers(knob)
            ? list_append(list, text, knob == KNOB_BITS ? PACE_ONES : PACE_DECADES, error)
            : list_append_choices(list, text, choices_of(knob).text, error);
    for (size_t i = 0; i < list->count && status == ZS_OK; i++)
        status = turn_knob(&trial, knob, list->values[i], error);
    return status;
}

/* ---- Combinations ---- */

/* Where fixed and float depth are compared, the bits are meant for the fixed, and so on. */
static void drop_what_suits_the_others(const Comparison *comparison, Settings *flags)
{
    if (comparison->lists[KNOB_FORMAT].count > 1 && flags->depth_format.value == ZS_DEPTH_FLOAT)
        flags->depth_bits = flags->depth_rounding = (Integer){0};
    if (comparison->lists[KNOB_DIRECTION].count > 1 && flags->reversed_z.value)
        flags->clip_depth = (Integer){0};
}

/* `number` has a digit for each list, and its highest one is the case. */
static zs_status combine(const Comparison *comparison, size_t number, Settings *flags,
                         zs_error *error)
{
    zs_status status = ZS_OK;
    for (Knob knob = KNOB_COUNT; knob-- > 0 && status == ZS_OK;) {
        const NumberList *list = &comparison->lists[knob];
        if (list->count == 0)
            continue;
        status = turn_knob(flags, knob, list->values[number % list->count], error);
        number /= list->count;
    }
    drop_what_suits_the_others(comparison, flags);
    Settings over = {0};
    if (status == ZS_OK && comparison->case_count > 0)
        status = read_case(comparison->cases[number], &over, error);
    settings_overlay(flags, &over);
    return status == ZS_OK ? settings_check(flags, error) : status;
}

Vector frustum_at(const Settings *view, double near)
{
    Vector frustum = view->frustum;
    for (uint32_t i = 0; i < frustum.count; i++)
        frustum.values[i] *= near / (view->near.given ? view->near.value : 1);
    return frustum;
}

/* A scene's frustum grows with the near planes that are compared, or each would zoom the picture.
 */
static zs_status plan_variant(Scene *scene, bool compares, Variant *variant, zs_error *error)
{
    Settings *flags = &variant->flags;
    Frame *frame = malloc(sizeof *frame);
    if (!frame)
        return FAIL_MEMORY(error);
    zs_status status = frame_plan(scene, flags, frame, error);
    if (status == ZS_OK)
        variant->setup = setup_of_view(frame->views);
    if (status == ZS_OK && compares && flags->near.given && !flags->frustum.given &&
        frame->settings.frustum.given)
        flags->frustum = frustum_at(&scene->settings, flags->near.value);
    free(frame);
    return status;
}

static zs_status add_variant(Variants *variants, const Variant *variant, zs_error *error)
{
    AspectSet differences = 0;
    for (const Variant *old = variants->items; old && old < variants->items + variants->count;
         old++) {
        const AspectSet own = setup_differences(&old->setup, &variant->setup);
        if (!own && old->flags.depth_clamp.value == variant->flags.depth_clamp.value)
            return ZS_OK;
        differences |= own;
    }
    Variant *items = list_grow(variants->items, variants->count, sizeof *items);
    if (!items)
        return FAIL_MEMORY(error);
    items[variants->count] = *variant;
    *variants = (Variants){items, variants->count + 1, variants->differences | differences};
    return ZS_OK;
}

zs_status variants_make(const Comparison *comparison, const Settings *flags, Scene *scene,
                        Variants *variants, zs_error *error)
{
    *variants = (Variants){0};
    double total = comparison->case_count ? (double)comparison->case_count : 1;
    for (Knob knob = 0; knob < KNOB_COUNT; knob++)
        total *= comparison->lists[knob].count ? (double)comparison->lists[knob].count : 1;
    if (total > MAX_VARIANTS)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the lists make %.0f combinations, and the most is %d", total, MAX_VARIANTS);
    zs_status status = ZS_OK;
    for (size_t number = 0; number < (size_t)total && status == ZS_OK; number++) {
        Variant variant = {.flags = *flags};
        status = combine(comparison, number, &variant.flags, error);
        if (status == ZS_OK)
            status = scene ? plan_variant(scene, total > 1, &variant, error)
                           : setup_of_flags(&variant.flags, &variant.setup, error);
        if (status == ZS_OK)
            status = add_variant(variants, &variant, error);
    }
    if (status != ZS_OK) {
        free(variants->items);
        *variants = (Variants){0};
    }
    return status;
}

/* ---- In words ---- */

/* "float32" and "24-bit" each say both. */
static AspectSet named_differences(const Variants *variants)
{
    const AspectSet storage = 1U << ASPECT_FORMAT | 1U << ASPECT_BITS;
    return variants->differences | (variants->differences & storage ? storage : 0);
}

Phrase variant_label(const Variants *variants, size_t index, AspectSet ignored)
{
    const Setup *setup = &variants->items[index].setup;
    const AspectSet aspects = named_differences(variants) & ~ignored;
    Phrase label = setup_phrase(setup, aspects);
    const bool is_plain = !label.text[0];
    for (Aspect aspect = ASPECT_COUNT; aspect-- > 0 && is_plain;)
        if (aspects & 1U << aspect && setup_value(setup, aspect).word)
            (void)snprintf(label.text, sizeof label.text, "%s", setup_value(setup, aspect).word);
    return label.text[0] ? label : setup_phrase(setup, 1U << ASPECT_FORMAT | 1U << ASPECT_BITS);
}

Phrase variants_caption(const Variants *variants)
{
    const Setup *plainest = &variants->items[0].setup;
    for (size_t i = 1; i < variants->count; i++)
        if (setup_implied(&variants->items[i].setup) < setup_implied(plainest))
            plainest = &variants->items[i].setup;
    return setup_phrase(plainest, ALL_ASPECTS & ~named_differences(variants));
}
