/* Lists of points with one on each line. No standard says what follows x, y and z, so that is
 * judged by a header row if there is one, and otherwise by the values. */
#include "points.h"

#include "model/materials/material.h"
#include "model/mesh/primitives.h"

enum { MAX_COLUMNS = 64, MAX_EXTRAS = 13, SNIFFED_LINES = 8, NOWHERE = -1, EMPTY_CELL = ';' };

typedef enum Triple { POSITION, COLOR, NORMAL, TRIPLE_COUNT } Triple;

/* The extra at which each triple starts. */
typedef struct Layout {
    int color, normal;
} Layout;

typedef struct PointReader {
    Loader *loader;
    Source source;
    int named[TRIPLE_COUNT][3]; /* the columns that the header gives, or NOWHERE */
    bool has_header;
    bool is_table; /* the header fits the cells, and is not the "//" one of a list with counts */
    const char *matching_row;      /* has the points' cells, so it is no remark even after a '#' */
    int cell_count;                /* of the first point, by its separators */
    int width;                     /* of the first point's line */
    int extra_columns[MAX_EXTRAS]; /* those that may be colours or normals */
    Layout layout;                 /* by the header */
    Array extras;                  /* floats: those columns, for each point */
    size_t lost_count;
    double stated_count; /* by the lines of one number that PTS has before each scan */
} PointReader;

static bool starts_number(const char *at)
{
    at += strspn(at, "\"+-.");
    return (*at >= '0' && *at <= '9') || strncasecmp(at, "nan", 3) == 0;
}

/* Of a spreadsheet, such as #N/A or #DIV/0!. */
static bool is_failed_cell(const char *at)
{
    const char *end = skip_word(at);
    return *at == '#' && (strncmp(at, "#N/A", 4) == 0 || end[-1] == '!' || end[-1] == '?');
}

/* A failed cell that has more cells after it is none. */
static bool is_comment(const char *at)
{
    const char *end = skip_word(at);
    if (is_failed_cell(at))
        return !starts_number(skip_blanks(end)) && *skip_blanks(end) != '#';
    return ends_statement(*at) || *at == '%' || (at[0] == '/' && at[1] == '/');
}

static size_t count_numbers(const char *at)
{
    size_t count = 0;
    for (; *(at += strspn(at, " \t\r,;")) && *at != '\n'; at += strcspn(at, " \t\r\n,;"))
        count += starts_number(at);
    return count;
}

static const char *find_first_point(const char *line, size_t most_lines)
{
    for (; *line && most_lines > 0; line = next_line(line)) {
        if (is_comment(skip_blanks(line)))
            continue;
        if (count_numbers(line) >= 3)
            return line;
        most_lines--;
    }
    return NULL;
}

bool starts_with_points(const Bytes *text)
{
    return find_first_point(text->data + strspn(text->data, "\xEF\xBB\xBF"), SNIFFED_LINES);
}

static size_t count_in_line(const char *at, char wanted)
{
    size_t count = 0;
    for (; *at && *at != '\n'; at++)
        count += *at == wanted;
    return count;
}

/* Whether nothing else parts the numbers. If something does, commas are decimal commas. */
static bool is_parted_by(const char *line, char separator)
{
    const char *end = line + strcspn(line, "\n");
    for (const char *at = skip_blanks(line); at < end; at++) {
        const bool ends_number = *at >= '0' && *at <= '9' && is_space(at[1]) && at[1] != separator;
        if (*at == ';' || (ends_number && starts_number(skip_blanks(at + 1))))
            return false;
    }
    return count_in_line(line, separator) >= 2;
}

/* The last line before the first point that has as many of the separator; null if there is none. */
static const char *find_matching_row(const char *text, const char *first, char separator)
{
    const size_t count = count_in_line(first, separator);
    const char *found = NULL;
    for (const char *line = text; count >= 2 && line < first; line = next_line(line))
        if (count_in_line(line, separator) == count)
            found = line;
    return found;
}

/* Tabs may only line the numbers up. They mark cells if a header has one before each column too. */
static bool has_tabbed_cells(const char *text, const char *first)
{
    const char *header = find_matching_row(text, first, '\t');
    return header && *first != '\t' && is_parted_by(first, '\t') &&
           !memmem(header, strcspn(header, "\n"), "\t\t", 2);
}

/* Makes one word of the cell at `at`, unless it starts as a number does, and returns its end. */
static char *join_cell(char *at, const char *separators)
{
    const bool is_text = !starts_number(at);
    char *start = at;
    for (bool is_quoted = false; *at && *at != '\n' && (is_quoted || !strchr(separators, *at));
         at++) {
        is_quoted ^= *at == '"';
        if (*at == '"')
            *at = ' ';
    }
    char *end = at;
    while (end > start && is_space(end[-1]))
        end--;
    for (start += strspn(start, " \t#"); is_text && start < end; start++)
        if (strchr(" \t#;", *start))
            *start = '_';
    return at;
}

/* Leaves words with blanks between. An empty cell becomes EMPTY_CELL, unless none is filled after
 * it. */
static void part_cells(char *line, const char *separators)
{
    char *last = line + strcspn(line, "\n");
    while (last > line && strchr(" \t\r\",;", last[-1]))
        *--last = ' ';
    char *at = line + strspn(line, "#%/ \t");
    while (at < last) {
        at += strspn(at, " \t");
        const bool is_empty = strchr(separators, at[strspn(at, "\" \t")]);
        at = join_cell(at, separators);
        if (at < last)
            *at++ = is_empty ? EMPTY_CELL : ' ';
    }
}

static void blank_separators(PointReader *reader)
{
    char *text = reader->loader->content.data;
    const char *first = find_first_point(text, SNIFFED_LINES);
    if (first && has_tabbed_cells(text, first))
        for (char *tab = text; (tab = strchr(tab, '\t'));)
            *tab = ';';
    const char *separators = first && is_parted_by(first, ',') ? ",;" : ";";
    reader->matching_row = first ? find_matching_row(text, first, separators[0]) : NULL;
    const size_t cells = first ? count_in_line(first, separators[0]) + 1 : 0;
    reader->cell_count = cells < MAX_COLUMNS ? (int)cells : MAX_COLUMNS;
    for (char *line = text; *line; line += next_line(line) - line) {
        const size_t length = strcspn(line, "\n");
        if (memchr(line, separators[0], length) || memchr(line, ';', length))
            part_cells(line, separators);
        for (char *at = line; (at = memchr(at, '"', length - (size_t)(at - line)));)
            *at = ' ';
    }
}

static const char *next_cell(const char *at)
{
    return skip_blanks(*at == EMPTY_CELL ? at + 1 : skip_word(at));
}

static bool is_named(const int columns[3], int width)
{
    return columns[0] != NOWHERE && columns[1] != NOWHERE && columns[2] != NOWHERE &&
           columns[0] < width && columns[1] < width && columns[2] < width;
}

/* A unit may follow, as in "X (m)" or "z[mm]". The place of the next cell, or null for no match. */
static const char *take_name(const char *at, const char *name)
{
    if (strncasecmp(at, name, strlen(name)) != 0)
        return NULL;
    const char *end = at + strlen(name);
    const char *unit = *end == '_' ? end + 1 : skip_blanks(end);
    if (*unit == '(' || *unit == '[')
        return next_cell(unit);
    return ends_word(*end) ? skip_blanks(end) : NULL;
}

/* A line that names x, y and z says where things are. */
static void read_header(PointReader *reader, const char *line)
{
    static const char *const names[][TRIPLE_COUNT * 3] = {
        {"x", "y", "z", "r", "g", "b", "nx", "ny", "nz"},
        {"x", "y", "z", "red", "green", "blue", "normal_x", "normal_y", "normal_z"},
        {"x", "y", "z", "rf", "gf", "bf", "normalx", "normaly", "normalz"}};
    int named[TRIPLE_COUNT][3];
    memset(named, NOWHERE, sizeof named);
    const bool is_remark = is_comment(skip_blanks(line)) && line != reader->matching_row;
    const char *at = line + strspn(line, "#%/ \t\r");
    for (int column = 0; !ends_statement(*at) && column < MAX_COLUMNS; column++) {
        const char *next = NULL;
        for (size_t i = 0; !next && i < sizeof names / sizeof **names; i++)
            if ((next = take_name(at, names[i / 9][i % 9])))
                named[i % 9 / 3][i % 3] = column;
        at = next ? next : next_cell(at);
    }
    /* A remark such as "# the columns are x y z" would put them in the wrong place. */
    if (is_named(named[POSITION], is_remark ? 3 : MAX_COLUMNS)) {
        memcpy(reader->named, named, sizeof named);
        reader->has_header = true;
        reader->is_table = reader->matching_row && is_named(named[POSITION], reader->cell_count) &&
                           *skip_blanks(line) != '/';
    }
}

static void start_columns(PointReader *reader, int width)
{
    int count = 0;
    int *const starts[] = {[COLOR] = &reader->layout.color, [NORMAL] = &reader->layout.normal};
    reader->width = width;
    if (reader->has_header && !is_named(reader->named[POSITION], width)) {
        warn(reader->loader, "ignored its header, which names more columns than the points have");
        reader->has_header = reader->is_table = false;
    }
    for (Triple triple = COLOR; reader->has_header && triple <= NORMAL; triple++) {
        *starts[triple] = is_named(reader->named[triple], width) ? count : NOWHERE;
        for (int i = 0; i < 3 && *starts[triple] != NOWHERE; i++)
            reader->extra_columns[count++] = reader->named[triple][i];
        if (*starts[triple] == NOWHERE && is_named(reader->named[triple], MAX_COLUMNS))
            warn(reader->loader, "its header names more columns than the points have");
    }
    for (int column = 0; !reader->has_header && column < width && count < MAX_EXTRAS; column++) {
        if (column < 3)
            reader->named[POSITION][column] = column;
        else
            reader->extra_columns[count++] = column;
    }
    reader->extras = (Array){.item_size = (size_t)count * sizeof(float)};
}

static int extra_count(const PointReader *reader)
{
    return (int)(reader->extras.item_size / sizeof(float));
}

/* A word is NaN, and its place goes in `words`. */
typedef struct Row {
    int count;
    double values[MAX_COLUMNS];
    const char *words[MAX_COLUMNS];
} Row;

static zs_status refuse_coordinate(const PointReader *reader, const char *word)
{
    return *word == EMPTY_CELL
               ? FAIL_AT(&reader->source, word, "expected a coordinate, but the cell is empty")
               : FAIL_EXPECTED(&reader->source, word, "a coordinate");
}

static zs_status add_point(PointReader *reader, const Row *row)
{
    const int *columns = reader->named[POSITION];
    for (int i = 0; i < 3; i++)
        if (row->words[columns[i]])
            return refuse_coordinate(reader, row->words[columns[i]]);
    const zs_vec3 position = {row->values[columns[0]], row->values[columns[1]],
                              row->values[columns[2]]};
    if (!is_valid_position(position)) {
        reader->lost_count++;
        return ZS_OK;
    }
    float extras[MAX_EXTRAS];
    for (int i = 0; i < extra_count(reader); i++)
        extras[i] = (float)row->values[reader->extra_columns[i]];
    return status_of_allocation(
        array_append(&reader->loader->mesh->coordinates, &position, 1) &&
        (extra_count(reader) == 0 || array_append(&reader->extras, extras, 1)));
}

/* A failed cell at the end of a row is taken for a remark, unless a coordinate belongs there. */
static bool ends_row(const PointReader *reader, const char *at, int column)
{
    const int *columns = reader->named[POSITION];
    const bool is_coordinate =
        reader->is_table && (column == columns[0] || column == columns[1] || column == columns[2]);
    return ends_statement(*at) && is_comment(at) && !(is_coordinate && is_failed_cell(at));
}

/* Whether the cells of x, y and z are all empty or have failed. */
static bool has_no_position(const PointReader *reader, const Row *row)
{
    for (int i = 0; i < 3; i++) {
        const int column = reader->named[POSITION][i];
        const char *word = column < row->count ? row->words[column] : NULL;
        if (column < row->count && !(word && (*word == EMPTY_CELL || is_failed_cell(word))))
            return false;
    }
    return true;
}

static zs_status read_row(const PointReader *reader, const char *at, Row *row)
{
    for (row->count = 0; row->count < MAX_COLUMNS && !ends_row(reader, at, row->count);
         row->count++) {
        const char *end = scan_real(at, &row->values[row->count]);
        if (!end && starts_number(at) && memchr(at, ',', (size_t)(skip_word(at) - at)))
            return FAIL_EXPECTED(&reader->source, at, "a coordinate");
        row->words[row->count] = end ? NULL : at;
        row->values[row->count] = end ? row->values[row->count] : NAN;
        at = end ? skip_blanks(end) : next_cell(at);
    }
    return ZS_OK;
}

/* A title or a header has no three numbers. With two, it may be a point that has lost one. */
static bool is_title(const PointReader *reader, const char *at)
{
    if (starts_number(at))
        return false;
    const size_t count = count_numbers(at);
    const char *second = next_cell(at);
    return count < 2 || (count == 2 && !reader->has_header &&
                         !(starts_number(second) && starts_number(next_cell(second))));
}

static zs_status read_line(PointReader *reader, const char *line)
{
    const char *at = skip_blanks(line);
    if (is_comment(at) || (reader->width == 0 && is_title(reader, at))) {
        if (reader->width == 0)
            read_header(reader, line);
        return ZS_OK;
    }
    Row row;
    const zs_status status = read_row(reader, at, &row);
    if (status != ZS_OK)
        return status;
    if (reader->is_table && has_no_position(reader, &row)) {
        reader->lost_count++;
        return ZS_OK;
    }
    if (row.count == 1 && row.values[0] == floor(row.values[0])) {
        /* After a table's first point, it is no count but an x whose y and z are empty. */
        if (reader->is_table && reader->width)
            reader->lost_count++;
        else
            reader->stated_count += row.values[0];
        return ZS_OK;
    }
    if (row.count < 3)
        return FAIL_AT(&reader->source, line, "expected x, y and z, but the line has %d values",
                       row.count);
    if (reader->width == 0)
        start_columns(reader, row.count);
    if (row.count != reader->width)
        return FAIL_AT(&reader->source, line, "%d values, where the first point has %d", row.count,
                       reader->width);
    return add_point(reader, &row);
}

typedef enum Meaning { MEANS_NOTHING, MEANS_NORMAL, MEANS_COLOR } Meaning;

/* Of three extras. Pure red, green and blue have unit length too, but nothing else does. */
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

/* An extra that is left over from the triples is an intensity before them, as in PTS,
 * unless it is plainly an alpha or only the other way round makes sense. */
static Layout judge_columns(const PointReader *reader)
{
    Layout layout = {NOWHERE, NOWHERE};
    const int count = extra_count(reader);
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

static bool add_attributes(const PointReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    const Layout layout = reader->has_header ? reader->layout : judge_columns(reader);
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
    PointReader reader = {loader, .source = {loader->path, loader->content.data, loader->error}};
    blank_separators(&reader);
    zs_status status = ZS_OK;
    for (const char *line = reader.source.text; status == ZS_OK && *line; line = next_line(line))
        status = read_line(&reader, line);
    const size_t count = mesh->coordinates.count;
    if (status == ZS_OK && reader.lost_count)
        warn(loader, "left out %zu points whose coordinates are missing or not finite",
             reader.lost_count);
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
