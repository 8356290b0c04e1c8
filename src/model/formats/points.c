/* Lists of points with one on each line. No standard says what follows x, y and z, so that is
 * judged by a header row if there is one, and otherwise by the values. */
#include "points.h"

#include "model/materials/material.h"
#include "model/mesh/primitives.h"

enum { MAX_COLUMNS = 64, KEPT_COLUMNS = 13, SNIFFED_LINES = 3, NOWHERE = -1 };

/* The column at which each triple starts. */
typedef struct Layout {
    int position, color, normal;
} Layout;

typedef struct PointReader {
    Loader *loader;
    Source source;
    Layout layout;
    bool has_header;
    int width;                      /* of the first point's line */
    int kept_columns[KEPT_COLUMNS]; /* those that may be colours or normals */
    Array extras;                   /* floats: those columns, for each point */
    size_t lost_count;
    double stated_count; /* by the lines of one number that PTS has before each scan */
} PointReader;

static bool is_comment(const char *at)
{
    return ends_statement(*at) || *at == '%' || (at[0] == '/' && at[1] == '/');
}

static bool starts_number(const char *at)
{
    at += strspn(at, "\"+-.");
    return (*at >= '0' && *at <= '9') || strncasecmp(at, "nan", 3) == 0;
}

static size_t count_cells(const char *at)
{
    size_t count = 0;
    for (; *(at += strspn(at, " \t\r,;")) && *at != '\n'; at += strcspn(at, " \t\r\n,;"), count++)
        if (!starts_number(at))
            return 0;
    return count;
}

static const char *find_first_point(const char *line, size_t most_lines)
{
    for (; *line && most_lines > 0; line = next_line(line)) {
        if (count_cells(line) >= 3)
            return line;
        most_lines -= !is_comment(skip_blanks(line));
    }
    return NULL;
}

bool starts_with_points(const Bytes *text)
{
    return find_first_point(text->data + strspn(text->data, "\xEF\xBB\xBF"), SNIFFED_LINES);
}

/* Commas part the numbers only if nothing else does, as otherwise they are decimal commas. */
static bool is_parted_by_commas(const char *line)
{
    const char *end = line + strcspn(line, "\n");
    size_t comma_count = 0;
    for (const char *at = line; at < end; at++)
        comma_count += *at == ',';
    for (const char *at = skip_blanks(line); at < end; at++) {
        const char *after = skip_blanks(at + 1);
        if (*at == ';' ||
            (after > at + 1 && after < end && !is_space(*at) && *at != ',' && *after != ','))
            return false;
    }
    return comma_count >= 2;
}

static void blank_separators(char *text)
{
    const char *first = find_first_point(text, SNIFFED_LINES);
    const char *separators = first && is_parted_by_commas(first) ? ",;\"" : ";\"";
    for (char *at = strpbrk(text, separators); at; at = strpbrk(at + 1, separators))
        *at = ' ';
}

static bool take_any(const char **at, const char *one, const char *other)
{
    return take_word(at, one) || take_word(at, other);
}

/* A line that names x, y and z in a row says where things are. */
static void read_header(PointReader *reader, const char *at)
{
    Layout named = {NOWHERE, NOWHERE, NOWHERE};
    at += strspn(at, "#%/ \t");
    for (int column = 0; !ends_statement(*at) && column + 3 <= MAX_COLUMNS; column++) {
        const char *second = skip_blanks(skip_word(at));
        const char *third = skip_blanks(skip_word(second));
        const char *next = second;
        if (take_word(&at, "x") && take_word(&second, "y") && take_word(&third, "z"))
            named.position = column;
        else if (take_any(&at, "r", "red") || take_word(&at, "rf"))
            named.color = column;
        else if (take_any(&at, "nx", "normal_x") || take_word(&at, "normalx"))
            named.normal = column;
        at = next;
    }
    if (named.position != NOWHERE) {
        reader->layout = named;
        reader->has_header = true;
    }
}

static void start_columns(PointReader *reader, int width)
{
    Layout *layout = &reader->layout;
    reader->width = width;
    if (layout->position + 3 > width)
        layout->position = 0;
    int kept = 0;
    for (int column = 0; column < width && kept < KEPT_COLUMNS; column++) {
        const bool is_named =
            (layout->color != NOWHERE && column >= layout->color && column < layout->color + 3) ||
            (layout->normal != NOWHERE && column >= layout->normal && column < layout->normal + 3);
        if (reader->has_header ? is_named : column >= 3)
            reader->kept_columns[kept++] = column;
    }
    reader->extras = (Array){.item_size = (size_t)kept * sizeof(float)};
}

static int kept_count(const PointReader *reader)
{
    return (int)(reader->extras.item_size / sizeof(float));
}

static zs_status add_point(PointReader *reader, const double *values)
{
    const double *xyz = values + reader->layout.position;
    const zs_vec3 position = {xyz[0], xyz[1], xyz[2]};
    if (!is_valid_position(position)) {
        reader->lost_count++;
        return ZS_OK;
    }
    float extras[KEPT_COLUMNS];
    for (int i = 0; i < kept_count(reader); i++)
        extras[i] = (float)values[reader->kept_columns[i]];
    return status_of_allocation(
        array_append(&reader->loader->mesh->coordinates, &position, 1) &&
        (kept_count(reader) == 0 || array_append(&reader->extras, extras, 1)));
}

static zs_status read_line(PointReader *reader, const char *line, bool is_first)
{
    const char *at = skip_blanks(line);
    if (is_comment(at) || (is_first && !starts_number(at))) {
        if (reader->width == 0)
            read_header(reader, at);
        return ZS_OK;
    }
    double values[MAX_COLUMNS];
    const int count = scan_reals(&at, values, MAX_COLUMNS);
    if (count == 1 && ends_statement(*at) && values[0] == floor(values[0])) {
        reader->stated_count += values[0];
        return ZS_OK;
    }
    if (count < 3 || (count < MAX_COLUMNS && !ends_statement(*at) &&
                      (starts_number(at) || count < reader->width)))
        return FAIL_EXPECTED(&reader->source, at, count < 3 ? "a coordinate" : "a number");
    if (reader->width == 0)
        start_columns(reader, count);
    if (count != reader->width)
        return FAIL_AT(&reader->source, line, "%d numbers, where the first point has %d", count,
                       reader->width);
    return add_point(reader, values);
}

typedef enum Meaning { MEANS_NOTHING, MEANS_NORMAL, MEANS_COLOR } Meaning;

/* Of three kept columns. Pure red, green and blue have unit length too, but nothing else does. */
static Meaning judge_triple(const PointReader *reader, int first)
{
    size_t unit_count = 0;
    size_t zero_count = 0;
    bool is_negative = false;
    bool is_whole = true;
    float greatest = 0;
    for (size_t i = 0; i < reader->extras.count; i++) {
        const float *v = (const float *)array_at(&reader->extras, i) + first;
        const float squared = v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
        unit_count += fabsf(squared - 1) < 0.05F;
        zero_count += !(squared > 0);
        for (int k = 0; k < 3; k++) {
            is_negative |= v[k] < 0;
            is_whole &= v[k] == floorf(v[k]);
            greatest = v[k] > greatest ? v[k] : greatest;
        }
    }
    if (unit_count + zero_count == reader->extras.count && unit_count && (is_negative || !is_whole))
        return MEANS_NORMAL;
    if (is_negative)
        return greatest < 2 ? MEANS_NORMAL : MEANS_NOTHING;
    return greatest > 0 && greatest <= UINT16_MAX && (is_whole || greatest <= UINT8_MAX)
               ? MEANS_COLOR
               : MEANS_NOTHING;
}

static bool is_opaque_alpha(const PointReader *reader, int column)
{
    const float first = ((const float *)reader->extras.items)[column];
    for (size_t i = 0; i < reader->extras.count; i++)
        if (((const float *)array_at(&reader->extras, i))[column] != first)
            return false;
    return first == 1 || first == UINT8_MAX;
}

/* In kept columns. One that is left over from the triples is an intensity before them, as in PTS,
 * unless it is plainly an alpha or only the other way round makes sense. */
static Layout judge_columns(const PointReader *reader)
{
    Layout layout = {0, NOWHERE, NOWHERE};
    const int count = kept_count(reader);
    const bool is_pts =
        strcmp(reader->loader->mesh->format, "pts") == 0 || reader->stated_count > 0;
    for (int column = 0; column + 3 <= count;) {
        const bool has_spare = (count - column) % 3 != 0;
        const Meaning here = judge_triple(reader, column);
        const Meaning next = has_spare ? judge_triple(reader, column + 1) : MEANS_NOTHING;
        const bool is_color_later = here == MEANS_COLOR && next != MEANS_NOTHING &&
                                    (is_pts || !is_opaque_alpha(reader, column + 3));
        if (has_spare &&
            (here == MEANS_NOTHING || is_color_later || (here == MEANS_NORMAL && next == here))) {
            column++;
            continue;
        }
        if (here == MEANS_COLOR && layout.color == NOWHERE)
            layout.color = column;
        else if (here == MEANS_NORMAL && layout.normal == NOWHERE)
            layout.normal = column;
        column += 3;
    }
    return layout;
}

/* Among the kept columns, or NOWHERE unless all three are there. */
static int kept_place(const PointReader *reader, int column)
{
    for (int i = 0; i + 3 <= kept_count(reader); i++)
        if (reader->kept_columns[i] == column)
            return i;
    return NOWHERE;
}

static bool add_attributes(const PointReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    const Layout layout = reader->has_header ? (Layout){0, kept_place(reader, reader->layout.color),
                                                        kept_place(reader, reader->layout.normal)}
                                             : judge_columns(reader);
    for (size_t i = 0; i < reader->extras.count; i++) {
        const float *extras = array_at(&reader->extras, i);
        const float *rgb = extras + (layout.color == NOWHERE ? 0 : layout.color);
        if (layout.color != NOWHERE &&
            !array_append(&mesh->attributes[COLORS], &(zs_color){rgb[0], rgb[1], rgb[2], 1}, 1))
            return false;
        if (layout.normal != NOWHERE &&
            !array_append(&mesh->attributes[NORMALS], extras + layout.normal, 1))
            return false;
    }
    guess_color_range(&mesh->attributes[COLORS]);
    return true;
}

zs_status read_points(Loader *loader)
{
    Mesh *mesh = loader->mesh;
    PointReader reader = {loader,
                          {loader->path, loader->content.data, loader->error},
                          .layout = {0, NOWHERE, NOWHERE}};
    blank_separators(loader->content.data);
    zs_status status = ZS_OK;
    bool is_first = true;
    for (const char *line = reader.source.text; status == ZS_OK && *line; line = next_line(line)) {
        status = read_line(&reader, line, is_first);
        is_first = is_first && is_comment(skip_blanks(line));
    }
    const size_t count = mesh->coordinates.count;
    if (status == ZS_OK && reader.lost_count)
        warn(loader, "left out %zu points whose coordinates are not finite", reader.lost_count);
    if (status == ZS_OK && reader.stated_count > (double)(count + reader.lost_count))
        warn(loader, "it states %.0f points, but has %zu; is it cut short?", reader.stated_count,
             count + reader.lost_count);
    if (status == ZS_OK)
        status = status_of_allocation(
            (reader.extras.count == 0 || add_attributes(&reader)) &&
            add_point_range(&mesh->primitives, 0, count) &&
            end_part(mesh, add_object(mesh, "", 0), add_material(mesh, "", 0), NULL));
    array_free(&reader.extras);
    return status;
}
