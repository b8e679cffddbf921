"""pnsmooth.h for ctypes, as a user would write it."""
import ctypes as c
import os


def struct(**fields):
    return type("Struct", (c.Structure,), {"_fields_": list(fields.items())})


Point = struct(x=c.c_double, y=c.c_double)
Edge = struct(kind=c.c_int, control=Point * 2, sweep=c.c_double, centre=Point, radius=c.c_double,
              reserved=c.c_uint64 * 4)
Path = struct(points=c.POINTER(Point), count=c.c_size_t, closed=c.c_bool, same_shape=c.c_bool, fixed=c.c_bool,
              keep_start=c.c_bool, normals=c.POINTER(Point), corners=c.POINTER(c.c_bool), edges=c.POINTER(Edge),
              rounding=c.c_double, reserved=c.c_uint64 * 6)
Options = struct(scheme=c.c_int, degree=c.c_int, corners=c.c_int, emit=c.c_int, corner_angle=c.c_double,
                 tolerance=c.c_double, denoise=c.c_double, max_move=c.c_double, join_reach=c.c_double, join=c.c_bool,
                 refit=c.c_bool, holes=c.c_bool, separate_borders=c.c_bool, round_results=c.c_bool, threads=c.c_int,
                 progress=c.c_void_p, progress_data=c.c_void_p, reserved=c.c_uint64 * 16)
Node = struct(at=Point, edge=Edge, path=c.c_size_t, vertex=c.c_size_t, on_vertex=c.c_bool, reserved=c.c_uint64 * 6)
Curve = struct(nodes=c.POINTER(Node), count=c.c_size_t, closed=c.c_bool, changed=c.c_bool, verdict=c.c_int,
               confidence=c.c_double, reserved=c.c_uint64 * 6)
Pair = struct(at=Point, normal=Point)
Result = struct(status=c.c_int, message=c.c_char_p, curves=c.POINTER(Curve), curve_count=c.c_size_t,
                pairs=c.POINTER(Pair), pair_count=c.c_size_t)

library = c.CDLL(os.path.join(os.environ["BUILD_DIR"], "libpnsmooth.so"))
library.pns_smooth.restype = library.pns_subdivide.restype = c.POINTER(Result)
library.pns_smooth.argtypes = [c.POINTER(Path), c.c_size_t, c.POINTER(Options)]
library.pns_subdivide.argtypes = [c.POINTER(Pair), c.c_size_t, c.c_bool, c.c_int, c.POINTER(Options)]
library.pns_version.restype = library.pns_verdict_name.restype = c.c_char_p


def number(point):
    return complex(point.x, point.y)


def smoothed(paths, **options):
    """`paths` are (points, other members). Gives each curve's verdict, and its edges as lists of points."""
    given = [Path((Point * len(points))(*((p.real, p.imag) for p in points)), len(points), **members)
             for points, members in paths]
    result = library.pns_smooth((Path * len(given))(*given), len(given), Options(**options))
    assert result[0].status == 0, result[0].message
    curves = [(library.pns_verdict_name(curve.verdict).decode(),
               [[*map(number, node.edge.control[:2 * (node.edge.kind == 1)]), number(node.at)]
                for node in curve.nodes[1:curve.count]]) for curve in result[0].curves[:result[0].curve_count]]
    library.pns_result_free(result)
    return curves


def subdivided(points, closed, levels, **options):
    pairs = (Pair * len(points))(*(((p.real, p.imag), (0, 0)) for p in points))
    result = library.pns_subdivide(pairs, len(points), closed, levels, Options(**options))
    found = [number(pair.at) for pair in result[0].pairs[:result[0].pair_count]]
    library.pns_result_free(result)
    return found
