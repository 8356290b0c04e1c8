/* Prints rows of results as aligned text, as CSV, or as a JSON list of objects. */
#ifndef ZSPAN_CLI_TABLE_H
#define ZSPAN_CLI_TABLE_H

#include <stdio.h>

#include <zspan/base.h>

typedef enum TableFormat { TABLE_TEXT, TABLE_CSV, TABLE_JSON } TableFormat;

typedef struct Column {
    const char *key; /* the heading, and the key in JSON */
    int digits;      /* significant, in text; 0 for 6. Integers, CSV and JSON have every digit. */
} Column;

/* Start with {.columns = ..., .column_count = ...}, and add cells row by row. */
typedef struct Table {
    const Column *columns;
    size_t column_count;
    struct Cell *cells;
    size_t cell_count;
    bool out_of_memory;
} Table;

/* NaN is an empty cell. In JSON, it and the infinities are null. */
void table_add_number(Table *table, double value);

/* Copied. In CSV, text that a spreadsheet would run as a formula gets an apostrophe first. */
void table_add_text(Table *table, const char *text);

/* Prints the table and frees its cells. Fails, printing nothing, if memory ran out on the way. */
zs_status table_finish(Table *table, FILE *stream, TableFormat format, zs_error *error);

/* Frees its cells, and prints nothing. */
void table_discard(Table *table);

#endif
