/* What the model files in a 3MF package define. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_PACKAGE_H
#define ZSPAN_MODEL_FORMATS_3MF_PACKAGE_H

#include "zip.h"

enum { MAX_LAYERS = 16 };

/* A resource's id counts only within its file. */
typedef struct Reference {
    uint32_t member, id;
} Reference;

/* An item of the build, or a component of an object. */
typedef struct Placement {
    Reference object;
    zs_mat4 matrix;
    bool is_modifier; /* by a slicer's settings */
} Placement;

/* A triangle's properties, as the file gives them. */
typedef struct Paint {
    uint32_t group;      /* an id; NO_INDEX for the object's */
    uint32_t indices[3]; /* the first is NO_INDEX for the object's paint altogether */
} Paint;

typedef struct Object {
    Reference reference;
    bool is_other; /* of the type that is not to be built */
    Paint paint;
    Array vertices;    /* zs_vec3 */
    Array triangles;   /* 3 indices; the first is NO_INDEX if it is not to be drawn */
    Array paints;      /* Paint; may be shorter than the triangles, whose rest have the object's */
    Array components;  /* Placement */
    size_t hidden_end; /* after the last triangle that is not to be drawn */
    /* Worked out while building. */
    Array coats; /* Coat: one a paint, and then the object's own */
    bool is_open, is_counted;
    Totals totals;
} Object;

typedef enum GroupKind {
    BASES,
    COLOR_GROUP,
    COMPOSITES,
    TEXCOORD_GROUP,
    MULTIS,
    TEXTURE
} GroupKind;

/* A base material, or a mixture of some. */
typedef struct Base {
    zs_color color;    /* in linear light */
    uint32_t name;     /* its place in the package's `names` */
    uint32_t material; /* in the mesh; NO_INDEX until it is used */
} Base;

/* A list of properties, or a texture. */
typedef struct Group {
    GroupKind kind;
    uint32_t member;
    Array items; /* Base, zs_color in linear light, Base, Float2, or `id_count` indices */
    /* The groups that are a multi-property's layers; or the texture of coordinates, or the bases of
     * composites, first. */
    uint32_t ids[MAX_LAYERS], id_count;
    bool multiplies[MAX_LAYERS];
    Array ingredients; /* uint32_t: which of the bases composites are mixed from */
    /* Of a texture. */
    uint32_t name;
    zs_model_map sampling;
    bool is_clear_outside[2], is_loaded;
    uint32_t image;
    /* In the mesh; NO_INDEX until the group is used. */
    uint32_t material, first_attribute;
} Group;

typedef struct ModelFile {
    uint32_t member;
    double millimetres; /* in its unit */
} ModelFile;

typedef struct Package {
    Loader *loader;
    Zip zip;
    KeySet members, object_keys, group_keys; /* uint32_t, Reference and Reference */
    Array files, objects, groups;            /* one for each key of those */
    Array build;                             /* Placement */
    Array names;                             /* char: texts with a zero byte after each */
    float linear[256];                       /* by sRGB byte */
} Package;

void start_package(Loader *loader, Package *package);
void free_package(Package *package);

/* Adds a member to the model files, unless it is there. False if memory ran out. */
bool add_model_file(Package *package, uint32_t member);

/* Null if it is not there. They move as more are read. */
Object *find_object(const Package *package, Reference reference);
Group *find_group(const Package *package, Reference reference);

/* The length of a file's unit, in the root file's. */
double unit_of(const Package *package, uint32_t member);

#endif
