#include "unit.h"

int main(void) {
    TCase *const cases[] = {average_tests(),   scheme_tests(),  fit_tests(),     geometry_tests(),
                            topology_tests(),  number_tests(),  restore_tests(), noise_tests(),
                            averaging_tests(), promise_tests(), checker_tests(), editor_tests()};
    Suite *suite = suite_create("pnsmooth");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        tcase_set_timeout(cases[i], 0);
        suite_add_tcase(suite, cases[i]);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
