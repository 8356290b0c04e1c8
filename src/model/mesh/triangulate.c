/* Triangulates concave polygons by clipping ears, in the coordinate plane that shows them largest.
 */
#include "triangulate.h"

#include <stdlib.h>
#include <string.h>

#include "system/fail.h"

/* A simple polygon needs one round. For one that crosses or touches itself the test of an ear is
 * eased, first to any convex corner and then to any corner, so that it still gives n - 2. */
enum { STRICT_ROUNDS = 4, CONVEX_ROUNDS = 6 };

typedef struct Point {
    double x, y;
} Point;

typedef struct Node {
    Point point;
    Corner corner;
    uint32_t previous, next; /* `next` is NO_INDEX once it is clipped */
    uint32_t next_waiting;
    bool is_waiting, is_reflex;
} Node;

/* A corner that is not convex: the only kind that can lie inside an ear. */
typedef struct Blocker {
    double x;
    uint32_t node;
} Blocker;

typedef struct Clipper {
    Mesh *mesh;
    Array nodes;
    Array blockers;  /* in order of x */
    size_t triangle; /* the next to write */
    uint32_t first_waiting, last_waiting;
} Clipper;

/* Twice the signed area. */
static double turn(Point a, Point b, Point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static double turn_at(const Node *nodes, uint32_t i)
{
    return turn(nodes[nodes[i].previous].point, nodes[i].point, nodes[nodes[i].next].point);
}

/* Where corner `i` of the fan at triangle `first` is, among all the triangles' corners. */
static size_t fan_corner(size_t first, size_t i)
{
    return i < 2 ? 3 * first + i : 3 * (first + i - 2) + 2;
}

/* Links the nodes and lays them flat, counter-clockwise. Returns whether the polygon is concave. */
static bool flatten(const Mesh *mesh, size_t first, Node *nodes, uint32_t count)
{
    const zs_vec3 *coordinates = mesh->coordinates.items;
    const uint32_t *indices = triangle_indices(mesh);
    const zs_vec3 start = coordinates[indices[3 * first]];
    double normal[3] = {0};
    zs_vec3 a = {0};
    for (uint32_t i = 1; i < count; i++) {
        const zs_vec3 point = coordinates[indices[fan_corner(first, i)]];
        const zs_vec3 b = {point.x - start.x, point.y - start.y, point.z - start.z};
        normal[0] += a.y * b.z - a.z * b.y;
        normal[1] += a.z * b.x - a.x * b.z;
        normal[2] += a.x * b.y - a.y * b.x;
        a = b;
    }
    int axis = fabs(normal[1]) > fabs(normal[0]);
    axis = fabs(normal[2]) > fabs(normal[axis]) ? 2 : axis;
    const int x_axis = (axis + (normal[axis] < 0 ? 2 : 1)) % 3;
    for (uint32_t i = 0; i < count; i++) {
        const zs_vec3 point = coordinates[indices[fan_corner(first, i)]];
        const double offset[3] = {point.x - start.x, point.y - start.y, point.z - start.z};
        nodes[i] = (Node){.point = {offset[x_axis], offset[3 - axis - x_axis]},
                          .previous = i ? i - 1 : count - 1,
                          .next = i + 1 < count ? i + 1 : 0};
    }
    /* The fan is right if all of its triangles face the same way. */
    for (uint32_t i = 2; i < count; i++)
        if (turn(nodes[0].point, nodes[i - 1].point, nodes[i].point) < 0)
            return true;
    return false;
}

static int compare_blockers(const void *a, const void *b)
{
    const double first = ((const Blocker *)a)->x;
    const double second = ((const Blocker *)b)->x;
    return (first > second) - (first < second);
}

/* Blockers are searched by x, which tells most if it runs the way that the outline wavers least. */
static void turn_lengthwise(Node *nodes, size_t count)
{
    Point travel = {0, 0};
    Point reach = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const Point a = nodes[i].point;
        const Point b = nodes[nodes[i].next].point;
        travel = (Point){travel.x + fabs(b.x - a.x), travel.y + fabs(b.y - a.y)};
        reach = (Point){fmax(reach.x, fabs(a.x)), fmax(reach.y, fabs(a.y))};
    }
    for (size_t i = 0; i < count && travel.x * reach.y > travel.y * reach.x; i++)
        nodes[i].point = (Point){nodes[i].point.y, -nodes[i].point.x};
}

static bool prepare_nodes(Clipper *clipper)
{
    const Primitives *primitives = &clipper->mesh->primitives;
    Node *nodes = clipper->nodes.items;
    clipper->blockers.count = 0;
    for (uint32_t i = 0; i < clipper->nodes.count; i++) {
        const size_t at = fan_corner(clipper->triangle, i);
        nodes[i].corner = plain_corner(triangle_indices(clipper->mesh)[at]);
        for (int k = 0; k < ATTRIBUTE_COUNT; k++)
            if (at < 3 * primitives->corners[k].count)
                nodes[i].corner.attributes[k] =
                    ((const uint32_t *)primitives->corners[k].items)[at];
        nodes[i].is_reflex = turn_at(nodes, i) <= 0;
        if (nodes[i].is_reflex &&
            !array_append(&clipper->blockers, &(Blocker){nodes[i].point.x, i}, 1))
            return false;
    }
    if (clipper->blockers.count > 1)
        qsort(clipper->blockers.items, clipper->blockers.count, sizeof(Blocker), compare_blockers);
    return true;
}

static size_t first_blocker_from(const Array *array, double x)
{
    const Blocker *blockers = array->items;
    size_t low = 0;
    for (size_t high = array->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (blockers[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool same_point(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

/* A point may come twice, where a hole is joined to the outline, and does not block itself. */
static bool is_blocked(const Clipper *clipper, Point a, Point b, Point c)
{
    const Node *nodes = clipper->nodes.items;
    const Blocker *blockers = clipper->blockers.items;
    const double right = fmax(a.x, fmax(b.x, c.x));
    for (size_t i = first_blocker_from(&clipper->blockers, fmin(a.x, fmin(b.x, c.x)));
         i < clipper->blockers.count && blockers[i].x <= right; i++) {
        const Node *node = &nodes[blockers[i].node];
        const Point p = node->point;
        if (node->is_reflex && turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 &&
            !same_point(p, a) && !same_point(p, b) && !same_point(p, c))
            return true;
    }
    return false;
}

static bool is_ear(const Clipper *clipper, uint32_t i, int round)
{
    const Node *nodes = clipper->nodes.items;
    const Point a = nodes[nodes[i].previous].point;
    const Point b = nodes[i].point;
    const Point c = nodes[nodes[i].next].point;
    if (round >= CONVEX_ROUNDS || same_point(a, b) || same_point(b, c) || same_point(a, c))
        return true;
    return turn(a, b, c) > 0 && (round >= STRICT_ROUNDS || !is_blocked(clipper, a, b, c));
}

/* First come, first tested: it goes round the polygon, which keeps triangles from being slivers. */
static void add_waiting(Clipper *clipper, uint32_t i)
{
    Node *nodes = clipper->nodes.items;
    if (nodes[i].is_waiting || nodes[i].next == NO_INDEX)
        return;
    nodes[i].is_waiting = true;
    nodes[i].next_waiting = NO_INDEX;
    if (clipper->first_waiting == NO_INDEX)
        clipper->first_waiting = i;
    else
        nodes[clipper->last_waiting].next_waiting = i;
    clipper->last_waiting = i;
}

static void write_triangle(Clipper *clipper, const uint32_t ear[3])
{
    const Primitives *primitives = &clipper->mesh->primitives;
    const Node *nodes = clipper->nodes.items;
    uint8_t *flags = primitives->edge_flags.items;
    for (size_t i = 0; i < 3; i++) {
        const size_t at = 3 * clipper->triangle + i;
        const Corner *corner = &nodes[ear[i]].corner;
        triangle_indices(clipper->mesh)[at] = corner->position;
        for (int k = 0; k < ATTRIBUTE_COUNT; k++)
            if (at < 3 * primitives->corners[k].count)
                ((uint32_t *)primitives->corners[k].items)[at] = corner->attributes[k];
        flags[at] = ear[(i + 1) % 3] == (ear[i] + 1) % clipper->nodes.count;
    }
    clipper->triangle++;
}

static void clip_ear(Clipper *clipper, uint32_t i)
{
    Node *nodes = clipper->nodes.items;
    const uint32_t ear[3] = {nodes[i].previous, i, nodes[i].next};
    write_triangle(clipper, ear);
    nodes[ear[0]].next = ear[2];
    nodes[ear[2]].previous = ear[0];
    nodes[i].next = NO_INDEX;
    nodes[i].is_reflex = false;
    for (int side = 0; side < 3; side += 2) {
        nodes[ear[side]].is_reflex = turn_at(nodes, ear[side]) <= 0;
        add_waiting(clipper, ear[side]);
    }
}

static void clip_ears(Clipper *clipper)
{
    Node *nodes = clipper->nodes.items;
    const size_t end = clipper->triangle + clipper->nodes.count - 2;
    clipper->first_waiting = NO_INDEX;
    for (int round = 0; clipper->triangle < end; round++) {
        /* Every other corner first, as clipping neighbours in turn would make a fan. */
        for (uint32_t parity = 0; parity < 2; parity++)
            for (uint32_t i = parity; i < clipper->nodes.count; i += 2)
                add_waiting(clipper, i);
        while (clipper->first_waiting != NO_INDEX && clipper->triangle < end) {
            const uint32_t i = clipper->first_waiting;
            clipper->first_waiting = nodes[i].next_waiting;
            nodes[i].is_waiting = false;
            if (is_ear(clipper, i, round))
                clip_ear(clipper, i);
        }
    }
}

static zs_status mend_fan(Clipper *clipper, size_t first, size_t corner_count, zs_error *error)
{
    clipper->triangle = first;
    clipper->nodes.count = 0;
    Node *nodes = array_add(&clipper->nodes, corner_count);
    if (!nodes)
        return FAIL_MEMORY(error);
    if (!flatten(clipper->mesh, first, nodes, (uint32_t)corner_count))
        return ZS_OK;
    if (corner_count > MAX_CONCAVE_CORNERS)
        return FAIL(error, ZS_ERROR_FORMAT,
                    "a concave polygon has %zu corners; the limit is %d, so export it as triangles",
                    corner_count, MAX_CONCAVE_CORNERS);
    turn_lengthwise(nodes, corner_count);
    if (!prepare_nodes(clipper))
        return FAIL_MEMORY(error);
    clip_ears(clipper);
    return ZS_OK;
}

zs_status triangulate_polygons(Mesh *mesh, zs_error *error)
{
    Array *edge_flags = &mesh->primitives.edge_flags;
    if (edge_flags->count && !array_pad(edge_flags, triangle_count(mesh), 1))
        return FAIL_MEMORY(error);
    const uint8_t *flags = edge_flags->items;
    Clipper clipper = {.mesh = mesh, .nodes = ARRAY_OF(Node), .blockers = ARRAY_OF(Blocker)};
    zs_status status = ZS_OK;
    size_t first = 0;
    for (size_t last = 0; last < edge_flags->count && status == ZS_OK; last++) {
        if (!flags[3 * last + 2]) /* only a fan's last triangle shows the edge back to its start */
            continue;
        if (last > first)
            status = mend_fan(&clipper, first, last - first + 3, error);
        first = last + 1;
    }
    array_free(&clipper.nodes);
    array_free(&clipper.blockers);
    return status;
}
