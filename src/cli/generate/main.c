/* A program for the build: zspan-generate KIND FILE. */
#include "completion.h"
#include "generate.h"
#include "manual.h"
#include "python.h"
#include "schema.h"

int main(int argc, char **argv)
{
    static const char kinds[] = "manual|completion|schema|python-keywords|python-depth";
    static void (*const writers[])(FILE *) = {write_manual, write_completion, write_schema,
                                              write_python_keywords, write_python_depth};
    int32_t kind = 0;
    if (argc != 3 || parse_choice(kinds, argv[1], &kind, NULL) != ZS_OK)
        return report_usage("usage: zspan-generate %s FILE", kinds);
    FILE *stream = fopen(argv[2], "w");
    if (stream)
        writers[kind](stream);
    if (stream && fclose(stream) == 0)
        return EXIT_OK;
    perror(argv[2]);
    return EXIT_BAD_FILE;
}
