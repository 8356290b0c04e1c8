/* 3MF: finds the package's root model file, and reads that and the ones that it refers to. */
#include "3mf.h"

#include "build.h"
#include "model_file.h"
#include "modifiers.h"
#include "xml.h"

typedef struct RootSearch {
    const Zip *zip;
    uint32_t member;
} RootSearch;

static zs_status read_relationship(void *user, const Element *element, zs_error *cause)
{
    (void)cause;
    RootSearch *search = user;
    const char *type = attribute_of(element, "Type");
    const char *target = attribute_of(element, "Target");
    if (search->member == NO_INDEX && type && target &&
        strcasecmp(type, "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel") == 0)
        search->member = find_member(search->zip, target);
    return ZS_OK;
}

/* Where the relationships name it, or else where nearly every writer puts it. */
static zs_status find_root(Zip *zip, uint32_t *member)
{
    RootSearch search = {zip, NO_INDEX};
    const uint32_t list = find_member(zip, "_rels/.rels");
    const zs_status status =
        list == NO_INDEX ? ZS_OK : read_xml(zip, list, read_relationship, &search);
    *member = search.member == NO_INDEX ? find_member(zip, "3D/3dmodel.model") : search.member;
    return status;
}

/* The package is for free_package either way. It has no files if the archive is no 3MF. */
static zs_status read_package(Loader *loader, Leniency leniency, Package *package)
{
    start_package(loader, package);
    uint32_t root = NO_INDEX;
    zs_status status = open_zip(loader, &package->zip);
    package->zip.leniency = leniency;
    if (status == ZS_OK)
        status = find_root(&package->zip, &root);
    if (status == ZS_OK && root != NO_INDEX)
        status = status_of_allocation(add_model_file(package, root));
    for (size_t file = 0; status == ZS_OK && file < package->files.count; file++)
        status = read_model_file(package, file);
    return status;
}

/* Writers leave names unescaped, put them in a legacy encoding, or misstate theirs. That should
 * cost only the names. */
zs_status read_3mf(Loader *loader, bool *is_3mf)
{
    Package package;
    zs_status status = read_package(loader, AS_WRITTEN, &package);
    for (Leniency next = MENDED;
         next <= MENDED_AS_LATIN1 && status == ZS_ERROR_FORMAT && package.zip.has_bad_text;
         next++) {
        free_package(&package);
        status = read_package(loader, next, &package);
    }
    *is_3mf = status != ZS_OK || package.files.count > 0;
    if (status == ZS_OK && *is_3mf)
        status = hide_modifiers(&package);
    if (status == ZS_OK && *is_3mf)
        status = add_build(&package);
    free_package(&package);
    return status;
}
