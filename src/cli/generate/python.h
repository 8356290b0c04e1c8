/* The modules of the Python package that are made from the tables of options. */
#ifndef ZSPAN_CLI_GENERATE_PYTHON_H
#define ZSPAN_CLI_GENERATE_PYTHON_H

#include <stdio.h>

/* zspan/_keywords.py: the keywords of render, Scene and trace. */
void write_python_keywords(FILE *stream);

/* zspan/depth.py: a function for each experiment. */
void write_python_depth(FILE *stream);

#endif
