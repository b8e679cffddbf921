/* Layer names that DXF accepts: without its reserved characters, and different in more than case.
 */
#ifndef PNSMOOTH_FORMATS_DXF_WRITE_LAYERS_H
#define PNSMOOTH_FORMATS_DXF_WRITE_LAYERS_H

#include "formats/outline/outline.h"
#include "formats/request/request.h"

typedef struct {
    Text name;     /* empty if the layer has no outline */
    Colour colour; /* of its first outline */
} Layer;

/* One for each of the outlines' layers. The first is "0", which every DXF file has; another with
 * that name is the same layer. It stays black, whatever its outlines are. */
typedef ARRAY_OF(Layer) Layers;

/* Returns false when memory runs out. Free the layers also then. */
bool layers_name(Layers *layers, const Outlines *outlines, DxfVersion version);
void layers_free(Layers *layers);

#endif
