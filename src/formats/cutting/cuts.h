/* Outlines as a machine meets them: subpaths whose ends meet make one cut. Lengths are in mm. */
#ifndef PNSMOOTH_FORMATS_CUTTING_CUTS_H
#define PNSMOOTH_FORMATS_CUTTING_CUTS_H

#include "engine/topology/join.h"
#include "formats/outline/outline.h"

/* Ends this close meet, for any machine. */
#define MEETING_MM 0.001

#define NO_CUT UINT32_MAX

/* One subpath. */
typedef struct {
    const Outline *outline;
    PathPlace move;
} Track;

typedef struct {
    const Stitch *stitches; /* its tracks, in order */
    uint32_t count;
    uint32_t around; /* the nearest closed cut around it, or NO_CUT */
    Point ends[2];
    Box box; /* set with `around` */
    bool closed;
} Cut;

typedef struct {
    Affine from_pixels; /* y is up, from the bottom left corner of the sheet */
    ARRAY_OF(Track) tracks;
    ARRAY_OF(Stitch) stitches;
    ARRAY_OF(Cut) list;
} Cuts;

/* Returns false when memory runs out. Free the cuts also then. */
bool cuts_find(const Outlines *outlines, Cuts *cuts);
void cuts_free(Cuts *cuts);

static inline const Track *cut_track(const Cuts *cuts, const Cut *cut, uint32_t index) {
    return &cuts->tracks.items[cut->stitches[index].strand];
}

static inline Affine track_map(const Cuts *cuts, const Track *track) {
    return affine_compose(cuts->from_pixels, track->outline->to_pixels);
}

/* In mm: how closely its outline was restored, if that is known; or zero. */
double track_tolerance(const Cuts *cuts, const Track *track);

/* Only tracks with one pen make a cut. */
static inline uint32_t track_pen(const Track *track) {
    return track->outline->layer * 0x9E3779B1U ^ colour_packed(track->outline->colour);
}

#endif
