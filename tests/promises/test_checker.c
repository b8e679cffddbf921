/* The checks of the promises can fail: each is shown a result that breaks it. */
#include "promises/play.h"
#include "unit.h"

#define DRAWING(paths) "<svg xmlns='http://www.w3.org/2000/svg'>" paths "</svg>"
#define ONE(data) DRAWING("<path id='a' d='" data "'/>")
#define TWO(first, second) DRAWING("<path id='a' d='" first "'/><path id='b' d='" second "'/>")
#define SQUARE "M0,0 L40,0 L40,40 L0,40.001 Z"
#define BESIDE "M40.5,10 L60,10 L60,30 L40.5,30.001 Z"
#define ROUND "M0,0 C0,-27 40,-27 40,0 C40,27 0,27 0,0 Z"
#define RISE "M0,0 L40,2 L50,30.001"

static const struct {
    Promise promise;
    const char *options, *given, *result;
} breaches[] = {
    {PROMISE_FORWARD, "", ONE(SQUARE), ONE("M0,0 C45,-4 -5,-4 10,0 L40,0 L40,40 L0,40 Z")},
    {PROMISE_NEAR_EDGE, "", ONE(SQUARE), ONE("M0,0 C5,-15 35,-15 40,0 L40,40 L0,40 Z")},
    {PROMISE_ONE_WAY, "", ONE(RISE), ONE("M0,0 C10,-1 30,-1 40,2 L50,30")},
    {PROMISE_CORNER_NEAR, "", ONE("M0,0 L5,0 L10,0 L15,0.001"), ONE("M0,0 L7,9 L15,0")},
    {PROMISE_NO_CROSSING, "", TWO(SQUARE, BESIDE), TWO("M0,0 L40,0 Q42,20 40,40 L0,40 Z", BESIDE)},
    {PROMISE_NO_CROSSING, "", ONE("M0,0 L40,0 L0,2.001"), ONE("M0,0 Q35,6 40,0 L0,2")},
    {PROMISE_NO_TEAR, " -sm4pt", TWO(SQUARE, "M40,0 L80,0 L80,40 L40,40 Z"),
     TWO("M0,0 L40,0 Q44,20 40,40 L0,40 Z", "M40,0 L80,0 L80,40 L40,40 Z")},
    {PROMISE_WITHIN_REACH, " --denoise=0.5", ONE(SQUARE), ONE("M0,0 Q20,-2.4 40,0 L40,40 L0,40 Z")},
    {PROMISE_MAX_MOVE, " --max-move=0.2", ONE(SQUARE), ONE("M0,0 Q20,-1 40,0 L40,40 L0,40 Z")},
    {PROMISE_UNTANGLED, " --denoise=3", ONE("M0,0 L40,0 L0,2.001 Z"),
     ONE("M0,0 Q35,6 40,0 L0,2 Z")},
    {PROMISE_TOGETHER, " --refit --denoise=1", TWO(ROUND, ROUND),
     TWO(ROUND, "M0,0 C0,-29 40,-29 40,0 C40,27 0,27 0,0 Z")},
    {PROMISE_MONOTONE, " -smonotone", ONE(RISE), ONE("M0,0 C10,0 30,6 40,2 L50,30.001")},
};

START_TEST(a_broken_promise_is_found) {
    Tally tally = {0};
    result_tally(slice_of(breaches[_i].given), breaches[_i].options, slice_of(breaches[_i].result),
                 &tally);
    ck_assert_msg(tally.broken[breaches[_i].promise] > 0, "%s", promise_name(breaches[_i].promise));
}
END_TEST

TCase *checker_tests(void) {
    TCase *tests = tcase_create("checker");
    tcase_add_loop_test(tests, a_broken_promise_is_found, 0, COUNT_OF(breaches));
    return tests;
}
