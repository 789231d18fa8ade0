#include "base/image.h"

#include <stdlib.h>

void tp_image_free(tp_image *image)
{
    free(image->rgba);
    *image = (tp_image){0};
}

void tp_deep_image_free(tp_deep_image *deep)
{
    tp_image_free(&deep->image);
    free(deep->low);
    *deep = (tp_deep_image){0};
}
