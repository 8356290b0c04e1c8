/* Prints rows of results as aligned text, as CSV, or as a JSON list of objects. */
#include "table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "json.h"
#include "model/text.h"
#include "settings/words.h"
#include "system/fail.h"
#include "system/list.h"

typedef struct Cell {
    char *text; /* null for a number */
    double number;
} Cell;

static void add_cell(Table *table, Cell cell)
{
    Cell *cells = list_grow(table->cells, table->cell_count, sizeof *cells);
    if (!cells) {
        free(cell.text);
        table->out_of_memory = true;
        return;
    }
    table->cells = cells;
    cells[table->cell_count++] = cell;
}

void table_add_number(Table *table, double value)
{
    add_cell(table, (Cell){.number = value + 0.0});
}

void table_add_text(Table *table, const char *text)
{
    char *clean = clean_name(text, strlen(text));
    if (clean)
        add_cell(table, (Cell){.text = clean});
    else
        table->out_of_memory = true;
}

static void print_json(const Table *table, FILE *stream)
{
    Json json = {.stream = stream};
    json_open(&json, NULL, '[');
    for (size_t i = 0; i < table->cell_count; i++) {
        const size_t column = i % table->column_count;
        if (column == 0)
            json_open(&json, NULL, '{');
        if (table->cells[i].text)
            json_put_text(&json, table->columns[column].key, table->cells[i].text);
        else
            json_put_number(&json, table->columns[column].key, table->cells[i].number);
        if (column + 1 == table->column_count)
            json_close(&json, '}');
    }
    json_close(&json, ']');
}

static void print_csv_text(FILE *stream, const char *text)
{
    const bool is_formula = *text && strchr("=+-@", *text);
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";
    (void)fprintf(stream, "%s%s", quote, is_formula ? "'" : "");
    for (; *text; text++)
        (void)fprintf(stream, "%s%c", *text == '"' ? "\"" : "", *text);
    (void)fputs(quote, stream);
}

static void print_csv(const Table *table, FILE *stream)
{
    const size_t columns = table->column_count;
    for (size_t i = 0; columns && i < columns + table->cell_count; i++) {
        const Cell *cell = i < columns ? NULL : &table->cells[i - columns];
        if (!cell || cell->text)
            print_csv_text(stream, cell ? cell->text : table->columns[i].key);
        else if (!isnan(cell->number))
            (void)fputs(number_text(cell->number).text, stream);
        (void)fputc((i + 1) % columns ? ',' : '\n', stream);
    }
}

/* Row 0 holds the headings. */
static const char *shown_text(const Table *table, size_t row, size_t column, NumberText *buffer)
{
    if (row == 0)
        return table->columns[column].key;
    const Cell *cell = &table->cells[(row - 1) * table->column_count + column];
    if (cell->text || isnan(cell->number))
        return cell->text ? cell->text : "-";
    int digits = table->columns[column].digits ? table->columns[column].digits : 6;
    if (cell->number == floor(cell->number))
        digits = 15;
    (void)snprintf(buffer->text, sizeof buffer->text, "%.*g", digits, cell->number);
    return buffer->text;
}

static int count_characters(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

/* Text is set to the left, and numbers to the right. */
static zs_status print_text(const Table *table, FILE *stream, zs_error *error)
{
    const size_t columns = table->column_count;
    const size_t rows = 1 + table->cell_count / columns;
    int *widths = calloc(columns, sizeof *widths);
    if (!widths)
        return FAIL_MEMORY(error);
    NumberText buffer;
    for (size_t i = 0; i < rows * columns; i++) {
        const int width = count_characters(shown_text(table, i / columns, i % columns, &buffer));
        if (width > widths[i % columns])
            widths[i % columns] = width;
    }
    for (size_t i = 0; i < rows * columns; i++) {
        const size_t column = i % columns;
        const char *text = shown_text(table, i / columns, column, &buffer);
        const int gap = widths[column] - count_characters(text);
        const bool left = rows > 1 && table->cells[column].text;
        const bool last = column + 1 == columns;
        (void)fprintf(stream, "%*s%s%*s%s", left ? 0 : gap, "", text, left && !last ? gap : 0, "",
                      last ? "\n" : "  ");
    }
    free(widths);
    return ZS_OK;
}

zs_status table_finish(Table *table, FILE *stream, TableFormat format, zs_error *error)
{
    zs_status status = ZS_OK;
    if (table->out_of_memory)
        status = FAIL_MEMORY(error);
    else if (format == TABLE_JSON)
        print_json(table, stream);
    else if (format == TABLE_CSV)
        print_csv(table, stream);
    else
        status = print_text(table, stream, error);
    table_discard(table);
    return status;
}

void table_discard(Table *table)
{
    for (size_t i = 0; i < table->cell_count; i++)
        free(table->cells[i].text);
    free(table->cells);
    table->cells = NULL;
    table->cell_count = 0;
}
