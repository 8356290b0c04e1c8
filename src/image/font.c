/* The glyphs. A path is a list of points: "x,y" draws a line there, "Mx,y" moves there, and "Qx,y"
 * is the control point of a quadratic curve to the point after it. */
#include "font.h"

#include <stdlib.h>

typedef struct Sign {
    uint32_t character;
    const char *path;
} Sign;

static const char *const ascii_paths['~' + 1] = {
    [' '] = "",
    ['!'] = "M4,14 4,5 M4,0 4,1",
    ['"'] = "M2,15 2,10 M6,15 6,10",
    ['#'] = "M1,0 3,14 M5,0 7,14 M0,4 8,4 M0,10 8,10",
    ['$'] = "M7,12 Q6,13 4,13 Q0,13 0,10 Q0,8 4,7 Q8,6 8,4 Q8,1 4,1 Q1,1 0,2 M4,16 4,-2",
    ['%'] = ("M2,9 Q0,9 0,11 0,12 Q0,14 2,14 Q4,14 4,12 Q4,9 2,9 M0,4 8,10 "
             "M6,0 Q4,0 4,2 Q4,5 6,5 Q8,5 8,3 8,2 Q8,0 6,0"),
    ['&'] = "M8,0 2,9 Q1,10 1,11 Q1,14 4,14 Q6,14 6,12 Q6,10 3,8 Q0,6 0,3 Q0,0 3,0 Q8,0 8,7",
    ['\''] = "M4,15 4,10",
    ['('] = "M6,16 Q2,12 2,7 2,6 Q2,1 6,-3",
    [')'] = "M2,16 Q6,12 6,7 6,6 Q6,1 2,-3",
    ['*'] = "M4,13 4,4 M0,11 8,6 M0,6 8,11",
    ['+'] = "M0,6 8,6 M4,2 4,10",
    [','] = "M4,1 4,0 Q4,-2 2,-3",
    ['-'] = "M1,6 7,6",
    ['.'] = "M4,0 4,1",
    ['/'] = "M0,-2 8,15",
    ['0'] = "M4,0 Q0,0 0,5 0,9 Q0,14 4,14 Q8,14 8,9 8,5 Q8,0 4,0 M3,5 5,9",
    ['1'] = "M0,11 4,14 4,0 M0,0 8,0",
    ['2'] = "M0,11 Q1,14 4,14 Q8,14 8,10 Q8,8 5,5 0,0 8,0",
    ['3'] = "M0,12 Q1,14 4,14 Q8,14 8,11 Q8,8 4,8 3,8 M4,8 Q8,8 8,4 Q8,0 4,0 Q1,0 0,2",
    ['4'] = "M6,0 6,14 0,4 8,4",
    ['5'] = "M7,14 1,14 0,8 Q2,9 4,9 Q8,9 8,5 8,4 Q8,0 4,0 Q1,0 0,2",
    ['6'] = "M7,14 5,14 Q0,14 0,7 0,5 Q0,0 4,0 Q8,0 8,4 8,5 Q8,9 4,9 Q1,9 0,6",
    ['7'] = "M0,14 8,14 3,0",
    ['8'] = "M4,8 Q0,8 0,4 Q0,0 4,0 Q8,0 8,4 Q8,8 4,8 Q1,8 1,11 Q1,14 4,14 Q7,14 7,11 Q7,8 4,8",
    ['9'] = "M1,0 3,0 Q8,0 8,7 8,9 Q8,14 4,14 Q0,14 0,10 0,9 Q0,5 4,5 Q7,5 8,8",
    [':'] = "M4,0 4,1 M4,8 4,9",
    [';'] = "M4,1 4,0 Q4,-2 2,-3 M4,8 4,9",
    ['<'] = "M8,11 0,6 8,1",
    ['='] = "M0,4 8,4 M0,8 8,8",
    ['>'] = "M0,11 8,6 0,1",
    ['?'] = "M0,12 Q1,14 4,14 Q8,14 8,11 Q8,9 6,8 Q4,7 4,5 M4,0 4,1",
    ['@'] = "M7,-2 5,-2 Q0,-2 0,4 0,7 Q0,13 4,13 Q8,13 8,9 8,2 6,2 Q3,2 3,5 Q3,8 6,8 8,8",
    ['A'] = "M0,0 4,14 8,0 M2,4 6,4",
    ['B'] = "M4,8 Q7,8 7,11 Q7,14 4,14 0,14 0,0 4,0 Q8,0 8,4 Q8,8 4,8 0,8",
    ['C'] = "M8,13 Q7,14 5,14 Q0,14 0,8 0,6 Q0,0 5,0 Q7,0 8,1",
    ['D'] = "M0,0 0,14 3,14 Q8,14 8,8 8,6 Q8,0 3,0 0,0",
    ['E'] = "M8,14 0,14 0,0 8,0 M0,8 7,8",
    ['F'] = "M8,14 0,14 0,0 M0,8 7,8",
    ['G'] = "M8,13 Q7,14 5,14 Q0,14 0,8 0,6 Q0,0 5,0 Q7,0 8,1 8,6 5,6",
    ['H'] = "M0,0 0,14 M8,0 8,14 M0,8 8,8",
    ['I'] = "M1,14 7,14 M4,14 4,0 M1,0 7,0",
    ['J'] = "M3,14 8,14 8,4 Q8,0 4,0 Q1,0 0,2",
    ['K'] = "M0,0 0,14 M8,14 0,5 M3,8 8,0",
    ['L'] = "M0,14 0,0 8,0",
    ['M'] = "M0,0 0,14 4,5 8,14 8,0",
    ['N'] = "M0,0 0,14 8,0 8,14",
    ['O'] = "M4,0 Q0,0 0,5 0,9 Q0,14 4,14 Q8,14 8,9 8,5 Q8,0 4,0",
    ['P'] = "M0,0 0,14 4,14 Q8,14 8,10 Q8,6 4,6 0,6",
    ['Q'] = "M4,0 Q0,0 0,5 0,9 Q0,14 4,14 Q8,14 8,9 8,5 Q8,0 4,0 M4,0 Q5,-3 8,-3",
    ['R'] = "M0,0 0,14 4,14 Q8,14 8,10 Q8,6 4,6 0,6 M4,6 8,0",
    ['S'] = "M7,13 Q6,14 4,14 Q0,14 0,11 Q0,8 4,7 Q8,6 8,3 Q8,0 4,0 Q1,0 0,1",
    ['T'] = "M0,14 8,14 M4,14 4,0",
    ['U'] = "M0,14 0,4 Q0,0 4,0 Q8,0 8,4 8,14",
    ['V'] = "M0,14 4,0 8,14",
    ['W'] = "M0,14 0,8 1,0 4,8 7,0 8,8 8,14",
    ['X'] = "M0,0 8,14 M0,14 8,0",
    ['Y'] = "M0,14 4,6 8,14 M4,6 4,0",
    ['Z'] = "M0,14 8,14 0,0 8,0",
    ['['] = "M6,16 2,16 2,-3 6,-3",
    ['\\'] = "M0,15 8,-2",
    [']'] = "M2,16 6,16 6,-3 2,-3",
    ['^'] = "M0,9 4,14 8,9",
    ['_'] = "M0,-3 8,-3",
    ['`'] = "M3,15 5,12",
    ['a'] = "M1,9 Q2,10 4,10 Q8,10 8,7 8,0 M8,6 4,6 Q0,6 0,3 Q0,0 3,0 Q6,0 8,3",
    ['b'] = "M0,15 0,0 M0,8 Q1,10 4,10 Q8,10 8,5 Q8,0 4,0 Q1,0 0,2",
    ['c'] = "M8,9 Q7,10 5,10 Q0,10 0,5 Q0,0 5,0 Q7,0 8,1",
    ['d'] = "M8,15 8,0 M8,8 Q7,10 4,10 Q0,10 0,5 Q0,0 4,0 Q7,0 8,2",
    ['e'] = "M0,6 8,6 Q8,10 4,10 Q0,10 0,5 Q0,0 5,0 Q6,0 7,1",
    ['f'] = "M8,15 7,15 Q4,15 4,12 4,0 M0,10 8,10",
    ['g'] = "M8,10 8,0 Q8,-4 4,-4 Q2,-4 1,-3 M8,8 Q7,10 4,10 Q0,10 0,5 Q0,0 4,0 Q7,0 8,2",
    ['h'] = "M0,15 0,0 M0,7 Q2,10 5,10 Q8,10 8,7 8,0",
    ['i'] = "M1,10 4,10 4,0 M0,0 8,0 M4,14 4,15",
    ['j'] = "M2,10 6,10 6,-1 Q6,-4 3,-4 1,-4 M6,14 6,15",
    ['k'] = "M0,15 0,0 M7,10 0,4 M3,6 8,0",
    ['l'] = "M0,15 4,15 4,3 Q4,0 7,0 8,0",
    ['m'] = "M0,0 0,10 6,10 Q8,10 8,8 8,0 M4,10 4,0",
    ['n'] = "M0,10 0,0 M0,7 Q2,10 5,10 Q8,10 8,7 8,0",
    ['o'] = "M4,0 Q0,0 0,5 Q0,10 4,10 Q8,10 8,5 Q8,0 4,0",
    ['p'] = "M0,10 0,-4 M0,8 Q1,10 4,10 Q8,10 8,5 Q8,0 4,0 Q1,0 0,2",
    ['q'] = "M8,10 8,-4 M8,8 Q7,10 4,10 Q0,10 0,5 Q0,0 4,0 Q7,0 8,2",
    ['r'] = "M2,10 2,0 M2,6 Q3,10 7,10 8,10",
    ['s'] = "M7,9 Q6,10 4,10 Q0,10 0,8 Q0,6 4,5 Q8,4 8,2 Q8,0 4,0 Q1,0 0,1",
    ['t'] = "M2,14 2,3 Q2,0 5,0 8,0 M0,10 8,10",
    ['u'] = "M8,10 8,0 M0,10 0,3 Q0,0 3,0 Q6,0 8,3",
    ['v'] = "M0,10 4,0 8,10",
    ['w'] = "M0,10 0,7 2,0 4,7 6,0 8,7 8,10",
    ['x'] = "M0,0 8,10 M0,10 8,0",
    ['y'] = "M0,10 4,0 M8,10 4,0 Q3,-4 1,-4 0,-4",
    ['z'] = "M0,10 8,10 0,0 8,0",
    ['{'] = "M7,16 Q4,16 4,13 4,9 Q4,6 1,6 Q4,6 4,4 4,0 Q4,-3 7,-3",
    ['|'] = "M4,16 4,-4",
    ['}'] = "M1,16 Q4,16 4,13 4,9 Q4,6 7,6 Q4,6 4,4 4,0 Q4,-3 1,-3",
    ['~'] = "M0,5 Q2,9 4,6 Q6,3 8,7",
};

static const Sign signs[] = {
    {U'°', "M4,8 Q1,8 1,11 Q1,14 4,14 Q7,14 7,11 Q7,8 4,8"},
    {U'±', "M0,8 8,8 M4,4 4,12 M0,0 8,0"},
    {U'²', "M1,14 Q2,15 4,15 Q6,15 6,13 Q6,12 1,8 7,8"},
    {U'µ', "M8,10 8,0 M0,10 0,-4 M0,3 Q1,0 3,0 Q6,0 8,3"},
    {U'·', "M4,6 4,7"},
    {U'×', "M0,2 8,10 M0,10 8,2"},
    {U'…', "M0,0 0,1 M4,0 4,1 M8,0 8,1"},
    {U'←', "M9,6 0,6 M3,10 -1,6 3,2"},
    {U'↑', "M4,0 4,13 M0,9 4,13 8,9"},
    {U'→', "M-1,6 8,6 M5,10 9,6 5,2"},
    {U'↓', "M4,13 4,0 M0,4 4,0 8,4"},
    {U'−', "M0,6 8,6"},
    {U'∞', "M4,6 Q2,9 1,9 Q-1,9 -1,6 Q-1,3 1,3 Q2,3 4,6 Q6,9 7,9 Q9,9 9,6 Q9,3 7,3 Q6,3 4,6"},
    {U'≈', "M0,3 Q2,6 4,4 Q6,2 8,5 M0,8 Q2,11 4,9 Q6,7 8,10"},
    {U'≤', "M8,12 0,8 8,4 M0,0 8,0"},
    {U'≥', "M0,12 8,8 0,4 M0,0 8,0"},
};

static const char *glyph_path(uint32_t character)
{
    static const char without_accents[] =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        if (signs[i].character == character)
            return signs[i].path;
    if (character >= 0xC0 && character <= 0xFF)
        return ascii_paths[(int)without_accents[character - 0xC0]];
    if (character >= ' ' && character <= '~')
        return ascii_paths[character];
    return "M0,0 0,14 8,14 8,0 0,0";
}

static CanvasPoint read_point(const char **path)
{
    char *end = NULL;
    const double x = (double)strtol(*path, &end, 10);
    const double y = (double)strtol(end + 1, &end, 10);
    *path = end + (*end == ' ');
    return (CanvasPoint){x, y};
}

/* The control point's weight is between a circle's 1.41 and a parabola's 2. */
static CanvasPoint curve_point(CanvasPoint from, CanvasPoint control, CanvasPoint to, double t)
{
    const double a = (1 - t) * (1 - t);
    const double b = 1.8 * t * (1 - t);
    const double c = t * t;
    return (CanvasPoint){(a * from.x + b * control.x + c * to.x) / (a + b + c),
                         (a * from.y + b * control.y + c * to.y) / (a + b + c)};
}

size_t glyph_segments(uint32_t character, int curve_steps,
                      CanvasSegment segments[MAX_GLYPH_SEGMENTS])
{
    size_t count = 0;
    CanvasPoint pen = {0, 0};
    for (const char *path = glyph_path(character); *path;) {
        const char command = *path;
        path += command == 'M' || command == 'Q';
        const CanvasPoint start = pen;
        const CanvasPoint point = read_point(&path);
        const CanvasPoint end = command == 'Q' ? read_point(&path) : point;
        for (int i = 1; command == 'Q' && i < curve_steps; i++) {
            const CanvasPoint next = curve_point(start, point, end, (double)i / curve_steps);
            segments[count++] = (CanvasSegment){pen, next};
            pen = next;
        }
        if (command != 'M')
            segments[count++] = (CanvasSegment){pen, end};
        pen = end;
    }
    return count;
}
