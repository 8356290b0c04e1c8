/* A file that assimp has read, on its way into a mesh. */
#ifndef ZSPAN_MODEL_FORMATS_ASSIMP_IMPORTED_H
#define ZSPAN_MODEL_FORMATS_ASSIMP_IMPORTED_H

#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/scene.h>

#include "model/loader.h"

/* The functions that we use, from a library that is opened only when a file needs it. */
typedef struct Assimp {
    __typeof__(aiImportFileEx) *import_file;
    __typeof__(aiGetErrorString) *error_string;
    __typeof__(aiIsExtensionSupported) *supports_extension;
    __typeof__(aiGetMaterialFloatArray) *material_floats;
    __typeof__(aiGetMaterialString) *material_string;
    __typeof__(aiGetMaterialProperty) *material_property;
} Assimp;

typedef struct Import {
    Loader *loader;
    Assimp assimp;
    const struct aiScene *scene;
    bool is_gltf; /* of version 1, whose colours are linear */
} Import;

typedef struct ImportedMaterial {
    uint32_t index; /* in the mesh */
    uint32_t texcoord_set;
} ImportedMaterial;

#endif
