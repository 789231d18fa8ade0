#include "io/rib/requests.h"

#include "io/rib/archives.h"
#include "io/rib/blocks.h"
#include "io/rib/patches.h"
#include "io/rib/spaces.h"
#include "io/rib/trims.h"

static const tp_rib_type types[] = {
    {.name = "Patch", .run = tp_rib_patch},
    {.name = "PatchMesh", .run = tp_rib_patch_mesh},
    {.name = "NuPatch", .run = tp_rib_nu_patch},
    {.name = "TrimCurve", .run = tp_rib_trim_curve},
    {.name = "Attribute", .run = tp_rib_attribute},
    {.name = "Basis", .run = tp_rib_set_basis},
    {.name = "Color", .run = tp_rib_colour},

    {.name = "Identity", .run = tp_rib_set_transform},
    {.name = "Transform",
     .run = tp_rib_set_transform,
     .number_count = 16,
     .make_matrix = tp_rib_given_matrix},
    {.name = "ConcatTransform",
     .run = tp_rib_concatenate,
     .number_count = 16,
     .make_matrix = tp_rib_given_matrix},
    {.name = "Translate",
     .run = tp_rib_concatenate,
     .number_count = 3,
     .make_matrix = tp_rib_translation},
    {.name = "Rotate",
     .run = tp_rib_concatenate,
     .number_count = 4,
     .make_matrix = tp_rib_rotation},
    {.name = "Scale", .run = tp_rib_concatenate, .number_count = 3, .make_matrix = tp_rib_scaling},
    {.name = "Skew", .run = tp_rib_concatenate, .number_count = 7, .make_matrix = tp_rib_skew},
    {.name = "Perspective",
     .run = tp_rib_concatenate,
     .number_count = 1,
     .make_matrix = tp_rib_perspective},
    {.name = "CoordinateSystem", .run = tp_rib_name_space},
    {.name = "ScopedCoordinateSystem", .run = tp_rib_name_space},
    {.name = "CoordSysTransform", .run = tp_rib_enter_space},
    {.name = "Projection", .run = tp_rib_projection},
    {.name = "ScreenWindow", .run = tp_rib_screen_window},

    {.name = "FrameBegin", .run = tp_rib_begin, .block = TP_RIB_FRAME},
    {.name = "FrameEnd", .run = tp_rib_end, .block = TP_RIB_FRAME},
    {.name = "WorldBegin", .run = tp_rib_begin_world, .block = TP_RIB_WORLD},
    {.name = "WorldEnd", .run = tp_rib_end, .block = TP_RIB_WORLD},
    {.name = "AttributeBegin", .run = tp_rib_begin, .block = TP_RIB_ATTRIBUTE},
    {.name = "AttributeEnd", .run = tp_rib_end, .block = TP_RIB_ATTRIBUTE},
    {.name = "TransformBegin", .run = tp_rib_begin, .block = TP_RIB_TRANSFORM},
    {.name = "TransformEnd", .run = tp_rib_end, .block = TP_RIB_TRANSFORM},
    {.name = "SolidBegin", .run = tp_rib_begin_solid, .block = TP_RIB_SOLID},
    {.name = "SolidEnd", .run = tp_rib_end, .block = TP_RIB_SOLID},
    {.name = "MotionBegin", .role = TP_RIB_BEGINS_MOTION},
    {.name = "MotionEnd", .role = TP_RIB_ENDS_MOTION},

    {.name = "ObjectBegin",
     .run = tp_rib_define,
     .role = TP_RIB_BEGINS_DEFINITION,
     .block = TP_RIB_OBJECT},
    {.name = "ObjectEnd", .role = TP_RIB_ENDS_DEFINITION, .block = TP_RIB_OBJECT},
    {.name = "ArchiveBegin",
     .run = tp_rib_define,
     .role = TP_RIB_BEGINS_DEFINITION,
     .block = TP_RIB_ARCHIVE},
    {.name = "ArchiveEnd", .role = TP_RIB_ENDS_DEFINITION, .block = TP_RIB_ARCHIVE},
    {.name = "ObjectInstance", .run = tp_rib_instance, .role = TP_RIB_TAKES_HANDLE},
    {.name = "ReadArchive", .run = tp_rib_read_archive},
    {.name = "Procedural", .run = tp_rib_procedural},

    {.name = "Sphere", .one = "sphere", .many = "spheres"},
    {.name = "Cone", .one = "cone", .many = "cones"},
    {.name = "Cylinder", .one = "cylinder", .many = "cylinders"},
    {.name = "Hyperboloid", .one = "hyperboloid", .many = "hyperboloids"},
    {.name = "Paraboloid", .one = "paraboloid", .many = "paraboloids"},
    {.name = "Disk", .one = "disk", .many = "disks"},
    {.name = "Torus", .one = "torus", .many = "tori"},
    {.name = "Polygon", .one = "polygon", .many = "polygons"},
    {.name = "GeneralPolygon", .one = "polygon", .many = "polygons"},
    {.name = "PointsPolygons", .one = "polygon mesh", .many = "polygon meshes"},
    {.name = "PointsGeneralPolygons", .one = "polygon mesh", .many = "polygon meshes"},
    {.name = "SubdivisionMesh", .one = "subdivision mesh", .many = "subdivision meshes"},
    {.name = "HierarchicalSubdivisionMesh",
     .one = "subdivision mesh",
     .many = "subdivision meshes"},
    {.name = "Points", .one = "point cloud", .many = "point clouds"},
    {.name = "Curves", .one = "set of ribbons", .many = "sets of ribbons"},
    {.name = "Blobby", .one = "blobby", .many = "blobbies"},
    {.name = "Geometry", .one = "Geometry request", .many = "Geometry requests"},
    {.name = "Deformation", .one = "deformation", .many = "deformations"},
    {.name = "System", .one = "System command", .many = "System commands"},

    /* Shading, lighting, sampling and output. */
    {.name = "version"},
    {.name = "AreaLightSource"},
    {.name = "Atmosphere"},
    {.name = "Bound"},
    {.name = "Bxdf"},
    {.name = "Camera"},
    {.name = "Clipping"},
    {.name = "ClippingPlane"},
    {.name = "ColorSamples"},
    {.name = "CropWindow"},
    {.name = "Declare"},
    {.name = "DepthOfField"},
    {.name = "Detail"},
    {.name = "Displacement"},
    {.name = "Display"},
    {.name = "DisplayChannel"},
    {.name = "ErrorHandler"},
    {.name = "Exposure"},
    {.name = "Exterior"},
    {.name = "Format"},
    {.name = "FrameAspectRatio"},
    {.name = "GeometricApproximation"},
    {.name = "Hider"},
    {.name = "Illuminate"},
    {.name = "Imager"},
    {.name = "Integrator"},
    {.name = "Interior"},
    {.name = "Light"},
    {.name = "LightSource"},
    {.name = "MakeBump"},
    {.name = "MakeCubeFaceEnvironment"},
    {.name = "MakeLatLongEnvironment"},
    {.name = "MakeShadow"},
    {.name = "MakeTexture"},
    {.name = "Matte"},
    {.name = "Opacity"},
    {.name = "Option"},
    {.name = "Orientation"},
    {.name = "Pattern"},
    {.name = "PixelFilter"},
    {.name = "PixelSamples"},
    {.name = "PixelVariance"},
    {.name = "Quantize"},
    {.name = "RelativeDetail"},
    {.name = "ReverseOrientation"},
    {.name = "Shader"},
    {.name = "ShadingInterpolation"},
    {.name = "ShadingRate"},
    {.name = "Shutter"},
    {.name = "Sides"},
    {.name = "Surface"},
    {.name = "TextureCoordinates"},
};

/* Not strncasecmp, which in a Turkish locale does not take I to i. */
static bool is_named(const tp_rib_type *type, const char *name, size_t length)
{
    const unsigned case_bit = 0x20;
    size_t i = 0;
    while (i < length && type->name[i] &&
           ((unsigned char)type->name[i] | case_bit) == ((unsigned char)name[i] | case_bit)) {
        i++;
    }
    return i == length && !type->name[i];
}

const tp_rib_type *tp_rib_find_type(const char *name, size_t length)
{
    for (size_t i = 0; i < TP_COUNT(types); i++) {
        if (is_named(&types[i], name, length)) {
            return &types[i];
        }
    }
    return NULL;
}

const char *tp_rib_block_name(tp_rib_block block)
{
    static const char *const names[] = {
        [TP_RIB_FRAME] = "Frame",         [TP_RIB_WORLD] = "World",
        [TP_RIB_ATTRIBUTE] = "Attribute", [TP_RIB_TRANSFORM] = "Transform",
        [TP_RIB_SOLID] = "Solid",         [TP_RIB_OBJECT] = "Object",
        [TP_RIB_ARCHIVE] = "Archive",
    };
    return names[block];
}
