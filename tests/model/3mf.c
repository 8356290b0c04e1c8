/* 3MF: the package, its XML, the build, and the properties of triangles. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "archive.h"
#include "loading.h"

#define NAMESPACES                                                                                 \
    "xmlns='" SCHEMAS "core/2015/02' xmlns:m='" SCHEMAS "material/2015/02' xmlns:p='" SCHEMAS      \
    "production/2015/06'"
#define MODEL(top, resources, build)                                                               \
    "<model " NAMESPACES " " top "><resources>" resources "</resources><build>" build              \
    "</build></model>"
#define VERTICES                                                                                   \
    "<vertices><vertex x='0' y='0' z='0'/><vertex x='2' y='0' z='0'/><vertex x='0' y='1' "         \
    "z='0'/></vertices>"
#define TRIANGLE(more) "<triangle v1='0' v2='1' v3='2' " more "/>"
#define OBJECT(more, triangles)                                                                    \
    "<object id='1' " more "><mesh>" VERTICES "<triangles>" triangles "</triangles></mesh></"      \
    "object>"
#define PLAIN OBJECT("", TRIANGLE(""))
#define ITEM "<item objectid='1'/>"

/* A TGA of 2 x 1: opaque red, and then green that is wholly transparent. */
static const char picture[] = "\0\0\2\0\0\0\0\0\0\0\0\0\2\0\1\0\40\0\0\0\xFF\xFF\0\xFF\0\0";

static const zs_model *load_members(const Member *members, size_t count)
{
    size_t size = 0;
    char *zip = make_zip(members, count, true, &size);
    const zs_model *model = load_with("upload", zip, size, (zs_load_desc){0});
    free(zip);
    return model;
}

static const zs_model *load_xml(const char *xml)
{
    return load_members((Member[]){{ROOT_MODEL, xml}, {"3D/a b.tga", picture, sizeof picture - 1}},
                        2);
}

static void assert_member_refused(Member member, const char *cause)
{
    size_t size = 0;
    char *zip = make_zip(&member, 1, true, &size);
    assert_file_refused("a.3mf", zip, size, cause);
    free(zip);
}

static void assert_xml_refused(const char *xml, const char *cause)
{
    assert_member_refused((Member){ROOT_MODEL, xml}, cause);
}

static void the_root_is_found_by_its_relationship_and_the_rest_is_skipped(void **state)
{
    (void)state;
    const Member members[] = {{"Metadata/thumbnail.png", "not a picture"},
                              {"_rels/.rels", RELATIONSHIPS("/other/Main%20part.model")},
                              {ROOT_MODEL, "not XML"},
                              {"OTHER/main part.model",
                               MODEL("xmlns:x='urn:vendor'",
                                     "<x:object id='1'/><s:slicestack id='5'><s:slice>" VERTICES
                                     "</s:slice></s:slicestack>" PLAIN,
                                     "<item objectid='1' transform='0 1 0 -1 0 0 0 0 1 0 0 3'/>")}};
    const zs_model *model = load_members(members, COUNT_OF(members));
    assert_string_equal(model->format, "3mf");
    assert_string_equal(model->object_names[0], "Object_1");
    assert_true(model->up == ZS_AXIS_Z && model->materials[0].is_default && !warnings[0]);
    assert_values(model->positions, 0, 0, 3, 0, 2, 3, -1, 0, 3);
}

/* The seed has every size and offset in Zip64's extra field, as slicers write them. */
static void zip64_is_read(void **state)
{
    (void)state;
    const zs_model *model =
        load_with(SOURCE_DIR "/tests/fuzz/seeds/3mf/everything.3mf", NULL, 0, (zs_load_desc){0});
    assert_true(model->triangle_count == 11 && model->object_count == 3 && !warnings[0]);
}

static void components_may_be_mirrored_and_lie_in_other_files_with_other_units(void **state)
{
    (void)state;
    const Member members[] = {
        {ROOT_MODEL, MODEL("requiredextensions='p m'",
                           "<object id='1'><components><component objectid='1' "
                           "p:path='/3D/a.model' transform='-1 0 0 0 1 0 0 0 1 0 0 0'/>"
                           "<component objectid='1' p:path='/3D/b.model'/></components></object>",
                           "<item objectid='1' transform='1 0 0 0 1 0 0 0 1 1 0 0'/><item "
                           "objectid='1' p:path='/3D/a.model'/>")},
        {"3D/a.model", MODEL("unit='centimeter'", PLAIN, ITEM)},
        {"3D/b.model", MODEL("", OBJECT("type='other'", TRIANGLE("")), "")}};
    const zs_model *model = load_members(members, COUNT_OF(members));
    assert_true(model->triangle_count == 2 && model->object_count == 2);
    assert_memory_equal(&model->bounds, &((zs_bounds){{-19, 0, 0}, {20, 10, 0}}),
                        sizeof(zs_bounds));
    assert_true(area_vector(model, 0).z == 100 && area_vector(model, 1).z == 100);
    assert_contains(warnings, "left out object 1");
}

/* Enough tags to cross many chunks, in every form that hands them to expat and back. */
static void tags_read_alike_however_they_are_written(void **state)
{
    (void)state;
    enum { COUNT = 9000 };
    static const char *const forms[] = {
        "<vertex x='%d' y='0' z='1'/>", "\r\n\t<vertex z=\"1\"\ny=\"0\" x=\"%d\" />",
        "<vertex x = ' %d ' y='0' z='&#49;'></vertex>",
        "<!-- <a/><vertex x='7' y='7' z='7'/> --><vertex x='%d' y='0' z='1' note='é/>'/>",
        "<![CDATA[<a/><vertex x='7' y='7' z='7'/>]]><vertex x='%de0' y='-0.0' z='+1.'/>"};
    char *xml = allocate_or_fail(COUNT, 200);
    char *at = stpcpy(
        xml, "\xEF\xBB\xBF<?xml version='1.0'?><model><resources><object id='1'><mesh><vertices>");
    for (int i = 0; i < COUNT; i++)
        at += sprintf(at, forms[i % 7 % COUNT_OF(forms)], i);
    (void)stpcpy(at,
                 "</vertices><triangles>" TRIANGLE(
                     "") "</triangles></mesh></object></resources><build>" ITEM "</build></model>");
    const zs_model *model = load_xml(xml);
    assert_int_equal(model->file_vertex_count, COUNT);
    for (uint32_t i = 0; i < COUNT; i++)
        assert_values(model->positions + 3 * i, i, 0, 1);
    size_t line = 1;
    for (const char *c = xml; c < at; c++)
        line += *c == '\n';
    (void)stpcpy(at, "<vertex x='1,5' y='0' z='0'/>");
    char cause[200];
    (void)snprintf(cause, sizeof cause, ROOT_MODEL ": line %zu: <vertex>: x must be", line);
    assert_xml_refused(xml, cause);
    free(xml);
    static const uint_least16_t wide[] = u"\uFEFF" MODEL("", PLAIN, ITEM);
    assert_int_equal(load_members(&(Member){ROOT_MODEL, wide, sizeof wide - 2}, 1)->triangle_count,
                     1);
}

static void a_wrong_encoding_or_a_blank_first_line_is_forgiven(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "\n<?xml version='1.0' encoding='utf-16'?>" MODEL("", PLAIN, ITEM),
        "<?xml version='1.0' encoding='windows-1252'?>" MODEL("", PLAIN, ITEM),
        MODEL("", OBJECT("name='W\xFCrfel'", TRIANGLE("")), ITEM)};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_near(area_vector(load_xml(texts[i]), 0).z, 1, 0);
}

static void a_name_that_is_not_escaped_costs_only_its_marks(void **state)
{
    (void)state;
    const zs_model *model =
        load_xml(MODEL("",
                       "<metadata>it's R&D</metadata><basematerials id='2'><base name=\"é & "
                       "<a>\1&amp;&nbsp;\"/></basematerials>" OBJECT("pid='2'", TRIANGLE("")),
                       ITEM));
    assert_string_equal(model->materials[0].name, "é ? ?a>?&?nbsp;");
    assert_near(area_vector(model, 0).z, 1, 0);
}

static void an_element_that_declares_a_vendors_namespace_is_skipped(void **state)
{
    (void)state;
    const zs_model *model =
        load_xml(MODEL("",
                       "<object xmlns='urn:v' id='1'/><v:object id='1' xmlns:v='urn:v'/>" OBJECT(
                           "xmlns:v='urn:v' xmlns=''", TRIANGLE("")),
                       ITEM));
    assert_int_equal(model->triangle_count, 1);
}

static void a_slicers_modifier_in_the_mesh_is_left_out(void **state)
{
    (void)state;
#define VOLUME(id, last, setting)                                                                  \
    "<config><object id='" id "'><volume firstid='1' lastid='" last "'><metadata key=" setting     \
    "/></volume></object></config>"
    static const struct {
        const char *settings;
        uint32_t triangle_count;
    } cases[] = {{VOLUME("1", "2", "'volume_type' value='NegativeVolume'"), 2},
                 {VOLUME("1", "1", "'modifier' value='1'"), 3},
                 {VOLUME("1", "2", "'volume_type' value='ModelPart'"), 4},
                 {VOLUME("2", "2", "'volume_type' value='SupportBlocker'"), 4},
                 {VOLUME("1", "4", "'volume_type' value='SupportBlocker'"), 4},
                 {"damaged", 4}};
    static const char xml[] = MODEL(
        "", OBJECT("", TRIANGLE("") "<triangle v1='0' v2='2' v3='1'/>" TRIANGLE("") TRIANGLE("")),
        ITEM);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model *model = load_members(
            (Member[]){{ROOT_MODEL, xml}, {"Metadata/Slic3r_PE_model.config", cases[i].settings}},
            2);
        const bool is_cut = cases[i].triangle_count < 4;
        assert_int_equal(model->triangle_count, cases[i].triangle_count);
        assert_near(area_vector(model, 1).z, is_cut ? 1 : -1, 0);
        assert_int_equal(strstr(warnings, "left out the modifiers") != NULL, is_cut);
    }
}

static void a_slicers_modifier_among_the_components_is_left_out(void **state)
{
    (void)state;
    static const char xml[] =
        MODEL("",
              PLAIN "<object id='2'><components><component objectid='1'/><component objectid='1' "
                    "transform='1 0 0 0 1 0 0 0 1 0 0 5'/></components></object>",
              "<item objectid='2'/>");
    static const char settings[] =
        "<config><object id='2'><part id='1' subtype='negative_part'/><part id='1' "
        "subtype='normal_part'/><part id='1' subtype='modifier_part'/></object></config>";
    const zs_model *model = load_members(
        (Member[]){{ROOT_MODEL, xml}, {"Metadata/model_settings.config", settings}}, 2);
    assert_int_equal(model->triangle_count, 1);
    assert_values(model->positions, 0, 0, 5);
    assert_contains(warnings, "left out object 1");
}

static void damage_that_leaves_the_rest_sound_is_a_warning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {MODEL("", PLAIN, "<item objectid='2'/>" ITEM), "without object 2, which is not there"},
        {MODEL("", PLAIN OBJECT("", TRIANGLE("") TRIANGLE("")), ITEM),
         "ignored a second <object> with id 1"},
        {MODEL("", "<m:colorgroup id='2'/><basematerials id='2'><base/></basematerials>" PLAIN,
               ITEM),
         "ignored a second <basematerials> with id 2"},
        {MODEL("",
               "<basematerials id='2'><base displaycolor='red'/></basematerials>" OBJECT(
                   "pid='2'", TRIANGLE("")),
               ITEM),
         "without the colour 'red'"},
        {MODEL("", PLAIN, ITEM) "\1<more/>", "ignored what follows its last tag"},
        {MODEL("", OBJECT("", "<triangle v1='0.' v2='1.0' v3='2.00' p1='4294967295'/>"), ITEM),
         ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const zs_model *model = load_xml(cases[i][0]);
        assert_int_equal(model->triangle_count, 1);
        assert_near(area_vector(model, 0).z, 1, 0);
        assert_contains(warnings, cases[i][1]);
    }
}

static const float *color_at_corner(const zs_model *model, uint32_t triangle, uint32_t corner)
{
    const zs_model_part *part = model->parts;
    while (triangle >= part->first + part->count)
        part++;
    const zs_model_material *material = &model->materials[part->material];
    return material->vertex_colors ? model->colors + 4 * model->triangles[3 * triangle + corner]
                                   : &material->color.r;
}

#define BASES                                                                                      \
    "<basematerials id='2'><base name='red' displaycolor='#FF0000'/><base name='glass' "           \
    "displaycolor='#0000ff33'/></basematerials>"
#define COLORS                                                                                     \
    "<m:colorgroup id='3'><m:color color='#00FF00'/><m:color color='#BCBCBC33'/></m:colorgroup>"

static void triangles_have_their_own_properties_or_their_objects(void **state)
{
    (void)state;
    const zs_model *model = load_xml(MODEL(
        "",
        BASES COLORS "<m:compositematerials id='4' matid='2' matindices='1 0'><m:composite "
                     "values='0.1 0.3'/></m:compositematerials>" OBJECT(
                         "pid='2' pindex='0'",
                         TRIANGLE("") TRIANGLE("p1='1'") TRIANGLE("pid='3' p1='0' p2='1' p3='0'")
                             TRIANGLE("pid='3' p1='1'") TRIANGLE("pid='4' p1='0'")
                                 TRIANGLE("pid='3' p1='2'") TRIANGLE("")),
        ITEM));
    const double grey = pow((0xBC / 255.0 + 0.055) / 1.055, 2.4);
    assert_values(color_at_corner(model, 0, 0), 1, 0, 0, 1);
    assert_values(color_at_corner(model, 1, 0), 0, 0, 1, 0.2);
    assert_values(color_at_corner(model, 2, 0), 0, 1, 0, 1);
    assert_values(color_at_corner(model, 2, 1), grey, grey, grey, 1);
    assert_values(color_at_corner(model, 3, 2), grey, grey, grey, 1);
    assert_values(color_at_corner(model, 4, 0), 0.75, 0, 0.25, 0.8);
    assert_values(color_at_corner(model, 6, 0), 1, 0, 0, 1);
    assert_string_equal(model->materials[model->parts[1].material].name, "glass");
    assert_int_equal(model->materials[model->parts[1].material].alpha_mode, ZS_ALPHA_BLEND);
    assert_contains(warnings, "without property 2 of group 3");
}

#define TEXTURE(more)                                                                              \
    "<m:texture2d id='5' path='/3D/a%20b.tga' filter='nearest' " more                              \
    "/><m:texture2dgroup id='6' texid='5'>"                                                        \
    "<m:tex2coord u='0' v='0'/><m:tex2coord u='1' v='0'/><m:tex2coord u='0' v='1'/><m:tex2coord "  \
    "u='-2' v='0'/></m:texture2dgroup>"

/* The nearest texel at a point of the first triangle, given by the weights of two corners. */
static const uint8_t *texel_at(const zs_model *model, float second, float third)
{
    const zs_image *image = model->materials[model->parts[0].material].color_map.image;
    assert_that(image, "there is no texture");
    float at[2] = {0};
    const float weights[] = {1 - second - third, second, third};
    for (int i = 0; i < 6; i++)
        at[i % 2] += weights[i / 2] * model->texcoords[2 * model->triangles[i / 2] + i % 2];
    return image->pixels + 4 * ((int)(at[1] * (float)image->height) * image->width +
                                (int)(at[0] * (float)image->width));
}

static void textures_keep_their_tiling_and_run_upward(void **state)
{
    (void)state;
    const zs_model *model = load_xml(MODEL("",
                                           TEXTURE("tilestyleu='mirror' tilestylev='clamp'")
                                               OBJECT("", TRIANGLE("pid='6' p1='0' p2='1' p3='2'")),
                                           ITEM));
    const zs_model_map map = model->materials[0].color_map;
    assert_true(map.wrap_s == ZS_WRAP_MIRROR && map.wrap_t == ZS_WRAP_CLAMP &&
                map.magnify == ZS_FILTER_NEAREST);
    assert_int_equal(model->materials[0].alpha_mode, ZS_ALPHA_OPAQUE);
    assert_values(model->texcoords, 0, 1, 1, 1, 0, 0);
    assert_memory_equal(texel_at(model, 0.1F, 0.1F), "\xFF\0\0", 3);
    const char *xml = MODEL("", TEXTURE("") OBJECT("pid='6' pindex='0'", TRIANGLE("")), ITEM);
    assert_true(load_members(&(Member){ROOT_MODEL, xml}, 1)->materials[0].is_default);
    assert_contains(warnings, "a%20b.tga: it is not in the package");
}

#define LAYERED(texture, layers, multis)                                                           \
    MODEL("",                                                                                      \
          BASES COLORS TEXTURE(texture) "<m:multiproperties id='7' " layers ">" multis             \
                                        "</m:multiproperties>" OBJECT(                             \
                                            "", TRIANGLE("pid='7' p1='0' p2='1' p3='2'")),         \
          ITEM)
#define MULTIS(a, b, c)                                                                            \
    "<m:multi pindices='" a "'/><m:multi pindices='" b "'/><m:multi pindices='" c "'/>"

static void layers_are_mixed_and_multiplied_in_linear_light(void **state)
{
    (void)state;
    const double grey = pow((0xBC / 255.0 + 0.055) / 1.055, 2.4);
    const zs_model *model = load_xml(LAYERED("", "pids='2 3'", MULTIS("0 1", "0", "0 0")));
    assert_values(color_at_corner(model, 0, 0), 0.8 + 0.2 * grey, 0.2 * grey, 0.2 * grey, 1);
    assert_values(color_at_corner(model, 0, 1), 0, 1, 0, 1);
    /* One image serves when the layers lie alike. */
    model = load_xml(LAYERED("", "pids='2 6'", MULTIS("1 0", "1 1", "1 2")));
    assert_int_equal(model->materials[0].color_map.image->width, 2);
    assert_memory_equal(texel_at(model, 0.1F, 0.1F), "\xFF\0\0\xFF", 4);
    assert_memory_equal(texel_at(model, 0.8F, 0.1F), "\0\0\xFF\xFF", 4);
    model =
        load_xml(LAYERED("", "pids='3 6' blendmethods='multiply'", MULTIS("1 0", "1 1", "1 2")));
    assert_memory_equal(texel_at(model, 0.1F, 0.1F), "\xBC\0\0\xFF", 4);
    assert_memory_equal(texel_at(model, 0.8F, 0.1F), "\0\xBC\0\xFF", 4);
    model = load_xml(LAYERED("", "pids='3 6' blendmethods='mask'", MULTIS("1 0", "1 1", "1 2")));
    assert_memory_equal(texel_at(model, 0.1F, 0.1F), "\xBC\0\0\xFF", 4);
    /* Otherwise the triangle gets a tile. Here u runs from -2 to 0, where the layer is clear. */
    model = load_xml(LAYERED("tilestyleu='none'", "pids='2 6'", MULTIS("1 3", "1 1", "1 2")));
    assert_memory_equal(texel_at(model, 0.1F, 0.1F), "\0\0\xFF\xFF", 4);
    assert_memory_equal(texel_at(model, 0.75F, 0.01F), "\xFF\0\0\xFF", 4);
    assert_memory_equal(texel_at(model, 0.95F, 0.01F), "\0\0\xFF\xFF", 4);
}

static void what_is_wrong_is_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {MODEL("xmlns:b='" SCHEMAS "beamlattice/2017/02' requiredextensions='p b'", PLAIN, ITEM),
         "requires the 3MF extension 'b' (" SCHEMAS "beamlattice"},
        {MODEL("", OBJECT("", "<triangle v1='0' v2='1' v3='3'/>"), ITEM),
         "vertex index 3 is out of range"},
        {MODEL("", OBJECT("", "<triangle v1='0' v2='1'/>"), ITEM), "<triangle>: v3 is missing"},
        {MODEL("", OBJECT("", "<triangle v1='0' v2='1' v3='1.5'/>"), ITEM), "a whole number"},
        {MODEL("", PLAIN, "<item objectid='2'/>"), "no geometry"},
        {MODEL("", PLAIN, "<item objectid='1' p:path='/lost'/>"), "/lost is not in the package"},
        {MODEL("", PLAIN, "<item objectid='1' transform='1 0 0'/>"), "it must have 12"},
        {MODEL("", "<object id='1'><components><component objectid='1'/></components></object>",
               ITEM),
         "component of itself"},
        {MODEL("", PLAIN, ""), "no geometry"},
        {"<model><resources>" PLAIN, "not valid XML"},
        {"<!DOCTYPE m [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><model>&b;</model>",
         "declares the entity 'a'"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_xml_refused(cases[i][0], cases[i][1]);
    size_t size = 0;
    char *zip = make_zip(&(Member){ROOT_MODEL, MODEL("", PLAIN, ITEM)}, 1, false, &size);
    assert_file_refused("a.3mf", zip, size - 30, "cut short");
    *(char *)memmem(zip, size, "2' y", 4) = '3';
    assert_file_refused("a.3mf", zip, size, "the zip archive is damaged");
    free(zip);
    zip = make_zip(&(Member){"part.stl", "solid"}, 1, false, &size);
    assert_file_refused("a.zip", zip, size, "unzip it first");
    free(zip);
}

static void bombs_are_refused_by_a_limit(void **state)
{
    (void)state;
    enum { SIZE = 48 << 20 };
    char *xml = allocate_or_fail(SIZE + 1, 1);
    memset(xml, ' ', SIZE);
    assert_xml_refused(xml, "unpacks to more than the limit of 32 MiB");
    *stpcpy(xml, "<model><!--") = ' ';
    assert_member_refused((Member){ROOT_MODEL, xml, 17 << 20}, "longer than the limit of 16 MiB");
    char *at = stpcpy(xml, "<model><resources>" PLAIN);
    for (int i = 2; i < 99; i++)
        at += sprintf(at,
                      "<object id='%d'><components><component objectid='%d'/><component "
                      "objectid='%d'/></components></object>",
                      i, i - 1, i - 1);
    (void)stpcpy(at, "</resources><build><item objectid='98'/></build></model>");
    assert_xml_refused(xml, "the limit for a file of its size");
    for (at = stpcpy(xml, "<model>"); at < xml + 999;)
        at = stpcpy(at, "<a>");
    assert_xml_refused(xml, "nested deeper than the limit of 64");
    free(xml);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_root_is_found_by_its_relationship_and_the_rest_is_skipped),
        scratch_test(zip64_is_read),
        scratch_test(components_may_be_mirrored_and_lie_in_other_files_with_other_units),
        scratch_test(tags_read_alike_however_they_are_written),
        scratch_test(a_wrong_encoding_or_a_blank_first_line_is_forgiven),
        scratch_test(a_name_that_is_not_escaped_costs_only_its_marks),
        scratch_test(an_element_that_declares_a_vendors_namespace_is_skipped),
        scratch_test(a_slicers_modifier_in_the_mesh_is_left_out),
        scratch_test(a_slicers_modifier_among_the_components_is_left_out),
        scratch_test(damage_that_leaves_the_rest_sound_is_a_warning),
        scratch_test(triangles_have_their_own_properties_or_their_objects),
        scratch_test(textures_keep_their_tiling_and_run_upward),
        scratch_test(layers_are_mixed_and_multiplied_in_linear_light),
        scratch_test(what_is_wrong_is_named),
        scratch_test(bombs_are_refused_by_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
